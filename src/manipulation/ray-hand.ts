import { worldBounds } from '../collision/neighbourhood.ts'
import { freedomsOf } from '../constraints/allowable-motion.ts'
import type { PlacedInstance } from '../constraints/system.ts'
import type { Body } from '../geometry/body.ts'
import { diagonalOf, gapToPoint, padBox, placeBox, rayMeetsBox } from '../geometry/box.ts'
import { leastBy } from '../geometry/collections.ts'
import { type Geometry, place } from '../geometry/element.ts'
import { leastSquares, orthonormalBasis, transpose } from '../geometry/linear-algebra.ts'
import { memoised } from '../geometry/memo.ts'
import { type Pose, relativeTo } from '../geometry/pose.ts'
import { lengthToLine, lengthToPlane, type Ray } from '../geometry/proximity.ts'
import { conjugate, rotate } from '../geometry/rotation.ts'
import { velocityAt } from '../geometry/twist.ts'
import { across, addScaled, dot, norm, pointAt, subtract, type Vec3 } from '../geometry/vector.ts'
import { coaxialAxes } from '../recognition/rules/alignment.ts'
import { deviation, RANK } from '../recognition/rules/rule.ts'
import { DEFAULT_SETTINGS } from '../recognition/settings.ts'
import type { Grasp } from './grasp.ts'

/** A mouse gives a ray, not a point. These choose the depth along it that the designer most likely means. */

/** For a constrained part: of the places that its grasp point can reach, the nearest to the ray. */
export function withinFreedom(grasp: Grasp, ray: Ray, scale: number): Vec3 {
  const point = grasp.graspPoint
  // A turn counts only if the grasp point is a few millimetres off its axis.
  const velocities = freedomsOf(grasp.motion).map(({ twist }) =>
    addScaled([0, 0, 0], velocityAt(twist, point), norm(twist.turn) > 0 ? 0.1 / scale : 1),
  )
  const directions = orthonormalBasis(velocities, 0.2).map((row) => pointAt(row, 0))
  if (directions.length === 0) return point
  const onScreen = directions.map((direction) => across(direction, ray.direction))
  const amounts = leastSquares(transpose(onScreen), across(subtract(ray.origin, point), ray.direction), 0.01)
  return directions.reduce((total, direction, i) => addScaled(total, direction, amounts[i]!), point)
}

/** The elements that a designer aims with: a part's few largest flat faces and longest axes. */
const leadingElements = memoised((body: Body) =>
  (['plane', 'axis'] as const).flatMap((wanted) =>
    body.elements
      .filter(({ type }) => type === wanted)
      .sort((a, b) => diagonalOf(b.bounds) - diagonalOf(a.bounds))
      .slice(0, 8),
  ),
)

const { widest, tolerance } = DEFAULT_SETTINGS

/**
 * For a free part at `pose`: how much further along the ray it belongs, so that what looks seated is seated. A pin
 * that looks to be in a hole goes there; failing that a face lands on the first face behind it.
 */
export function landing(
  held: Body,
  pose: Pose,
  ray: Ray,
  others: Iterable<PlacedInstance>,
  scale: number,
): number | undefined {
  const reach = tolerance.linear * scale
  const found: { fits: boolean; further: number; miss: number }[] = []
  for (const other of others) {
    if (!rayMeetsBox(padBox(worldBounds(other), diagonalOf(held.bounds)), ray.origin, ray.direction)) continue
    const relative = relativeTo(other.pose, pose)
    const direction = rotate(conjugate(other.pose.rotation), ray.direction)
    for (const own of leadingElements(held).map((element) => place(element, relative))) {
      const path = { origin: own.origin, direction }
      for (const target of other.body.elements) {
        if (target.type !== own.type) continue
        const fits = own.type === 'axis'
        if (deviation(fits ? 'parallel' : 'opposite', own.direction, target.direction) > widest.angular) continue
        const further = fits ? intoHole(own, target, path, reach) : ontoFace(target, path)
        if (further === undefined) continue
        const there = addScaled(own.origin, direction, further)
        if (fits) found.push({ fits, further, miss: norm(across(subtract(there, target.origin), target.direction)) })
        else if (gapToPoint(target.bounds, there) < reach) found.push({ fits, further, miss: 0 })
      }
    }
  }
  return (
    leastBy(
      found.filter(({ fits }) => fits),
      ({ miss }) => miss,
    ) ?? leastBy(found, ({ further }) => further)
  )?.further
}

function intoHole(own: Geometry, target: Geometry, path: Ray, reach: number): number | undefined {
  const further =
    coaxialAxes.rank(own, target) < RANK.contact ? lengthToLine(path, target.origin, target.direction) : undefined
  if (further === undefined) return undefined
  const offset = subtract(addScaled(path.origin, path.direction, further), target.origin)
  const engaged = Math.abs(dot(offset, target.direction)) < (own.length + target.length) / 2 + reach
  return engaged && norm(across(offset, target.direction)) < reach ? further : undefined
}

const ontoFace = (target: Geometry, path: Ray) =>
  dot(path.direction, target.direction) < 0 ? lengthToPlane(path, target.origin, target.direction) : undefined

/** How much further along the ray a part belongs so as not to sink below the bench: zero or less. */
export function aboveBench(held: Body, pose: Pose, ray: Ray, benchHeight: number): number {
  const sunk = benchHeight - placeBox(held.bounds, pose).min[2]
  return sunk > 0 && ray.direction[2] < -0.1 ? sunk / ray.direction[2] : 0
}
