import type { Twist } from '../../geometry/twist.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import type { Candidate } from '../candidates.ts'
import type { Arrangement } from '../situation.ts'

/** The beginning of some placements: the part centred on an axis, or square to a face, and yet to be given a seat. */
export interface Lead extends Arrangement {
  readonly members: readonly Candidate[]
  /** If they are like axes, how much the first pair says. */
  readonly worth?: number
  /** Where the first of them meets its partner, in the part's coordinates. */
  readonly spot?: Vec3
  /** The line along which seats are looked for, in the part's coordinates. */
  readonly along: Vec3
  /** The motions that the members leave, besides the slide along that line. */
  readonly freedoms: readonly Twist[]
  readonly slides: boolean
  /** Whether it leaves a pin beside a hole that fits it, which is within the tolerance. */
  readonly missesFit?: boolean
}
