import { addFeature } from '../commands/features.ts'
import type { Quantities } from '../commands/values.ts'
import { hasDirection, isLine, isPlane } from '../constraints/kinds/kind.ts'
import { DATUM_AXES, DATUM_PLANES } from '../features/definition.ts'
import { distinct } from '../geometry/collections.ts'
import { type Element, isEdge, isFace } from '../geometry/element.ts'
import { provenance } from '../geometry/element-id.ts'
import { apart, flatten, frameOn } from '../geometry/planar.ts'
import { toLocal } from '../geometry/pose.ts'
import { roundTo } from '../geometry/scalar.ts'
import { activeFeatures, partOf } from '../model/document.ts'
import type { FeatureSetup } from '../model/feature.ts'
import { type Feature, type Sketch, tagOf } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'
import { closest, curveIn } from '../sketch/drawing.ts'
import type { Studio } from '../studio/studio.ts'
import { askElements, askReference, pickedBy, referenceOf } from './picking.ts'
import { snappingFor } from './sketching.ts'

/** A feature that the designer has set up by pointing. */
interface Gathered {
  readonly instance: string
  readonly setup: FeatureSetup
  readonly values?: Quantities
}

type Tool = (studio: Studio) => Gathered | Promise<Gathered>

const sketchesUsedBy = (feature: Feature): readonly string[] =>
  'sketches' in feature
    ? feature.sketches
    : 'path' in feature
      ? [feature.sketch, feature.path]
      : 'sketch' in feature
        ? [feature.sketch]
        : []

/** The sketches of a part that nothing has been made from yet. */
export function unusedSketches(history: readonly Feature[]): Sketch[] {
  const used = history.flatMap(sketchesUsedBy)
  return history.flatMap((feature) => (feature.type === 'sketch' && !used.includes(tagOf(feature)) ? feature : []))
}

/** The selected part's unused sketches; a sketch that is selected in its history comes last, used or not. */
function sketchesFor({ state, editor }: Studio, needed: number) {
  const { document } = editor.state.model
  const history =
    state.selection.instance === undefined ? [] : activeFeatures(document, partOf(document, state.selection.instance))
  const chosen = history.flatMap((feature) =>
    feature.type === 'sketch' && feature.id === state.selection.feature ? feature : [],
  )
  const sketches = [...unusedSketches(history).filter((sketch) => !chosen.includes(sketch)), ...chosen]
  if (sketches.length < needed)
    throw new Refusal(
      `This needs ${needed > 1 ? 'two sketches' : 'a sketch'} in the selected part. Draw on the Sketch page first.`,
    )
  return { instance: state.selection.instance!, sketches, last: sketches.at(-1)! }
}

const extrusion =
  (mode: 'union' | 'subtract'): Tool =>
  (studio) => {
    const { instance, last } = sketchesFor(studio, 1)
    return {
      instance,
      setup: { type: 'extrude', sketch: tagOf(last), mode, extent: mode === 'subtract' ? 'through' : 'depth' },
    }
  }

const blending =
  (type: 'fillet' | 'chamfer'): Tool =>
  async (studio) => {
    const { instance, ids } = await askElements(
      studio,
      'edges, or a face for all its edges',
      (element) => isEdge(element) || isFace(element),
    )
    return { instance, setup: { type, edges: ids } }
  }

/** The features that made the picked faces. A face of the part's first shape stands for the whole solid. */
async function askSources(studio: Studio) {
  const { instance, ids } = await askElements(studio, 'a face of each feature to repeat', isFace)
  const { document } = studio.editor.state.model
  const first = activeFeatures(document, partOf(document, instance)).find(({ type }) => type !== 'sketch')!
  const tags = distinct(ids.map((id) => provenance(id).features[0] ?? tagOf(first)))
  return { instance, sources: tags.includes(tagOf(first)) ? [] : tags }
}

/** A path is the sketch that has a loose end. */
function isOpen({ drawing }: Sketch): boolean {
  const ends = drawing.curves.flatMap((curve) =>
    curve.type === 'circle' || curve.construction ? [] : [curve.from, curve.to],
  )
  return ends.some((end) => ends.indexOf(end) === ends.lastIndexOf(end))
}

const isRound = (element: Element) => isLine(element) || element.type === 'circle'

