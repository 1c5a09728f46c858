import type { PlacedInstance } from '../constraints/system.ts'
import type { Body } from '../geometry/body.ts'
import type { Pose } from '../geometry/pose.ts'
import { writeRelative } from '../geometry/relative-matrix.ts'
import { Descent, type Quarry } from './descent.ts'
import { type Allowance, hierarchyOf, triangleOf, trianglesIn, WORDS } from './hierarchy.ts'
import { leadingNodes } from './leading-faces.ts'
import { AXES, load, MOVED, MOVING, RESTING, TOUCHING, writeAxis, writeBoxGaps, writeGaps } from './separating-axes.ts'

/** How much of a move is free, as shares of it. */
export interface Headway {
  /** Where the first contact found so far comes; Infinity while there is none. */
  contact: number
  /** A contact as early as this ends the search. */
  readonly enough: number
}

/** The second part in the first's frame, before and after the move; and the first in the second's. */
const [start, end] = [new Float64Array(12), new Float64Array(12)]
const [backStart, backEnd] = [new Float64Array(12), new Float64Array(12)]
const [axis, turnedAxis] = [new Float64Array(3), new Float64Array(3)]
/** Gaps at the start of the move, and from `AT_END` on the same gaps at its end. */
const gaps = new Float64Array(24)
const AT_END = 12
/** The shares of the move between which two shapes may meet, and the share up to which it matters. */
const times = new Float64Array(3)
const [FROM, UNTIL, LIMIT] = [0, 1, 2]

function openTimes(): void {
  times[FROM] = 0
  times[UNTIL] = times[LIMIT]!
}

/**
 * Narrows the interval of possible contact by the first `count` gaps, each linear in time. True if it becomes empty.
 */
function neverMeet(count: number): boolean {
  for (let k = 0; k < count; k++) {
    const before = gaps[k]!
    // Leave a margin at the end of the move, so that `CrossingSearch` is sure to find no contact there.
    const after = gaps[AT_END + k]! - 2 * TOUCHING
    if (before > 0 && after > 0) return true
    if (before > 0) times[FROM] = Math.max(times[FROM]!, before / (before - after))
    else if (after > 0) times[UNTIL] = Math.min(times[UNTIL]!, before / (before - after))
  }
  return times[FROM]! > times[UNTIL]!
}

/** How many axes it takes to show that the loaded triangles never meet; negated, if they do. */
function axesTried(): number {
  openTimes()
  for (let nth = 0; nth < AXES; nth++) {
    // The axis turns with the triangle, or a hole that spins on its pin would seem to strike it.
    writeAxis(nth, MOVING, axis)
    writeAxis(nth, MOVED, turnedAxis)
    const isSteady = axis[0]! * turnedAxis[0]! + axis[1]! * turnedAxis[1]! + axis[2]! * turnedAxis[2]! > 0.9
    writeGaps(axis, MOVING, gaps, 0)
    writeGaps(isSteady ? turnedAxis : axis, MOVED, gaps, AT_END)
    if (neverMeet(2)) return nth + 1
  }
  return -AXES
}

/** In a mechanism, most joints are still at any one time. Rounding alone moves them by less than this. */
const STILL = 1e-12

function isStill(): boolean {
  for (let k = 0; k < 12; k++) if (Math.abs(end[k]! - start[k]!) > STILL) return false
  return true
}

/** For each node of either body, whether it can strike anything. */
interface Leading {
  readonly first: Uint8Array
  readonly second: Uint8Array
}
let leading: Leading | undefined

/** The work that a sweep may do before it finds the leading faces. Most finish sooner, and finding those costs more. */
const QUICK = 120

const CONTACT: Quarry = {
  boxCost: 2,
  areApart(a, i, b, j) {
    if (leading && !(leading.first[i / WORDS]! & leading.second[j / WORDS]!)) return true
    writeBoxGaps(a, i, b, j, start, gaps, 0)
    writeBoxGaps(a, i, b, j, end, gaps, AT_END)
    openTimes()
    return neverMeet(12)
  },
  compare(a, i, b, j) {
    let cost = 0
    let found = false
    for (let theirs = 0; theirs < trianglesIn(b, j); theirs++) {
      load(MOVING, b, triangleOf(b, j, theirs), start)
      load(MOVED, b, triangleOf(b, j, theirs), end)
      for (let mine = 0; mine < trianglesIn(a, i); mine++) {
        load(RESTING, a, triangleOf(a, i, mine))
        const tried = axesTried()
        cost += 1 + Math.abs(tried)
        if (tried > 0) continue
        times[LIMIT] = times[FROM]!
        found = true
      }
    }
    return found ? -cost : cost
  },
}

/**
 * Continuous collision detection: finds when two parts that are apart first meet on a move, however thin they are and
 * however long it is. It is exact for a slide. In a turn of θ it may miss a graze up to θ²/8 of the radius deep, but
 * never an overlap at the end.
 */
export class Sweep {
  private readonly descent = new Descent()
  /** Found only once a sweep has used up `QUICK`. */
  private leading: Leading | undefined = undefined
  private readonly quick = { left: 0 }

  /** The next call begins afresh. */
  abandon(): void {
    this.descent.abandon()
  }

  /** Brings the contact in `headway` forward to any that it finds. Says whether it has finished. */
  proceed(a: PlacedInstance, aTo: Pose, b: PlacedInstance, bTo: Pose, headway: Headway, allowance: Allowance): boolean {
    const { quick } = this
    writeRelative(b.pose, a.pose, start)
    writeRelative(bTo, aTo, end)
    if (isStill()) return true
    if (!this.descent.isUnderWay) {
      leading = undefined
      quick.left = QUICK
      const hasFinished = this.descend(b.body, a.body, headway, quick)
      allowance.left -= QUICK - quick.left
      if (hasFinished) return true
      writeRelative(a.pose, b.pose, backStart)
      writeRelative(aTo, bTo, backEnd)
      this.leading = {
        first: leadingNodes(b.body, backStart, backEnd, allowance),
        second: leadingNodes(a.body, start, end, allowance),
      }
    }
    leading = this.leading
    return this.descend(b.body, a.body, headway, allowance)
  }

  private descend(first: Body, second: Body, headway: Headway, allowance: Allowance): boolean {
    const { descent } = this
    times[LIMIT] = Math.min(1, headway.contact)
    for (;;) {
      const found = descent.proceed(hierarchyOf(first), hierarchyOf(second), CONTACT, allowance)
      if (!found) return found === false
      headway.contact = times[LIMIT]!
      if (headway.contact <= headway.enough) descent.abandon()
      if (!descent.isUnderWay) return true
    }
  }
}
