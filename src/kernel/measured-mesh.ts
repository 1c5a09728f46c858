import type { Poly_Triangulation, TopoDS_Shape } from 'replicad-opencascadejs'
import { Vector3 } from 'three'
import type { Mesh } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { type FaceMesh, refined } from './face-refinement.ts'
import { boundsOf } from './measures.ts'
import { type Scope, withScope } from './scope.ts'
import { type MeshedFace, meshOfSkipped } from './skipped-face.ts'
import { type Surface, surfaceOf } from './surface.ts'
import type { Faces } from './tessellation.ts'
import { explore, indexShapes, matrixOf, toVec3 } from './topology.ts'

export function triangulationOf({ oc, keep }: Scope, face: TopoDS_Shape) {
  const location = keep(new oc.TopLoc_Location(), (it) => it.Clear())
  const found = oc.BRep_Tool.Triangulation(keep(oc.TopoDS.Face(face)), location, 0)
  return found ? keep(found) : undefined
}

/** There are too many small objects in a mesh to keep them all until the scope ends. */
function taken<Native extends { delete(): void }, Value>(object: Native, read: (object: Native) => Value): Value {
  const value = read(object)
  object.delete()
  return value
}

function meshersMesh(scope: Scope, surface: Surface, triangulation: Poly_Triangulation): FaceMesh {
  const { face } = surface
  const matrix = matrixOf(scope, face)
  const nodes = Array.from({ length: triangulation.NbNodes() }, (_, index) => {
    const uv = taken(triangulation.UVNode(index + 1), (it): Vec2 => [it.X(), it.Y()])
    const point = new Vector3(...taken(triangulation.Node(index + 1), toVec3)).applyMatrix4(matrix).toArray()
    return { ...surface.at(uv), uv, point }
  })
  const order = face.Orientation() === 'TopAbs_REVERSED' ? [2, 1, 3] : [1, 2, 3]
  const indices = new Uint32Array(3 * triangulation.NbTriangles())
  for (let at = 0; at < indices.length; at += 3)
    indices.set(
      taken(triangulation.Triangle(at / 3 + 1), (it) => order.map((corner) => it.Value(corner) - 1)),
      at,
    )
  return { nodes, indices }
}

function meshOfFace(scope: Scope, face: TopoDS_Shape, meshed: readonly MeshedFace[], deflection: number) {
  const [triangulation, surface] = [triangulationOf(scope, face), surfaceOf(scope, face)]
  // An outline of n points takes n − 2 triangles, so with fewer the mesher has given up part way.
  const isWhole = triangulation && triangulation.NbTriangles() >= triangulation.NbNodes() - 2
  const mesh =
    (isWhole ? undefined : meshOfSkipped(scope, surface, meshed, deflection)) ??
    (triangulation && meshersMesh(scope, surface, triangulation))
  // The gap that a face leaves may be patched, and the patch is then somewhere in the face's box.
  if (!mesh) return { nodes: [], indices: new Uint32Array(), sag: diagonalOf(boundsOf(scope, face, 'tight')) }
  return surface.type === 'GeomAbs_Plane' ? { ...mesh, sag: 0 } : refined(surface, mesh, deflection)
}

/** Of a shape that the mesher has been run on. Its `deflection` is the greatest sag that was measured, with what single precision adds. */
export function measuredMesh(scope: Scope, { shape, faceIds }: Faces, deflection: number): Mesh {
  const [positions, normals, indices]: [number[], number[], number[]] = [[], [], []]
  const patches: Mesh['patches'][number][] = []
  const { indexOf } = indexShapes(scope, shape, 'FACE')
  let [sag, rounding] = [0, 0]
  const faces = explore(scope, shape, 'FACE')
  const meshed = faces.flatMap((face) => {
    const triangulation = triangulationOf(scope, face)
    return triangulation ? [{ face, triangulation }] : []
  })
  for (const face of faces) {
    const mesh = withScope(scope.oc, (inner) => meshOfFace(inner, face, meshed, deflection))
    sag = Math.max(sag, mesh.sag)
    if (mesh.indices.length === 0) continue
    patches.push({ ids: faceIds[indexOf(face)]!, span: [indices.length / 3, mesh.indices.length / 3] })
    for (const index of mesh.indices) indices.push(positions.length / 3 + index)
    for (const { point, normal } of mesh.nodes) {
      positions.push(...point)
      normals.push(...normal)
      rounding = Math.max(rounding, Math.hypot(...point.map((value) => value - Math.fround(value))))
    }
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    indices: Uint32Array.from(indices),
    patches,
    deflection: sag + rounding,
  }
}
