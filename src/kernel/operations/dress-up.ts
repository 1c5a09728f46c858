import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { asRole } from '../../geometry/element-id.ts'
import type { OperationOf } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { hasSurface, massOf } from '../measures.ts'
import { edgeIdsOf, FaceNamer, type NamedShape, shapesNamed } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { drain, explore, indexShapes, listOf } from '../topology.ts'
import { directionFor, planeFor } from './profiles.ts'

/** Booleans give a compound even of one solid, and the offset algorithm wants the solid itself. */
function onlySolid(scope: Scope, { shape }: NamedShape): TopoDS_Shape {
  const solids = explore(scope, shape, 'SOLID')
  if (solids.length !== 1) throw new Refusal(`A shell needs one solid, and this part has ${solids.length}.`)
  return solids[0]!
}

/** Each of these returns nothing where the kernel gives up. */

export function blend(
  scope: Scope,
  { type, name, edges, size }: OperationOf<'fillet' | 'chamfer'>,
  stock: NamedShape,
): NamedShape | undefined {
  const { oc, keep } = scope
  const maker = keep(
    type === 'fillet'
      ? new oc.BRepFilletAPI_MakeFillet(stock.shape, 'ChFi3d_Rational')
      : new oc.BRepFilletAPI_MakeChamfer(stock.shape),
  )
  for (const edge of shapesNamed(scope, stock, 'EDGE', edges)) maker.Add(size, keep(oc.TopoDS.Edge(edge)))
  if (maker.NbContours() === 0) throw new Refusal(`These edges are smooth already, and take no ${type}.`)
  maker.Build(scope.progress())
  if (!maker.IsDone()) return undefined
  const namer = new FaceNamer(scope, keep(maker.Shape()))
  namer.inherit(stock, (face) => drain(scope, maker.Modified(face)))
  // A blend runs on along tangent edges, so any edge may have made a face.
  const ids = edgeIdsOf(scope, stock)
  for (const [index, edge] of indexShapes(scope, stock.shape, 'EDGE').shapes.entries()) {
    if (ids[index]) namer.name(drain(scope, maker.Generated(edge)), [`${name}/${asRole(ids[index][0]!)}`])
  }
  return namer.finish(`${name}/`)
}

export function shell(
  scope: Scope,
  { name, faces, thickness }: OperationOf<'shell'>,
  stock: NamedShape,
): NamedShape | undefined {
  const open = listOf(scope, shapesNamed(scope, stock, 'FACE', faces))
  const hollowed = (join: 'GeomAbs_Intersection' | 'GeomAbs_Arc', tolerance: number) => {
    const trial = scope.keep(new scope.oc.BRepOffsetAPI_MakeThickSolid())
    trial.MakeThickSolidByJoin(
      onlySolid(scope, stock),
      open,
      -thickness,
      tolerance,
      'BRepOffset_Skin',
      join === 'GeomAbs_Arc',
      false,
      join,
      false,
      scope.progress(),
    )
    return trial.IsDone() ? trial : undefined
  }
  const [sharp, round] = [() => hollowed('GeomAbs_Intersection', 1e-5), () => hollowed('GeomAbs_Arc', 1e-3)]
  // Sharp joins fail, and slowly, where a free-form face meets walls that are tangent to each other.
  const maker = hasSurface(scope, stock.shape, 'GeomAbs_BSplineSurface') ? (round() ?? sharp()) : sharp()
  if (!maker) return undefined
  const shape = scope.keep(maker.Shape())
  // Walls that pass through each other can come back as a valid solid that is no shell at all.
  const { volume } = massOf(scope, shape, 'rough')
  if (!(volume > 0 && volume < (1 - 1e-9) * massOf(scope, stock.shape, 'rough').volume)) return undefined
  const namer = new FaceNamer(scope, shape)
  namer.inherit(stock, (face) => drain(scope, maker.Modified(face)))
  const { unnamed } = namer
  for (const [index, face] of indexShapes(scope, stock.shape, 'FACE').shapes.entries()) {
    const inner = drain(scope, maker.Generated(face)).filter((made) => unnamed.some((other) => other.IsSame(made)))
    namer.name(
      inner,
      stock.faceIds[index]!.map((id) => `${name}/${asRole(id)}`),
    )
  }
  return namer.finish(`${name}/`)
}

export function draft(
  scope: Scope,
  { name, faces, neutral, angle }: OperationOf<'draft'>,
  stock: NamedShape,
): NamedShape | undefined {
  const { oc, keep } = scope
  const maker = keep(new oc.BRepOffsetAPI_DraftAngle(stock.shape))
  for (const face of shapesNamed(scope, stock, 'FACE', faces)) {
    maker.Add(keep(oc.TopoDS.Face(face)), directionFor(scope, neutral.direction), angle, planeFor(scope, neutral), true)
    if (!maker.AddDone()) throw new Refusal('A draft needs flat or round faces that stand on the neutral face.')
  }
  maker.Build(scope.progress())
  if (!maker.IsDone()) return undefined
  const namer = new FaceNamer(scope, keep(maker.Shape()))
  namer.inherit(stock, (face) => [keep(maker.ModifiedShape(face))])
  return namer.finish(`${name}/`)
}
