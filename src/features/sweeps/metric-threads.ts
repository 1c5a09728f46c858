import { leastBy } from '../../geometry/collections.ts'
import type { Geometry } from '../../geometry/element.ts'
import { Refusal } from '../../model/refusal.ts'
import { formatNumber } from '../../model/wording.ts'

/** In millimetres. `diameter` is the nominal one, over the crests of a screw. */
export interface ThreadSize {
  readonly diameter: number
  readonly pitch: number
}

/** ISO 261: each coarse pitch, and the diameters that have it. */
const COARSE: readonly ThreadSize[] = [
  [0.35, 1.6],
  [0.4, 2],
  [0.45, 2.5],
  [0.5, 3],
  [0.6, 3.5],
  [0.7, 4],
  [0.8, 5],
  [1, 6, 7],
  [1.25, 8],
  [1.5, 10],
  [1.75, 12],
  [2, 14, 16],
  [2.5, 18, 20, 22],
  [3, 24, 27],
  [3.5, 30, 33],
  [4, 36, 39],
  [4.5, 42, 45],
  [5, 48, 52],
  [5.5, 56, 60],
  [6, 64],
].flatMap(([pitch, ...diameters]) => diameters.map((diameter) => ({ diameter, pitch: pitch! })))

/** How far a tap drill may be from the diameter less the pitch, as a share of the pitch. */
const DRILL_TOLERANCE = 0.15

/** The thread for a shaft of its nominal diameter, or for a hole that is its tap drill. A `pitch` of 0 is the coarse one. */
export function threadFor({ radius, hollow }: Geometry, pitch: number): ThreadSize {
  const own = 2 * radius
  const nearest = leastBy(COARSE, ({ diameter }) => Math.abs(diameter - own))!
  if (!hollow) return { diameter: own, pitch: pitch || nearest.pitch }
  const tapped = COARSE.map((size) => ({ ...size, pitch: pitch || size.pitch })).find(
    (size) => Math.abs(size.diameter - size.pitch - own) <= DRILL_TOLERANCE * size.pitch,
  )
  if (tapped || pitch) return tapped ?? { diameter: own + pitch, pitch }
  throw new Refusal(
    `A hole of ${formatNumber(own)} mm is the tap drill of no coarse thread. M${nearest.diameter} needs ${formatNumber(nearest.diameter - nearest.pitch)} mm. Change the hole, or give a pitch.`,
  )
}
