import { type Feature, type FeatureOf, type ShapingFeature, type Sketch, tagOf } from '../model/feature.ts'
import { DATUMS } from './datums/table.ts'
import type { Buildable, Definition } from './definition.ts'
import { DIRECT_EDITS } from './direct/table.ts'
import { FINISHING } from './finishing/table.ts'
import { HOLES } from './holes/table.ts'
import type { Input } from './input.ts'
import { LINKED } from './linked/table.ts'
import { PATTERNS } from './patterns/table.ts'
import { sculpt } from './sculpt.ts'
import { sketch } from './sketch.ts'
import { SWEEPS } from './sweeps/table.ts'

/** Each of these has tools and script steps of its own. */
const BESPOKE = { sketch, sculpt, ...LINKED }

/** Any other kind is made from its inputs. */
export type FeatureType = Exclude<ShapingFeature['type'], keyof typeof BESPOKE>

/** A key is also the name of the script step. */
export const FEATURES = {
  ...SWEEPS,
  ...HOLES,
  ...FINISHING,
  ...PATTERNS,
  ...DIRECT_EDITS,
  ...DATUMS,
} satisfies { [Type in FeatureType]: Definition<FeatureOf<Type>> }

/** The headings of the tiles, each with its kinds. */
export const FAMILIES = Object.entries({
  'From sketches': SWEEPS,
  'On a solid': { ...HOLES, ...FINISHING },
  Patterns: PATTERNS,
  'Direct edits': DIRECT_EDITS,
  Datums: DATUMS,
}).map(([title, family]) => ({ title, types: Object.keys(family) as FeatureType[] }))

export const FEATURE_TYPES = Object.keys(FEATURES) as FeatureType[]

const ALL = { ...BESPOKE, ...FEATURES }

export const definitionOf = ({ type }: Pick<ShapingFeature, 'type'>) => ALL[type] as Buildable<ShapingFeature>

/** A kind's inputs in their order, each with the name of its field. */
export function inputsOf({ type }: Pick<Feature, 'type'>): [field: string, input: Input<unknown>][] {
  const isMadeFromInputs = Object.hasOwn(FEATURES, type)
  return isMadeFromInputs ? Object.entries(FEATURES[type as FeatureType].inputs) : []
}

export const initialValuesOf = (kind: Pick<ShapingFeature, 'type'>): Record<string, number> =>
  Object.fromEntries(Object.entries(definitionOf(kind).values).map(([name, { initial }]) => [name, initial]))

/** The values that matter to a feature as it is now set up. */
export function valuesInUse(feature: ShapingFeature): readonly string[] {
  const { inUse, values } = definitionOf(feature)
  return inUse?.(feature) ?? Object.keys(values)
}

/** Those of a kind's fields that name sketches. */
const sketchFieldsOf = (kind: Pick<Feature, 'type'>): string[] =>
  inputsOf(kind).flatMap(([field, input]) => ('usesSketches' in input ? field : []))

/** The sketches of a history that nothing has been made from yet. */
export function unusedSketches(history: readonly Feature[]): Sketch[] {
  const used = history.flatMap((feature) =>
    sketchFieldsOf(feature).flatMap((field): unknown => Reflect.get(feature, field)),
  )
  return history.flatMap((feature) => (feature.type === 'sketch' && !used.includes(tagOf(feature)) ? feature : []))
}
