import { Conflict } from '../constraints/conflict.ts'
import { restore } from '../constraints/satisfaction.ts'
import type { Poses } from '../constraints/system.ts'
import { constraintsOn, resolveConstraint, withConstraints, withPoses } from '../constraints/system.ts'
import { distinct } from '../geometry/collections.ts'
import { changesBetween } from '../model/changes.ts'
import type { Document } from '../model/document.ts'
import { hasLinks, leftBehind } from '../model/links.ts'
import type { Model } from './model.ts'
import { withInstancePoses } from './write-back.ts'

export const SHAPE_TABLES = ['parts', 'features', 'parameters', 'formulas'] as const

/**
 * The model of a document in which only instances and the constraints between them have changed. All that stays the
 * same is taken over from `before`, so a change to a large assembly costs little more than one to a small one.
 */
export function rearranged(before: Model, source: Document, solve: boolean): Model | undefined {
  const old = before.document
  if (SHAPE_TABLES.some((name) => source[name] !== old[name]) || before.lost.size > 0) return undefined
  const instances = changesBetween(old.instances, source.instances)
  const { set, removed } = changesBetween(old.constraints, source.constraints)
  const inner = [...set, ...removed.map((id) => old.constraints.get(id)!)].some(({ feature }) => feature !== undefined)
  if (inner || instances.removed.length > 0 || (removed.length > 0 && old.formulas.size > 0)) return undefined

  const parts = new Map(before.system.instances)
  for (const { id, part, pose, fixed } of instances.set) {
    const twin = old.instances.get(id) ?? [...old.instances.values()].find((other) => other.part === part)
    if (twin?.part !== part) return undefined
    parts.set(id, { id, body: parts.get(twin.id)!.body, pose, fixed })
  }
  const added = set.flatMap((row) => resolveConstraint(parts, row) ?? [])
  if (added.length < set.length) return undefined
  const gone = new Set([...removed, ...set.map(({ id }) => id).filter((id) => old.constraints.has(id))])
  const kept = gone.size > 0 ? before.system.constraints.filter(({ id }) => !gone.has(id)) : before.system.constraints
  const grown = withConstraints({ instances: parts, constraints: kept }, added)
  // The order of constraints decides ties in solving, so it has to be the document's.
  const byId =
    gone.size > removed.length || !solve ? new Map(grown.constraints.map((each) => [each.id, each])) : undefined
  const system = byId
    ? { instances: parts, constraints: [...source.constraints.keys()].flatMap((id) => byId.get(id) ?? []) }
    : grown

  const suspects = distinct([...added, ...instances.set.flatMap(({ id }) => constraintsOn(system, id))])
  let poses: Poses
  try {
    poses = solve ? restore(system, suspects) : new Map()
  } catch (error) {
    // The constraints may hold again once the features that follow other parts have done so.
    if (error instanceof Conflict && hasLinks(source)) return undefined
    throw error
  }
  const document = withInstancePoses(source, poses)
  // A part that follows another changes its shape when either is moved.
  if (solve && leftBehind(old, document)) return undefined
  return { ...before, document, system: withPoses(system, poses) }
}
