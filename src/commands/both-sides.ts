import { instanceWith } from '../evaluation/feature-path.ts'
import { type Document, featuresOf, partOf, withRows } from '../model/document.ts'
import type { FeatureOf } from '../model/feature.ts'
import { type IdSource, idsFor } from '../model/ids.ts'
import { withOwnCopy } from './copies.ts'

/**
 * Where a split asks for both sides, its part keeps the side that it had `before`. A copy, in the same place, keeps
 * the other. The copy's history ends with the split, since what follows was made for the first side.
 */
export function withBothSides(document: Document, id: string, before: Document, idSource: IdSource): Document {
  const split = document.features.get(id)
  if (split?.type !== 'split' || split.keep !== 'both') return document
  const earlier = before.features.get(id)
  const [own, other] =
    earlier?.type === 'split' && earlier.keep === 'front'
      ? (['front', 'behind'] as const)
      : (['behind', 'front'] as const)
  const original = document.instances.get(instanceWith(document, id))!
  const copy = {
    id: idsFor(document, idSource)(original.id.replace(/-\d+$/, '')),
    part: original.part,
    ...(original.colour && { colour: original.colour }),
    pose: original.pose,
    fixed: false,
  }
  const copied = withOwnCopy(document, original.id, copy, idSource)
  const part = partOf(copied, copy.id)
  const index = partOf(document, original.id).features.indexOf(id)
  const twin = featuresOf(copied, part)[index] as FeatureOf<'split'>
  return withRows(copied, {
    features: [
      { ...split, keep: own },
      { ...twin, keep: other },
    ],
    parts: [{ ...part, features: part.features.slice(0, index + 1), rolledBack: undefined }],
  })
}
