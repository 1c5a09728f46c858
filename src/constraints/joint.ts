import { leastSquares, magnitude } from '../geometry/linear-algebra.ts'
import { compose, type Pose, turnAbout } from '../geometry/pose.ts'
import { fromTurn } from '../geometry/rotation.ts'
import { AT_REST, addTwist, exponential, type Twist } from '../geometry/twist.ts'
import { norm, pointAt, scale } from '../geometry/vector.ts'
import { freedomsUnder, jacobianRow, RANK_TOLERANCE, weightOf } from './dof-analysis.ts'
import { worstResidual } from './equations.ts'
import { jointEquations, type Link } from './linkage.ts'
import { HOLDS, metricOf, type PoseOf } from './system.ts'

/** Solving stops at this residual, well below `HOLDS`. */
export const EXACT = 1e-10

/** A residual below this is left as it is. */
export const SLACK = HOLDS / 10

/** The largest turn of a joint in one step, in radians: small enough to stay on the present branch. */
export const LONGEST_TURN = 0.3

/** When a constraint can be met by sliding or by turning, sliding counts as this much cheaper. */
export const SLIDE_EASE = 1e3

/** A link's pose once its joint's constraints are met, and the joint's freedoms there. */
export interface Seated {
  readonly pose: Pose
  readonly freedoms: readonly Twist[]
  /** The joint's worst residual. */
  readonly error: number
}

const equationsAt = (link: Link, pose: Pose, poseOf: PoseOf) =>
  jointEquations(link, (id) => (id === link.id ? pose : poseOf(id)))

/** Corrects a link that is at `start` so that its joint's constraints hold, unless they do already. */
export function seat(link: Link, start: Pose, poseOf: PoseOf): Seated {
  let pose = start
  let equations = equationsAt(link, pose, poseOf)
  if (worstResidual(equations) > SLACK) {
    pose = drawnTogether(link, pose, poseOf)
    equations = equationsAt(link, pose, poseOf)
  }
  return { pose, freedoms: freedomsUnder(equations, metricOf(link.body, pose)), error: worstResidual(equations) }
}

/** Moves one link on to its joint by least motion. It iterates, since distances, tangents and angles are non-linear. */
function drawnTogether(link: Link, start: Pose, poseOf: PoseOf): Pose {
  let pose = start
  for (let iteration = 0; iteration < 40; iteration++) {
    const metric = metricOf(link.body, pose)
    const equations = equationsAt(link, pose, poseOf)
    const eased = (row: readonly number[]) => row.map((value, i) => (i < 3 ? value * SLIDE_EASE : value))
    const step = eased(
      leastSquares(
        equations.map((equation) => eased(jacobianRow(equation, metric))),
        equations.map((equation) => -equation.residual * weightOf(equation, metric.length)),
        (RANK_TOLERANCE * SLIDE_EASE) ** 2,
      ),
    )
    if (magnitude(step) < EXACT / 10) break
    const turn = scale(pointAt(step, 1), 1 / metric.length)
    const share = Math.min(1, LONGEST_TURN / norm(turn))
    pose = compose(turnAbout(metric.centre, fromTurn(scale(turn, share)), scale(pointAt(step, 0), share)), pose)
  }
  return pose
}

/** A repeatable pseudo-random number from −1 to 1: term `index` of the sequence with the seed `way`. */
export const arbitrary = (index: number, way: number): number => Math.cos((index + 1) ** 2 * (way + 1))

/**
 * A large pseudo-random amount of a freedom, up to a radian or a metre: enough to expose axes that are not quite
 * parallel.
 */
export const longWay = ({ turn }: Twist, index: number, way: number): number =>
  (0.75 + arbitrary(index, way) / 4) * (norm(turn) === 0 ? 1000 : 1 / norm(turn))

/**
 * Whether it is a hinge, a slider, a screw, a ball or another of the joints whose motions form a group. Those hold
 * after any motion along their freedoms, which stay fixed in the link, so their equations are never needed again.
 */
export function isLowerPair(link: Link, { pose, freedoms, error }: Seated, poseOf: PoseOf): boolean {
  if (freedoms.length === 0 || link.joint.length === 0) return error <= SLACK
  const motion = (way: number) =>
    exponential(freedoms.reduce((total, twist, i) => addTwist(total, twist, longWay(twist, i, way)), AT_REST))
  return worstResidual(equationsAt(link, compose(compose(motion(0), motion(1)), pose), poseOf)) <= SLACK
}
