import { toWorld, translation } from '../src/geometry/pose.ts'
import { Grasp } from '../src/manipulation/grasp.ts'
import { hingedChain, LINK_LENGTH } from '../tests/support/chain.ts'
import { peer } from '../tests/support/peers.ts'
import { FRAME_MS } from '../tests/support/reassembly.ts'
import { type Benchmark, median, timed } from './measure.ts'

const RADIUS = 20
const STEPS = 360

/** The peer's work: the tip is pulled round a circle, by a hand that is 1 mm off the chain's plane. */
function pullRound(links: number) {
  const { system, last, tip } = hingedChain(links)
  const grasp = new Grasp(system, last, translation(tip), String, {
    recognise: false,
    collisions: 'ignore',
    steady: true,
  })
  let worstMiss = 0
  const times = Array.from({ length: STEPS }, (_, step) => {
    const angle = (2 * Math.PI * (step + 1)) / STEPS
    const [x, y] = [tip[0] - RADIUS + RADIUS * Math.cos(angle), tip[1] + RADIUS * Math.sin(angle)]
    const time = timed(() => grasp.move(translation([x, y, 1]), FRAME_MS))
    const reached = toWorld(grasp.placed(last).pose, [LINK_LENGTH, 0, 0])
    worstMiss = Math.max(worstMiss, Math.hypot(reached[0] - x, reached[1] - y))
    return time
  })
  return { median: median(times), worstMiss }
}

export const chain: Benchmark = async () => {
  const solveSpace = peer('solvespace')('10')
  pullRound(100)
  const [ten, hundred] = [pullRound(10), pullRound(100)]
  return [
    { name: 'a drag step of 10 links', value: ten.median, unit: 'ms' },
    {
      name: 'the tip misses the hand by',
      value: Math.max(ten.worstMiss, hundred.worstMiss),
      unit: 'mm',
      atMost: solveSpace.worstMissMm,
    },
    { name: 'faster than SolveSpace', value: solveSpace.medianMs / ten.median, unit: '×', atLeast: 50 },
    { name: '100 links against 10', value: hundred.median / ten.median, unit: '×', atMost: 12 },
  ]
}
