import type { Poly_Triangulation, TopoDS_Shape } from 'replicad-opencascadejs'
import { Vector3 } from 'three'
import type { Mesh } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { clamp, sum } from '../geometry/scalar.ts'
import { Refusal } from '../model/refusal.ts'
import { type FaceMesh, refined } from './face-refinement.ts'
import { boundsOf } from './measures.ts'
import { type Scope, withScope } from './scope.ts'
import { type MeshedFace, meshOfSkipped } from './skipped-face.ts'
import { type Surface, surfaceOf } from './surface.ts'
import { type Faces, triangulate } from './tessellation.ts'
import { explore, indexShapes, matrixOf, toVec3 } from './topology.ts'

const MOST_TRIANGLES = 1_000_000
/** What the mesher is asked for, as shares of the deflection, in turn, until the edges are near enough. */
const MESHER_SHARES = [0.65, 0.45, 0.25]
/** A deflection of this share of a part's diagonal never makes too many triangles. */
const ROUGH = 5e-4

const tooMany = (deflection: number) =>
  new Refusal(
    `A deflection of ${deflection} mm would give it more than ${MOST_TRIANGLES.toLocaleString('en')} triangles. Choose a coarser mesh.`,
  )

function triangulationOf({ oc, keep }: Scope, face: TopoDS_Shape) {
  const location = keep(new oc.TopLoc_Location(), (it) => it.Clear())
  const found = oc.BRep_Tool.Triangulation(keep(oc.TopoDS.Face(face)), location, 0)
  return found ? keep(found) : undefined
}

/** Leaves the triangles on the shape, and counts them. */
function runMesher(scope: Scope, shape: TopoDS_Shape, deflection: number, angle: number): number {
  scope.oc.BRepTools.Clean(shape, true)
  scope.oc.ReplicadMeshExtractor.mesh(shape, deflection, angle)
  return sum(explore(scope, shape, 'FACE').map((face) => triangulationOf(scope, face)?.NbTriangles() ?? 0))
}

/** Nothing can interrupt the mesher, so the count is foretold from coarser meshes. At worst it grows as 1/deflection. */
function checkCount(count: (deflection: number) => number, rough: number, deflection: number): void {
  const finest = MESHER_SHARES[0]! * deflection
  for (let trial = rough, before = Infinity; trial > 2 * finest; trial /= 4) {
    const triangles = count(trial)
    if ((triangles * trial) / finest <= MOST_TRIANGLES) return
    const power = clamp(Math.log(triangles / before) / Math.log(4), [0, 1])
    if (triangles * (trial / finest) ** power > MOST_TRIANGLES) throw tooMany(deflection)
    before = triangles
  }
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
  const mesh = triangulation
    ? meshersMesh(scope, surface, triangulation)
    : meshOfSkipped(scope, surface, meshed, MESHER_SHARES[0]! * deflection)
  // The gap that a face leaves may be patched, and the patch is then somewhere in the face's box.
  if (!mesh) return { nodes: [], indices: new Uint32Array(), sag: diagonalOf(boundsOf(scope, face, 'tight')) }
  return surface.type === 'GeomAbs_Plane' ? { ...mesh, sag: 0 } : refined(surface, mesh, deflection)
}

/** Its `deflection` is the greatest sag that was measured, with what single precision adds. */
function measuredMesh(scope: Scope, { shape, faceIds }: Faces, deflection: number): Mesh {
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

/** The mesh that is within a deflection of its faces or, if there is none, the nearest to that. */
function meshWithin(scope: Scope, named: Faces, deflection: number): Mesh {
  const rough = ROUGH * diagonalOf(boundsOf(scope, named.shape, 'quick'))
  // Small holes stay round, however coarse the deflection.
  const angle = clamp(0.5 * Math.sqrt(deflection / rough), [0.35, 0.5])
  const count = (linear: number) => runMesher(scope, named.shape, linear, angle)
  try {
    checkCount(count, rough, deflection)
    let best: Mesh | undefined
    for (const share of MESHER_SHARES) {
      if (count(share * deflection) > MOST_TRIANGLES) {
        if (best) break
        throw tooMany(deflection)
      }
      const mesh = measuredMesh(scope, named, deflection)
      // Edges that lie off their faces in the file do so in any mesh.
      if (best && mesh.deflection > deflection && mesh.deflection > 0.9 * best.deflection) break
      best = mesh
      if (best.deflection <= deflection) break
    }
    return best!
  } finally {
    scope.oc.BRepTools.Clean(named.shape, true)
  }
}

export function exportMesh(scope: Scope, named: Faces, fineness: number | { readonly deflection: number }): Mesh {
  if (typeof fineness !== 'number') return meshWithin(scope, named, fineness.deflection)
  const mesh = triangulate(scope, named, fineness)
  return mesh.patches.length < named.faceIds.length ? meshWithin(scope, named, mesh.deflection) : mesh
}
