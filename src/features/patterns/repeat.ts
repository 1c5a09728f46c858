import { Matrix4 } from 'three'
import { findElement } from '../../geometry/body.ts'
import { cluster } from '../../geometry/collections.ts'
import { facesMeetingAt, meetingId, splitReference, unparted } from '../../geometry/element-id.ts'
import { carriedRay } from '../../geometry/pose-matrix.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { distance, dot, subtract, type Vec3, WORLD_AXES, ZERO } from '../../geometry/vector.ts'
import { type Feature, type FeatureOf, tagOf } from '../../model/feature.ts'
import { isDatumFeature } from '../../model/features/datums.ts'
import type { Operation } from '../../model/operation.ts'
import type { Counterpart } from '../../model/operations/finishing.ts'
import { operationsOf } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'
import { motionsIn } from '../../model/similarity.ts'
import { type Context, featureIn } from '../context.ts'
import { throughOf } from '../sweeps/extents.ts'
import { carriedOperation, carriedPlace, type Finish } from './carried.ts'

export type Pattern = FeatureOf<'linear-pattern' | 'circular-pattern' | 'mirror'>

/** One use of the sources after the original. Its `number` goes into the ids of its faces. */
export interface Copy {
  readonly number: string
  readonly motion: Matrix4
}

export const MOST_COPIES = 1000

const isFinish = <Kind extends Feature | Operation>(it: Kind): it is Kind & Pick<Finish, 'type'> =>
  it.type === 'fillet' || it.type === 'chamfer' || it.type === 'draft'

const dotted = (name: string) => name.replaceAll('/', '.')

const nameOf = (pattern: Pattern, { number }: Copy, original: string) =>
  `${tagOf(pattern)}/${number}.${dotted(original)}`

const referencesOf = (finish: Finish) => (finish.type === 'draft' ? finish.faces : finish.edges)

/** The faces that a reference means, or lies between. */
const facesOf = (reference: string) => facesMeetingAt(unparted(splitReference(reference).id))

/** A finish with only those of its edges or faces that are on what these features made. */
function within(finish: Finish, tags: readonly string[]): Finish[] {
  const isOwn = (face: string) => tags.some((tag) => face.startsWith(`${tag}/`))
  const kept = referencesOf(finish).map((reference) => facesOf(reference).some(isOwn))
  const only = <Item>(items: readonly Item[]) => items.filter((_, index) => kept[index])
  if (!kept.includes(true)) return []
  const places = finish.places && only(finish.places)
  return [
    finish.type === 'draft'
      ? { ...finish, places, faces: only(finish.faces) }
      : { ...finish, places, edges: only(finish.edges) },
  ]
}

/** What the sources did, in the order of the history, and as it stands after any later scaling or reflection. */
function originalsOf(pattern: Pattern, context: Context): Operation[] {
  if (pattern.sources.length === 0)
    return [{ type: 'combine', mode: 'union', solid: { type: 'stock' }, copies: [{ name: 'solid' }] }]
  const sources = pattern.sources.map((tag) => featureIn(context, tag))
  const datum = sources.find(isDatumFeature)
  if (datum) throw new Refusal(`"${datum.id}" is a datum, and has no shape to repeat.`)
  const taken: string[] = []
  return context.earlier.reduce<Operation[]>((originals, feature) => {
    const isSource = sources.includes(feature)
    if (feature.suppressed) return originals
    if (!isSource && !(pattern.finishes && isFinish(feature)))
      return motionsIn(operationsOf(feature)).reduce(
        (before, motion) => before.map((original) => carriedOperation(original, motion)),
        originals,
      )
    const operations = operationsOf(feature).flatMap((operation): Operation | Operation[] => {
      if (operation.type === 'combine')
        return { ...operation, through: operation.through ?? throughOf(feature, context) }
      return !isSource && isFinish(operation) ? within(operation, taken) : operation
    })
    if (operations.length > 0) taken.push(tagOf(feature))
    return originals.concat(operations)
  }, [])
}

const turned = (motion: Matrix4, direction: Vec3) => carriedRay(motion, { origin: ZERO, direction }).direction

/** A face that is not copied may meet a copy too, if the motion leaves it looking this nearly the same way. */
const UNTURNED = 0.9

