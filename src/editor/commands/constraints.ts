import { constrain } from '../../constraints/constrain.ts'
import { type RequestedRanges, withRanges } from '../../constraints/ranges.ts'
import type { Relation } from '../../constraints/relate.ts'
import { type ConstraintSystem, posesIn, unresolved } from '../../constraints/system.ts'
import { changesBetween } from '../../model/changes.ts'
import { type Document, lookUp, withoutRows, withRows } from '../../model/document.ts'
import { assign, numberOf, type Quantity } from '../../model/formulas.ts'
import { Refusal } from '../../model/refusal.ts'
import { withInstancePoses } from '../evaluate.ts'
import type { Command } from './command.ts'
import { checkUnused } from './parts.ts'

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
  const moved = changesBetween(before.parts, after.parts).set.filter(
    ({ id, pose }) => pose !== before.parts.get(id)!.pose,
  )
  return withInstancePoses(
    withConstraintChanges(document, before, after),
    new Map(moved.map(({ id, pose }) => [id, pose])),
  )
}

export const addConstraint =
  ({
    value,
    ...request
  }: Omit<Relation, 'id' | 'value'> & RequestedRanges & { id?: string; value?: Quantity; pitch?: number }): Command =>
  ({ document, system, newId }) => {
    const id = request.id ?? newId(request.kind)
    checkUnused(document, id)
    const solved = constrain(system, {
      ...request,
      id,
      value: value === undefined ? undefined : numberOf(document, value),
    })
    return {
      document: assign(withSystemChanges(document, system, solved), id, value === undefined ? {} : { value }),
      summary: `Added ${id}`,
    }
  }

export const removeConstraint =
  (id: string): Command =>
  ({ document }) => ({
    document: withoutRows(document, 'constraints', [lookUp(document.constraints, id, 'constraint').id]),
    summary: `Removed ${id}`,
  })

/** Limits a coaxial constraint between parts, from where they are now unless the old marks are kept. */
export const setRanges =
  (id: string, ranges: RequestedRanges, keepMarks = false): Command =>
  ({ document, system }) => {
    lookUp(document.constraints, id, 'constraint')
    const constraint = system.constraints.find((candidate) => candidate.id === id)
    if (!constraint) throw new Refusal(`Only a constraint between two parts takes a range, and "${id}" is not one.`)
    const limited = unresolved(withRanges(constraint, posesIn(system), ranges))
    const marks = keepMarks && constraint.ranges?.marks
    const edited = marks && limited.ranges ? { ...limited, ranges: { ...limited.ranges, marks } } : limited
    return { document: withRows(document, { constraints: [edited] }), summary: `Set the range of ${id}` }
  }
