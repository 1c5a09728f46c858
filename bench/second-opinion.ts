import init from 'replicad-opencascadejs'
import { unsoundness } from '../src/kernel/checks/soundness.ts'
import { describe, quiet } from '../src/kernel/local-kernel.ts'
import { taskOf } from '../src/kernel/operations/apply.ts'
import { withScope } from '../src/kernel/scope.ts'
import { shapeOf } from '../src/kernel/shape-cache.ts'
import { recipeOf } from '../src/model/recipe.ts'
import { block, cylinder, play } from '../tests/support/script.ts'
import { circle, extrude, rectangle } from '../tests/support/sketching.ts'
import { on } from '../tests/support/volumes.ts'
import { THIRTY_FEATURES } from './history.ts'
import { type Benchmark, median, timed } from './measure.ts'

const BOX = block('part', [60, 40, 20])
const TOP = { face: [0, 0, 20] }
const HOLE = on('hole', { id: 'hole', at: [-25, 5, 20], diameter: 3 })
const ROUNDED = on('fillet', {
  faces: [
    [30, 0, 10],
    [-30, 0, 10],
    [0, 0, 0],
    [0, 0, 20],
  ],
  radius: 4,
})

/** The last step of each is the one that is timed. */
const RECOGNITION_MODES = {
  'a hole in a block': [BOX, HOLE],
  'a pocket': [BOX, rectangle('s', [20, 10], TOP), extrude('e', 's', { depth: 5, mode: 'subtract' })],
  'a boss on a rounded block': [BOX, ROUNDED, circle('s', 6, [0, 0], TOP), extrude('e', 's', { depth: 9 })],
  'the thirtieth feature of a plate': THIRTY_FEATURES,
  'a row of 12 holes': [BOX, HOLE, on('linear-pattern', { features: ['hole'], along: 'X', count: 12, spacing: 4.5 })],
  'a chamfer of one edge': [BOX, on('chamfer', { edges: [[0, 20, 20]], distance: 3 })],
  'a fillet of a rim': [cylinder('part', 15, 20), on('fillet', { edges: [[15, 0, 20]], radius: 3 })],
  'a fillet of twelve edges': [BOX, ROUNDED],
  'a shell of a drilled block': [BOX, HOLE, on('shell', { faces: [[0, 0, 20]], thickness: 1.5 })],
  'a draft': [BOX, on('draft', { faces: [[30, 0, 10]], neutral: { face: [0, 0, 0] }, angle: 5 })],
}
const [WARM_UP, ROUNDS] = [6, 15]

/** The checks of a result, against making it and getting it ready to show. Planning a shell is mostly for its check, and counts as that. */
export const secondOpinion: Benchmark = async () => {
  const oc = await init(quiet())
  const figures = []
  for (const [name, steps] of Object.entries(RECOGNITION_MODES)) {
    const { document } = await play(steps)
    const { operation, stock: before } = recipeOf(document, [...document.parts.keys()][0])
    const cache = new Map()
    const shares = Array.from({ length: WARM_UP + ROUNDS }, () =>
      withScope(oc, (scope) => {
        const stock = shapeOf(scope, cache, before)
        describe(scope, stock)
        let [task, result, flaw] = []
        const planning = timed(() => (task = taskOf(scope, operation, stock, undefined)))
        const making = timed(() => describe(scope, (result = task.ways[0].make())))
        const checking = timed(() => (flaw = unsoundness(scope, result, stock) ?? task.check(result)))
        if (flaw) throw new Error(`${name}: ${flaw.what}`)
        return operation.type === 'shell' ? (planning + checking) / making : checking / (planning + making)
      }),
    )
    figures.push({ name: `added to ${name}`, value: 100 * median(shares.slice(WARM_UP)), unit: '%', atMost: 25 })
  }
  return figures
}
