import { changesBetween } from './changes.ts'
import { STOCK, TOOL } from './constraint.ts'
import { type Document, featuresOf, type Table } from './document.ts'
import { isBase, type Sketch } from './feature.ts'
import { LIMITS } from './limits.ts'
import { faultOf } from './primitive.ts'
import { Refusal } from './refusal.ts'
import { FURTHEST } from './schemas.ts'
import { ORIGIN, pointsOf } from './sketch.ts'

/** The first way in which a document from outside is inconsistent, if there is one. */
export function integrityFault(document: Document): string | undefined {
  return faultsOf(document).next().value ?? undefined
}

/** Refuses a model that could be saved, but not opened again. */
export function checkStorable({ instances }: Document, before: Document): void {
  if (instances.size > LIMITS.instances) throw new Refusal(`A model can have at most ${LIMITS.instances} instances.`)
  for (const { id, pose } of changesBetween(before.instances, instances).set)
    if (!pose.position.every((value) => Math.abs(value) <= FURTHEST))
      throw new Refusal(`That would put "${id}" too far from the origin.`)
}

function* faultsOf(document: Document): Generator<string, void> {
  const { parts, features, instances, groups, constraints, blobs } = document
  const dangling = (from: string, table: Table<unknown>, id: string | undefined) =>
    id === undefined || table.has(id) ? [] : [`"${from}" refers to "${id}", which is not in the file`]

  for (const feature of features.values()) {
    if (feature.type === 'boolean') yield* dangling(feature.id, parts, feature.tool)
    if (feature.type === 'imported') yield* dangling(feature.id, blobs, feature.blob)
    if (feature.type === 'sketch') yield* faultsOfSketch(feature)
    const fault = feature.type === 'primitive' && faultOf(feature.primitive)
    if (fault) yield `"${feature.id}": ${fault.slice(0, -1)}`
  }
  for (const part of parts.values()) {
    for (const id of part.features) yield* dangling(part.id, features, id)
    const history = featuresOf(document, part)
    if (history.slice(1).some(isBase) || (part.rolledBack ?? 0) > history.length)
      yield `the features of "${part.id}" are out of order`
  }
  for (const { id, part, group } of instances.values())
    yield* [...dangling(id, parts, part), ...dangling(id, groups, group)]
  for (const { id, parts: removed } of document.removals.values())
    for (const { instance } of removed) yield* dangling(id, instances, instance)
  for (const { id, parent } of groups.values()) yield* dangling(id, groups, parent)
  for (const { id, kind, a, b, feature, coupling } of constraints.values()) {
    yield* dangling(id, features, feature)
    const ends = feature === undefined ? instances : new Map([STOCK, TOOL].map((end) => [end, end]))
    yield* [...dangling(id, ends, a.instance), ...dangling(id, ends, b.instance)]
    if (kind === 'welded' && !coupling) yield `the weld "${id}" has no marks`
    if (a.instance === b.instance) yield `"${id}" joins a part to itself`
  }
  for (const group of groups.values()) {
    let levels = 1
    for (let above = group.parent; above !== undefined; above = groups.get(above)!.parent)
      if (++levels > LIMITS.levels)
        yield `"${group.id}" contains itself, or is nested more than ${LIMITS.levels} levels deep`
  }
  yield* cyclesIn(parts.keys(), (id) =>
    featuresOf(document, parts.get(id)!).flatMap((feature) => (feature.type === 'boolean' ? feature.tool : [])),
  )
}

function* faultsOfSketch({ id, drawing: { points, curves, relations } }: Sketch): Generator<string, void> {
  const pointIds = new Set(points.map((point) => point.id))
  const curveIds = new Set(curves.map((curve) => curve.id))
  const whole =
    [ORIGIN, ...curves.flatMap(pointsOf)].every((point) => pointIds.has(point)) &&
    relations.every(({ of }) => of.every((item) => pointIds.has(item) || curveIds.has(item)))
  if (!whole) yield `the sketch "${id}" refers to a point or curve that it does not have`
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
  for (const id of ids) if (cyclic(id)) yield `"${id}" contains itself`
}