/** The id that an edge or a face has in a copy, where the original's is enough to tell. `names` are what is copied. */
function idIn(pattern: Pattern, { stock, earlier }: Context, names: readonly string[], copy: Copy, id: string) {
  const suffix = /@[^@]*$/.exec(id)?.[0] ?? ''
  // Edges between the same faces are numbered along a fixed direction, which only a slide respects.
  const isTurned = WORLD_AXES.some((axis) => distance(turned(copy.motion, axis), axis) > 1e-9)
  if (suffix.includes('-of-') && (isTurned || earlier.some(({ type }) => type === 'reflect'))) return undefined
  const originals = facesMeetingAt(id)
  const faces = originals.flatMap((face) => {
    const name = names.find((each) => face.startsWith(`${each}/`))
    if (name !== undefined) return nameOf(pattern, copy, name) + face.slice(name.length)
    const shared = findElement(stock, face)
    return shared && dot(turned(copy.motion, shared.direction), shared.direction) > UNTURNED ? face : []
  })
  const isCopied = faces.length === originals.length && faces.some((face) => !originals.includes(face))
  return isCopied ? meetingId(faces) + suffix : undefined
}

type IdIn = (copy: Copy, id: string) => string | undefined

function counterpartsOf(finish: Finish, copy: Copy, idOf: IdIn): Counterpart[] {
  const originals: readonly Partial<Counterpart>[] =
    finish.counterparts ??
    referencesOf(finish).map((reference, index) => ({
      place: finish.places?.[index],
      ...(splitReference(reference).key ? { isPiece: true } : { id: unparted(reference) }),
    }))
  return originals.map((original) => {
    const place = original.place && carriedPlace(finish, copy.motion, original.place)
    const id = original.id && idOf(copy, original.id)
    if (!place && !id)
      throw new Refusal(`"${finish.name}" is from an older file. Suppress and restore it, and it can be repeated.`)
    return {
      copy: original.copy ? `${copy.number}.${original.copy}` : copy.number,
      ...(place && { place }),
      ...(id && { id }),
      ...(original.isPiece && { isPiece: true }),
    }
  })
}

const isSamePlane = (a: Ray, b: Ray) =>
  distance(a.direction, b.direction) < 1e-9 && Math.abs(dot(subtract(a.origin, b.origin), a.direction)) < 1e-7

/** A finish again, on the copies' own edges or faces. A draft is repeated once for each of their neutral planes. */
function finished(pattern: Pattern, finish: Finish, copies: readonly Copy[], idOf: IdIn): Finish[] {
  const on = (some: readonly Copy[]) => ({
    name: `${tagOf(pattern)}/${dotted(finish.name)}`,
    counterparts: some.flatMap((copy) => counterpartsOf(finish, copy, idOf)),
  })
  if (finish.type !== 'draft') {
    const { places: _, ...blend } = finish
    return [{ ...blend, ...on(copies), edges: [] }]
  }
  const neutralOf = ({ motion }: Copy) => carriedRay(motion, finish.neutral)
  return cluster(copies, (a, b) => isSamePlane(neutralOf(a), neutralOf(b))).map((level) => ({
    type: 'draft',
    ...on(level),
    faces: [],
    neutral: neutralOf(level[0]),
    angle: finish.angle,
  }))
}

export function checkCount(copies: number): void {
  if (copies > MOST_COPIES) throw new Refusal(`A pattern can make at most ${MOST_COPIES} copies.`)
}

/** What the sources did, again for each of `copies`. All the copies of one source go into a single operation. */
export function repeated(pattern: Pattern, context: Context, copies: readonly Copy[]): Operation[] {
  const originals = originalsOf(pattern, context)
  const names = originals.flatMap((each) => (each.type === 'combine' ? each.copies.map(({ name }) => name) : []))
  return (copies.length === 0 ? [] : originals).flatMap((operation): Operation | Operation[] => {
    if (isFinish(operation))
      return finished(pattern, operation, copies, (copy, id) => idIn(pattern, context, names, copy, id))
    if (operation.type !== 'combine' || operation.solid.type === 'pad')
      throw new Refusal(
        'Only fillets, chamfers, drafts and features that add or cut a shape of their own can be repeated.',
      )
    checkCount(copies.length * operation.copies.length)
    return {
      ...operation,
      copies: copies.flatMap((copy) =>
        operation.copies.map(({ name, matrix }) => ({
          name: nameOf(pattern, copy, name),
          matrix: (matrix ? copy.motion.clone().multiply(new Matrix4().fromArray(matrix)) : copy.motion).toArray(),
        })),
      ),
    }
  })
}
