import { findRelation } from '../commands/sketches.ts'
import type { Document } from '../model/document.ts'
import { curveIn } from '../sketch/drawing.ts'
import type { PickedValue } from './state/dialogue.ts'

/** A picked value as a document has it, if it does. A loose size may have become a dimension. */
export function stillIn({ features }: Document, picked: PickedValue): PickedValue | undefined {
  const { owner, field, relating } = picked
  const feature = features.get(owner)
  if (!relating) return feature && 'values' in feature && field in feature.values ? picked : undefined
  if (feature?.type !== 'sketch' || !curveIn(feature.drawing, relating.of[0]!)) return undefined
  const dimension = findRelation(feature.drawing, relating)
  return dimension ? { ...picked, field: dimension.id, relating: undefined } : picked
}
