import { findPorts } from '../../src/assembly/find-ports.ts'
import { portSnap } from '../../src/assembly/snap.ts'
import { type ConstraintSystem, errorOf, posesIn, withPoses } from '../../src/constraints/system.ts'
import { compose, type Pose, toWorld, turnAbout } from '../../src/geometry/pose.ts'
import { fromTurn, rotate } from '../../src/geometry/rotation.ts'
import { clamp, toRadians } from '../../src/geometry/scalar.ts'
import { across, add, addScaled, lerp, scale, subtract, unit } from '../../src/geometry/vector.ts'
import { Grasp } from '../../src/manipulation/grasp.ts'
import { Refusal } from '../../src/model/refusal.ts'
import type { Random } from './random.ts'
import { missesOf, type Seating } from './seatings.ts'

export const FRAME_MS = 1000 / 90

/** Tremor of 6 to 12 Hz that never strays more than `amplitude`. */
export function tremor(random: Random, amplitude: number, [slowest, fastest] = [6, 12]) {
  const waves = [0, 1].map(() => ({
    direction: random.direction(),
    hertz: random.between(slowest, fastest),
    phase: random.between(0, 6.28),
  }))
  return (ms: number) =>
    waves
      .map(({ direction, hertz, phase }) =>
        scale(direction, (amplitude / 2) * Math.sin((2 * Math.PI * hertz * ms) / 1000 + phase)),
      )
      .reduce(add)
}

/** A hand starts `carry` millimetres out, and ends `off` millimetres and `tilt` degrees from home, where it waits. */
export const HANDS = {
  near: { carry: 0, off: 2, tilt: 3, holdMs: 1500 },
  carried: { carry: 80, off: 3, tilt: 6, holdMs: 1200 },
  /** It stops on the way, between 4 and 25 mm out, for long enough to confirm. */
  pausing: { carry: 80, off: 3, tilt: 6, holdMs: 1200, pauseMs: 1200 },
}
type Hand = typeof HANDS.near & { pauseMs?: number }
const CARRY_MS = 1200

const leastJerk = (share: number) => {
  const t = clamp(share, [0, 1])
  return t ** 3 * (10 - 15 * t + 6 * t * t)
}

/** The hand at the part's centroid, frame by frame. A carry starts to one side and turned, and lines up as it comes. */
function pathOf({ part, seat }: Seating, { carry, off, tilt, holdMs, pauseMs = 0 }: Hand, random: Random): Pose[] {
  const inwards = rotate(part.pose.rotation, seat.direction)
  const end = addScaled(toWorld(part.pose, part.body.centroid), random.direction(), off)
  const aside = unit(across(random.direction(), inwards))
  const [lastTurn, firstTurn] = [tilt, 25].map((degrees) => scale(random.direction(), toRadians(degrees)))
  const [shake, wobble] = [tremor(random, 1), tremor(random, toRadians(0.5))]
  const carryMs = carry ? CARRY_MS : 0
  const pauseAt = random.between(0.6, 0.81) * carryMs
  return Array.from({ length: Math.floor((carryMs + pauseMs + holdMs) / FRAME_MS) }, (_, frame) => {
    const ms = frame * FRAME_MS
    const share = (ms - clamp(ms - pauseAt, [0, pauseMs])) / carryMs
    const [arrived, linedUp] = carry ? [leastJerk(share), leastJerk(share / 0.6)] : [1, 1]
    const steady = addScaled(addScaled(end, inwards, carry * (arrived - 1)), aside, (carry / 2) * (1 - linedUp))
    const turn = lerp(firstTurn, lastTurn, linedUp)
    return frame === 0
      ? { position: steady, rotation: fromTurn(turn) }
      : { position: add(steady, shake(ms)), rotation: fromTurn(add(turn, wobble(ms))) }
  })
}

export const assemblyFrom = (system: ConstraintSystem) => ({
  system,
  portsOf: (id) => findPorts(system.instances.get(id)!.body),
})

/** Port snapping, as the app has it. */
export const snapIn = (system: ConstraintSystem) => portSnap(assemblyFrom(system).portsOf)

/** Takes a part away, brings it back by hand with the app's settings, presses Next some times, and lets go. */
export function reassemble(system: ConstraintSystem, seating: Seating, hand: Hand, random: Random, nexts = 0) {
  const { part } = seating
  const [first, ...path] = pathOf(seating, hand, random)
  const centroid = toWorld(part.pose, part.body.centroid)
  const away = compose(turnAbout(centroid, first.rotation, subtract(first.position, centroid)), part.pose)
  let count = 0
  const grasp = new Grasp(
    withPoses(system, new Map([[part.id, away]])),
    part.id,
    first,
    (kind) => `${kind}-${++count}`,
    {
      collisions: 'ignore',
      snap: snapIn(system),
    },
  )
  for (const pose of path) grasp.move(pose, FRAME_MS)
  const { choice } = grasp
  try {
    for (let press = 0; press < nexts; press++) grasp.next()
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
  }
  const result = grasp.drop()
  return {
    miss: Math.max(...Object.values(missesOf(seating, result.instances.get(part.id)!.pose))),
    wrong: result.constraints.filter((constraint) => errorOf(constraint, posesIn(system)) > 1e-3),
    constraints: result.constraints,
    disturbed: [...system.instances.values()].some(
      ({ id, pose }) => id !== part.id && result.instances.get(id)!.pose !== pose,
    ),
    choice,
  }
}
