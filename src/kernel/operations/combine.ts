import { Matrix4 } from 'three'
import { distinct } from '../../geometry/collections.ts'
import { broughtInBy } from '../../geometry/element-id.ts'
import { memoised } from '../../geometry/memo.ts'
import type { Pose } from '../../geometry/pose.ts'
import { toMatrix } from '../../geometry/pose-matrix.ts'
import type { OperationOf, Solid } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { booleanFlaw } from '../checks/boolean-check.ts'
import { changeOf, meshOf } from '../checks/probes.ts'
import { solidMeshOf } from '../checks/solid-mesh.ts'
import { unsoundness } from '../checks/soundness.ts'
import { formulaFlaw } from '../checks/tool-check.ts'
import { meshedVolume, sweptVolume } from '../checks/tool-volume.ts'
import { transformed } from '../face-namer.ts'
import { type NamedShape } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { triangulate } from '../tessellation.ts'
import { hasSolid, moved } from '../topology.ts'
import { applyBoolean, inEachManner } from './boolean.ts'
import { helix } from './helix.ts'
import { rib } from './rib.ts'
import { pad, sweptSolid } from './solids.ts'
import { tapered } from './taper.ts'
import { throughAll } from './through.ts'
import { upToFace, upToNext } from './up-to.ts'
import { needing, Obstacle, type Task } from './ways.ts'

/** The tool of a Boolean feature, and where that feature has it. */
export interface PlacedTool {
  readonly named: NamedShape
  readonly pose: Pose
}

const EFFORT_PER_COPY = 0.04
const EFFORT_PER_TURN = 0.3
/** And for each curve of its profile, of which a drawing from a file may have thousands. */
const EFFORT_PER_SIDE = 0.01

/** The fineness of a tool's mesh, which is never shown. */
const ROUGH = 0.15

/** Adds, cuts or intersects the copies of a solid. With no stock, the first copy begins the part. */
export function combining(
  scope: Scope,
  operation: OperationOf<'combine'>,
  stock: NamedShape | undefined,
  tool: PlacedTool | undefined,
): Task {
  const { mode, solid, copies, through } = operation
  const prefix = `${copies[0]!.name}/`
  if (mode !== 'union' || through) needing(stock)
  const matrices = copies.map(({ matrix }) => (matrix ? new Matrix4().fromArray(matrix) : new Matrix4()))
  // What runs up to the stock is a solid of its own at each copy.
  const isFitted = solid.type === 'rib' || (solid.type === 'prism' && solid.upTo === 'next')
  const solids = through
    ? throughAll(scope, operation, stock!, matrices)
    : copies.map(() => (isFitted ? { ...solid } : solid))
  const made = new Map(
    distinct(solids).map((each) => [
      each,
      shapeOf(scope, each, { mode, stock, tool, prefix, matrix: matrices[solids.indexOf(each)]! }),
    ]),
  )
  const originals = solids.map((each) => made.get(each)!)
  const [first, ...rest] = [
    ...(stock ? [stock] : []),
    ...copies.map(({ name, matrix }, i): NamedShape => {
      const { shape, faceIds } = originals[i]!
      const placed = {
        shape: tool ? moved(scope, shape, tool.pose) : shape,
        faceIds: solid.type === 'pad' ? faceIds : faceIds.map((ids) => ids.map((id) => broughtInBy(name, id))),
      }
      return matrix ? transformed(scope, placed, matrices[i]!) : placed
    }),
  ]
  const isTapered = solid.type === 'prism' && solid.taper !== undefined
  const turns = solid.type === 'helix' ? Math.abs(solid.turns) : 0
  const sides = 'profile' in solid ? solid.profile.regions.flat(2).length : 0
  const effort = 1 + EFFORT_PER_SIDE * sides + (EFFORT_PER_COPY + EFFORT_PER_TURN * turns) * copies.length
  if (rest.length === 0) {
    const formula = isTapered || solid.type === 'helix' ? sweptVolume(solid) : undefined
    const check = formula && ((result: NamedShape) => formulaFlaw(meshOf(scope, result), formula))
    return { inputs: [], ways: [{ name: 'solid', make: () => first }], check, effort }
  }
  if (!hasSolid(scope, first!.shape) || !hasSolid(scope, rest[0]!.shape))
    throw new Refusal('A Boolean needs two solids, and one of these is a surface.')

  // Only a solid that bends, tapers, or joins unlike sections, can run through itself.
  const flaw =
    (solid.type === 'pipe' || solid.type === 'loft' || isTapered) && unsoundness(scope, originals[0]!, undefined)
  if (flaw) throw new Obstacle(flaw.what, flaw.at)
  const volumeOf = memoised((each: Solid) => {
    const named = made.get(each)!
    return sweptVolume(each) ?? meshedVolume(solidMeshOf(named.tessellation?.mesh ?? triangulate(scope, named, ROUGH)))
  })
  const volumes = () =>
    solids.map((each, i) => ({
      volume: volumeOf(each),
      matrix: tool ? matrices[i]!.clone().multiply(toMatrix(tool.pose)) : matrices[i]!,
    }))
  return {
    inputs: tool ? [first!, tool.named] : [first!],
    ways: inEachManner(
      'boolean',
      () => rest,
      (tools, manner) => applyBoolean(scope, mode, first!, tools, prefix, manner),
    ),
    check: (result) => booleanFlaw(mode, changeOf(scope, first!, result), volumes()),
    effort,
  }
}

/** What a solid may depend on. `matrix` will take it to its place on the stock. */
interface Setting {
  readonly mode: OperationOf<'combine'>['mode']
  readonly stock: NamedShape | undefined
  readonly tool: PlacedTool | undefined
  readonly prefix: string
  readonly matrix: Matrix4
}

function shapeOf(scope: Scope, solid: Solid, { mode, stock, tool, prefix, matrix }: Setting): NamedShape {
  switch (solid.type) {
    case 'stock':
      return needing(stock)
    case 'tool':
      return needing(tool?.named)
    case 'pad':
      return pad(scope, solid, needing(stock), prefix)
    case 'rib':
      return rib(scope, solid, { stock: needing(stock), matrix })
    case 'helix':
      return helix(scope, solid)
    case 'prism':
      if (solid.upTo === 'next') return upToNext(scope, solid, { stock: needing(stock), matrix }, mode !== 'union')
      return solid.upTo ? upToFace(scope, solid, needing(stock), solid.upTo.face) : tapered(scope, solid)
    default:
      return sweptSolid(scope, solid)
  }
}
