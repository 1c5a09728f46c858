import { Vector3 } from 'three'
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
  const { yaw, zoom } = stage
  return (a, b) => {
    const now = spanOf(a, b)
    const wished = clamp((zoom * now.length) / start.length, ZOOMS)
    stage.place(
      anchor,
      now.middle,
      yaw + now.heading - start.heading,
      Math.abs(wished - 1) < TRUE_SIZE_SNAP ? 1 : wished,
    )
  }
}
