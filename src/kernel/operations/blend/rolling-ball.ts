import { distinct } from '../../../geometry/collections.ts'
import { asRole } from '../../../geometry/element-id.ts'
import { distance } from '../../../geometry/vector.ts'
import type { Adjacency } from '../../adjacency.ts'
import type { Sizing } from '../../blend-section.ts'
import { FaceNamer } from '../../face-namer.ts'
import { hasSurface } from '../../measures.ts'
import { edgeIdsOf, type NamedShape } from '../../named-shape.ts'
import { spareOf } from '../../naming.ts'
import type { Scope } from '../../scope.ts'
import { drain, indexShapes, toVec3 } from '../../topology.ts'
import { unlessItFails } from '../ways.ts'
import type { Blend } from './run.ts'
import { isUneven } from './sizing.ts'

const countTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1)

/**
 * The shares of an edge's length at which a varying radius is given. The kernel eases in and out between two radii, so
 * it takes many, closest at the ends, to keep it to a straight line.
 */
const LAW = Array.from({ length: 17 }, (_, i) => (1 - Math.cos((Math.PI * i) / 16)) / 2)

/** The kernel's own blend of some edges, which are given by index. */
export function rollingBall(scope: Scope, blend: Blend, stock: NamedShape, picked: readonly number[]) {
  const { type, name, size } = blend
  const { oc, keep } = scope
  const spare = spareOf(scope, stock)
  const edges = indexShapes(scope, spare.shape, 'EDGE')
  const maker = keep(
    type === 'fillet'
      ? new oc.BRepFilletAPI_MakeFillet(spare.shape, 'ChFi3d_Rational')
      : new oc.BRepFilletAPI_MakeChamfer(spare.shape),
  )
  const edgeAt = (index: number) => keep(oc.TopoDS.Edge(edges.shapes[index]!))
  const followed = unlessItFails(scope, () => {
    for (const index of picked.toSorted((a, b) => a - b)) {
      if (isUneven(blend)) maker.Add(edgeAt(index))
      else maker.Add(size, edgeAt(index))
    }
    return countTo(maker.NbContours()).flatMap((contour) =>
      countTo(maker.NbEdges(contour)).map((edge) => edges.indexOf(keep(maker.Edge(contour, edge)))),
    )
  })
  function setSizes({ sizesAt }: Sizing, adjacency: Adjacency, contour: number): void {
    const creases = countTo(maker.NbEdges(contour)).map(
      (i) => adjacency.crease(edges.indexOf(keep(maker.Edge(contour, i))))!,
    )
    if ('SetDists' in maker) {
      const face = indexShapes(scope, spare.shape, 'FACE').shapes[creases[0]!.faces[0]]!
      maker.SetDists(...sizesAt(creases[0]!, 0), contour, keep(oc.TopoDS.Face(face)))
      return
    }
    let reached = toVec3(keep(oc.BRep_Tool.Pnt(keep(maker.FirstVertex(contour)))))
    for (const [i, crease] of creases.entries()) {
      const start = Number(distance(crease.at(1).point, reached) < distance(crease.at(0).point, reached))
      const [from, to] = [sizesAt(crease, start)[0], sizesAt(crease, 1 - start)[0]]
      const law = keep(new oc.NCollection_Array1_gp_Pnt2d(1, LAW.length))
      for (const [k, share] of LAW.entries())
        law.SetValue(k + 1, keep(new oc.gp_Pnt2d(share, from + share * (to - from))))
      maker.SetRadius(law, contour, i + 1)
      reached = crease.at(1 - start).point
    }
  }
  let hasRolled = false
  return {
    /** The edges that it would blend, including those that are tangent to the picked ones. */
    edges: distinct(followed ?? []),
    /** Builds the blend. A second call returns nothing, since the result would be the same. */
    roll(this: void, sizing: Sizing, adjacency: Adjacency): NamedShape | undefined {
      if (hasRolled) return undefined
      hasRolled = true
      if (isUneven(blend)) for (const contour of countTo(maker.NbContours())) setSizes(sizing, adjacency, contour)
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
