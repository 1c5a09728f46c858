import { Matrix4, Quaternion, Vector3 } from 'three'
import type { Pose } from './pose.ts'
import { normalised } from './rotation.ts'

const position = new Vector3()
const rotation = new Quaternion()
const stretch = new Vector3()
const UNSCALED = new Vector3(1, 1, 1)

export const toMatrix = (pose: Pose, target = new Matrix4()): Matrix4 =>
  target.compose(position.fromArray(pose.position), rotation.fromArray(pose.rotation), UNSCALED)

/** The rigid part of a matrix; any scale is dropped. */
export function fromMatrix(matrix: Matrix4): Pose {
  matrix.decompose(position, rotation, stretch)
  return { position: position.toArray(), rotation: normalised(rotation.toArray()) }
}
