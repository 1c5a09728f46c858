import { place } from '../geometry/element.ts'
import { normalOf, spinBetween } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import { compose, relativeTo, translation } from '../geometry/pose.ts'
import { aiming, turnBetween } from '../geometry/rotation.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { addScaled, dot, subtract, WORLD_AXES, Z_AXIS } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import type { Equation } from './equations.ts'
import { angular, linear } from './equations.ts'
import type { PoseOf, ResolvedConstraint } from './system.ts'

const frameOf = ({ a, b, elements }: ResolvedConstraint, poseOf: PoseOf, end: 0 | 1): Pose =>
  compose(poseOf((end === 0 ? a : b).instance), translation(elements[end].origin))

/** Welds a constraint's parts as they are now or, with a `pitch`, threads them on its axis. */
export function withCoupling(constraint: ResolvedConstraint, poseOf: PoseOf, pitch?: number): ResolvedConstraint {
  if (pitch !== undefined && constraint.kind !== 'coaxial')
    throw new Refusal(`Only a coaxial constraint takes a pitch, and this is ${constraint.kind}.`)
  const { origin, direction } = place(constraint.elements[1], poseOf(constraint.b.instance))
  const mark = { position: origin, rotation: aiming(Z_AXIS, direction) }
  const seenFrom = (end: 0 | 1) => relativeTo(frameOf(constraint, poseOf, end), mark)
  return { ...constraint, coupling: { ...(pitch && { pitch }), marks: [seenFrom(0), seenFrom(1)] } }
}

export function couplingEquations(constraint: ResolvedConstraint, poseOf: PoseOf): Equation[] {
  const { pitch, marks } = constraint.coupling!
  const moving = compose(frameOf(constraint, poseOf, 0), marks[0])
  const still = compose(frameOf(constraint, poseOf, 1), marks[1])
  if (pitch === undefined) {
    const turn = turnBetween(still.rotation, moving.rotation)
    const offset = subtract(moving.position, still.position)
    return [
      ...WORLD_AXES.map((axis) => linear(dot(offset, axis), moving.position, axis)),
      ...WORLD_AXES.map((axis) => angular(dot(turn, axis), axis)),
    ]
  }
  // Travel is lead × turn, give or take whole turns.
  const [axis, lead] = [normalOf(still), pitch / FULL_TURN]
  const lag = dot(subtract(moving.position, still.position), axis) - lead * spinBetween(still, moving)
  const travel = linear(lag - pitch * Math.round(lag / pitch), moving.position, axis)
  return [{ ...travel, moment: addScaled(travel.moment, axis, -lead) }]
}

export const isThread = ({ coupling }: ResolvedConstraint): boolean => coupling?.pitch !== undefined

/** Whether it holds a pin in a hole. */
export const isFit = ({ kind, elements: [a, b] }: ResolvedConstraint): boolean =>
  kind === 'coaxial' && a.hollow !== b.hollow && a.radius * a.length * b.radius * b.length > 0
