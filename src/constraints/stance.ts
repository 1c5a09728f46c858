import { leastSquares, magnitude } from '../geometry/linear-algebra.ts'
import { compose, IDENTITY, invert, type Pose, turnAbout } from '../geometry/pose.ts'
import { fromTurn } from '../geometry/rotation.ts'
import { AT_REST, addTwist, exponential, type Twist } from '../geometry/twist.ts'
import { norm, pointAt, scale } from '../geometry/vector.ts'
import { freedomsUnder, jacobianRow, RANK_TOLERANCE, weightOf } from './dof-analysis.ts'
import { worstResidual } from './equations.ts'
import { jointEquations, type Link, type Linkage } from './linkage.ts'
import { HOLDS, metricOf, type PoseOf, type Poses, posesIn } from './system.ts'

/** Solving stops at this residual, far inside what is promised. */
export const EXACT = 1e-10

/** The largest turn of a joint in one step, in radians: small enough to stay on the present branch. */
export const LONGEST_TURN = 0.3

/** When a constraint can be met by sliding or by turning, sliding counts as this much cheaper. */
export const SLIDE_EASE = 1e3

/** One freedom of one joint: an unknown of the linkage. */
export interface Coordinate {
  readonly link: Link
  readonly twist: Twist
}

/** Where a linkage's parts are, and how its joints can move from there. */
export interface Stance {
  readonly poses: Poses
  readonly coordinates: readonly Coordinate[]
  /** The worst residual of any active joint. */
  readonly error: number
}

/** A linkage at the system's poses, or at `poses`, with any joint that does not hold drawn together. */
export const stanceOf = (linkage: Linkage, poses: Poses = new Map()): Stance =>
  advance(linkage, { poses, coordinates: [], error: 0 }, [])

/** The largest turn that a step asks of any one freedom. */
export const largestTurn = ({ coordinates }: Stance, amounts: readonly number[]): number =>
  coordinates.reduce((most, { twist }, i) => Math.max(most, Math.abs(amounts[i]!) * norm(twist.turn)), 0)

/** Moves each joint by its `amounts`, from the ground outwards, and each link carries its children. */
export function advance({ system, links, active }: Linkage, from: Stance, amounts: readonly number[]): Stance {
  const before = posesIn(system, from.poses)
  const poses = new Map<string, Pose>()
  const poseOf = posesIn(system, poses)
  const motions = new Map<Link | undefined, Pose>()
  const coordinates: Coordinate[] = []
  let error = 0
  let next = 0
  for (const link of links) {
    let twist = AT_REST
    for (; from.coordinates[next]?.link === link; next++)
      twist = addTwist(twist, from.coordinates[next]!.twist, amounts[next]!)
    const carried = motions.get(link.parent) ?? IDENTITY
    let motion = twist === AT_REST ? carried : compose(carried, exponential(twist))
    poses.set(link.id, motion === IDENTITY ? before(link.id) : compose(motion, before(link.id)))
    if (active.has(link)) {
      let equations = jointEquations(link, poseOf)
      if (worstResidual(equations) > HOLDS / 10) {
        drawTogether(link, poses, poseOf)
        motion = compose(poseOf(link.id), invert(before(link.id)))
        equations = jointEquations(link, poseOf)
      }
      error = Math.max(error, worstResidual(equations))
      for (const freedom of freedomsUnder(equations, metricOf(link.body, poseOf(link.id))))
        coordinates.push({ link, twist: freedom })
    }
    motions.set(link, motion)
  }
  return { poses, coordinates, error }
}

/** Corrects one link onto its joint by least motion. Distances, tangents and angles are only linear for small steps. */
function drawTogether(link: Link, poses: Map<string, Pose>, poseOf: PoseOf): void {
  for (let iteration = 0; iteration < 40; iteration++) {
    const metric = metricOf(link.body, poseOf(link.id))
    const equations = jointEquations(link, poseOf)
    const eased = (row: readonly number[]) => row.map((value, i) => (i < 3 ? value * SLIDE_EASE : value))
    const step = eased(
      leastSquares(
        equations.map((equation) => eased(jacobianRow(equation, metric))),
        equations.map((equation) => -equation.residual * weightOf(equation, metric.length)),
        (RANK_TOLERANCE * SLIDE_EASE) ** 2,
      ),
    )
    if (magnitude(step) < EXACT / 10) return
    const turn = scale(pointAt(step, 1), 1 / metric.length)
    const share = Math.min(1, LONGEST_TURN / norm(turn))
    const motion = turnAbout(metric.centre, fromTurn(scale(turn, share)), scale(pointAt(step, 0), share))
    poses.set(link.id, compose(motion, poseOf(link.id)))
  }
}
