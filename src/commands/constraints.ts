import { constrain } from '../constraints/constrain.ts'
import { type RequestedRanges, withRanges } from '../constraints/ranges.ts'
import type { PartElement, Relation } from '../constraints/relate.ts'
import { posesIn, unresolved } from '../constraints/system.ts'
import { referenceTo } from '../evaluation/references.ts'
import { withSystemChanges } from '../evaluation/write-back.ts'
import { lookUp, withoutRows, withRows } from '../model/document.ts'
import { assign, numberOf, type Quantity } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import type { Command } from './command.ts'
import { checkUnused } from './parts.ts'

export const addConstraint =
  ({
    value,
    ...request
  }: Omit<Relation, 'id' | 'value'> & RequestedRanges & { id?: string; value?: Quantity; pitch?: number }): Command =>
  async (context) => {
    const { document, system, newId } = context
    const id = request.id ?? newId(request.kind)
    checkUnused(document, id)
    const solved = constrain(system, {
      ...request,
      id,
      value: value === undefined ? undefined : numberOf(document, value),
    })
    const changed = withSystemChanges(document, system, solved)
    const endAt = async (pick: PartElement) => ({ instance: pick.instance, element: await referenceTo(context, pick) })
    const row = { ...changed.constraints.get(id)!, a: await endAt(request.a), b: await endAt(request.b) }
    return {
      document: assign(withRows(changed, { constraints: [row] }), id, value === undefined ? {} : { value }),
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
