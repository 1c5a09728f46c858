import { Group, Matrix4, Quaternion, Vector3 } from 'three'
import type { Pose } from '../geometry/pose.ts'
import { fromMatrix } from '../geometry/pose-matrix.ts'
import type { Ray } from '../geometry/proximity.ts'
import { rotate } from '../geometry/rotation.ts'
import type { Vec3 } from '../geometry/vector.ts'

const METRES_PER_MILLIMETRE = 0.001
const UP = new Vector3(0, 1, 0)
const Z_UP = new Quaternion().setFromAxisAngle(new Vector3(1, 0, 0), -Math.PI / 2)

/** The one transform from the model (millimetres, Z up) to the room (metres, Y up). */
export class Stage {
  /** Whatever is drawn in model coordinates goes in here. */
  readonly group = new Group()
  /** How many millimetres of the model a millimetre of hand covers. Cues keep their size at the hand by it. */
  handScale = 1
  /** The model's size in the room: 1 is true size. `hold` sets both of these. */
  zoom = 1
  isUpright = true
  private readonly scratch = new Matrix4()

  constructor() {
    this.group.name = 'model'
    this.place([0, 0, 0], new Vector3(), 0, 1)
  }

  /** Puts the model's point `anchor` at `spot` in the room, upright and turned by `yaw`. */
  place(anchor: Vec3, spot: Vector3, yaw: number, zoom: number): void {
    this.hold(anchor, spot, new Quaternion().setFromAxisAngle(UP, yaw).multiply(Z_UP), zoom)
  }

  /** The same at any angle. */
  hold(anchor: Vec3, spot: Vector3, rotation: Quaternion, zoom: number): void {
    const { group } = this
    this.zoom = zoom
    this.isUpright = new Vector3(0, 0, 1).applyQuaternion(rotation).y > 0.9999
    group.quaternion.copy(rotation)
    group.scale.setScalar(zoom * METRES_PER_MILLIMETRE)
    group.position.copy(spot).sub(new Vector3(...anchor).multiply(group.scale).applyQuaternion(group.quaternion))
    group.updateMatrixWorld()
  }

  pointInModel(point: Vector3): Vec3 {
    return this.group.worldToLocal(point.clone()).toArray()
  }

  pointInRoom(point: Vec3): Vector3 {
    return this.group.localToWorld(new Vector3(...point))
  }

  poseInModel(inRoom: Matrix4): Pose {
    return fromMatrix(this.scratch.copy(this.group.matrixWorld).invert().multiply(inRoom))
  }
}

/** Controllers and cameras point along their negative Z. */
export const rayOf = ({ position, rotation }: Pose): Ray => ({
  origin: position,
  direction: rotate(rotation, [0, 0, -1]),
})
