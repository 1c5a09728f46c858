import { worldBounds } from '../collision/neighbourhood.ts'
import { isFit } from '../constraints/coupling.ts'
import type { ConstraintSystem, PlacedInstance, ResolvedConstraint } from '../constraints/system.ts'
import { constraintsOn, otherPart, placedElements, posesIn } from '../constraints/system.ts'
import { centreOf } from '../geometry/box.ts'
import { cluster, sortedBy } from '../geometry/collections.ts'
import { rotate } from '../geometry/rotation.ts'
import { signOf } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { areParallel, dot, negate, scale, subtract, WORLD_AXES } from '../geometry/vector.ts'
import { connectionsOn } from './connections.ts'
import type { Assembly, PlacedPort } from './port.ts'
import { isExtrusion } from './port.ts'

/** Whether a constraint holds back `mover` when it slides along `direction`. The rest are left to the geometry. */
function holdsBack(system: ConstraintSystem, constraint: ResolvedConstraint, mover: string, direction: Vec3): boolean {
  const own = placedElements(constraint, posesIn(system))[constraint.a.instance === mover ? 0 : 1]
  if (constraint.kind === 'against') return dot(own.direction, direction) > 1e-4
  return constraint.kind === 'welded' || (isFit(constraint) && !areParallel(own.direction, direction))
}

/**
 * The parts that have to go along if `parts` slide that way. A weld breaks only between `parts` and a `breaking` part.
 */
export function draggedAlong(
  system: ConstraintSystem,
  parts: Iterable<string>,
  direction: Vec3,
  breaking: (other: string) => boolean,
): Set<string> {
  const first = new Set(parts)
  const movers = new Set(first)
  for (const id of movers) {
    if (system.instances.get(id)!.fixed) continue
    for (const constraint of constraintsOn(system, id)) {
      const other = otherPart(constraint, id)
      const gives = constraint.kind === 'welded' && first.has(id) && breaking(other)
      if (!gives && holdsBack(system, constraint, id, direction)) movers.add(other)
    }
  }
  return movers
}

/** The constraints between `movers` and the rest. */
export const crossing = (system: ConstraintSystem, movers: ReadonlySet<string>): ResolvedConstraint[] =>
  [...movers].flatMap((id) => constraintsOn(system, id).filter((constraint) => !movers.has(otherPart(constraint, id))))

export const without = (system: ConstraintSystem, gone: readonly ResolvedConstraint[]): ConstraintSystem => ({
  ...system,
  constraints: system.constraints.filter((constraint) => !gone.includes(constraint)),
})

/** The extrusion ports that join `movers` to the rest, the mover's first. */
export const matesAcross = (assembly: Assembly, movers: ReadonlySet<string>) =>
  [...movers]
    .flatMap((id) => connectionsOn(assembly, id).flatMap(({ b, mates }) => (movers.has(b) ? [] : mates)))
    .filter(([{ port }]) => isExtrusion(port))

/** How far one port has to slide along `direction` to have left the other. */
export const wayOut = ([own, other]: readonly [PlacedPort, PlacedPort], direction: Vec3): number =>
  (own.at.length + other.at.length) / 2 - dot(subtract(own.at.origin, other.at.origin), direction)

/** The ways in which parts might come off what they are connected to, likeliest first. */
export function waysOff(system: ConstraintSystem, parts: readonly string[], partners?: readonly string[]): Vec3[] {
  const restraints = crossing(system, new Set(parts))
  const direct = (constraint: ResolvedConstraint) =>
    partners?.some((id) => constraint.a.instance === id || constraint.b.instance === id)
  const rank = (constraint: ResolvedConstraint) =>
    (direct(constraint) ? 0 : 3) +
    (constraint.kind === 'against' ? 0 : isFit(constraint) ? 1 : 2) +
    (parts.includes(constraint.a.instance) ? 0 : 0.5)
  const middle = (id: string) => centreOf(worldBounds(system.instances.get(id)!))
  const ways = sortedBy(restraints, rank).flatMap((constraint) => {
    const ends = parts.includes(constraint.a.instance) ? ([0, 1] as const) : ([1, 0] as const)
    const { direction } = placedElements(constraint, posesIn(system))[ends[0]]
    const [own, other] = ends.map((end) => middle([constraint.a, constraint.b][end]!.instance))
    const away =
      constraint.kind === 'against'
        ? negate(direction)
        : scale(direction, signOf(dot(subtract(own!, other!), direction) + 1e-6 * direction[2]))
    return [away, negate(away)]
  })
  // A prism slides along its walls, and what is only welded may leave by any side.
  const sides = WORLD_AXES.toReversed().map((axis) => rotate(system.instances.get(parts[0]!)!.pose.rotation, axis))
  return cluster([...ways, ...sides.flatMap((side) => [side, negate(side)])], (a, b) => dot(a, b) > 1 - 1e-8).map(
    ([first]) => first,
  )
}

/** The parts in the order in which they would serve as the base of an aggregate: fixed ones, and then the largest. */
export const basesFirst = ({ instances }: ConstraintSystem): PlacedInstance[] =>
  sortedBy(instances.values(), ({ fixed, body }) => (fixed ? -Infinity : -body.volume))
