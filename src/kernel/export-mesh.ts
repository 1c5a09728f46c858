import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Mesh } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import { clamp, sum } from '../geometry/scalar.ts'
import { Refusal } from '../model/refusal.ts'
import { measuredMesh, triangulationOf } from './measured-mesh.ts'
import { boundsOf } from './measures.ts'
import type { Scope } from './scope.ts'
import { type Faces, triangulate } from './tessellation.ts'
import { explore } from './topology.ts'

const MOST_TRIANGLES = 1_000_000
/** What the mesher is asked for, as shares of the deflection, in turn, until the edges are near enough. */
const MESHER_SHARES = [0.65, 0.45, 0.25]
/** A deflection of this share of a part's diagonal never makes too many triangles. */
const ROUGH = 5e-4

const tooMany = (deflection: number) =>
  new Refusal(
    `A deflection of ${deflection} mm would give it more than ${MOST_TRIANGLES.toLocaleString('en')} triangles. Choose a coarser mesh.`,
  )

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

function usesEveryVertex({ positions, indices }: Mesh): boolean {
  const used = new Uint8Array(positions.length / 3)
  for (const index of indices) used[index] = 1
  return !used.includes(0)
}

/** By a fineness it is the mesher's own mesh, unless that lacks a face or a piece of one. */
export function exportMesh(scope: Scope, named: Faces, fineness: number | { readonly deflection: number }): Mesh {
  if (typeof fineness !== 'number') return meshWithin(scope, named, fineness.deflection)
  const mesh = triangulate(scope, named, fineness)
  if (mesh.patches.length >= named.faceIds.length && usesEveryVertex(mesh)) return mesh
  return { ...meshWithin(scope, named, mesh.deflection), deflection: mesh.deflection }
}
