import { collide } from '../collision/collide.ts'
import { Neighbourhood } from '../collision/neighbourhood.ts'
import { relate } from '../constraints/relate.ts'
import type { ConstraintSystem, PlacedInstance } from '../constraints/system.ts'
import { constraintsBetween, constraintsOn, otherPart, posesIn, withConstraints } from '../constraints/system.ts'
import { sortedBy } from '../geometry/collections.ts'
import { insetOf } from '../geometry/collision-mesh.ts'
import { compose, translation } from '../geometry/pose.ts'
import { scale, unit } from '../geometry/vector.ts'
import type { NewId } from '../model/ids.ts'
import type { PartPair } from '../recognition/stops.ts'
import { meetingsOf } from './meetings.ts'
import type { Assembly } from './port.ts'
import { basesFirst } from './split.ts'

export interface Inferred {
  readonly system: ConstraintSystem
  /** The part that each aggregate is built on: its fixed one, or its largest. */
  readonly bases: readonly string[]
  /** The parts that touch nothing. */
  readonly alone: readonly string[]
}

/** In millimetres. */
const TOUCH = 0.02

/** The axes and the diagonals. Any direction is within 36° of one of them. */
const NUDGES = [-1, 0, 1].flatMap((x) =>
  [-1, 0, 1].flatMap((y) => [-1, 0, 1].flatMap((z) => ((x * x + y * y + z * z) % 2 === 1 ? [unit([x, y, z])] : []))),
)

/** Collision meshes lie a little inside their solids, so parts touch if a nudge of that size makes them collide. */
function touch(a: PlacedInstance, b: PlacedInstance): boolean {
  const reach = 1.25 * (TOUCH + insetOf(a.body) + insetOf(b.body))
  return NUDGES.some((way) => collide({ ...a, pose: compose(a.pose, translation(scale(way, reach))) }, b))
}

/** Each part's distance in steps from the base of its aggregate. */
function levelsOf(system: ConstraintSystem): Map<string, number> {
  const levels = new Map<string, number>()
  for (const { id: base } of basesFirst(system)) {
    if (levels.has(base)) continue
    const reached = new Map([[base, 0]])
    for (const [id, level] of reached) {
      levels.set(id, level)
      for (const constraint of constraintsOn(system, id))
        if (!reached.has(otherPart(constraint, id))) reached.set(otherPart(constraint, id), level + 1)
    }
  }
  return levels
}

/**
 * Finds the connections that parts have as they stand, and moves nothing. Parts that touch where they have no ports,
 * and would otherwise fall apart, are welded. Each part counts as placed on those nearer to the base.
 */
export function infer(assembly: Assembly, newId: NewId): Inferred {
  const { system } = assembly
  const parts = [...system.instances.values()].filter(({ body }) => body.faces > 0)
  const neighbourhood = new Neighbourhood(parts)
  const order = new Map(parts.map(({ id }, index) => [id, index]))
  const pairs = parts.flatMap((a) =>
    neighbourhood.near(a, 0.1).flatMap((b): PartPair[] => (order.get(b.id)! < order.get(a.id)! ? [[a, b]] : [])),
  )
  const found = pairs.flatMap(([a, b]) => meetingsOf(assembly, a, b, constraintsBetween(system, a.id, b.id), newId))

  const leaders = new Map<string, string>()
  const leaderOf = (id: string): string => (leaders.has(id) ? leaderOf(leaders.get(id)!) : id)
  const join = (a: string, b: string) => leaderOf(a) !== leaderOf(b) && leaders.set(leaderOf(a), leaderOf(b))
  for (const { a, b } of [...system.constraints, ...found]) join(a.instance, b.instance)
  const anyFace = ({ id, body }: PlacedInstance) => ({ instance: id, element: body.elements[0]! })
  for (const [a, b] of sortedBy(pairs, (pair) => -Math.max(...pair.map(({ body }) => body.volume)))) {
    if (leaderOf(a.id) === leaderOf(b.id) || !touch(a, b)) continue
    found.push(relate({ id: newId('welded'), kind: 'welded', a: anyFace(a), b: anyFace(b) }, posesIn(system)))
    join(a.id, b.id)
  }

  const levels = levelsOf(withConstraints(system, found))
  const height = (id: string) => levels.get(id)! + 1 / (2 + system.instances.get(id)!.body.volume)
  const directed = found.map((constraint) => {
    const { id, kind, a, b, elements, coupling } = constraint
    if (height(a.instance) >= height(b.instance)) return constraint
    const turned = { id, kind, a: { ...b, element: elements[1] }, b: { ...a, element: elements[0] } }
    return relate(turned, posesIn(system), coupling?.pitch)
  })
  const result = withConstraints(system, directed)
  const [alone, bases] = [true, false].map((isAlone) =>
    parts.flatMap(({ id }) => (levels.get(id) === 0 && (constraintsOn(result, id).length === 0) === isAlone ? id : [])),
  )
  return { system: result, alone: alone!, bases: bases! }
}
