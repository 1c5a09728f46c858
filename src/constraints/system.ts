import { type Body, findElement } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import { append } from '../geometry/collections.ts'
import { type Element, type Geometry, place } from '../geometry/element.ts'
import { compose, type Pose, toWorld } from '../geometry/pose.ts'
import type { Metric } from '../geometry/twist.ts'
import type { Constraint } from '../model/constraint.ts'
import type { Table } from '../model/document.ts'
import type { Condition } from './conditions.ts'
import { couplingEquations, isThread } from './coupling.ts'
import { equationsFor } from './equation-rows.ts'
import { type Equation, worstResidual } from './equations.ts'
import { KINDS } from './kinds/table.ts'

/** A constraint holds when no residual exceeds this, in millimetres or radians. */
export const HOLDS = 1e-6

export interface PlacedInstance {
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
  readonly instances: Table<PlacedInstance>
  readonly constraints: readonly ResolvedConstraint[]
}

/** The poses of the parts that have moved. */
export type Poses = Table<Pose>
export type PoseOf = (part: string) => Pose

export const posesIn =
  ({ instances }: ConstraintSystem, moved?: Poses): PoseOf =>
  (id) =>
    moved?.get(id) ?? instances.get(id)!.pose

export function withPoses(system: ConstraintSystem, moved: Poses): ConstraintSystem {
  if (moved.size === 0) return system
  const instances = new Map(system.instances)
  for (const [id, pose] of moved) instances.set(id, { ...instances.get(id)!, pose })
  return { ...system, instances }
}

export const withMotion = (system: ConstraintSystem, movers: Iterable<string>, motion: Pose): ConstraintSystem =>
  withPoses(system, new Map(Array.from(movers, (id) => [id, compose(motion, system.instances.get(id)!.pose)])))

export const placedElements = ({ a, b, elements }: ResolvedConstraint, poseOf: PoseOf): [Geometry, Geometry] => [
  place(elements[0], poseOf(a.instance)),
  place(elements[1], poseOf(b.instance)),
]

export const conditionsOf = (constraint: ResolvedConstraint): Condition[] =>
  KINDS[constraint.kind].conditions(constraint.elements[0], constraint.elements[1], constraint)

export function equationsOf(constraint: ResolvedConstraint, poseOf: PoseOf): Equation[] {
  const equations = equationsFor(conditionsOf(constraint), poseOf(constraint.a.instance), poseOf(constraint.b.instance))
  return constraint.coupling ? [...equations, ...couplingEquations(constraint, poseOf)] : equations
}

export const errorOf = (constraint: ResolvedConstraint, poseOf: PoseOf): number =>
  worstResidual(equationsOf(constraint, poseOf))

export const unresolved = ({ elements: _, ...constraint }: ResolvedConstraint): Constraint => constraint

/** The millimetres that a radian of a body's turn counts as. */
export const lengthOf = (body: Body): number => Math.max(diagonalOf(body.bounds) / 2, 1e-3)

/** The metric in which a part's motion is minimised: at its centroid, with turns weighted by its size. */
export const metricOf = (body: Body, pose: Pose): Metric => ({
  centre: toWorld(pose, body.centroid),
  length: lengthOf(body),
})

export const constraintsBetween = (system: ConstraintSystem, a: string, b: string): ResolvedConstraint[] =>
  constraintsOn(system, a).filter((constraint) => otherPart(constraint, a) === b)

/** Threads are drawn as plain cylinders, which may overlap. That is no collision. */
export const areThreaded = (system: ConstraintSystem, a: string, b: string): boolean =>
  constraintsBetween(system, a, b).some(isThread)

type Index = ReadonlyMap<string, readonly ResolvedConstraint[]>
const indexes = new WeakMap<readonly ResolvedConstraint[], Index>()

function indexWith(index: Index, added: readonly ResolvedConstraint[]): Index {
  const fresh = new Map<string, ResolvedConstraint[]>()
  for (const constraint of added)
    for (const { instance } of [constraint.a, constraint.b]) append(fresh, instance, constraint)
  const grown = new Map(index)
  for (const [part, own] of fresh) grown.set(part, index.get(part)?.concat(own) ?? own)
  return grown
}

function indexOf(constraints: readonly ResolvedConstraint[]): Index {
  if (!indexes.has(constraints)) indexes.set(constraints, indexWith(new Map(), constraints))
  return indexes.get(constraints)!
}

export const constraintsOn = (system: ConstraintSystem, part: string): readonly ResolvedConstraint[] =>
  indexOf(system.constraints).get(part) ?? []

/** The system with more constraints, which hold already. */
export function withConstraints(system: ConstraintSystem, added: readonly ResolvedConstraint[]): ConstraintSystem {
  if (added.length === 0) return system
  const constraints = system.constraints.concat(added)
  indexes.set(constraints, indexWith(indexOf(system.constraints), added))
  return { ...system, constraints }
}

export const otherPart = ({ a, b }: Constraint, part: string): string => (a.instance === part ? b.instance : a.instance)

/** The parts that `starts` lead to through constraints. A fixed or pinned part is reached, but not passed through. */
export function aggregateOf(
  system: ConstraintSystem,
  starts: readonly string[],
  pinned?: ReadonlySet<string>,
): Set<string> {
  const group = new Set(starts)
  for (const id of group) {
    if (system.instances.get(id)!.fixed || pinned?.has(id)) continue
    for (const constraint of constraintsOn(system, id)) group.add(otherPart(constraint, id))
  }
  return group
}

export const hasFixedPart = (system: ConstraintSystem, group: Iterable<string>): boolean =>
  [...group].some((id) => system.instances.get(id)!.fixed)

/** The parts that `part` was placed on. */
export const supportsOf = (system: ConstraintSystem, part: string): string[] =>
  constraintsOn(system, part).flatMap(({ a, b }) => (a.instance === part ? b.instance : []))

/** Finds the elements that a constraint names. With one missing it is lost: kept, but not enforced. */
export function resolveConstraint(
  instances: Table<PlacedInstance>,
  constraint: Constraint,
): ResolvedConstraint | undefined {
  const [a, b] = [constraint.a, constraint.b].map(({ instance, element }) =>
    findElement(instances.get(instance)!.body, element),
  )
  return a && b && KINDS[constraint.kind].accepts(a, b) ? { ...constraint, elements: [a, b] } : undefined
}

export function resolveSystem(placed: readonly PlacedInstance[], constraints: readonly Constraint[]) {
  const instances = new Map(placed.map((part) => [part.id, part]))
  const resolved = constraints.map((constraint) => resolveConstraint(instances, constraint))
  const system: ConstraintSystem = { instances, constraints: resolved.filter((constraint) => constraint !== undefined) }
  return { system, lost: constraints.filter((_, index) => !resolved[index]).map(({ id }) => id) }
}
