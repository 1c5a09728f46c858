import { Matrix4 } from 'three'
import { distinct } from '../../geometry/collections.ts'
import { broughtInBy } from '../../geometry/element-id.ts'
import { memoised } from '../../geometry/memo.ts'
import type { Pose } from '../../geometry/pose.ts'
import { toMatrix } from '../../geometry/pose-matrix.ts'
import type { OperationOf, Solid } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { booleanFlaw } from '../checks/boolean-check.ts'
import { changeOf } from '../checks/probes.ts'
import { solidMeshOf } from '../checks/solid-mesh.ts'
import { unsoundness } from '../checks/soundness.ts'
import { meshedVolume, sweptVolume } from '../checks/tool-volume.ts'
import { type NamedShape, transformed } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { triangulate } from '../tessellation.ts'
import { hasSolid, moved } from '../topology.ts'
import { applyBoolean, inEachManner } from './boolean.ts'
import { pad, sweptSolid } from './solids.ts'
import { throughAll } from './through.ts'
import { needing, Obstacle, type Task } from './ways.ts'

/** The tool of a Boolean feature, and where that feature has it. */
export interface PlacedTool {
  readonly named: NamedShape
  readonly pose: Pose
}

const EFFORT_PER_COPY = 0.04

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
  const solids = through ? throughAll(scope, operation, stock!, matrices) : copies.map(() => solid)
  const made = new Map(distinct(solids).map((each) => [each, shapeOf(scope, each, stock, tool, prefix)]))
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
  if (rest.length === 0) return { inputs: [], ways: [{ name: 'solid', make: () => first }] }
  if (!hasSolid(scope, first!.shape) || !hasSolid(scope, rest[0]!.shape))
    throw new Refusal('A Boolean needs two solids, and one of these is a surface.')

  // Only a solid that bends, or joins unlike sections, can run through itself.
  const flaw = (solid.type === 'pipe' || solid.type === 'loft') && unsoundness(scope, originals[0]!, undefined)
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
    effort: 1 + EFFORT_PER_COPY * copies.length,
  }
}

function shapeOf(
  scope: Scope,
  solid: Solid,
  stock: NamedShape | undefined,
  tool: PlacedTool | undefined,
  prefix: string,
): NamedShape {
  if (solid.type === 'stock' || solid.type === 'tool') return needing(solid.type === 'tool' ? tool?.named : stock)
  return solid.type === 'pad' ? pad(scope, solid, needing(stock), prefix) : sweptSolid(scope, solid)
}
