import { spinBetween } from '../geometry/planar.ts'
import { compose, relativeTo } from '../geometry/pose.ts'
import { aiming, rotate } from '../geometry/rotation.ts'
import { FULL_TURN, type Range, toRadians } from '../geometry/scalar.ts'
import { dot, subtract, Z_AXIS } from '../geometry/vector.ts'
import type { Ranges } from '../model/constraint.ts'
import { Refusal } from '../model/refusal.ts'
import { angular, type Equation, linear } from './equations.ts'
import { type PoseOf, placedElements, type ResolvedConstraint } from './system.ts'

/** A slide or turn that has to stay within `range`. Its equation's residual is its present value. */
export interface Limit {
  readonly equation: Equation
  readonly range: Range
}

export function limitsOf({ ranges, a, b }: ResolvedConstraint, poseOf: PoseOf): Limit[] {
  if (!ranges) return []
  const moving = compose(poseOf(a.instance), ranges.marks[0])
  const still = compose(poseOf(b.instance), ranges.marks[1])
  const axis = rotate(still.rotation, Z_AXIS)
  const limits: Limit[] = []
  if (ranges.slide) {
    limits.push({
      equation: linear(dot(subtract(moving.position, still.position), axis), moving.position, axis),
      range: ranges.slide,
    })
  }
  if (ranges.swing) {
    const range: Range = [toRadians(ranges.swing[0]), toRadians(ranges.swing[1])]
    const angle = spinBetween(still, moving)
    // Of the angles a whole turn apart, the one nearest to the middle of the range.
    const turns = Math.round(((range[0] + range[1]) / 2 - angle) / FULL_TURN)
    limits.push({ equation: angular(angle + turns * FULL_TURN, axis), range })
  }
  return limits
}

export type RequestedRanges = Omit<Ranges, 'marks'>

/** Gives a constraint ranges that are measured from where its parts are now. */
export function withRanges(
  constraint: ResolvedConstraint,
  poseOf: PoseOf,
  { slide, swing }: RequestedRanges,
): ResolvedConstraint {
  const { ranges: _, ...unlimited } = constraint
  if (!slide && !swing) return unlimited
  if (constraint.kind !== 'coaxial')
    throw new Refusal(`Only a coaxial constraint takes a range, and this is ${constraint.kind}.`)
  for (const range of [slide, swing]) {
    if (range && !(range[0] <= 0 && range[1] >= 0)) {
      throw new Refusal(
        `A range is measured from where the part is, so it must include 0; ${range[0]} to ${range[1]} does not.`,
      )
    }
  }
  if (swing && swing[1] - swing[0] >= 360) throw new Refusal('The range of a turn must be less than 360°.')
  const [, axis] = placedElements(constraint, poseOf)
  const mark = { position: axis.origin, rotation: aiming(Z_AXIS, axis.direction) }
  const marks = [
    relativeTo(poseOf(constraint.a.instance), mark),
    relativeTo(poseOf(constraint.b.instance), mark),
  ] as const
  return { ...unlimited, ranges: { ...(slide && { slide }), ...(swing && { swing }), marks } }
}
