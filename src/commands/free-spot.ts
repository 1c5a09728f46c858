import { worldBounds } from '../collision/neighbourhood.ts'
import type { ConstraintSystem } from '../constraints/system.ts'
import type { Body } from '../geometry/body.ts'
import { type Box, gapBetween, placeBox } from '../geometry/box.ts'
import { type Pose, translation } from '../geometry/pose.ts'
import { NO_ROTATION } from '../geometry/rotation.ts'
import { ZERO } from '../geometry/vector.ts'

/** Wider than the widest tolerance, so that a new part is not proposed anything where it stands. */
const CLEARANCE = 25
const PITCH = 10
/** Beside first, then in front, then behind: what is nearest to the hand and hides the least. */
const DIRECTIONS = [
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [0, -1],
  [1, 1],
  [-1, 1],
  [0, 1],
] as const

const footprint = ({ min, max }: Box): Box => ({ min: [min[0], min[1], 0], max: [max[0], max[1], 0] })

/** The place nearest to the middle of the bench where a body can stand clear of every part. */
export function freeSpot({ instances }: ConstraintSystem, body: Pick<Body, 'bounds'>, rotation = NO_ROTATION): Pose {
  const bounds = placeBox(body.bounds, { position: ZERO, rotation })
  const taken = Array.from(instances.values(), (part) => footprint(worldBounds(part)))
  for (let radius = 0; ; radius += PITCH * Math.ceil((radius + 1) / 500)) {
    for (const [x, y] of DIRECTIONS) {
      const pose = translation([x * radius + 0, y * radius + 0, 0 - Number(bounds.min[2].toFixed(3))])
      const own = footprint(placeBox(bounds, pose))
      if (taken.every((other) => gapBetween(own, other) >= CLEARANCE)) return { ...pose, rotation }
    }
  }
}
