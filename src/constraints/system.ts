import { type Body, findElement } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import { append } from '../geometry/collections.ts'
import { type Element, type Geometry, place } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { type Pose, toWorld } from '../geometry/pose.ts'
import type { Metric } from '../geometry/twist.ts'
import type { Constraint } from '../model/constraint.ts'
import type { Table } from '../model/document.ts'
import { type Equation, worstResidual } from './equations.ts'
import { KINDS } from './kinds/table.ts'

/** A constraint holds when no residual exceeds this, in millimetres or radians. */
export const HOLDS = 1e-6

export interface PlacedPart {
  readonly id: string
  readonly body: Body
  readonly pose: Pose
  readonly fixed: boolean
}

/** A constraint together with the elements that it names, each in its own part's coordinates. */
export interface ResolvedConstraint extends Constraint {
  readonly elements: readonly [a: Element, b: Element]
}

/** Rigid parts and the constraints between them: all that solving and recognition know of a model. */
export interface ConstraintSystem {
  readonly parts: Table<PlacedPart>
  readonly constraints: readonly ResolvedConstraint[]
}

/** The poses of the parts that have moved. */
export type Poses = Table<Pose>
export type PoseOf = (part: string) => Pose

export const posesIn =
  ({ parts }: ConstraintSystem, moved?: Poses): PoseOf =>
  (id) =>
    moved?.get(id) ?? parts.get(id)!.pose

export function withPoses(system: ConstraintSystem, moved: Poses): ConstraintSystem {
  const parts = new Map(system.parts)
  for (const [id, pose] of moved) parts.set(id, { ...parts.get(id)!, pose })
  return { ...system, parts }
}

export const placedElements = ({ a, b, elements }: ResolvedConstraint, poseOf: PoseOf): [Geometry, Geometry] => [
  place(elements[0], poseOf(a.instance)),
  place(elements[1], poseOf(b.instance)),
]

export const equationsOf = (constraint: ResolvedConstraint, poseOf: PoseOf): Equation[] =>
  KINDS[constraint.kind].equations(...placedElements(constraint, poseOf), constraint)

export const errorOf = (constraint: ResolvedConstraint, poseOf: PoseOf): number =>
  worstResidual(equationsOf(constraint, poseOf))

export const unresolved = ({ elements: _, ...constraint }: ResolvedConstraint): Constraint => constraint

/** Motion is least when the part's centroid moves least, with turns weighed by its size. */
export const metricOf = (body: Body, pose: Pose): Metric => ({
  centre: toWorld(pose, body.centroid),
  length: Math.max(diagonalOf(body.bounds) / 2, 1e-3),
})

const constraintsByPart = memoised((constraints: readonly ResolvedConstraint[]) => {
  const byPart = new Map<string, ResolvedConstraint[]>()
  for (const constraint of constraints)
    for (const { instance } of [constraint.a, constraint.b]) append(byPart, instance, constraint)
  return byPart
})

export const constraintsOn = (system: ConstraintSystem, part: string): readonly ResolvedConstraint[] =>
  constraintsByPart(system.constraints).get(part) ?? []

export const otherPart = ({ a, b }: Constraint, part: string): string => (a.instance === part ? b.instance : a.instance)

/** The parts that `starts` lead to through constraints. A fixed or pinned part is reached, but not passed through. */
export function groupOf(
  system: ConstraintSystem,
  starts: readonly string[],
  pinned?: ReadonlySet<string>,
): Set<string> {
  const group = new Set(starts)
  for (const id of group) {
    if (system.parts.get(id)!.fixed || pinned?.has(id)) continue
    for (const constraint of constraintsOn(system, id)) group.add(otherPart(constraint, id))
  }
  return group
}

export const hasFixedPart = (system: ConstraintSystem, group: Iterable<string>): boolean =>
  [...group].some((id) => system.parts.get(id)!.fixed)

/** The parts that `part` was placed on. */
export const supportsOf = (system: ConstraintSystem, part: string): string[] =>
  constraintsOn(system, part).flatMap(({ a, b }) => (a.instance === part ? b.instance : []))

/** Finds the elements that constraints name. A constraint with one missing is lost: kept, but not enforced. */
export function resolveSystem(parts: readonly PlacedPart[], constraints: readonly Constraint[]) {
  const byId = new Map(parts.map((part) => [part.id, part]))
  const resolved: ResolvedConstraint[] = []
  const lost: string[] = []
  for (const constraint of constraints) {
    const [a, b] = [constraint.a, constraint.b].map(({ instance, element }) =>
      findElement(byId.get(instance)!.body, element),
    )
    if (a && b && KINDS[constraint.kind].accepts(a, b)) resolved.push({ ...constraint, elements: [a, b] })
    else lost.push(constraint.id)
  }
  const system: ConstraintSystem = { parts: byId, constraints: resolved }
  return { system, lost }
}
