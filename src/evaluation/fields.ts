import { CONSTRAINT_VALUES } from '../model/constraint.ts'
import { type Document } from '../model/document.ts'
import type { Measure } from '../model/measures.ts'
import { SIZE_LABELS } from '../model/primitive.ts'
import { sentenceCase } from '../model/wording.ts'

const LABELS: Record<string, string> = {
  ...SIZE_LABELS,
  headDiameter: 'Head diameter',
  headDepth: 'Head depth',
  share: 'Along the path',
}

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
  const name = (feature?.type === 'sketch' && feature.drawing.relations.find(({ id }) => id === field)?.kind) || field
  return {
    label: LABELS[name] ?? sentenceCase(name),
    measure: name === 'angle' || name === 'count' || name === 'share' ? name : 'length',
  }
}
