import { portSnap } from '../src/assembly/snap.ts'
import { worldBounds } from '../src/collision/neighbourhood.ts'
import type { ConstraintSystem, PlacedInstance } from '../src/constraints/system.ts'
import { warmUp } from '../src/editor/preparation.ts'
import { centreOf } from '../src/geometry/box.ts'
import { IDENTITY, type Pose, toWorld, translation } from '../src/geometry/pose.ts'
import { aboutAxis } from '../src/geometry/rotation.ts'
import { sum, toRadians } from '../src/geometry/scalar.ts'
import { add, subtract, type Vec3 } from '../src/geometry/vector.ts'
import { Grasp } from '../src/manipulation/grasp.ts'
import type { Search } from '../src/recognition/candidates.ts'
import { wholePlacements } from '../src/recognition/placements/whole.ts'
import { searchTrees } from '../src/recognition/search-trees.ts'
import { finish } from '../src/recognition/work.ts'
import { searchAllPairs } from '../tests/support/all-pairs.ts'
import { needSamples } from '../tests/support/peers.ts'
import { seeded } from '../tests/support/random.ts'
import { assemblyFrom, FRAME_MS, tremor } from '../tests/support/reassembly.ts'
import { openSample } from '../tests/support/shared.ts'
import { situationOf } from '../tests/support/situation.ts'
import { type Benchmark, type Finding, median, percentile, timed } from './measure.ts'

const FRAMES = 2700
/** For about this many passes V8 is still compiling, and on two cores its threads take turns with the frames. */
const WARMING_PASSES = 3

const systemOf = (parts: readonly PlacedInstance[]): ConstraintSystem => ({
  instances: new Map(parts.map((part) => [part.id, part])),
  constraints: [],
})

/**
 * Thirty seconds of a trembling hand that lifts a part 25 mm, wanders, tilts and brings it back to 1 mm inside where
 * it started, pausing there long enough to confirm: proposals, confirmations, breaks and collisions all occur.
 */
function handPath(start: Vec3): Pose[] {
  const shake = tremor(seeded(1), 1)
  return Array.from({ length: FRAMES }, (_, frame) => {
    const seconds = (frame * FRAME_MS) / 1000
    const away = Math.max(0, Math.sin(2 * seconds)) ** 2
    const wander: Vec3 = [away * 12 * Math.sin(seconds), away * 12 * Math.cos(0.7 * seconds), 26 * away - 1]
    return {
      position: add(add(start, wander), shake(1000 * seconds)),
      rotation: aboutAxis([1, Math.sin(seconds), 0.5], toRadians(1 + 5 * away)),
    }
  })
}

/** The times of whole frames: validate, solve, recognise, collide. */
function frameTimes(system: ConstraintSystem, part: string): { first: number[]; warm: number[] } {
  const { body, pose } = system.instances.get(part)!
  const start = toWorld(pose, body.centroid)
  const assembly = assemblyFrom(system)
  // The app does this between opening a model and its first grasp.
  Array.from(warmUp(assembly))
  const pass = () => {
    let count = 0
    const grasp = new Grasp(system, part, translation(start), (kind) => `${kind}-${++count}`, {
      snap: portSnap(assembly.portsOf),
    })
    const times = handPath(start).map((hand) => timed(() => grasp.move(hand, FRAME_MS)))
    if (count === 0) throw new Error(`Nothing was confirmed for ${part}, so the path does not exercise recognition.`)
    return times
  }
  const passes = Array.from({ length: WARMING_PASSES + 1 }, pass)
  return { first: passes[0]!, warm: passes.at(-1)! }
}

const slowestFrames = (name: string, { first, warm }: ReturnType<typeof frameTimes>): Finding[] => [
  { name: `${name}, 99th percentile`, value: percentile(warm, 0.99), unit: 'ms', atMost: 2 },
  { name: 'the same in the first pass', value: percentile(first, 0.99), unit: 'ms', atMost: 2 },
]

export const graspFrame: Benchmark = async () => {
  needSamples()
  const { system } = (await openSample('as1-oc-214.step')).state.model
  return slowestFrames('a bolt of as1-oc-214', frameTimes(system, 'bolt-1'))
}

/** The carriage resting on top of the arm joint. */
async function industrialPair() {
  const only = async (name: string) => [...(await openSample(name)).state.model.system.instances.values()][0]!
  const joint = { ...(await only('arm-joint-287.step')), id: 'joint', pose: IDENTITY, fixed: true }
  const { body } = await only('carriage-922.step')
  const [x, y] = subtract(centreOf(worldBounds(joint)), centreOf(body.bounds))
  const carriage = {
    id: 'carriage',
    body,
    pose: translation([x, y, joint.body.bounds.max[2] - body.bounds.min[2]]),
    fixed: false,
  }
  return { joint, carriage }
}

/** The proposals along the hand's path, and the time that each whole decision takes. */
function recogniseAlongPath(joint: PlacedInstance, carriage: PlacedInstance, search: Search) {
  const decisions = handPath(carriage.pose.position)
    .filter((_, frame) => frame % 45 === 0)
    .map((pose) => {
      const situation = { ...situationOf(systemOf([joint, { ...carriage, pose }]), carriage.id), search }
      let names = ''
      const time = timed(() => {
        const [best] = finish(wholePlacements(situation))
        names = best?.candidates.map(({ kind, a, b }) => `${kind} ${a.id} ${b.id}`).join() ?? ''
      })
      return { names, time }
    })
  return { proposals: decisions.map(({ names }) => names), time: sum(decisions.map(({ time }) => time)) }
}

export const industrialFrame: Benchmark = async () => {
  needSamples()
  const { joint, carriage } = await industrialPair()
  const crowd = (count: number) =>
    Array.from({ length: count - 2 }, (_, i) => ({
      ...joint,
      id: `bystander-${i}`,
      pose: translation([150 * ((i % 32) + 1), 150 * (i >> 5), 0]),
    }))
  const among = (count: number) => frameTimes(systemOf([joint, carriage, ...crowd(count)]), carriage.id)
  const [alone, hundred, thousand] = [among(2), among(100), among(1000)]
  const rounds = Array.from({ length: 5 }, () => ({
    trees: recogniseAlongPath(joint, carriage, searchTrees),
    pairs: recogniseAlongPath(joint, carriage, searchAllPairs),
  }))
  const { trees, pairs } = rounds[0]!
  return [
    { name: '922 faces against 287, median', value: median(alone.warm), unit: 'ms' },
    ...slowestFrames('922 faces against 287', alone),
    { name: '1,000 parts against 100', value: sum(thousand.warm) / sum(hundred.warm), unit: '×', atMost: 1.5 },
    {
      name: 'recognition, faster than all pairs',
      value: median(rounds.map((round) => round.pairs.time / round.trees.time)),
      unit: '×',
      atLeast: 30,
    },
    {
      name: `proposals that differ, of ${trees.proposals.filter(Boolean).length}`,
      value: trees.proposals.filter((names, i) => names !== pairs.proposals[i]).length,
      unit: '',
      atMost: 0,
    },
  ]
}
