import init from 'replicad-opencascadejs'
import { quiet } from '../src/kernel/local-kernel.ts'
import { withScope } from '../src/kernel/scope.ts'
import { type ShapeCache, shapeOf } from '../src/kernel/shape-cache.ts'
import { listOf } from '../src/kernel/topology.ts'
import { recipeOf } from '../src/model/recipe.ts'
import { block, play } from '../tests/support/script.ts'
import { type Benchmark, median, timed, timedAsync } from './measure.ts'

const ROUNDS = [1, 2, 3, 4, 5, 6, 7]

/** A plate and 29 features on it: holes, of which every third is counterbored. */
export const THIRTY_FEATURES = [
  block('plate', [200, 160, 10]),
  ...Array.from({ length: 29 }, (_, i) => ({
    do: 'hole',
    id: `hole-${i + 1}`,
    part: 'plate',
    at: [30 * (i % 6) - 75, 30 * Math.floor(i / 6) - 60, 10],
    style: i % 3 === 0 ? 'counterbore' : 'plain',
  })),
]

/** Every round sets a value that has not been seen, so nothing after it comes from a cache. */
export const history: Benchmark = async () => {
  const { editor } = await play(THIRTY_FEATURES)
  const [full, last]: number[][] = [[], []]
  for (const round of ROUNDS) {
    full.push(await timedAsync(() => play([{ do: 'set', id: 'plate', height: 10 + round }], editor)))
    last.push(await timedAsync(() => play([{ do: 'set', id: 'hole-29', diameter: 6 + round }], editor)))
  }
  return [
    { name: 'editing the last of 30 features', value: median(last), unit: 'ms' },
    { name: 'a full rebuild against that', value: median(full) / median(last), unit: '×', atLeast: 10 },
  ]
}

/** A row of 50 holes, beside one call of OpenCASCADE that cuts 50 cylinders from the same bar. */
export const pattern: Benchmark = async () => {
  const oc = await init(quiet())
  const bare = (pitch: number) =>
    withScope(oc, (scope) => {
      const { keep } = scope
      const bar = keep(keep(new oc.BRepPrimAPI_MakeBox(600, 20, 10)).Shape())
      const drills = Array.from({ length: 50 }, (_, i) => {
        const axis = keep(new oc.gp_Ax2(keep(new oc.gp_Pnt(10 + pitch * i, 10, -1)), keep(new oc.gp_Dir(0, 0, 1))))
        return keep(keep(new oc.BRepPrimAPI_MakeCylinder(axis, 2.75, 12)).Shape())
      })
      const cut = keep(new oc.BRepAlgoAPI_Cut(), (it) => it.Clear())
      cut.SetArguments(listOf(scope, [bar]))
      cut.SetTools(listOf(scope, drills))
      return timed(() => cut.Build(scope.progress()))
    })

  const { editor } = await play([
    block('bar', [600, 20, 10]),
    { do: 'hole', id: 'hole', part: 'bar', at: [-290, 0, 10] },
    { do: 'linear-pattern', id: 'row', part: 'bar', features: ['hole'], along: 'X', count: 50, spacing: 10 },
  ])
  const cache: ShapeCache = new Map()
  const solid = () => withScope(oc, (scope) => shapeOf(scope, cache, recipeOf(editor.state.model.document, 'bar')!))
  const [booleans, solids, wholes]: number[][] = [[], [], []]
  for (const round of ROUNDS) {
    const spacing = 10 + round / 10
    booleans.push(bare(spacing))
    wholes.push(await timedAsync(() => play([{ do: 'set', id: 'row', spacing }], editor)))
    solids.push(timed(solid))
  }
  const against = (times: number[]) => ({ value: median(times) / median(booleans), unit: '×', atMost: 1.5 })
  return [
    { name: 'the bare Boolean of 50 holes', value: median(booleans), unit: 'ms' },
    { name: 'the pattern as a named, checked solid', ...against(solids) },
    { name: 'the pattern meshed, weighed and ready to grasp', ...against(wholes) },
  ]
}
