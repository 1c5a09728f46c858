import type { Consumed } from '../../assembly/connections.ts'
import { consumedOn } from '../../assembly/connections.ts'
import type { PlacedPort } from '../../assembly/port.ts'
import { describePort, isExtrusion, placedPorts } from '../../assembly/port.ts'
import { mouthOf } from '../../assembly/snap-policy.ts'
import { assemblyOf } from '../../evaluation/model.ts'
import { roundTo, sum } from '../../geometry/scalar.ts'
import { addScaled, scale } from '../../geometry/vector.ts'
import { captioned } from '../../model/measures.ts'
import type { Studio } from '../../studio/studio.ts'
import { portUnder } from '../../tools/connecting.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'

/** A port's capacity as a line along its axis, thick where it is consumed. */
function drawPort(pen: Pen, placed: PlacedPort, consumed: readonly Consumed[], colour: string): void {
  const { at } = placed
  pen.line(mouthOf(placed, -1), mouthOf(placed, 1), colour, 0.5)
  for (const [index, end] of ([-1, 1] as const).entries())
    if (placed.port.open[index])
      pen.head(
        addScaled(mouthOf(placed, end), at.direction, 3 * end * pen.handScale),
        scale(at.direction, end),
        colour,
        3,
      )
  for (const { span } of consumed)
    pen.line(
      addScaled(at.origin, at.direction, span[0]),
      addScaled(at.origin, at.direction, span[1]),
      THEME.proposal,
      1.8,
    )
}

/** The selected part's ports, and the name and the free capacity of the one under the pointer. */
export function drawPorts(pen: Pen, studio: Studio): void {
  const { aim, state, editor } = studio
  const assembly = assemblyOf(editor.state.model)
  const selected = assembly.system.instances.get(state.selection.instance ?? '')
  if (selected) {
    const consumed = consumedOn(assembly, selected.id)
    for (const placed of placedPorts(assembly, selected).filter(
      ({ port }) => isExtrusion(port) && (port.form !== 'prism' || port.female) && !port.secondary,
    ))
      drawPort(pen, placed, consumed.get(placed.port) ?? [], THEME.made)
  }
  const under = aim && portUnder(studio, aim)
  if (!under) return
  const taken = consumedOn(assembly, under.part.id).get(under.port) ?? []
  const free = Math.max(0, under.port.length - sum(taken.map(({ span }) => span[1] - span[0])))
  drawPort(pen, under, taken, THEME.accent)
  pen.label(
    `${describePort(under.port)}, ${free < 0.01 ? 'full' : `${captioned(roundTo(free, 0.1), 'length', pen.unit)} free`}`,
    aim.point,
    THEME.accent,
    1.6,
    7.5,
  )
}
