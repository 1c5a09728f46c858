import type { ConstraintSystem, Poses } from '../constraints/system.ts'
import { unresolved } from '../constraints/system.ts'
import { changesBetween } from '../model/changes.ts'
import type { Document } from '../model/document.ts'
import { withoutRows, withRows } from '../model/document.ts'

export const withInstancePoses = (document: Document, poses: Poses): Document =>
  withRows(document, { instances: Array.from(poses, ([id, pose]) => ({ ...document.instances.get(id)!, pose })) })

/** Records how the constraints of a system changed. Those inside a part belong to its `feature`. */
export function withConstraintChanges(
  document: Document,
  before: ConstraintSystem,
  after: ConstraintSystem,
  feature?: string,
): Document {
  // Both lists keep their order, so what was there before and still is can be passed over in step.
  let same = 0
  while (same < before.constraints.length && before.constraints[same] === after.constraints[same]) same++
  const [old, now] = [new Set(before.constraints.slice(same)), after.constraints.slice(same)]
  const kept = new Set(now.map(({ id }) => id))
  const gone = [...old].map(({ id }) => id).filter((id) => !kept.has(id))
  const fresh = now.filter((constraint) => !old.has(constraint))
  return withRows(withoutRows(document, 'constraints', gone), {
    constraints: fresh.map((constraint) => ({ ...unresolved(constraint), ...(feature && { feature }) })),
  })
}

/** Records how the instances and their constraints changed. */
export function withSystemChanges(document: Document, before: ConstraintSystem, after: ConstraintSystem): Document {
  const moved = changesBetween(before.instances, after.instances).set.filter(
    ({ id, pose }) => pose !== before.instances.get(id)!.pose,
  )
  return withInstancePoses(
    withConstraintChanges(document, before, after),
    new Map(moved.map(({ id, pose }) => [id, pose])),
  )
}
