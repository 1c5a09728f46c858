import { Matrix4, Quaternion, Vector3 } from 'three'
import { IDENTITY, type Pose } from './pose.ts'
import type { Ray } from './proximity.ts'
import { writeRelative } from './relative-matrix.ts'
import { normalised } from './rotation.ts'
import { cross, type Vec3 } from './vector.ts'

const position = new Vector3()
const rotation = new Quaternion()
const stretch = new Vector3()
const rows = new Float64Array(12)

export function toMatrix(pose: Pose, target = new Matrix4()): Matrix4 {
  const { elements } = target
  writeRelative(IDENTITY, pose, rows)
  for (let column = 0; column < 4; column++) {
    for (let row = 0; row < 3; row++) elements[4 * column + row] = rows[column < 3 ? 3 * row + column : 9 + row]!
    elements[4 * column + 3] = column < 3 ? 0 : 1
  }
  return target
}

/** The rigid part of a matrix; any scale is dropped. */
export function fromMatrix(matrix: Matrix4): Pose {
  matrix.decompose(position, rotation, stretch)
  return { position: position.toArray(), rotation: normalised(rotation.toArray()) }
}

/** The frame with these unit X and Y axes. */
export function frameOf(origin: Vec3, x: Vec3, y: Vec3): Pose {
  const [right, up, out] = [x, y, cross(x, y)].map((axis) => new Vector3(...axis))
  return fromMatrix(new Matrix4().makeBasis(right!, up!, out!).setPosition(...origin))
}

/** Transforms a point by a matrix, which unlike a pose may mirror. */
export const carried = (matrix: Matrix4, point: Vec3): Vec3 => position.fromArray(point).applyMatrix4(matrix).toArray()

export const carriedRay = (matrix: Matrix4, { origin, direction }: Ray): Ray => ({
  origin: carried(matrix, origin),
  direction: position.fromArray(direction).transformDirection(matrix).toArray(),
})
