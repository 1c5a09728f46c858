import { z } from 'zod'
import { isLine, isPlane, isPoint } from '../../constraints/kinds/kind.ts'
import { sketchItemOf } from '../../geometry/datum.ts'
import { type Geometry, isEdge } from '../../geometry/element.ts'
import type { Ray } from '../../geometry/proximity.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import type { DatumFeature } from '../../model/features/datums.ts'
import { Refusal } from '../../model/refusal.ts'
import { idSchema } from '../../model/schemas.ts'
import { type Context, DATUM_AXES, DATUM_PLANES, headed, ORIGIN_POINT, ownDatum, referenceIn } from '../context.ts'
import type { Handle } from '../definition.ts'
import { type Given, pick } from '../input.ts'
import { findReference, referenceSchema } from '../picks.ts'
import { valueWithin } from '../values.ts'
import { stationAt } from './paths.ts'

/** One of the things that a datum is made from. */
export interface Need {
  /** Follows the word "Pick", or "needs". */
  readonly noun: string
  readonly accepts: (element: Geometry) => boolean
  /** Those of the part's own planes and axes that will do. */
  readonly datums?: readonly string[]
}

export const A_PLANE: Need = { noun: 'a flat face or a plane', accepts: isPlane, datums: DATUM_PLANES }
export const A_LINE: Need = { noun: 'a straight edge, a round face or an axis', accepts: isLine, datums: DATUM_AXES }
export const A_POINT: Need = { noun: 'a corner, a point or a circle', accepts: isPoint, datums: [ORIGIN_POINT] }
export const A_PATH: Need = { noun: 'an edge or a curve of a sketch', accepts: isEdge }

export interface Placed extends Ray {
  readonly handles?: readonly Handle[]
}

/** One way to make a datum. */
export interface Construction {
  readonly label: string
  readonly needs: readonly Need[]
  /** The values that it uses, besides those that every datum of its type does. */
  readonly values?: readonly string[]
  /** `from` has the geometry of each need. */
  readonly place: (from: readonly Geometry[], feature: DatumFeature, context: Context) => Placed
}

/** At a `share` of a path, in per cent, and pointing along it. */
export const onPath: Construction['place'] = ([path], feature, context) => {
  const share = valueWithin(feature, 'share', 0, 100) / 100
  const { origin, direction, length } = stationAt(context, feature.of[0]!, path!.direction, share)
  return { origin, direction, handles: [{ field: 'share', origin, direction, rate: 100 / length }] }
}

const fits = ({ needs }: Construction, from: readonly Geometry[]) =>
  needs.length === from.length && needs.every(({ accepts }, i) => accepts(from[i]!))

const needsOf = ({ needs }: Construction) => needs.map(({ noun }) => noun).join(', then ')

export function constructed(
  construction: Construction,
  feature: DatumFeature,
  context: Context,
): Placed & { heading: Vec3 } {
  const from = feature.of.map((reference) => referenceIn(context, reference))
  if (!fits(construction, from)) throw new Refusal(`It needs ${needsOf(construction)}.`)
  // A line of a sketch, like a flat face, has a way of its own.
  const first = isPlane(from[0]!) || sketchItemOf(feature.of[0]!) ? from[0]! : headed(from[0]!, feature.heading)
  return { ...construction.place(from.with(0, first), feature, context), heading: first.direction }
}

/** The datum with its place as that is now. One that has not moved is the same object. */
export function settled<Kind extends DatumFeature>(
  feature: Kind,
  { origin, direction, heading }: Ray & { heading: Vec3 },
): Kind {
  const isSame = String([origin, direction]) === String([feature.place?.origin, feature.place?.direction])
  return { ...feature, heading, place: isSame ? feature.place : { origin, direction } }
}

/** A datum's `kind`, and what it is made `of`. A script need not give the kind if only one fits. */
export function datumInputs<Kind extends string>(
  noun: string,
  kinds: readonly Kind[],
  constructions: Readonly<Record<Kind, Construction>>,
) {
  const given = (kind: Kind, of: readonly string[]) => ({ field: kind, others: { of } }) satisfies Given<Kind>
  const kind = pick({
    script: { part: idSchema, kind: z.enum(kinds).optional(), of: z.array(referenceSchema).min(1).max(3) },
    async read(fields, find) {
      const of = await Promise.all(fields.of.map((each) => findReference(find, each)))
      if (fields.kind) return given(fields.kind, of)
      const from = of.map((reference) => ownDatum(reference) ?? referenceIn(find.context(), reference))
      const fitting = kinds.filter((each) => fits(constructions[each], from))
      if (fitting.length === 1) return given(fitting[0]!, of)
      if (fitting.length > 1) throw new Refusal(`"kind": say which is meant, ${fitting.join(' or ')}.`)
      throw new Refusal(`"of": ${noun} needs ${kinds.map((each) => needsOf(constructions[each])).join('; or ')}.`)
    },
    async ask(asker) {
      const labels = kinds.map((each) => constructions[each].label)
      const chosen = kinds[labels.indexOf(await asker.choice(`Make ${noun}`, labels))]!
      const { needs } = constructions[chosen]
      const of: string[] = []
      for (const { noun: wanted, accepts, datums = [] } of needs) {
        const count = needs.length > 1 ? ` (${of.length + 1} of ${needs.length})` : ''
        of.push(
          await asker.element(`Pick ${wanted}${count}`, { accepts, datums, inSketches: true, mayStartPart: true }),
        )
      }
      return given(chosen, of)
    },
  })
  // The kind settles what is picked, so its input gives both fields, and replaces this one's.
  const of = pick({ script: {}, read: () => NOTHING_YET, ask: () => NOTHING_YET })
  return { of, kind }
}

const NOTHING_YET: Given<readonly string[]> = { field: [] }
