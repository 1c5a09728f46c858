import { Matrix4, Vector3 } from 'three'

/** Fingertips closer than the first make a pinch, and further than the second end it, in metres. */
const GAP = { closes: 0.015, opens: 0.03 }

const [thumbTip, fingerTip, carrierPose] = [new Vector3(), new Vector3(), new Matrix4()]

function jointOf({ hand }: XRInputSource, name: XRHandJoint, frame: XRFrame, space: XRReferenceSpace) {
  const joint = hand?.get(name)
  return joint && frame.getJointPose?.(joint, space)?.transform
}

/**
 * The pose that a bare hand grasps with. Its ray will not do, since runtimes smooth that and derive it from the arm. A
 * closed pinch is fixed to the wrist, so that fingers which begin to open move nothing.
 */
export class Pinch {
  /** In the room: between the fingertips, and turned as the hand is. */
  readonly pose = new Matrix4()
  /** Where the wrist is, if `hasJoints`. */
  readonly wrist = new Vector3()
  hasJoints = false
  closed = false
  /** While the fingers are hidden, they are taken to stay as they were. */
  private fingersMeet = false
  /** The best that is tracked of the wrist, the grip and the ray, and where the pinch is on it. */
  private carrier: 'wrist' | 'grip' | 'ray' | undefined
  private readonly onCarrier = new Matrix4()

  open(): void {
    this.closed = this.fingersMeet = this.hasJoints = false
  }

  /** Without joints, the pinch is at `tip` on the `ray`, and is closed while the runtime says that it is `selecting`. */
  read(
    source: XRInputSource,
    frame: XRFrame,
    space: XRReferenceSpace,
    ray: XRRigidTransform | undefined,
    tip: Vector3,
    selecting: boolean,
  ): void {
    const wrist = jointOf(source, 'wrist', frame, space)
    const thumb = wrist && jointOf(source, 'thumb-tip', frame, space)
    const finger = thumb && jointOf(source, 'index-finger-tip', frame, space)
    const wasClosed = this.closed
    this.hasJoints = Boolean(finger)
    if (finger) {
      this.wrist.copy(wrist.position)
      const gap = thumbTip.copy(thumb.position).distanceTo(fingerTip.copy(finger.position))
      this.fingersMeet = gap < (wasClosed ? GAP.opens : GAP.closes)
    }
    this.closed = this.fingersMeet || (selecting && !finger)

    const grip = !wrist && source.gripSpace ? frame.getPose(source.gripSpace, space)?.transform : undefined
    const carried = wrist ?? grip ?? ray
    if (!carried) return
    const carrier = wrist ? 'wrist' : grip ? 'grip' : 'ray'
    carrierPose.fromArray(carried.matrix)
    if (!wasClosed) this.pose.copy(carrierPose).setPosition(finger ? thumbTip.lerp(fingerTip, 0.5) : tip)
    // When the tracked pose changes, the pinch keeps its place, so that losing or finding the joints makes no jump.
    if (wasClosed && carrier === this.carrier) this.pose.multiplyMatrices(carrierPose, this.onCarrier)
    else this.onCarrier.multiplyMatrices(carrierPose.invert(), this.pose)
    this.carrier = carrier
  }
}
