import type { Body } from '../geometry/body.ts'
import { IDENTITY, type Pose } from '../geometry/pose.ts'
import { writeRelative } from '../geometry/relative-matrix.ts'
import { Descent, type Quarry } from './descent.ts'
import { type Allowance, hierarchyOf, triangleOf, trianglesIn } from './hierarchy.ts'
import { AXES, load, MOVING, RESTING, TOUCHING, writeAxis, writeBoxGaps, writeGaps } from './separating-axes.ts'

const matrix = new Float64Array(12)
const axis = new Float64Array(3)
const gaps = new Float64Array(12)

/** How many axes it takes to find one that separates the two loaded triangles; negated, if none does. */
function axesTried(): number {
  for (let nth = 0; nth < AXES; nth++) {
    writeAxis(nth, MOVING, axis)
    writeGaps(axis, MOVING, gaps, 0)
    if (gaps[0]! > TOUCHING || gaps[1]! > TOUCHING) return nth + 1
  }
  return -AXES
}

const CROSSING: Quarry = {
  boxCost: 1,
  areApart(a, i, b, j) {
    writeBoxGaps(a, i, b, j, matrix, gaps, 0)
    for (let k = 0; k < 12; k++) if (gaps[k]! > TOUCHING) return true
    return false
  },
  compare(a, i, b, j) {
    let cost = 0
    for (let theirs = 0; theirs < trianglesIn(b, j); theirs++) {
      load(MOVING, b, triangleOf(b, j, theirs), matrix)
      for (let mine = 0; mine < trianglesIn(a, i); mine++) {
        load(RESTING, a, triangleOf(a, i, mine))
        const tried = axesTried()
        cost += 1 + (Math.abs(tried) >> 1)
        if (tried < 0) return -cost
      }
    }
    return cost
  },
}

/**
 * A search of two bodies' hierarchies for triangles that cross. three-mesh-bvh's cannot be interrupted, and on a close
 * fit takes longer than a frame. This one can be resumed, and looks first where it last found a crossing.
 */
export class CrossingSearch {
  private readonly descent = new Descent()

  get isUnderWay(): boolean {
    return this.descent.isUnderWay
  }

  /** The next call begins afresh. */
  abandon(): void {
    this.descent.abandon()
  }

  /**
   * `pose` places `second`, and `frame` places `first`.
   * It spends from `allowance`, and returns undefined if that runs out.
   */
  proceed(first: Body, second: Body, pose: Pose, allowance: Allowance, frame = IDENTITY): boolean | undefined {
    writeRelative(frame, pose, matrix)
    const found = this.descent.proceed(hierarchyOf(first), hierarchyOf(second), CROSSING, allowance)
    if (found) this.abandon()
    return found
  }
}
