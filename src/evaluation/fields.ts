import { definitionOf } from '../features/table.ts'
import { CONSTRAINT_VALUES } from '../model/constraint.ts'
import type { Document } from '../model/document.ts'
import type { Measure } from '../model/measures.ts'
import { SIZE_LABELS } from '../model/primitive.ts'
import { fieldsOf, labelOf, measureOf } from '../model/sketch.ts'
import { sentenceCase } from '../model/wording.ts'

/** What one of a feature's or constraint's values is called, and what sort of number it is. */
export function describeField(
  { features, constraints }: Document,
  owner: string,
  field: string,
): { label: string; measure: Measure } {
  const [feature, constraint] = [features.get(owner), constraints.get(owner)]
  if (constraint)
    return {
      label: sentenceCase(constraint.kind),
      measure: CONSTRAINT_VALUES[constraint.kind]?.unit === '°' ? 'angle' : 'length',
    }
  const dimension = feature?.type === 'sketch' && feature.drawing.relations.find((own) => fieldsOf(own).includes(field))
  if (dimension && dimension.id !== field) return { label: 'Count', measure: 'count' }
  if (dimension) {
    const measure = measureOf(dimension.kind)
    return { label: dimension.count ? (measure === 'angle' ? 'Angle' : 'Spacing') : labelOf(dimension.kind), measure }
  }
  const declared = feature && 'built' in feature ? definitionOf(feature).values[field] : undefined
  if (declared) return { label: declared.label ?? sentenceCase(field), measure: declared.measure }
  // What is left is a size of a primitive, and all of those are lengths.
  return { label: (SIZE_LABELS as Record<string, string>)[field] ?? sentenceCase(field), measure: 'length' }
}
