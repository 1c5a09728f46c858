import type { Box } from '../../geometry/box.ts'
import { append } from '../../geometry/collections.ts'
import { Numbering, nextCorner } from '../../geometry/mesh-lines.ts'
import { distance, pointAt } from '../../geometry/vector.ts'

export interface Indexed {
  readonly positions: Float32Array
  readonly indices: Uint32Array
}

export function boxOfPoints(positions: ArrayLike<number>): Box {
  const [min, max] = [Infinity, -Infinity].map((far) => [far, far, far]) as [number[], number[]]
  for (let i = 0; i < positions.length; i++) {
    min[i % 3] = Math.min(min[i % 3]!, positions[i]!)
    max[i % 3] = Math.max(max[i % 3]!, positions[i]!)
  }
  return { min: pointAt(min, 0), max: pointAt(max, 0) }
}

/** Joins the corners that are at one place. Unused corners go, and so do triangles that are repeated or collapsed. */
export function weld({ positions, indices }: Indexed): Indexed {
  // Adding zero clears the sign of −0.
  const bits = new Int32Array(positions.map((value) => value + 0).buffer)
  const [places, triangles] = [new Numbering(positions.length / 3), new Numbering(indices.length / 3)]
  const placeOf = (vertex: number) => places.of(bits[3 * vertex]!, bits[3 * vertex + 1]!, bits[3 * vertex + 2]!)
  const renumbered = new Int32Array(positions.length / 3).fill(-1)
  const [points, corners] = [new Float32Array(positions.length), new Uint32Array(indices.length)]
  let [pointCount, cornerCount] = [0, 0]
  for (let first = 0; first < indices.length; first += 3) {
    const own = [placeOf(indices[first]!), placeOf(indices[first + 1]!), placeOf(indices[first + 2]!)] as const
    if (own[0] === own[1] || own[1] === own[2] || own[2] === own[0]) continue
    const least = own.indexOf(Math.min(own[0], own[1], own[2]))
    if (3 * triangles.of(own[least]!, own[(least + 1) % 3]!, own[(least + 2) % 3]!) < cornerCount) continue
    for (let k = 0; k < 3; k++) {
      if (renumbered[own[k]!]! < 0) {
        points.set(pointAt(positions, indices[first + k]!), 3 * pointCount)
        renumbered[own[k]!] = pointCount++
      }
      corners[cornerCount++] = renumbered[own[k]!]!
    }
  }
  return { positions: points.slice(0, 3 * pointCount), indices: corners.slice(0, cornerCount) }
}

/** A triangle's side is named by the corner that it starts from. `next` leads round all the sides along one edge. */
export function sidesOf({ indices }: Indexed): Int32Array {
  const edges = new Numbering(indices.length)
  const [first, next] = [new Int32Array(indices.length).fill(-1), new Int32Array(indices.length)]
  for (let corner = 0; corner < indices.length; corner++) {
    const from = indices[corner]!
    const to = indices[nextCorner(corner)]!
    const edge = edges.of(Math.min(from, to), Math.max(from, to), 0)
    if (first[edge]! < 0) first[edge] = next[corner] = corner
    next[corner] = next[first[edge]!]!
    next[first[edge]!] = corner
  }
  return next
}

/** Joins the corners of open edges that only rounding keeps apart. It gives nothing if there are none. */
export function closeCracks({ positions, indices }: Indexed, sides: Int32Array, reach: number): Indexed | undefined {
  const open = new Set(indices.filter((_, corner) => sides[corner] === corner))
  const cells = new Map<number, number[]>()
  // Cells are far wider than the reach, so most points need only their own. Cells that share a key do no harm.
  const cellOf = (value: number) => Math.floor(value / (64 * reach) + 0.37)
  const keyOf = (x: number, y: number, z: number) => (x * 73_856_093) ^ (y * 19_349_663) ^ (z * 83_492_791)
  let moved: Float32Array | undefined
  for (const vertex of open) {
    const point = pointAt(positions, vertex)
    const [xs, ys, zs] = point.map((value) => [...new Set([cellOf(value - reach), cellOf(value + reach)])])
    const near = xs!.flatMap((x) => ys!.flatMap((y) => zs!.flatMap((z) => cells.get(keyOf(x, y, z)) ?? [])))
    const twin = near.find((other) => distance(pointAt(positions, other), point) <= reach)
    if (twin === undefined) append(cells, keyOf(cellOf(point[0]), cellOf(point[1]), cellOf(point[2])), vertex)
    else (moved ??= positions.slice()).set(pointAt(positions, twin), 3 * vertex)
  }
  return moved && weld({ positions: moved, indices })
}
