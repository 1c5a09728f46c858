import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { BooleanOperation } from '../../model/operations/combine.ts'
import { FaceNamer } from '../face-namer.ts'
import { keptFaces } from '../kept-faces.ts'
import { isSound, type NamedShape } from '../named-shape.ts'
import { spareOf } from '../naming.ts'
import type { Scope } from '../scope.ts'
import { drain, explore, hasSolid, listOf } from '../topology.ts'
import { merged } from './merging.ts'
import { withoutFarVoids } from './voids.ts'
import { Obstacle, type Way } from './ways.ts'

const ALGORITHMS = {
  union: 'BRepAlgoAPI_Fuse',
  subtract: 'BRepAlgoAPI_Cut',
  intersect: 'BRepAlgoAPI_Common',
  split: 'BRepAlgoAPI_Splitter',
} as const

const NOTHING_LEFT = {
  union: 'the union leaves no solid',
  subtract: 'the tool covers the whole part, so subtracting it would leave nothing',
  intersect: 'the parts do not overlap, so their intersection is empty',
}
const NOTHING_CUT = 'the tool does not reach into the part, so it would cut nothing'

/** How a Boolean is computed. */
export interface Manner {
  /** The fuzzy tolerance: faces closer than this, in millimetres, are coincident. */
  readonly fuzz: number
  /** What is merged again after the Boolean has split it. Merging makes some valid results invalid. */
  readonly merges: 'all' | 'faces' | 'nothing'
  readonly oneByOne?: boolean
}

/** Solved constraints are exact to about 1e-9 mm and promised to 1e-6; faces that close are meant to be one. */
const FUZZ = 1e-6
const USUAL: Manner = { fuzz: FUZZ, merges: 'all' }
export const UNMERGED: Manner = { fuzz: FUZZ, merges: 'nothing' }

const MANNERS: readonly Manner[] = [
  USUAL,
  { fuzz: FUZZ, merges: 'faces' },
  UNMERGED,
  { ...USUAL, oneByOne: true },
  { fuzz: 1e-4, merges: 'all' },
  { fuzz: 1e-4, merges: 'nothing', oneByOne: true },
]

/** A multiple of the usual time limit. Booleans seldom hang, and are the last thing to try, so they get longer. */
const EFFORT = 3

/**
 * One `Way` for each `Manner` of the final Boolean. The tools are prepared once; if there are none, every way fails.
 */
export function inEachManner<Tools>(
  name: string,
  prepare: () => Tools | undefined,
  finish: (tools: Tools, manner: Manner) => NamedShape,
): Way[] {
  let tools: Tools | undefined
  return MANNERS.map((manner, index) => ({
    name,
    effort: EFFORT,
    make() {
      if (index === 0) tools = prepare()
      return tools && finish(tools, manner)
    },
  }))
}

function computed(
  scope: Scope,
  mode: keyof typeof ALGORITHMS,
  object: TopoDS_Shape,
  tools: readonly TopoDS_Shape[],
  fuzz: number,
) {
  const algorithm = scope.keep(new scope.oc[ALGORITHMS[mode]](), (it) => it.Clear())
  algorithm.SetArguments(listOf(scope, [object]))
  algorithm.SetTools(listOf(scope, tools))
  algorithm.SetNonDestructive(true)
  algorithm.SetFuzzyValue(fuzz)
  algorithm.Build(scope.progress())
  if (algorithm.HasErrors()) throw new Obstacle('the kernel cannot work out where the faces meet')
  return algorithm
}

/** A Boolean of shapes of any dimension, which may leave nothing. */
export const bareBoolean = (
  scope: Scope,
  mode: BooleanOperation,
  object: TopoDS_Shape,
  tools: readonly TopoDS_Shape[],
): TopoDS_Shape => scope.keep(computed(scope, mode, object, tools, FUZZ).Shape())

/** Applies all the tools at once, and carries the faces' ids through the kernel's history. It may leave nothing. */
export function namedBoolean(
  scope: Scope,
  mode: keyof typeof ALGORITHMS,
  stock: NamedShape,
  tools: readonly NamedShape[],
  prefix: string,
  manner = USUAL,
): { named: NamedShape; toolsLeftFaces: boolean } {
  const [object, ...others] = [stock, ...tools].map((input) =>
    manner.merges === 'nothing' ? input : spareOf(scope, input),
  )
  const shapes = others.map(({ shape }) => shape)
  const resultFor = (solid: TopoDS_Shape) => {
    const algorithm = computed(scope, mode, solid, shapes, manner.fuzz)
    return { algorithm, ...merged(scope, algorithm, object!.shape, stock.plain?.faces, manner.merges) }
  }
  const mayFill = (mode === 'union' || mode === 'subtract') && stock.isCached
  const filled = mayFill && withoutFarVoids(scope, object!.shape, shapes)
  const quick = filled && isSound(scope, stock) && resultFor(filled.shape)
  const restored = quick && filled.restore(quick.shape)
  const { algorithm, shape, mayBeAltered } = restored ? { ...quick, shape: restored } : resultFor(object!.shape)
  const namer = new FaceNamer(scope, shape)
  const inherit = (source: NamedShape) => namer.inherit(source, (face) => drain(scope, algorithm.Modified(face)))
  inherit(object!)
  const toolsLeftFaces = others.map(inherit).some((count) => count > 0)
  const kept = stock.isCached ? keptFaces(scope, object!.shape, shape, mayBeAltered) : []
  const descent = kept.some((old) => old !== undefined) ? { from: stock, kept } : undefined
  return { named: { ...namer.finish(prefix), descent }, toolsLeftFaces }
}

/** A Boolean of solids, which has to leave one. */
export function applyBoolean(
  scope: Scope,
  mode: BooleanOperation,
  stock: NamedShape,
  tools: readonly NamedShape[],
  prefix: string,
  manner = USUAL,
): NamedShape {
  // An intersection is with the tools' union, so they cannot be taken in turn.
  const batches = manner.oneByOne && mode !== 'intersect' ? tools.map((tool) => [tool]) : [tools]
  const solidsIn = ({ shape }: NamedShape) => explore(scope, shape, 'SOLID').length
  let [result, reached] = [stock, mode !== 'subtract']
  for (const batch of batches) {
    const { named, toolsLeftFaces } = namedBoolean(scope, mode, result, batch, prefix, manner)
    if (!hasSolid(scope, named.shape)) throw new Obstacle(NOTHING_LEFT[mode])
    // A tool that covers the whole of one solid among several leaves no face behind.
    reached ||= toolsLeftFaces || solidsIn(named) < solidsIn(result)
    result = named
  }
  if (!reached) throw new Obstacle(NOTHING_CUT)
  return result
}
