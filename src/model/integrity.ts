import { changesBetween } from './changes.ts'
import { STOCK, TOOL } from './constraint.ts'
import type { Document, RowTable, Table } from './document.ts'
import { isBase, type Sketch } from './feature.ts'
import { LIMITS } from './limits.ts'
import { linkCycleIn } from './links.ts'
import { faultOf } from './primitive.ts'
import { Refusal } from './refusal.ts'
import { FURTHEST } from './schemas.ts'
import { isWhole } from './sketch.ts'
import { blobsOf } from './stored-recipe.ts'

/** The first way in which a document from outside is inconsistent, if there is one. */
export function integrityFault(document: Document): string | undefined {
  return integrityFaults(document).next().value?.reason
}

/** Refuses a model that could be saved, but not opened again. */
export function checkStorable({ instances }: Document, before: Document): void {
  if (instances.size > LIMITS.instances) throw new Refusal(`A model can have at most ${LIMITS.instances} instances.`)
  for (const { id, pose } of changesBetween(before.instances, instances).set)
    if (!pose.position.every((value) => Math.abs(value) <= FURTHEST))
      throw new Refusal(`That would put "${id}" too far from the origin.`)
}

/** A row that is at fault, and the row that it lacks if that is the reason. */
export interface IntegrityFault {
  readonly table: RowTable
  readonly id: string
  readonly reason: string
  readonly missing?: string
}

export function* integrityFaults(document: Document): Generator<IntegrityFault, void> {
  const { parts, features, instances, groups, constraints, removals, blobs } = document
  const dangling = (table: RowTable, id: string, within: Table<unknown>, missing: string | undefined) =>
    missing === undefined || within.has(missing)
      ? []
      : [{ table, id, missing, reason: `"${id}" refers to "${missing}", which is not in the file` }]
  const historyOf = (id: string) => parts.get(id)?.features.flatMap((feature) => features.get(feature) ?? []) ?? []

  for (const feature of features.values()) {
    const { id } = feature
    if (feature.type === 'boolean') yield* dangling('features', id, parts, feature.tool)
    for (const blob of blobsOf(feature)) yield* dangling('features', id, blobs, blob)
    if (feature.type === 'sketch') for (const reason of faultsOfSketch(feature)) yield { table: 'features', id, reason }
    const fault = feature.type === 'primitive' && faultOf(feature.primitive)
    if (fault) yield { table: 'features', id, reason: `"${id}": ${fault.slice(0, -1)}` }
  }
  for (const { id, features: history, rolledBack = 0 } of parts.values()) {
    for (const feature of history) yield* dangling('parts', id, features, feature)
    if (historyOf(id).slice(1).some(isBase) || rolledBack > history.length)
      yield { table: 'parts', id, reason: `the features of "${id}" are out of order` }
  }
  for (const { id, part, group } of instances.values())
    yield* [...dangling('instances', id, parts, part), ...dangling('instances', id, groups, group)]
  for (const { id, parts: removed } of removals.values())
    for (const { instance } of removed) yield* dangling('removals', id, instances, instance)
  for (const { id, kind, a, b, feature, coupling } of constraints.values()) {
    const ends = feature === undefined ? instances : INNER_ENDS
    yield* [
      ...dangling('constraints', id, features, feature),
      ...dangling('constraints', id, ends, a.instance),
      ...dangling('constraints', id, ends, b.instance),
    ]
    if (kind === 'welded' && !coupling) yield { table: 'constraints', id, reason: `the weld "${id}" has no marks` }
    if (a.instance === b.instance) yield { table: 'constraints', id, reason: `"${id}" joins a part to itself` }
  }
  for (const { id, parent } of groups.values()) {
    yield* dangling('groups', id, groups, parent)
    let levels = 1
    for (let above = parent; above !== undefined && levels <= LIMITS.levels; above = groups.get(above)?.parent) levels++
    if (levels > LIMITS.levels)
      yield {
        table: 'groups',
        id,
        reason: `"${id}" contains itself, or is nested more than ${LIMITS.levels} levels deep`,
      }
  }
  for (const id of cyclesIn(parts.keys(), (part) =>
    historyOf(part).flatMap((feature) => (feature.type === 'boolean' ? feature.tool : [])),
  ))
    yield { table: 'parts', id, reason: `"${id}" contains itself` }
  const cycle = linkCycleIn(document)
  if (cycle) yield { table: 'features', id: cycle.feature, reason: cycle.reason }
}

const INNER_ENDS = new Map([STOCK, TOOL].map((end) => [end, end]))

function* faultsOfSketch({ id, drawing }: Sketch): Generator<string, void> {
  if (!isWhole(drawing)) yield `the sketch "${id}" refers to a point or curve that it does not have`
}

function* cyclesIn(ids: Iterable<string>, next: (id: string) => string[]): Generator<string, void> {
  const state = new Map<string, 'open' | 'done'>()
  const cyclic = (id: string): boolean => {
    if (state.has(id)) return state.get(id) === 'open'
    state.set(id, 'open')
    if (next(id).some(cyclic)) return true
    state.set(id, 'done')
    return false
  }
  for (const id of ids) if (cyclic(id)) yield id
}
