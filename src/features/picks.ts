import { z } from 'zod'
import { isPlane } from '../constraints/kinds/kind.ts'
import { sketchItemId } from '../geometry/datum.ts'
import { type Element, isEdge, isFace } from '../geometry/element.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { type Sketch, tagOf } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'
import { idSchema as id, itemSchema, vectorSchema as point } from '../model/schemas.ts'
import { ownDatum } from './context.ts'
import { type Finder, fieldIn, named, pick } from './input.ts'

/** The picks that features are made from. A `name` is that of the script's field, and a `noun` follows the word "Pick". */

const part = id
const points = z.array(point).default([])

const allAt = (find: Finder, sort: 'face' | 'edge', places: readonly Vec3[]) =>
  Promise.all(places.map((at) => find.element(sort, at)))

/** The last unused sketch. A feature that needs `among` sketches chooses this one from the last so many. */
export const aSketch = <Name extends string>(
  name: Name,
  among = 1,
  choose = (sketches: readonly Sketch[]) => sketches[0]!,
) =>
  pick({
    usesSketches: true,
    script: named(name, id),
    read: (fields, find) => ({ field: find.sketch(fieldIn(fields, name, id)) }),
    ask: (asker) => ({ field: tagOf(choose(asker.sketches(among).slice(-among))) }),
  })

/** All the unused sketches, which have to be two or more. */
export const someSketches = pick({
  usesSketches: true,
  script: { sketches: z.array(id).min(2) },
  read: ({ sketches }, find) => ({ field: sketches.map((sketch) => find.sketch(sketch)) }),
  ask: (asker) => ({ field: asker.sketches(2).map(tagOf) }),
})

/** A straight line of the feature's `sketch`, or that sketch's own `x` or `y`. */
export const aSketchLine = <Name extends string>(name: Name, noun: string) =>
  pick({
    script: { sketch: id, ...named(name, itemSchema) },
    read: (fields, find) => ({ field: find.item(fieldIn(fields, 'sketch', id), fieldIn(fields, name, itemSchema)) }),
    ask: async (asker) => ({ field: await asker.line(asker.sketches(1).at(-1)!, `Pick ${noun}`) }),
  })

export const someFaces = (noun: string) =>
  pick({
    script: { part, faces: points },
    read: async ({ faces }, find) => ({ field: await allAt(find, 'face', faces) }),
    ask: async (asker) => ({ field: await asker.elements(noun, isFace) }),
  })

export const someEdgesOrFaces = (noun: string) =>
  pick({
    script: { part, edges: points, faces: points },
    read: async ({ edges, faces }, find) => ({
      field: [...(await allAt(find, 'edge', edges)), ...(await allAt(find, 'face', faces))],
    }),
    ask: async (asker) => ({
      field: await asker.elements(noun, (element) => isEdge(element) || isFace(element)),
    }),
  })

/** Of a split face, only the piece that is pointed at. */
export const aFlatFace = <Name extends string>(name: Name, noun: string) =>
  pick({
    script: { part, ...named(name, point) },
    read: async (fields, find) => ({ field: await find.element('face', fieldIn(fields, name, point)) }),
    ask: async (asker) => ({ field: await asker.element(`Pick ${noun}`, { accepts: isPlane, inPieces: true }) }),
  })

const onSolid = [z.strictObject({ face: point }), z.strictObject({ edge: point })] as const

/** How a script names anything that has a form: a datum by its id, an element by a point on it, or an item of a sketch. */
export const referenceSchema = z.union(
  [id, ...onSolid, z.strictObject({ vertex: point }), z.strictObject({ sketch: id, item: itemSchema })],
  'expected a datum, {"face": …}, {"edge": …}, {"vertex": …} or {"sketch": …, "item": …}',
)

export async function findReference(find: Finder, given: z.output<typeof referenceSchema>): Promise<string> {
  if (typeof given === 'string') return find.datum(given)
  if ('sketch' in given) return sketchItemId(find.sketch(given.sketch), find.item(given.sketch, given.item))
  if ('vertex' in given) return find.element('vertex', given.vertex)
  return 'face' in given ? find.element('face', given.face) : find.element('edge', given.edge)
}

/** A face, an edge or a datum feature that it `accepts`, or one of the `datums`. */
export function aReference<Name extends string>(
  name: Name,
  noun: string,
  accepts: (element: Element) => boolean,
  datums: readonly string[],
) {
  const expected = `expected ${datums.join(', ')}, {"face": …} or {"edge": …}, or the id of a datum`
  const schema = z.union([id, ...onSolid], expected)
  return pick({
    script: { part, ...named(name, schema) },
    async read(fields, find) {
      const given: string | { face: Vec3 } | { edge: Vec3 } = fieldIn(fields, name, schema)
      if (typeof given === 'string' && ownDatum(given) && !datums.includes(given))
        throw new Refusal(`"${name}": ${expected}.`)
      return { field: await findReference(find, given) }
    },
    ask: async (asker) => ({ field: await asker.element(`Pick ${noun}`, { accepts, datums }) }),
  })
}

/** Earlier features of the part, by their tags. None stands for the whole solid. */
export const someFeatures = (noun: string) =>
  pick({
    script: { part, features: z.array(id).default([]) },
    read: ({ features }, find) => ({ field: features.map((feature) => find.feature(feature)) }),
    ask: async (asker) => ({ field: await asker.features(noun) }),
  })
