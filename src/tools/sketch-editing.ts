import { editSketch } from '../commands/sketches.ts'
import { roundTo } from '../geometry/scalar.ts'
import { isAxis, labelOf } from '../model/sketch.ts'
import { curveNear } from '../sketch/drawing.ts'
import type { Edit } from '../sketch/edits.ts'
import { leftOfRun, runOf } from '../sketch/offset.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import type { Prompt } from '../studio/state/dialogue.ts'
import type { Studio } from '../studio/studio.ts'
import { DONE } from './picking.ts'
import { AXIS_CHOICES, itemOf, placeIn, snappingFor } from './sketching.ts'

/** Makes an edit, and selects something of its dimension, which brings that to the top of the page. */
async function apply(studio: Studio, edit: Edit): Promise<void> {
  await studio.run(editSketch(studio.selection.sketch!.id, edit))
  const driven = 'size' in edit ? studio.selection.sketch!.drawing.relations.at(-1)!.of : []
  studio.selection.selectItems(driven.filter((item) => !isAxis(item)).slice(-1))
}

/** One or more items. Picking one again takes it back. */
async function askItems(
  studio: Studio,
  type: Edit['type'],
  noun: string,
  editOf?: (items: string[]) => Edit,
): Promise<string[]> {
  let picked: string[] = []
  const at = (aim: Aim | undefined) => {
    const items = aim?.item ? [...picked, aim.item] : picked
    return items.length > 0 ? editOf?.(items) : undefined
  }
  for (;;) {
    studio.selection.selectItems(picked)
    const message = `${labelOf(type)}: ${picked.length > 0 ? `${picked.length} picked. Pick more, or Done` : `pick ${noun}`}`
    const reply = await studio.ask({
      on: 'item',
      message,
      editing: { type, at },
      choices: picked.length > 0 ? [DONE] : [],
    })
    if (typeof reply === 'string') return picked
    picked = picked.includes(reply.item!) ? picked.filter((item) => item !== reply.item) : [...picked, reply.item!]
  }
}

async function cutCorners(studio: Studio, type: 'fillet' | 'chamfer'): Promise<void> {
  const editOf = (of: string[]): Edit => ({
    type,
    of,
    size: studio.state.modes.sketchSizes[type === 'fillet' ? 'radius' : 'distance'],
  })
  await apply(studio, editOf(await askItems(studio, type, 'the corners', editOf)))
}

/** Goes on until the designer is done. */
async function moveEnds(studio: Studio, type: 'trim' | 'extend'): Promise<void> {
  const at = (aim: Aim | undefined): Edit | undefined => {
    if (!aim) return undefined
    const place = placeIn(studio, aim)
    const curve = curveNear(studio.selection.sketch!.drawing, place, Infinity)
    return curve && { type, of: [curve.id], at: place }
  }
  const message = type === 'trim' ? 'Trim: pick the piece to take away' : 'Extend: pick a curve near its end'
  studio.selection.selectItems([])
  for (;;) {
    const reply = await studio.ask({ on: 'item', message, editing: { type, at }, choices: [DONE] })
    const edit = typeof reply === 'string' ? undefined : at(reply)
    if (!edit) return
    await apply(studio, edit)
  }
}

async function offset(studio: Studio): Promise<void> {
  const type = 'offset'
  const of = [(await studio.ask({ on: 'item', message: 'Offset: pick a curve', editing: { type } })).item!]
  for (let chain = true; ; chain = !chain) {
    const run = runOf(studio.selection.sketch!.drawing, of, chain)
    const editAt = (aim: Aim): Edit => {
      const [towards, { step }] = [placeIn(studio, aim), snappingFor(aim)]
      return { type, of, chain, towards, size: Math.max(step, roundTo(Math.abs(leftOfRun(run, towards)), step)) }
    }
    studio.selection.selectItems(run.map(({ id }) => id))
    const reply = await studio.ask({
      on: 'sketch',
      message: 'Offset: point at where it goes',
      editing: { type, at: (aim) => aim && editAt(aim) },
      choices: !chain ? ['Whole chain'] : run.length > 1 ? ['One curve'] : [],
    })
    if (typeof reply !== 'string') return apply(studio, editAt(reply))
  }
}

const GUIDES = {
  mirror: { message: 'Mirror: pick the line to mirror about', choices: AXIS_CHOICES },
  'linear-pattern': { message: 'Linear pattern: pick the line to go along', choices: AXIS_CHOICES },
  'circular-pattern': { message: 'Circular pattern: pick the centre' },
} satisfies Record<string, Partial<Prompt>>

async function copy(studio: Studio, type: keyof typeof GUIDES): Promise<void> {
  const of = await askItems(studio, type, 'the curves and points')
  const editAbout = (about: string): Edit => {
    const { count, spacing, angle } = studio.state.modes.sketchSizes
    return type === 'mirror'
      ? { type, of, about }
      : { type, of, about, count, size: type === 'linear-pattern' ? spacing : angle }
  }
  const reply = await studio.ask({
    on: 'item',
    ...GUIDES[type],
    editing: { type, at: (aim) => (aim?.item ? editAbout(aim.item) : undefined) },
  })
  await apply(studio, editAbout(itemOf(reply)!))
}

/** Asks for the picks of an edit of the open sketch, and makes it. */
export function editPicked(studio: Studio, type: Edit['type']): Promise<void> {
  if (type === 'fillet' || type === 'chamfer') return cutCorners(studio, type)
  if (type === 'trim' || type === 'extend') return moveEnds(studio, type)
  return type === 'offset' ? offset(studio) : copy(studio, type)
}
