import { z } from 'zod'
import { addFeature } from '../commands/features.ts'
import type { Editor } from '../editor/editor.ts'
import { instanceWith } from '../evaluation/feature-path.ts'
import { DATUM_AXES, DATUM_PLANES } from '../features/definition.ts'
import { METRIC_SIZES, metricHole } from '../features/metric-holes.ts'
import { flatten, frameOn } from '../geometry/planar.ts'
import { roundTo } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { featuresOf, partOf } from '../model/document.ts'
import type { FeatureSetup } from '../model/feature.ts'
import { HOLE_STYLES, tagOf } from '../model/feature.ts'
import type { Quantity } from '../model/formulas.ts'
import { BOOLEAN_OPERATIONS } from '../model/operation.ts'
import { Refusal } from '../model/refusal.ts'
import { idSchema as id, vectorSchema as point } from '../model/schemas.ts'
import { itemIn, itemSchema } from './sketch-steps.ts'
import { pickAt, quantitySchema as quantity, referenceAt, type Step, step } from './step.ts'

const named = { id: id.optional() }
const mode = z.enum(BOOLEAN_OPERATIONS).default('union')
const maybe = quantity.optional()
const option = z.boolean().optional()
const points = z.array(point).default([])
const sources = z.array(id).default([])

/** A datum by name, or an element by a point on it. */
const reference = <Name extends string>(datums: readonly Name[]) =>
  z.union(
    [z.enum(datums), z.strictObject({ face: point }), z.strictObject({ edge: point })],
    `expected ${datums.join(', ')}, {"face": …} or {"edge": …}`,
  )

const allAt = (editor: Editor, part: string, sort: 'face' | 'edge', places: readonly Vec3[]) =>
  Promise.all(places.map((at) => referenceAt(editor, part, sort, at)))

const resolved = async (editor: Editor, part: string, given: string | { face: Vec3 } | { edge: Vec3 }) =>
  typeof given === 'string'
    ? given
    : 'face' in given
      ? referenceAt(editor, part, 'face', given.face)
      : referenceAt(editor, part, 'edge', given.edge)

/** What a part's history calls a feature. A Boolean also answers to the name of its tool. */
function tagIn({ state }: Editor, part: string, feature: string): string {
  const { document } = state.model
  const found = featuresOf(document, partOf(document, part)).find(
    (entry) => entry.id === feature || (entry.type === 'boolean' && entry.tool === feature),
  )
  if (!found) throw new Refusal(`"${part}" has no feature "${feature}".`)
  return tagOf(found)
}

const add = (
  editor: Editor,
  part: string,
  setup: FeatureSetup,
  { id: wanted, ...values }: { id?: string } & Record<string, Quantity | undefined>,
) =>
  editor.run(
    addFeature(
      part,
      setup,
      Object.fromEntries(
        Object.entries(values).flatMap(([field, value]) => (value === undefined ? [] : [[field, value]])),
      ),
      wanted,
    ),
  )

/** The part that has a sketch, and what it calls the sketch. */
function sketchIn(editor: Editor, sketch: string) {
  const part = instanceWith(editor.state.model.document, sketch)
  return { part, tag: tagIn(editor, part, sketch) }
}

const blend = async (
  type: 'fillet' | 'chamfer',
  editor: Editor,
  part: string,
  edges: Vec3[],
  faces: Vec3[],
  follow: boolean | undefined,
): Promise<FeatureSetup> => ({
  type,
  follow,
  edges: [...(await allAt(editor, part, 'edge', edges)), ...(await allAt(editor, part, 'face', faces))],
})

