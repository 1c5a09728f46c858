import { type Matrix4, Quaternion, Vector3 } from 'three'
import { clamp, type Range } from '../geometry/scalar.ts'
import type { Stage } from '../scene/stage.ts'

const ZOOMS: Range = [0.005, 200]
/** Within this share of true size, the model snaps to it. */
const TRUE_SIZE_SNAP = 0.06

function spanOf(a: Vector3, b: Vector3) {
  const apart = b.clone().sub(a)
  return {
    middle: new Vector3().lerpVectors(a, b, 0.5),
    length: Math.max(apart.length(), 0.02),
    heading: Math.atan2(-apart.z, apart.x),
  }
}

/** Takes the model between two hands. The function that it returns moves, turns and scales the model with them. */
export function grabWorld(stage: Stage, left: Vector3, right: Vector3): (left: Vector3, right: Vector3) => void {
  const start = spanOf(left, right)
  const anchor = stage.pointInModel(start.middle)
  const { zoom } = stage
  const rotation = stage.group.quaternion.clone()
  return (a, b) => {
    const now = spanOf(a, b)
    const wished = clamp((zoom * now.length) / start.length, ZOOMS)
    stage.hold(
      anchor,
      now.middle,
      new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), now.heading - start.heading).multiply(rotation),
      Math.abs(wished - 1) < TRUE_SIZE_SNAP ? 1 : wished,
    )
  }
}

/** Takes the model in one hand. The function that it returns carries and turns the model with that. */
export function holdWorld(stage: Stage, hand: Matrix4): (hand: Matrix4) => void {
  const anchor = stage.pointInModel(new Vector3().setFromMatrixPosition(hand))
  const grip = new Quaternion().setFromRotationMatrix(hand).invert().multiply(stage.group.quaternion)
  return (now) =>
    stage.hold(
      anchor,
      new Vector3().setFromMatrixPosition(now),
      new Quaternion().setFromRotationMatrix(now).multiply(grip),
      stage.zoom,
    )
}
