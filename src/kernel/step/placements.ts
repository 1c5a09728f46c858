import { Matrix4, Vector3 } from 'three'
import { memoised } from '../../geometry/memo.ts'
import { Refusal, succeeds } from '../../model/refusal.ts'
import { type Entities, type Entity, isA, referencesOf, referredBy } from './entities.ts'
import { idIn, numberIn, numbersIn, type Parameter, parametersOf } from './parameters.ts'
import { itemsOf, unitOf } from './representations.ts'

const [X, Y, Z] = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)]
const OPERATOR = 'CARTESIAN_TRANSFORMATION_OPERATOR'

/** The part of the first usable candidate that is square to some unit vectors, as a unit vector. */
function squareTo(axes: readonly Vector3[], ...candidates: (Vector3 | undefined)[]): Vector3 {
  const remainders = candidates.map(
    (each) => each && axes.reduce((rest, axis) => rest.projectOnPlane(axis), each.clone().normalize()),
  )
  return remainders.find((rest) => rest && rest.length() > 1e-9)!.normalize()
}

/**
 * The frame of a placement, or of a transformation operator, which may also mirror and scale. The axes are those of
 * `build_axes` and `base_axis` in ISO 10303-42. `unit` is that of its representation.
 */
export function frameOf(entities: Entities, item: Entity | undefined, unit: number): Matrix4 {
  const vector = (value: Parameter, kind: string) => {
    const entity = entities.get(idIn(value))
    if (value !== undefined && !entity) return new Vector3(Number.NaN)
    return entity && new Vector3(...numbersIn(parametersOf(entity, kind).at(-1)))
  }
  const isOperator = isA(item, /^CARTESIAN_TRANSFORMATION_OPERATOR/)
  const [first, second, origin, scale, third] = isOperator
    ? parametersOf(item, OPERATOR, `${OPERATOR}_3D`).slice(-5)
    : [2, -1, 0, -1, 1].map((index) => parametersOf(item, 'PLACEMENT', 'AXIS2_PLACEMENT_3D').slice(-3)[index])
  const position = vector(origin, 'CARTESIAN_POINT')?.multiplyScalar(unit)
  const given = [first, second, third].map((value) => vector(value, 'DIRECTION'))
  const factor = scale === undefined ? 1 : numberIn(scale)
  if (!position || !(factor > 0) || ![position, ...given].every((each) => Number.isFinite(each?.lengthSq() ?? 0)))
    throw new Refusal(`This STEP file is damaged: ${item ? `#${item.id} is no placement` : 'a placement is missing'}.`)

  const z = squareTo([], given[2], Z)
  const x = squareTo([z], given[0], X, Y)
  const rightHanded = z.clone().cross(x)
  // Without a second axis, the standard would mirror whatever is turned more than a quarter, which no writer means.
  const y = given[1] ? squareTo([z, x], given[1], rightHanded) : rightHanded
  return new Matrix4().makeBasis(x, y, z).scale(new Vector3().setScalar(factor)).setPosition(position)
}

/** The representation that a mapped item shows. */
export const mappedBy = (entities: Entities, item: Entity): Entity | undefined =>
  entities.get(referencesOf(entities.get(referencesOf(item)[0]))[1])

/** Where a mapped item puts that, in the representation that `holds` it. */
export function mappingOf(entities: Entities, item: Entity, holds: Entity): Matrix4 {
  const [map, target] = referencesOf(item).map(entities.get)
  const origin = frameOf(entities, entities.get(referencesOf(map)[0]), unitOf(entities, mappedBy(entities, item)))
  return frameOf(entities, target, unitOf(entities, holds)).multiply(origin.invert())
}

const idsListedBy = memoised((representation: Entity) => new Set(referencesOf(representation)))

/** Where a relationship puts its first representation in its second. */
export function relationOf(entities: Entities, relationship: Entity): Matrix4 {
  const [from, to, transformation] = referencesOf(relationship).map(entities.get)
  if (!isA(relationship, /WITH_TRANSFORMATION$/)) return new Matrix4()
  if (!isA(transformation, /^ITEM_DEFINED_TRANSFORMATION$/))
    return frameOf(entities, transformation, unitOf(entities, to))
  const items = referredBy(entities, transformation)
  const lists = (representation: Entity | undefined, index: number) =>
    representation !== undefined && idsListedBy(representation).has(items[index]?.id ?? -1)
  // Some writers give the two placements in the other order.
  if (!(lists(from, 0) && lists(to, 1)) && lists(from, 1) && lists(to, 0)) items.reverse()
  const origin = frameOf(entities, items[0], unitOf(entities, from))
  return frameOf(entities, items[1], unitOf(entities, to)).multiply(origin.invert())
}

export const isSamePlace = (a: Matrix4, b: Matrix4): boolean =>
  a.elements.every((value, index) => Math.abs(value - b.elements[index]!) < 1e-6)

/** OpenCASCADE puts a part that is in no assembly at the last placement that is listed with its shape. */
export const placeAlone = (entities: Entities, representation: Entity): Matrix4 | undefined =>
  itemsOf(entities, representation)
    .filter((item) => isA(item, /^AXIS2_PLACEMENT_3D$/))
    .filter((item) => succeeds(() => frameOf(entities, item, 1)))
    .map((item) => frameOf(entities, item, unitOf(entities, representation)))
    .findLast((frame) => !isSamePlace(frame, new Matrix4()))
