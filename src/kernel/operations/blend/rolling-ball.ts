import { distinct } from '../../../geometry/collections.ts'
import { asRole } from '../../../geometry/element-id.ts'
import { hasSurface } from '../../measures.ts'
import { edgeIdsOf, FaceNamer, type NamedShape } from '../../named-shape.ts'
import { spareOf } from '../../naming.ts'
import type { Scope } from '../../scope.ts'
import { drain, indexShapes } from '../../topology.ts'
import { unlessItFails } from '../ways.ts'
import type { Blend } from './run.ts'

const countTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1)

/** The kernel's own blend of some edges, which are given by index. */
export function rollingBall(scope: Scope, { type, name, size }: Blend, stock: NamedShape, picked: readonly number[]) {
  const { oc, keep } = scope
  const spare = spareOf(scope, stock)
  const edges = indexShapes(scope, spare.shape, 'EDGE')
  const maker = keep(
    type === 'fillet'
      ? new oc.BRepFilletAPI_MakeFillet(spare.shape, 'ChFi3d_Rational')
      : new oc.BRepFilletAPI_MakeChamfer(spare.shape),
  )
  const followed = unlessItFails(scope, () => {
    for (const index of picked.toSorted((a, b) => a - b)) maker.Add(size, keep(oc.TopoDS.Edge(edges.shapes[index]!)))
    return countTo(maker.NbContours()).flatMap((contour) =>
      countTo(maker.NbEdges(contour)).map((edge) => edges.indexOf(keep(maker.Edge(contour, edge)))),
    )
  })
  let hasRolled = false
  return {
    /** The edges that it would blend, including those that are tangent to the picked ones. */
    edges: distinct(followed ?? []),
    /** Builds the blend. A second call returns nothing, since the result would be the same. */
    roll(this: void): NamedShape | undefined {
      if (hasRolled) return undefined
      hasRolled = true
      maker.Build(scope.progress())
      if (!maker.IsDone()) return undefined
      const namer = new FaceNamer(scope, keep(maker.Shape()))
      namer.inherit(spare, (face) => drain(scope, maker.Modified(face)))
      const ids = edgeIdsOf(scope, stock)
      for (const [index, edge] of edges.shapes.entries()) {
        if (ids[index]) namer.name(drain(scope, maker.Generated(edge)), [`${name}/${asRole(ids[index][0]!)}`])
      }
      return namer.finish(`${name}/`)
    },
    /** Whether the kernel has distorted the blend into a B-spline, as it does where a ball cannot touch both faces. */
    isBent: ({ shape, faceIds }: NamedShape): boolean =>
      indexShapes(scope, shape, 'FACE').shapes.some(
        (face, index) =>
          faceIds[index]![0]!.startsWith(`${name}/`) && hasSurface(scope, face, 'GeomAbs_BSplineSurface'),
      ),
  }
}
