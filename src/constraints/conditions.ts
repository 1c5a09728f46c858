import { negate, type Vec3, ZERO } from '../geometry/vector.ts'

/** A geometric condition; each kind of constraint is a few. Each vector is in its own part's coordinates. */
export interface Condition {
  readonly form: 'sameDirection' | 'atAngle' | 'onPlane' | 'onLine' | 'onPoint' | 'fromLine' | 'fromPoint'
  /** A point or a direction of the moving part. */
  readonly moving: Vec3
  /** Of the still part. */
  readonly origin: Vec3
  readonly direction: Vec3
  /** In millimetres or radians. */
  readonly value: number
  /** Whether `moving` belongs to a constraint's `b`, and the rest to its `a`. */
  readonly swapped: boolean
}

const condition = (form: Condition['form'], moving: Vec3, origin: Vec3, direction: Vec3, value = 0): Condition[] => [
  { form, moving, origin, direction, value, swapped: false },
]

export const swapped = (conditions: readonly Condition[]): Condition[] =>
  conditions.map((each) => ({ ...each, swapped: !each.swapped }))

export const sameDirection = (moving: Vec3, still: Vec3): Condition[] => condition('sameDirection', moving, ZERO, still)

export function atAngle(moving: Vec3, still: Vec3, radians: number): Condition[] {
  if (radians < 1e-9) return sameDirection(moving, still)
  if (radians > Math.PI - 1e-9) return sameDirection(moving, negate(still))
  return condition('atAngle', moving, ZERO, still, radians)
}

export const onPlane = (point: Vec3, origin: Vec3, normal: Vec3, offset = 0): Condition[] =>
  condition('onPlane', point, origin, normal, offset)

export const onLine = (point: Vec3, origin: Vec3, direction: Vec3): Condition[] =>
  condition('onLine', point, origin, direction)

export const onPoint = (point: Vec3, target: Vec3): Condition[] => condition('onPoint', point, target, ZERO)

/** A distance has no gradient at zero, where it removes more freedoms, so below this it becomes a coincidence. */
const NO_DISTANCE = 1e-9

export const fromLine = (point: Vec3, origin: Vec3, direction: Vec3, gap: number): Condition[] =>
  gap < NO_DISTANCE ? onLine(point, origin, direction) : condition('fromLine', point, origin, direction, gap)

export const fromPoint = (point: Vec3, target: Vec3, gap: number): Condition[] =>
  gap < NO_DISTANCE ? onPoint(point, target) : condition('fromPoint', point, target, ZERO, gap)
