import type { FeatureOf, ShapingFeature } from '../model/feature.ts'
import { chamfer, fillet } from './blend.ts'
import type { Definition } from './definition.ts'
import { draft } from './draft.ts'
import { extrude } from './extrude.ts'
import { hole } from './hole.ts'
import { loft } from './loft.ts'
import { circularPattern, linearPattern, mirror } from './patterns.ts'
import { push } from './push.ts'
import { revolve } from './revolve.ts'
import { sculpt } from './sculpt.ts'
import { shell } from './shell.ts'
import { sketch } from './sketch.ts'
import { sweep } from './sweep.ts'

const DEFINITIONS: { [Type in ShapingFeature['type']]: Definition<FeatureOf<Type>> } = {
  sketch,
  extrude,
  revolve,
  sweep,
  loft,
  fillet,
  chamfer,
  shell,
  draft,
  hole,
  push,
  sculpt,
  'linear-pattern': linearPattern,
  'circular-pattern': circularPattern,
  mirror,
}

export const definitionOf = ({ type }: Pick<ShapingFeature, 'type'>) => DEFINITIONS[type] as Definition<ShapingFeature>

/** The values that matter to a feature as it is now set up. */
export function fieldsOf(feature: ShapingFeature): readonly string[] {
  const { fields, values } = definitionOf(feature)
  return fields?.(feature) ?? Object.keys(values)
}
