import type { Twist } from '../../geometry/twist.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import type { Candidate } from '../candidates.ts'
import type { Arrangement } from '../situation.ts'

/**
 * A partial placement: the part centred on an axis or parallel to a face, with its slide along one line still to be
 * chosen.
 */
export interface Lead extends Arrangement {
  readonly members: readonly Candidate[]
  /** For a lead from like axes, the `worthOf` its first pair. */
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
