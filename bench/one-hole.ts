import init from 'replicad-opencascadejs'
import { openFile } from '../src/commands/files.ts'
import { Editor } from '../src/editor/editor.ts'
import { prepareNow } from '../src/editor/preparation.ts'
import { assemblyOf } from '../src/evaluation/model.ts'
import { diagonalOf } from '../src/geometry/box.ts'
import { leastBy } from '../src/geometry/collections.ts'
import { toWorld } from '../src/geometry/pose.ts'
import { quiet } from '../src/kernel/local-kernel.ts'
import { createNodeKernel } from '../src/kernel/node-kernel.ts'
import { sweptSolid } from '../src/kernel/operations/solids.ts'
import { type OpenCascade, withScope } from '../src/kernel/scope.ts'
import { type ShapeCache, shapeOf } from '../src/kernel/shape-cache.ts'
import { listOf } from '../src/kernel/topology.ts'
import { type Recipe, recipeOf } from '../src/model/recipe.ts'
import { Skip } from '../tests/support/peers.ts'
import { block, play } from '../tests/support/script.ts'
import { hasShared, sample } from '../tests/support/shared.ts'
import { flatSpots } from '../tests/support/spots.ts'
import { type Benchmark, median, timed, timedAsync } from './measure.ts'

const HOLES = 9
/** A hole's diameter, as a share of the part's diagonal. */
const BORE = 0.02

/** One call of OpenCASCADE, which cuts a hole's own drill from the shape that it was made in. */
function bareCut(oc: OpenCascade, cache: ShapeCache, recipe: Recipe): number {
  if (recipe.type !== 'operation' || recipe.operation.type !== 'combine') throw new Error('The hole was not built.')
  const { solid } = recipe.operation
  if (solid.type !== 'revolution') throw new Error('A drill is a solid of revolution.')
  return withScope(oc, (scope) => {
    const cut = scope.keep(new oc.BRepAlgoAPI_Cut(), (it) => it.Clear())
    cut.SetArguments(listOf(scope, [shapeOf(scope, cache, recipe.stock!).shape]))
    cut.SetTools(listOf(scope, [sweptSolid(scope, solid).shape]))
    return timed(() => cut.Build(scope.progress()))
  })
}

/**
 * A hole in each of the largest flat faces of an open part, undone before the next, beside the bare Boolean.
 * `MORTISE_PART` names another sample, of which the part with the most faces is drilled.
 */
export const oneHole: Benchmark = async () => {
  if (!hasShared) throw new Skip('the sample folder is not here')
  const editor = new Editor(createNodeKernel())
  await editor.run(openFile(sample(process.env.MORTISE_PART ?? 'carriage-922.step')))
  const prepare = () => prepareNow(assemblyOf(editor.state.model))
  prepare()
  const { id, body, pose } = leastBy(editor.state.model.system.instances.values(), (each) => -each.body.faces)!
  const { part } = editor.state.model.document.instances.get(id)!

  const [oc, cache] = [await init(quiet()), new Map()]
  const rounds = []
  for (const spot of flatSpots(body).slice(0, HOLES)) {
    const hole = { do: 'hole', part: id, at: toWorld(pose, spot), diameter: BORE * diagonalOf(body.bounds) }
    const built = await timedAsync(() => play([hole], editor))
    const prepared = timed(prepare)
    const recipe = recipeOf(editor.state.model.document, part)!
    rounds.push({ built, prepared, bare: bareCut(oc, cache, recipe), recipe })
    await editor.undo()
  }

  const stranger = createNodeKernel()
  await play([block('start', [1, 1, 1])], new Editor(stranger))
  const cold = await timedAsync(() => stranger.build(rounds[0]!.recipe))
  const bare = median(rounds.map((round) => round.bare))
  const against = (times: number[]) => ({ value: median(times) / bare, unit: '×' })
  return [
    { name: `the bare Boolean of a hole in ${body.faces} faces`, value: bare, unit: 'ms' },
    { name: 'the hole, from its command to its body', ...against(rounds.map(({ built }) => built)), atMost: 1.5 },
    {
      name: 'the same, with all that a grasp looks up prepared',
      ...against(rounds.map(({ built, prepared }) => built + prepared)),
      atMost: 1.5,
    },
    { name: 'the first hole, in a kernel that has not seen the part', ...against([cold]) },
  ]
}
