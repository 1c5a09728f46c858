import { compose, type Pose, toLocal, toWorld, translation } from '../geometry/pose.ts'
import { rotate } from '../geometry/rotation.ts'
import { leastBy, roundTo } from '../geometry/scalar.ts'
import {
  across,
  add,
  distance,
  dot,
  negate,
  scale,
  subtract,
  unit,
  type Vec3,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  ZERO,
} from '../geometry/vector.ts'
import { INTERNAL_CONSTRAINTS, type InternalConstraint } from '../model/internal-constraints.ts'
import { faultOf, type Primitive, type SizeName, sizesOf, withSizes } from '../model/primitive.ts'
import { DEFAULT_SETTINGS, times, valueStep } from '../recognition/settings.ts'
import { Hand, type HandOptions } from './hand.ts'

/** The one motion that a primitive's internal constraints leave to a face, in the primitive's coordinates. */
interface Handle {
  readonly size: SizeName
  /** The way in which the size grows. */
  readonly direction: Vec3
  /** How far the primitive's origin moves for each millimetre, so that the opposite face stays where it is. */
  readonly drift: Vec3
}

const AXES: Partial<Record<SizeName, Vec3>> = { length: X_AXIS, width: Y_AXIS, height: Z_AXIS }

function handleOf(primitive: Primitive, { kind, faces, size }: InternalConstraint, role: string, point: Vec3): Handle {
  if (kind === 'distance') {
    const direction = role === faces[0] ? negate(AXES[size!]!) : AXES[size!]!
    // Lengths and widths are centred on the origin, and heights start there.
    const share = size === 'height' ? Number(role === faces[0]) : 0.5
    return { size: size!, direction, drift: scale(direction, share) }
  }
  const outwards = primitive.shape === 'sphere' ? unit(point) : unit(across(point, Z_AXIS), X_AXIS)
  const fromTube = primitive.shape === 'torus' && size === 'tubeRadius'
  return {
    size: size!,
    direction: fromTube ? unit(subtract(point, scale(outwards, primitive.radius))) : outwards,
    drift: ZERO,
  }
}

/** Where a face has two dimensions, the place where it is grasped chooses: nearer is lower. */
function remoteness(primitive: Primitive, size: SizeName, [x, y, z]: Vec3): number {
  const { height = 1, radius = 0, tubeRadius = 1 } = sizesOf(primitive)
  if (primitive.shape === 'torus')
    return size === 'radius' ? Math.abs(z) : Math.abs(Math.hypot(x, y) - radius) + tubeRadius / 100
  return size === 'topRadius' || size === 'height' ? height - z : z
}

/** A face of a primitive in the hand. The primitive lies at `frame`, and the face's `role` is as in its element id. */
export class Resize {
  primitive: Primitive
  readonly size: SizeName
  private readonly original: Primitive
  private readonly frame: Pose
  private readonly start: Vec3
  private readonly handle: Handle
  private readonly hand: Hand
  /** Once a value has been typed or stepped, the hand no longer sets it. */
  private typed = false

  constructor(primitive: Primitive, frame: Pose, role: string, hand: Pose, options: HandOptions) {
    this.primitive = primitive
    this.original = primitive
    this.frame = frame
    this.start = toLocal(frame, hand.position)
    const dimensions = INTERNAL_CONSTRAINTS[primitive.shape].filter(({ faces, size }) => size && faces.includes(role))
    const dimension = leastBy(dimensions, ({ size }) => remoteness(primitive, size!, this.start))!
    this.handle = handleOf(primitive, dimension, role, this.start)
    this.size = this.handle.size
    this.hand = new Hand(hand, times(DEFAULT_SETTINGS.tolerance, 0.5), options)
  }

  get value(): number {
    return sizesOf(this.primitive)[this.size]!
  }

  get growth(): number {
    return this.value - sizesOf(this.original)[this.size]!
  }

  /** How far the primitive's origin has moved, in its own coordinates. */
  get shift(): Vec3 {
    return scale(this.handle.drift, this.growth)
  }

  /** Where the resized primitive lies, in the world. */
  get pose(): Pose {
    return compose(this.frame, translation(this.shift))
  }

  /** The grasped point and the way that it can move, in the world. */
  get slider(): { origin: Vec3; direction: Vec3 } {
    const { direction } = this.handle
    return {
      origin: toWorld(this.frame, add(this.start, scale(direction, this.growth))),
      direction: rotate(this.frame.rotation, direction),
    }
  }

  move(hand: Pose, ms: number): void {
    this.hand.follow(hand, ms)
    this.track()
  }

  drop(): void {
    this.hand.release()
    this.track()
  }

  /** A size that no solid can have is passed over, and the last good one stays. */
  setValue(value: number): void {
    this.typed = true
    this.resizeTo(value)
  }

  stepValue(steps: number): void {
    this.setValue(roundTo(this.value + steps * valueStep(this.hand.scale), 1e-6))
  }

  private track(): void {
    if (this.typed) return
    const step = valueStep(this.hand.scale)
    const point = toLocal(this.frame, this.hand.pose.position)
    const was = sizesOf(this.original)[this.size]!
    const wished = roundTo(was + dot(subtract(point, this.start), this.handle.direction), step)
    this.resizeTo(distance(point, this.start) < step ? was : Math.max(wished, this.size === 'topRadius' ? 0 : step))
  }

  private resizeTo(value: number): void {
    const resized = withSizes(this.original, { [this.size]: value })
    if (value !== this.value && !faultOf(resized)) this.primitive = resized
  }
}
