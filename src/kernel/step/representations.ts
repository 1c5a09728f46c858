import { memoised } from '../../geometry/memo.ts'
import { Refusal } from '../../model/refusal.ts'
import { type Entities, type Entity, isA, referencesOf, referredBy } from './entities.ts'
import { numberIn, parametersOf, wordIn } from './parameters.ts'

/** Powers of ten. */
const PREFIXES: Readonly<Record<string, number>> = {
  MEGA: 6,
  KILO: 3,
  HECTO: 2,
  DECA: 1,
  DECI: -1,
  CENTI: -2,
  MILLI: -3,
  MICRO: -6,
  NANO: -9,
  PICO: -12,
}
const MOST_CONVERSIONS = 8

export const isRepresentation = (entity: Entity | undefined): boolean =>
  isA(entity, /(^|SHAPE_)REPRESENTATION(_WITH_PARAMETERS)?$/)

/** A representation lists its items, and then names the context that gives them units. */
export const itemsOf = (entities: Entities, representation: Entity): Entity[] =>
  referencesOf(representation)
    .slice(0, -1)
    .flatMap((id) => entities.get(id) ?? [])

export const contextOf = memoised((representation: Entity): number | undefined => referencesOf(representation).at(-1))

function millimetresIn(entities: Entities, unit: Entity | undefined, depth: number): number {
  if (isA(unit, /^SI_UNIT$/)) return 10 ** (3 + (PREFIXES[wordIn(parametersOf(unit, 'SI_UNIT').at(-2)) ?? ''] ?? 0))
  const measure = referredBy(entities, unit).find((each) => isA(each, /MEASURE_WITH_UNIT$/))
  if (!measure || depth > MOST_CONVERSIONS) return Number.NaN
  const [value] = parametersOf(measure, 'MEASURE_WITH_UNIT')
  return numberIn(value) * millimetresIn(entities, referredBy(entities, measure)[0], depth + 1)
}

const unitsIn = memoised((entities: Entities) =>
  memoised((context: Entity) => {
    const unit = referredBy(entities, context).find((each) => isA(each, /^LENGTH_UNIT$/))
    const millimetres = unit ? millimetresIn(entities, unit, 0) : 1
    if (millimetres > 0 && Number.isFinite(millimetres)) return millimetres
    throw new Refusal(`This STEP file is damaged: the unit of length #${unit!.id} has no size.`)
  }),
)

/** A representation's unit of length, in millimetres. Like the kernel, it takes a missing one for the millimetre. */
export function unitOf(entities: Entities, representation: Entity | undefined): number {
  const context = representation && entities.get(contextOf(representation))
  return context ? unitsIn(entities)(context) : 1
}
