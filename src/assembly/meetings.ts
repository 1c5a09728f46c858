import { isFit } from '../constraints/coupling.ts'
import { freedomsUnder } from '../constraints/dof-analysis.ts'
import { jointEquations } from '../constraints/linkage.ts'
import type { Relation } from '../constraints/relate.ts'
import { relate } from '../constraints/relate.ts'
import type { ConstraintSystem, PlacedInstance, ResolvedConstraint } from '../constraints/system.ts'
import { constraintsBetween, errorOf, HOLDS, metricOf, withConstraints } from '../constraints/system.ts'
import { diagonalOf, gapBetween, placeBox } from '../geometry/box.ts'
import { sortedBy } from '../geometry/collections.ts'
import { lineGap, planeGap, radiusMismatch, sharedLength } from '../geometry/element.ts'
import { faceOfAxis } from '../geometry/element-id.ts'
import { relativeTo } from '../geometry/pose.ts'
import { distanceToSegment } from '../geometry/proximity.ts'
import { rotate } from '../geometry/rotation.ts'
import { across, areParallel, dot, negate, norm, subtract, ZERO } from '../geometry/vector.ts'
import type { NewId } from '../model/ids.ts'
import { overlapOf } from '../recognition/overlap.ts'
import { LOOSEST_FIT } from '../recognition/rules/alignment.ts'
import { pairsAlong } from '../recognition/stops.ts'
import { arePartners, facingWalls, fitOf } from './fit.ts'
import type { Assembly, PlacedPort } from './port.ts'
import { placePort } from './port.ts'

/** How exactly two ports have to meet, in millimetres and radians. */
const MEETING = { linear: 1e-3, angular: 1e-5 }
/** A bolt's clearance hole may be wider than any fit, as a share of the hole's size. */
const LOOSEST_CLEARANCE = 0.35

export type Found = Omit<Relation, 'id'> & { readonly pitch?: number }

const between = (a: PlacedPort, b: PlacedPort, own = a.port.element, other = b.port.element) => ({
  a: { instance: a.part.id, element: own },
  b: { instance: b.part.id, element: other },
})

/** The constraints that hold two extrusion or point ports together, if they are mated as they stand. */
export function mateOf(a: PlacedPort, b: PlacedPort, pitch = fitOf(a.port, b.port)?.pitch): Found[] {
  const offset = subtract(a.at.origin, b.at.origin)
  if (a.port.form === 'sphere') return norm(offset) < MEETING.linear ? [{ kind: 'concentric', ...between(a, b) }] : []
  if (!areParallel(a.at.direction, b.at.direction, MEETING.angular)) return []
  if (a.port.form === 'circle') return norm(offset) < MEETING.linear ? [{ kind: 'cocircle', ...between(a, b) }] : []
  if (sharedLength(a.at, b.at) < MEETING.linear) return []
  if (a.port.form === 'prism')
    return (facingWalls(a, b) ?? []).map(({ own, other, gap }) => ({
      kind: gap < MEETING.linear ? 'against' : 'distance',
      ...between(a, b, own, other),
    }))
  const [slot] = [a, b].filter(({ port }) => port.form === 'slot')
  if (!slot) return lineGap(a.at, b.at) < MEETING.linear ? [{ kind: 'coaxial', ...between(a, b), pitch }] : []
  const reach = rotate(slot.part.pose.rotation, slot.port.reach!)
  const aside = across(offset, b.at.direction)
  if (distanceToSegment(aside, [negate(reach), reach]) > MEETING.linear) return []
  const [own, other] = [a, b].map(({ port }) => port.walls[0] ?? port.element)
  return [
    { kind: 'parallel', ...between(a, b) },
    { kind: 'distance', ...between(a, b, own, other) },
  ]
}

const endsOf = ({ a, b, elements }: ResolvedConstraint) =>
  [a, b]
    .map(({ instance }, end) => `${instance} ${faceOfAxis(elements[end]!.id)}`)
    .sort()
    .join()

const portsNear = (assembly: Assembly, part: PlacedInstance, other: PlacedInstance) => {
  const bounds = placeBox(other.body.bounds, relativeTo(part.pose, other.pose))
  return assembly
    .portsOf(part.id)
    .filter((port) => gapBetween(port.element.bounds, bounds) < 0.05 + 2 * port.radius + 2 * norm(port.reach ?? ZERO))
    .map((port) => placePort(part, port))
}

/**
 * The constraints of the connections that two parts have as they stand, beyond those that are `given`. Every pin in a
 * hole gets one, since it occupies part of the hole; other contacts count only if they take some freedom away.
 */
export function meetingsOf(
  assembly: Assembly,
  a: PlacedInstance,
  b: PlacedInstance,
  given: readonly ResolvedConstraint[],
  newId: NewId,
  first: readonly Found[] = [],
): ResolvedConstraint[] {
  const poseOf = (id: string) => (id === a.id ? a : b).pose
  const freedomUnder = (joint: readonly ResolvedConstraint[]) =>
    freedomsUnder(jointEquations({ id: a.id, joint }, poseOf), metricOf(a.body, a.pose)).length
  const all = [...given]
  let freedom = freedomUnder(all)
  const consider = ({ pitch, ...found }: Found, holds = () => true) => {
    const constraint = relate({ ...found, id: '' }, poseOf, pitch)
    const known = all.some((other) => endsOf(other) === endsOf(constraint))
    if (known || errorOf(constraint, poseOf) > HOLDS / 2) return
    const left = freedomUnder([...all, constraint])
    if ((left === freedom && !isFit(constraint)) || !holds()) return
    all.push({ ...constraint, id: newId(constraint.kind) })
    freedom = left
  }

  for (const found of first) consider(found)
  const [mine, theirs] = [portsNear(assembly, a, b), portsNear(assembly, b, a)]
  const flat = ({ port }: PlacedPort) => port.form === 'plane'
  const [faces, mates] = [theirs.filter(flat), theirs.filter((each) => !flat(each))]
  for (const own of mine.filter((each) => !flat(each))) {
    for (const other of mates) {
      // Files often draw a screw thicker than its hole, so sizes have only to be alike.
      const loosest = (own.port.thread ?? other.port.thread) ? LOOSEST_CLEARANCE : LOOSEST_FIT
      const alike = arePartners(own.port, other.port) && radiusMismatch(own.at, other.at) < loosest
      if (alike) for (const found of mateOf(own, other)) consider(found)
    }
  }
  const relative = relativeTo(b.pose, a.pose)
  for (const own of sortedBy(mine.filter(flat), ({ port }) => -diagonalOf(port.element.bounds))) {
    for (const other of faces) {
      if (
        freedom === 0 ||
        dot(own.at.direction, other.at.direction) > -0.999 ||
        planeGap(own.at, other.at) > MEETING.linear
      )
        continue
      consider(
        { kind: 'against', ...between(own, other) },
        () => overlapOf(a.body, own.port.element, b.body, other.port.element, relative) !== undefined,
      )
    }
  }
  return all.slice(given.length)
}

/** The system with every connection that `movers` now have with the parts around them. */
export function withMeetings(assembly: Assembly, movers: Iterable<string>, newId: NewId): ConstraintSystem {
  const { system } = assembly
  const pairs = pairsAlong(
    system.instances.values(),
    Array.from(movers, (id) => system.instances.get(id)!),
    ZERO,
    0.1,
  )
  const found = pairs.flatMap(([a, b]) => meetingsOf(assembly, a, b, constraintsBetween(system, a.id, b.id), newId))
  return withConstraints(system, found)
}
