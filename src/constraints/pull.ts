import { orthonormalise, removeSpan, solveInto } from '../geometry/in-place/elimination.ts'
import { addToRow, innerOfRows, lengthOfRow, Matrix } from '../geometry/in-place/matrix.ts'
import { carryPoint, newMotion, setMotion, turnInto } from '../geometry/in-place/motions.ts'
import { remeasure, TURN, TWIST_SIZE } from '../geometry/in-place/twists.ts'
import { addInto, newVector, toVec3, writeVector } from '../geometry/in-place/vectors.ts'
import type { Pose } from '../geometry/pose.ts'
import { fromCoordinates, toCoordinates } from '../geometry/twist.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { filterMotion } from './allowable-motion.ts'
import type { Heading } from './configuration.ts'
import type { ConfigurationBuffer } from './configuration-buffer.ts'
import type { Linkage } from './linkage.ts'
import { limitsOn, Mobility } from './mobility.ts'
import { GROUND } from './skeleton.ts'

/** Where a part is pulled: at `point` in its own coordinates, with a radian of turn worth `length` millimetres. */
export interface DragPoint {
  readonly part: string
  readonly point: Vec3
  readonly length: number
}

/** The held part's own joint is this much easier to move, so a peg slides on a slider without dragging it along. */
const OWN_JOINT_EASE = 1e4
/** At a change point, continuing the last step is this much cheaper, so a parallelogram does not cross over. */
const HEADING_EASE = 1e3

const [wish, span, twists] = [new Matrix(), new Matrix(), new Matrix()]
const [pose, goal] = [newMotion(), newMotion()]
const [centre, offset] = [newVector(), newVector()]

/** How far a part is from its target, in the drag point's metric. It leaves `wish` as the twist to the target. */
export function missAt(at: ConfigurationBuffer, { part, point, length }: DragPoint, target: Pose): number {
  carryPoint(centre, at.place(pose, part), point)
  carryPoint(offset, setMotion(goal, target), point)
  const { data } = wish.reset(1, TWIST_SIZE)
  writeVector(data, 0, addInto(offset, offset, centre, -1), 1)
  writeVector(data, TURN, turnInto(offset, pose, goal), length)
  return lengthOfRow(wish, 0)
}

/** A drag step, linearised: the allowable part of the desired twist, and the joint motions that give it. */
export class Pull {
  readonly mobility = new Mobility()
  /** Whether the loops have lost rank since the heading was taken, and leave a choice of branches. */
  isAtChangePoint = false
  /**
   * The allowable part of the desired twist, and its Jacobian by the coordinates, in an orthonormal basis of the
   * freedoms.
   */
  private readonly allowed = new Matrix()
  private readonly rates = new Matrix()
  private readonly onward = new Matrix()
  /** The coordinates of the part's own joint, where that is in no loop. */
  private ownStart = 0
  private ownEnd = 0

  /** Returns the length of the allowable part of the desired twist. */
  measure(
    linkage: Linkage,
    at: ConfigurationBuffer,
    dragPoint: DragPoint,
    target: Pose,
    heading: Heading | undefined,
  ): number {
    const mobility = this.mobility.measure(linkage, at, dragPoint.part)
    missAt(at, dragPoint, target)
    if (linkage.limited.length > 0) {
      const metric = { centre: toVec3(centre), length: dragPoint.length }
      const motion = mobility.motion(limitsOn(linkage, dragPoint.part, at.poseOf))
      wish.load([toCoordinates(filterMotion(motion, fromCoordinates(wish.toRow(), metric), metric), metric)])
    }
    addInto(offset, centre, mobility.centre, -1)
    orthonormalise(remeasure(span.copy(mobility.basis), offset, mobility.length, dragPoint.length), 1e-12)
    remeasure(twists.copy(mobility.twists), offset, mobility.length, dragPoint.length)
    this.findOwnJoint(linkage, at, dragPoint.part)
    this.findOnward(heading)
    this.ease(this.rates.productOf(span, twists))
    return lengthOfRow(this.allowed.productOf(wish, span), 0)
  }

  /** Sets `step` to the least motion of the joints that gives what is allowed. */
  solve(step: Matrix, damping: number): Matrix {
    return this.ease(solveInto(step, this.rates, this.allowed, damping))
  }

  private findOwnJoint({ closures }: Linkage, at: ConfigurationBuffer, part: string): void {
    const cluster = at.clusterOf(part)
    this.ownStart = this.ownEnd = 0
    if (cluster === GROUND) return
    const { link } = at.skeleton.clusters[cluster]!
    if (link.id !== part || closures.some(({ signs }) => signs.has(link))) return
    this.ownStart = at.startOf(cluster)
    this.ownEnd = at.startOf(cluster + 1)
  }

  private findOnward(heading: Heading | undefined): void {
    const { blocked } = this.mobility
    this.isAtChangePoint = heading?.step.length === blocked.columns && blocked.rows < heading.rank
    this.onward.reset(0, blocked.columns)
    if (!this.isAtChangePoint) return
    this.onward.restore(heading!.step, blocked.columns).data.fill(0, this.ownStart, this.ownEnd)
    orthonormalise(removeSpan(this.onward, blocked), 0)
  }

  private ease(matrix: Matrix): Matrix {
    const { data, rows, columns } = matrix
    const { onward } = this
    for (let row = 0; row < rows; row++) {
      for (let i = this.ownStart; i < this.ownEnd; i++) data[row * columns + i]! *= OWN_JOINT_EASE
      if (onward.rows > 0) addToRow(matrix, row, onward, 0, HEADING_EASE * innerOfRows(matrix, row, onward, 0))
    }
    return matrix
  }
}
