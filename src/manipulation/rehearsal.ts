import type { ConstraintSystem } from '../constraints/system.ts'
import { type Pose, toWorld } from '../geometry/pose.ts'
import { aboutAxis } from '../geometry/rotation.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { add, type Vec3 } from '../geometry/vector.ts'
import type { Snap } from '../recognition/situation.ts'
import { Grasp } from './grasp.ts'

const FRAME_MS = 1000 / 90
/** In frames: away and back, and then long enough at rest to confirm. */
const LAP = { moving: 50, resting: 70 }
const LAPS = 2
const GRASPS = 12

function handAt(start: Vec3, frame: number): Pose {
  const angle = FULL_TURN * Math.min(1, (frame % (LAP.moving + LAP.resting)) / LAP.moving)
  const tremor = 0.3 * Math.sin(frame)
  return {
    position: add(start, [1 + 9 * Math.sin(angle), 1 + tremor, 13 * (1 - Math.cos(angle))]),
    rotation: aboutAxis([1, 2, tremor], 0.03 + 0.02 * Math.sin(angle)),
  }
}

/**
 * Warms up the JIT by playing grasps that change nothing, one frame at each step. Uncompiled code runs tens of times
 * slower, which would make the designer's first grasp stutter.
 */
export function* rehearsal(system: ConstraintSystem, snap: Snap): Generator<unknown, void, void> {
  const loose = [...system.instances.values()].filter(({ fixed, body }) => !fixed && body.faces > 0)
  for (let turn = 0; turn < GRASPS && loose.length > 0; turn++) {
    const { id, body, pose } = loose[Math.floor(((turn + 0.5) * loose.length) / GRASPS)]!
    const start = toWorld(pose, body.centroid)
    let made = 0
    const grasp = new Grasp(
      turn % 4 === 3 ? system : { ...system, constraints: [] },
      id,
      handAt(start, 0),
      (kind) => `${kind} ${++made}`,
      { snap, collisions: turn % 3 === 2 ? 'stop' : 'detect' },
    )
    for (let frame = 1; frame < LAPS * (LAP.moving + LAP.resting); frame++) {
      grasp.move(handAt(start, frame), FRAME_MS)
      // Read what the display reads in each frame, so that it is compiled too.
      yield [grasp.proposal ?? grasp.motion, grasp.choice]
    }
  }
}
