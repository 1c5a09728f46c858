import type { gp_Trsf, NCollection_List_TopoDS_Shape, TopLoc_Location, TopoDS_Shape } from 'replicad-opencascadejs'
import { Matrix4 } from 'three'
import { append } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'
import { toMatrix } from '../geometry/pose-matrix.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { readingFrom, type Scope, writtenBy } from './scope.ts'

type Level = 'SOLID' | 'SHELL' | 'FACE' | 'WIRE' | 'EDGE' | 'VERTEX'

export interface ShapeIndex {
  readonly shapes: readonly TopoDS_Shape[]
  /** −1 for a shape that is not among them. */
  readonly indexOf: (shape: TopoDS_Shape) => number
}

/** The sub-shapes at a level, with repeats, leaving out those inside one at the level `outside`. */
export function explore({ oc, keep }: Scope, shape: TopoDS_Shape, level: Level, outside?: Level): TopoDS_Shape[] {
  const explorer = keep(new oc.TopExp_Explorer(shape, `TopAbs_${level}`, `TopAbs_${outside ?? 'SHAPE'}`), (it) =>
    it.Clear(),
  )
  const found: TopoDS_Shape[] = []
  for (; explorer.More(); explorer.Next()) found.push(keep(explorer.Current()))
  return found
}

/** The distinct sub-shapes at a level, in the shape's own order. */
export const indexShapes = (scope: Scope, shape: TopoDS_Shape, level: Level): ShapeIndex =>
  (indexesIn(scope)(shape)[level] ??= freshIndex(scope, shape, level))

/** Cached for each scope, since calls into the kernel are slow and one operation asks for the same index many times. */
const indexesIn = memoised((_: Scope) => memoised((_shape: TopoDS_Shape): { [Key in Level]?: ShapeIndex } => ({})))

function freshIndex(scope: Scope, shape: TopoDS_Shape, level: Level): ShapeIndex {
  const index = growingIndex(scope)
  explore(scope, shape, level).forEach(index.add)
  return index
}

/** An index that starts empty. `add` says where a shape is, and appends it if it is new. */
export function growingIndex(scope: Scope): ShapeIndex & { readonly add: (shape: TopoDS_Shape) => number } {
  const shapes: TopoDS_Shape[] = []
  const buckets = new Map<number, number[]>()
  const find = (other: TopoDS_Shape, hash: number) =>
    buckets.get(hash)?.find((index) => shapes[index] === other || shapes[index]!.IsSame(other)) ?? -1
  function add(shape: TopoDS_Shape): number {
    const hash = hashOf(scope, shape)
    const found = find(shape, hash)
    if (found >= 0) return found
    append(buckets, hash, shapes.length)
    return shapes.push(shape) - 1
  }
  return { shapes, add, indexOf: (other) => find(other, hashOf(scope, other)) }
}

/** The hash that the mesh extractors label their groups with. */
export const hashOf = ({ oc }: Scope, shape: TopoDS_Shape): number =>
  oc.ReplicadShapeHasher.HashCode(shape, 2 ** 31 - 1)

export function compoundOf({ oc, keep }: Scope, shapes: readonly TopoDS_Shape[]): TopoDS_Shape {
  const compound = keep(new oc.TopoDS_Compound())
  const builder = keep(new oc.TopoDS_Builder())
  builder.MakeCompound(compound)
  for (const shape of shapes) builder.Add(compound, shape)
  return compound
}

export function listOf({ oc, keep }: Scope, shapes: readonly TopoDS_Shape[]): NCollection_List_TopoDS_Shape {
  const list = keep(new oc.NCollection_List_TopoDS_Shape(), (it) => it.Clear())
  for (const shape of shapes) keep(list.Append(shape))
  return list
}

export function drain({ keep }: Scope, list: NCollection_List_TopoDS_Shape): TopoDS_Shape[] {
  const shapes: TopoDS_Shape[] = []
  for (keep(list); !list.IsEmpty(); list.RemoveFirst()) shapes.push(keep(list.First()))
  return shapes
}

export const toVec3 = (xyz: { X(): number; Y(): number; Z(): number }): Vec3 => [xyz.X(), xyz.Y(), xyz.Z()]

export const hasSolid = (scope: Scope, shape: TopoDS_Shape): boolean => explore(scope, shape, 'SOLID').length > 0

export const isAllSolid = (scope: Scope, shape: TopoDS_Shape): boolean =>
  explore(scope, shape, 'FACE', 'SOLID').length === 0

export const vertexAt = ({ oc, keep }: Scope, point: Vec3): TopoDS_Shape =>
  keep(keep(new oc.BRepBuilderAPI_MakeVertex(keep(new oc.gp_Pnt(...point)))).Vertex())

export function transformOf({ oc, keep }: Scope, matrix: Matrix4): gp_Trsf {
  const transform = keep(new oc.gp_Trsf())
  transform.SetValues(...(matrix.clone().transpose().elements.slice(0, 12) as Parameters<gp_Trsf['SetValues']>))
  return transform
}

export const locationOf = (scope: Scope, pose: Pose): TopLoc_Location =>
  scope.keep(new scope.oc.TopLoc_Location(transformOf(scope, toMatrix(pose))), (it) => it.Clear())

export function matrixOf({ keep }: Scope, shape: TopoDS_Shape): Matrix4 {
  const transform = keep(keep(shape.Location()).Transformation())
  return new Matrix4().fromArray(
    [1, 2, 3, 4].flatMap((column) => [...[1, 2, 3].map((row) => transform.Value(row, column)), Number(column === 4)]),
  )
}

export const moved = (scope: Scope, shape: TopoDS_Shape, pose: Pose): TopoDS_Shape =>
  scope.keep(shape.Moved(locationOf(scope, pose), false))

export const toBrep = (scope: Scope, shape: TopoDS_Shape): Uint8Array =>
  writtenBy(scope, (path) => scope.oc.BinTools.Write(shape, path, scope.progress()))

export function fromBrep(scope: Scope, brep: Uint8Array): TopoDS_Shape {
  const shape = scope.keep(new scope.oc.TopoDS_Shape())
  readingFrom(scope, brep, (path) => scope.oc.BinTools.Read(shape, path, scope.progress()))
  return shape
}
