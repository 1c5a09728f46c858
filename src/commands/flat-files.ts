import type { PartElement } from '../constraints/relate.ts'
import { placedRecipe } from '../evaluation/measuring.ts'
import { visibleInstances } from '../evaluation/model.ts'
import { writeDxf } from '../files/flat/dxf/write.ts'
import { tracerFor } from '../files/flat/readers.ts'
import { withTraced } from '../files/flat/sketched.ts'
import type { Traced } from '../files/flat/tracing.ts'
import type { NamedFile, ReadOptions } from '../files/reading.ts'
import type { Written } from '../files/writers.ts'
import { frameOn, type Vec2 } from '../geometry/planar.ts'
import { IDENTITY } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import type { Stroke } from '../geometry/stroke.ts'
import { checkSize } from '../model/limits.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { counted } from '../model/wording.ts'
import { openEndsOf } from '../sketch/open-ends.ts'
import { profileStrokesOf } from '../sketch/profile-strokes.ts'
import type { Command, CommandContext } from './command.ts'
import { redraw, sketchNamed } from './sketches.ts'

export async function traceFile({ name, bytes }: NamedFile, options: ReadOptions = {}): Promise<Traced> {
  const trace = tracerFor(name)
  if (!trace) throw new Refusal(`A sketch cannot take "${name}". It takes .dxf and .svg.`)
  checkSize(`${name} is`, bytes.length)
  if (bytes.length === 0) throw new Refusal(`${name}: The file is empty.`)
  return trace(bytes, options).catch((error: unknown) => Promise.reject(new Refusal(`${name}: ${reasonOf(error)}`)))
}

export const importDrawing =
  (sketch: string, file: NamedFile, options?: ReadOptions, centre?: Vec2): Command =>
  async (context) => {
    const before = sketchNamed(context.document, sketch).drawing
    const { drawing, warnings } = withTraced(before, await traceFile(file, options), centre)
    return { ...(await redraw(sketch, `Added ${file.name} to ${sketch}`, () => drawing)(context)), warnings }
  }

export type Flat = { readonly sketch: string } | { readonly face: PartElement } | { readonly section: Ray }

async function strokesOf(context: CommandContext, flat: Flat): Promise<Stroke[]> {
  if ('sketch' in flat) return profileStrokesOf(sketchNamed(context.document, flat.sketch).drawing)
  if ('face' in flat) {
    const { type, id, origin, direction } = flat.face.element
    if (type !== 'plane') throw new Refusal('Only a flat face can be written as DXF.')
    const { recipe } = placedRecipe(context, flat.face.instance)
    return context.kernel.outline({ recipe, pose: IDENTITY }, frameOn(origin, direction), id)
  }
  const frame = frameOn(flat.section.origin, flat.section.direction)
  const solids = visibleInstances(context).filter(({ body }) => body.solids > 0)
  return (await Promise.all(solids.map(({ id }) => context.kernel.outline(placedRecipe(context, id), frame)))).flat()
}

/** At true size, in the coordinates that a new sketch on that plane would have. */
export async function dxfOf(context: CommandContext, flat: Flat): Promise<Written> {
  const strokes = await strokesOf(context, flat)
  const isSketch = 'sketch' in flat
  if (strokes.length === 0)
    throw new Refusal(isSketch ? `"${flat.sketch}" has no curves to cut.` : 'There is no solid in that plane.')
  const open = isSketch ? openEndsOf(strokes).length : 0
  const fault = isSketch && context.faults.get(flat.sketch)
  const warnings = [
    ...(open > 0 ? [`The outline has ${counted(open, 'open end')}.`] : []),
    ...(fault ? [`The sketch is marked, and was written in its last shape: ${fault}`] : []),
  ]
  return { bytes: writeDxf(strokes, context.document.unit), warnings }
}