export const SHAPING_TOOLS = {
  extrude: extrusion('union'),
  cut: extrusion('subtract'),
  async revolve(studio) {
    const { instance, last } = sketchesFor(studio, 1)
    studio.selection.openSketch(last.id)
    const reply = await studio.ask({
      on: 'item',
      message: "Pick a line to turn about, or one of the sketch's axes",
      choices: ['X', 'Y'],
    })
    const axis = typeof reply === 'string' ? reply.toLowerCase() : reply.item!
    if (typeof reply !== 'string' && curveIn(last.drawing, axis)?.type !== 'line')
      throw new Refusal('A revolve turns about a straight line.')
    return { instance, setup: { type: 'revolve', sketch: tagOf(last), mode: 'union', axis } }
  },
  sweep(studio) {
    const { instance, sketches } = sketchesFor(studio, 2)
    const [profile, path] = sketches
      .slice(-2)
      .sort((a, b) => Number(isOpen(a)) - Number(isOpen(b)))
      .map(tagOf)
    return { instance, setup: { type: 'sweep', sketch: profile!, path: path!, mode: 'union' } }
  },
  loft(studio) {
    const { instance, sketches } = sketchesFor(studio, 2)
    return { instance, setup: { type: 'loft', sketches: sketches.map(tagOf), mode: 'union' } }
  },
  async hole(studio) {
    const aim = await studio.ask({
      on: 'element',
      message: 'Point at where the hole goes on a flat face',
      accepts: isPlane,
    })
    const pick = pickedBy(aim)
    const { instance, element: face } = pick
    const { pose, body } = studio.editor.state.model.system.instances.get(instance)!
    const frame = frameOn(face.origin, face.direction)
    const at = flatten(frame, toLocal(pose, aim.point))
    const { tolerance, step } = snappingFor(aim)
    const centres = [face, ...body.elements.filter(({ type }) => type === 'circle')].map(({ origin }) =>
      flatten(frame, origin),
    )
    const centre = closest(centres, tolerance.linear / 2, (point) => apart(point, at))
    const [x, y] = (centre ?? at).map((value) => roundTo(value, centre ? 1e-9 : step))
    return {
      instance,
      setup: { type: 'hole', face: await referenceOf(studio, pick), style: 'plain', through: true },
      values: { x: x!, y: y! },
    }
  },
  fillet: blending('fillet'),
  chamfer: blending('chamfer'),
  async shell(studio) {
    const { instance, ids } = await askElements(studio, 'the faces to leave open', isFace)
    return { instance, setup: { type: 'shell', faces: ids } }
  },
  async draft(studio) {
    const { instance, ids } = await askElements(studio, 'the faces to lean', isFace)
    const neutral = await askReference(studio, instance, 'Pick the face that keeps its size', isPlane, DATUM_PLANES)
    return { instance, setup: { type: 'draft', faces: ids, neutral } }
  },
  async push(studio) {
    const message = 'Pick a flat face to push or pull'
    const pick = pickedBy(await studio.ask({ on: 'element', message, accepts: isPlane, inPieces: true }))
    return { instance: pick.instance, setup: { type: 'push', face: await referenceOf(studio, pick) } }
  },
  async row(studio) {
    const { instance, sources } = await askSources(studio)
    const direction = await askReference(
      studio,
      instance,
      'Pick an edge or an axis to repeat along',
      hasDirection,
      DATUM_AXES,
    )
    return { instance, setup: { type: 'linear-pattern', sources, direction } }
  },
  async ring(studio) {
    const { instance, sources } = await askSources(studio)
    const axis = await askReference(
      studio,
      instance,
      'Pick a round face or an axis to repeat about',
      isRound,
      DATUM_AXES,
    )
    return { instance, setup: { type: 'circular-pattern', sources, axis } }
  },
  async mirror(studio) {
    const { instance, sources } = await askSources(studio)
    const plane = await askReference(studio, instance, 'Pick the face or the plane to mirror in', isPlane, DATUM_PLANES)
    return { instance, setup: { type: 'mirror', sources, plane } }
  },
} satisfies Record<string, Tool>

/** Asks for what a feature needs, adds it, and opens its values. */
export async function shape(studio: Studio, tool: keyof typeof SHAPING_TOOLS): Promise<void> {
  studio.dismiss()
  studio.selection.close('sketch')
  const { instance, setup, values }: Gathered = await SHAPING_TOOLS[tool](studio)
  studio.selection.close('sketch')
  await studio.run(addFeature(instance, setup, values))
  studio.turnTo('part')
}
