import { leastBy } from '../geometry/collections.ts'
import { compose, type Pose, toLocal, translation } from '../geometry/pose.ts'
import { rotate } from '../geometry/rotation.ts'
import { across, negate, scale, subtract, unit, type Vec3, X_AXIS, Y_AXIS, Z_AXIS, ZERO } from '../geometry/vector.ts'
import { INTERNAL_CONSTRAINTS, type InternalConstraint } from '../model/internal-constraints.ts'
import { faultOf, type Primitive, type SizeName, sizesOf, withSizes } from '../model/primitive.ts'
import type { HandOptions } from './hand.ts'
import { Slider } from './slider.ts'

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

/** For a face with two dimensions, how far the grasp point is from where each is set. The lower one is resized. */
function remoteness(primitive: Primitive, size: SizeName, [x, y, z]: Vec3): number {
  const { height = 1, radius = 0, tubeRadius = 1 } = sizesOf(primitive)
  if (primitive.shape === 'torus')
    return size === 'radius' ? Math.abs(z) : Math.abs(Math.hypot(x, y) - radius) + tubeRadius / 100
  return size === 'topRadius' || size === 'height' ? height - z : z
}

/** A face of a primitive in the hand. The primitive lies at `frame`, and the face's `role` is as in its element id. */
export class Resize extends Slider {
  readonly size: SizeName
  private readonly original: Primitive
  private readonly frame: Pose
  private readonly drift: Vec3
  private resized: Primitive

  constructor(primitive: Primitive, frame: Pose, role: string, hand: Pose, options: HandOptions) {
    const point = toLocal(frame, hand.position)
    const dimensions = INTERNAL_CONSTRAINTS[primitive.shape].filter(({ faces, size }) => size && faces.includes(role))
    const { size, direction, drift } = handleOf(
      primitive,
      leastBy(dimensions, (dimension) => remoteness(primitive, dimension.size!, point))!,
      role,
      point,
    )
    const allows = (value: number) => !faultOf(withSizes(primitive, { [size]: value }))
    super(
      { value: sizesOf(primitive)[size]!, direction: rotate(frame.rotation, direction), rate: 1, allows },
      hand,
      options,
    )
    this.size = size
    this.original = primitive
    this.resized = primitive
    this.frame = frame
    this.drift = drift
  }

  /** The same object for as long as the size is the same. */
  get primitive(): Primitive {
    if (sizesOf(this.resized)[this.size] !== this.value)
      this.resized = withSizes(this.original, { [this.size]: this.value })
    return this.resized
  }

  /** How far the primitive's origin has moved, in its own coordinates. */
  get shift(): Vec3 {
    return scale(this.drift, this.growth)
  }

  /** Where the resized primitive lies, in the world. */
  get pose(): Pose {
    return compose(this.frame, translation(this.shift))
  }
}
