import { conceptsFor } from '../assembly/find-ports.ts'
import type { PlacedPort } from '../assembly/port.ts'
import { placedPorts } from '../assembly/port.ts'
import { mouthOf } from '../assembly/snap-policy.ts'
import { connectParts, correctPort, disconnectParts } from '../commands/connections.ts'
import { assemblyOf } from '../evaluation/model.ts'
import { leastBy } from '../geometry/collections.ts'
import { distanceToSegment } from '../geometry/proximity.ts'
import { sentenceCase } from '../model/wording.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { askElement } from './picking.ts'

/** A pointer this near to a port's face, in millimetres at the hand, means that port. */
const PORT_REACH = 6

/** The second pick says where: the port nearest to it, from the side that was pointed at. */
export async function connectPicked(studio: Studio): Promise<void> {
  const a = await studio.ask({ on: 'part', message: 'Pick the part to connect' })
  studio.selection.selectInstance(a.part)
  const b = await studio.ask({ on: 'part', message: `Pick where ${a.part} goes` })
  await studio.run(
    connectParts({
      a: { parts: [a.part!] },
      b: { parts: [b.part!], near: b.point },
      kind: studio.state.modes.connectAs,
    }),
  )
}

export async function removePicked(studio: Studio): Promise<void> {
  const part =
    studio.state.selection.instance ?? (await studio.ask({ on: 'part', message: 'Pick the part to remove' })).part!
  await studio.run(disconnectParts([part]))
}

const [NONE, AUTOMATIC] = ['No port', 'Automatic']

export async function correctPicked(studio: Studio): Promise<void> {
  const picked = await askElement(
    studio,
    'Pick a face, or a circular edge for a pivot',
    (element) => conceptsFor(element).length > 0,
  )
  const choices = [...conceptsFor(picked.element).map(sentenceCase), NONE, AUTOMATIC]
  const reply = await studio.ask({ on: 'nothing', message: 'It is a', choices, picked: [picked] })
  await studio.run(
    correctPort(picked, reply === AUTOMATIC ? undefined : reply === NONE ? 'none' : (reply as string).toLowerCase()),
  )
}

/** The extrusion port that an aim is on or beside. */
export function portUnder({ editor }: Studio, { part, point, pointer }: Aim): PlacedPort | undefined {
  const assembly = assemblyOf(editor.state.model)
  const placed = assembly.system.instances.get(part ?? '')
  const ports = placed
    ? placedPorts(assembly, placed).filter(({ port }) => port.form === 'round' || port.form === 'slot')
    : []
  return leastBy(ports, (each) => {
    const gap = distanceToSegment(point, [mouthOf(each, -1), mouthOf(each, 1)]) - each.port.radius
    return gap < PORT_REACH * pointer.scale ? Math.abs(gap) : Infinity
  })
}
