import { areaVector, triangleAt } from '../../geometry/body.ts'
import { append } from '../../geometry/collections.ts'
import { forEachEdge, nextHalf } from '../../geometry/half-edges.ts'
import { add, norm, pointAt, ZERO } from '../../geometry/vector.ts'
import { piecesOf } from './pieces.ts'
import { joined, type Triangles } from './welding.ts'

/** A gap up to this share of the area round it is the mesher's, and is patched; a larger one is the part's own. */
const LARGEST_GAP = 1e-3

/** For each vertex, the far ends of its open edges: those that no other triangle has in the opposite direction. */
function openEdgesOf(indices: Uint32Array): Map<number, number[]> {
  const open = new Map<number, number[]>()
  forEachEdge(indices, (halves) => {
    const [from, to] = [indices[halves[0]!]!, indices[nextHalf(halves[0]!)]!]
    const surplus = halves.reduce((total, half) => total + (indices[half] === from ? 1 : -1), 0)
    for (let i = 0; i < Math.abs(surplus); i++) append(open, surplus > 0 ? from : to, surplus > 0 ? to : from)
  })
  return open
}

/** Gives twice the area of the connected piece that a vertex is in. */
function pieceAreas(mesh: Triangles): (vertex: number) => number {
  const pieces = piecesOf(mesh)
  const areas = new Float64Array(pieces.length)
  for (let index = 0; index < mesh.indices.length / 3; index++)
    areas[pieces[mesh.indices[3 * index]!]!]! += norm(areaVector(triangleAt(mesh, index)))
  return (vertex) => areas[pieces[vertex]!]!
}

export function withGapsClosed(mesh: Triangles): Triangles {
  const open = openEdgesOf(mesh.indices)
  if (open.size === 0) return mesh
  const areaAt = pieceAreas(mesh)
  const patches: number[][] = []
  for (const [start, exits] of open) {
    while (exits.length > 0) {
      // As many open edges enter a vertex as leave it, so a walk along them always returns.
      const loop = [start]
      for (let next = exits.pop()!; next !== start; next = open.get(next)!.pop()!) loop.push(next)
      const fan = loop.slice(2).map((vertex, i) => [start, vertex, loop[i + 1]!])
      const gap = fan.reduce(
        (total, corners) => add(total, areaVector(corners.map((vertex) => pointAt(mesh.positions, vertex)))),
        ZERO,
      )
      if (norm(gap) <= LARGEST_GAP * areaAt(start))
        patches.push(fan.filter((corners) => new Set(corners).size === 3).flat())
    }
  }
  return { positions: mesh.positions, indices: joined(Uint32Array, mesh.indices, patches.flat()) }
}
