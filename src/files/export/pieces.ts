import { areaVector, triangleAt } from '../../geometry/body.ts'
import { forEachEdge, nextHalf } from '../../geometry/half-edges.ts'
import { dot } from '../../geometry/vector.ts'
import type { Triangles } from './welding.ts'

/** For each vertex, the one that stands for its connected piece. */
export function piecesOf({ positions, indices }: Triangles): Uint32Array {
  const leaders = new Uint32Array(positions.length / 3).map((_, vertex) => vertex)
  const leaderOf = (vertex: number) => {
    let at = vertex
    while (leaders[at] !== at) at = leaders[at] = leaders[leaders[at]!]!
    return at
  }
  indices.forEach((from, half) => {
    leaders[leaderOf(from)] = leaderOf(indices[nextHalf(half)]!)
  })
  return leaders.map((_, vertex) => leaderOf(vertex))
}

function withVertices({ positions, indices }: Triangles, isKept: (vertex: number) => boolean): Triangles {
  let count = 0
  const numbers = new Uint32Array(positions.length / 3).map((_, vertex) => (isKept(vertex) ? count++ : 0))
  return {
    positions: positions.filter((_, at) => isKept(Math.floor(at / 3))),
    indices: indices.filter(isKept).map((vertex) => numbers[vertex]!),
  }
}

/** The closed pieces of a mesh and then its open ones, or the mesh alone if it does not have both. */
export function solidsAndSurfaces(mesh: Triangles): Triangles[] {
  const [pieces, open] = [piecesOf(mesh), new Set<number>()]
  forEachEdge(mesh.indices, (halves) => {
    if (halves.length !== 2) open.add(pieces[mesh.indices[halves[0]!]!]!)
  })
  const [solids, surfaces] = [false, true].map((isOpen) => withVertices(mesh, (at) => open.has(pieces[at]!) === isOpen))
  let volume = 0
  for (let index = 0; index < solids!.indices.length / 3; index++) {
    const corners = triangleAt(solids!, index)
    volume += dot(corners[0], areaVector(corners))
  }
  // A hollow is closed too, but belongs with the open wall round it.
  return volume > 0 && open.size > 0 ? [solids!, surfaces!] : [mesh]
}