export const FEATURE_STEPS: Record<string, Step> = {
  extrude: step(
    {
      ...named,
      sketch: id,
      mode,
      depth: maybe,
      extent: z.enum(['depth', 'symmetric', 'through']).default('depth'),
      to: point.optional(),
    },
    async ({ editor }, { sketch, mode, extent, to, ...values }) => {
      const { part, tag } = sketchIn(editor, sketch)
      const end = to ? { extent: 'face' as const, face: await referenceAt(editor, part, 'face', to) } : { extent }
      return add(editor, part, { type: 'extrude', sketch: tag, mode, ...end }, values)
    },
  ),
  revolve: step(
    { ...named, sketch: id, mode, axis: itemSchema, angle: maybe },
    ({ editor }, { sketch, mode, axis, ...values }) => {
      const { part, tag } = sketchIn(editor, sketch)
      return add(editor, part, { type: 'revolve', sketch: tag, mode, axis: itemIn(editor, sketch, axis) }, values)
    },
  ),
  sweep: step(
    { ...named, sketch: id, path: id, mode, share: maybe },
    ({ editor }, { sketch, path, mode, ...values }) => {
      const { part, tag } = sketchIn(editor, sketch)
      return add(editor, part, { type: 'sweep', sketch: tag, mode, path: tagIn(editor, part, path) }, values)
    },
  ),
  loft: step({ ...named, sketches: z.array(id).min(2), mode }, ({ editor }, { sketches, mode, ...values }) => {
    const { part } = sketchIn(editor, sketches[0]!)
    return add(
      editor,
      part,
      { type: 'loft', mode, sketches: sketches.map((sketch) => tagIn(editor, part, sketch)) },
      values,
    )
  }),
  fillet: step(
    { ...named, part: id, edges: points, faces: points, radius: quantity, follow: option },
    async ({ editor }, { part, edges, faces, follow, ...values }) =>
      add(editor, part, await blend('fillet', editor, part, edges, faces, follow), values),
  ),
  chamfer: step(
    { ...named, part: id, edges: points, faces: points, distance: quantity, follow: option },
    async ({ editor }, { part, edges, faces, follow, ...values }) =>
      add(editor, part, await blend('chamfer', editor, part, edges, faces, follow), values),
  ),
  shell: step(
    { ...named, part: id, faces: points, thickness: quantity, outwards: option },
    async ({ editor }, { part, faces, outwards, ...values }) =>
      add(editor, part, { type: 'shell', faces: await allAt(editor, part, 'face', faces), outwards }, values),
  ),
  draft: step(
    { ...named, part: id, faces: points, neutral: reference(DATUM_PLANES), angle: quantity },
    async ({ editor }, { part, faces, neutral, ...values }) =>
      add(
        editor,
        part,
        {
          type: 'draft',
          faces: await allAt(editor, part, 'face', faces),
          neutral: await resolved(editor, part, neutral),
        },
        values,
      ),
  ),
  push: step({ ...named, part: id, face: point, distance: quantity }, async ({ editor }, { part, face, ...values }) =>
    add(editor, part, { type: 'push', face: await referenceAt(editor, part, 'face', face) }, values),
  ),
  hole: step(
    {
      ...named,
      part: id,
      at: point,
      style: z.enum(HOLE_STYLES).default('plain'),
      size: z.enum(METRIC_SIZES).default('M5'),
      tapped: option,
      diameter: maybe,
      depth: maybe,
      headDiameter: maybe,
      headDepth: maybe,
      x: maybe,
      y: maybe,
    },
    async ({ editor }, { part, at, style, size, tapped, ...values }) => {
      const { origin, direction } = pickAt(editor, part, 'face', at).element
      const face = await referenceAt(editor, part, 'face', at)
      const [x, y] = flatten(frameOn(origin, direction), at).map((value) => roundTo(value, 1e-9))
      return add(
        editor,
        part,
        { type: 'hole', face, style, through: values.depth === undefined },
        { ...metricHole(size, style, tapped), x, y, ...values },
      )
    },
  ),
  'linear-pattern': step(
    { ...named, part: id, features: sources, along: reference(DATUM_AXES), count: quantity, spacing: quantity },
    async ({ editor }, { part, features, along, ...values }) =>
      add(
        editor,
        part,
        {
          type: 'linear-pattern',
          sources: features.map((each) => tagIn(editor, part, each)),
          direction: await resolved(editor, part, along),
        },
        values,
      ),
  ),
  'circular-pattern': step(
    { ...named, part: id, features: sources, about: reference(DATUM_AXES), count: quantity, angle: maybe },
    async ({ editor }, { part, features, about, ...values }) =>
      add(
        editor,
        part,
        {
          type: 'circular-pattern',
          sources: features.map((each) => tagIn(editor, part, each)),
          axis: await resolved(editor, part, about),
        },
        values,
      ),
  ),
  mirror: step(
    { ...named, part: id, features: sources, plane: reference(DATUM_PLANES), offset: maybe },
    async ({ editor }, { part, features, plane, ...values }) =>
      add(
        editor,
        part,
        {
          type: 'mirror',
          sources: features.map((each) => tagIn(editor, part, each)),
          plane: await resolved(editor, part, plane),
        },
        values,
      ),
  ),
}
