import { leastBy } from '../geometry/collections.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { apart } from '../geometry/planar.ts'
import { clamp } from '../geometry/scalar.ts'
import type { Grid } from '../geometry/spline.ts'
import { countAlong, stencilAlong, valueAt } from '../geometry/spline.ts'
import type { Domain } from './domain.ts'
import { evenly, insideAlong } from './domain.ts'

/** The display mesh has about this many cells each way, and at least two for each span until it is twice that. */
const CELLS = 64

/** A stencil for each line of the mesh along one axis, flat for speed. */
function linesOf(grid: Grid, axis: 0 | 1, places: readonly number[]) {
  const pad = (values: readonly number[]) => [...values, 0, 0, 0].slice(0, 4)
  const of = (order: number) => places.map((at) => stencilAlong(grid, axis, at, order))
  return {
    indices: Int32Array.from(of(0).flatMap(({ indices }) => pad(indices))),
    values: Float64Array.from(of(0).flatMap(({ weights }) => pad(weights))),
    slopes: Float64Array.from(of(1).flatMap(({ weights }) => pad(weights))),
  }
}

/**
 * The display mesh of a sculpted surface: a grid, with its border snapped to the face's edges. For a curve, a polyline.
 */
export class Skin {
  readonly places: readonly Vec2[]
  readonly positions: Float32Array
  readonly normals: Float32Array
  readonly indices: Uint32Array
  /** Whether each vertex is well clear of the face's edges. */
  readonly inner: readonly boolean[]
  /** Goes up whenever the vertices change. */
  version = 0
  private readonly domain: Domain
  private readonly lines: readonly [ReturnType<typeof linesOf>, ReturnType<typeof linesOf>]
  /** For each vertex: its rest position, then the rest derivatives by u and by v. */
  private readonly rest: Float64Array
  /** 0 for a vertex that was snapped to an edge, where nothing moves. */
  private readonly free: Uint8Array
  private readonly row: Float64Array

  constructor(domain: Domain) {
    const { grid, patch } = domain
    const [us, vs] = grid.spans.map((spans) => (spans === 0 ? [0] : evenly(clamp(2 * spans, [CELLS, 2 * CELLS])))) as [
      number[],
      number[],
    ]
    const insides = vs.map((v) => insideAlong(patch, v))
    const inside = us.flatMap((u) => insides.map((isInside) => isInside(u)))
    const cells = us.slice(1).flatMap((_, i) => vs.slice(1).map((_unused, j) => i * vs.length + j))
    const triangles = cells.flatMap((a) => {
      const [b, c, d] = [a + vs.length, a + vs.length + 1, a + 1]
      return [
        [a, b, c],
        [a, c, d],
      ].filter((corners) => corners.some((corner) => inside[corner]))
    })
    const used = new Set(triangles.flat())
    const rim = patch.edges.flatMap(({ points }) => points)
    this.places = us
      .flatMap((u) => vs.map((v): Vec2 => [u, v]))
      .map((at, vertex) => (inside[vertex] || !used.has(vertex) ? at : leastBy(rim, (point) => apart(point, at))!))
    this.inner = inside.map((_, vertex) => {
      const [i, j] = [Math.floor(vertex / vs.length), vertex % vs.length]
      return [-1, 0, 1].every((a) =>
        [-1, 0, 1].every((b) => vs[j + b] !== undefined && inside[(i + a) * vs.length + j + b]),
      )
    })
    this.domain = domain
    this.indices = Uint32Array.from(
      triangles.flatMap((corners) => (patch.outwards > 0 ? corners : corners.toReversed())),
    )
    this.lines = [linesOf(grid, 0, us), linesOf(grid, 1, vs)]
    this.rest = Float64Array.from(
      this.places.flatMap((at) =>
        (
          [
            [0, 0],
            [1, 0],
            [0, 1],
          ] as const
        ).flatMap((orders) => valueAt(patch.rest, at, orders)),
      ),
    )
    this.free = Uint8Array.from(inside, Number)
    this.positions = new Float32Array(3 * this.places.length)
    this.normals = new Float32Array(3 * this.places.length)
    this.row = new Float64Array(6 * countAlong(grid, 1))
  }

  /**
   * Evaluates along u once for each line of the mesh, and then along v.
   * It uses no helpers, since it runs in every frame.
   */
  show(points: Float64Array): void {
    const { row, rest, positions, normals, free } = this
    const [us, vs] = this.lines
    const [half, way] = [row.length / 2, this.domain.patch.outwards]
    let vertex = 0
    for (let i = 0; i < us.indices.length; i += 4) {
      row.fill(0)
      for (let k = i; k < i + 4; k++) {
        const start = us.indices[k]! * half
        const value = us.values[k]!
        const slope = us.slopes[k]!
        for (let n = 0; n < half; n++) {
          row[n]! += value * points[start + n]!
          row[half + n]! += slope * points[start + n]!
        }
      }
      for (let j = 0; j < vs.indices.length; j += 4, vertex++) {
        let x = 0,
          y = 0,
          z = 0
        let ux = rest[9 * vertex + 3]!,
          uy = rest[9 * vertex + 4]!,
          uz = rest[9 * vertex + 5]!
        let vx = rest[9 * vertex + 6]!,
          vy = rest[9 * vertex + 7]!,
          vz = rest[9 * vertex + 8]!
        for (let k = j; k < j + 4; k++) {
          const n = 3 * vs.indices[k]!
          const value = vs.values[k]!
          const slope = vs.slopes[k]!
          x += value * row[n]!
          y += value * row[n + 1]!
          z += value * row[n + 2]!
          ux += value * row[half + n]!
          uy += value * row[half + n + 1]!
          uz += value * row[half + n + 2]!
          vx += slope * row[n]!
          vy += slope * row[n + 1]!
          vz += slope * row[n + 2]!
        }
        positions[3 * vertex] = rest[9 * vertex]! + free[vertex]! * x
        positions[3 * vertex + 1] = rest[9 * vertex + 1]! + free[vertex]! * y
        positions[3 * vertex + 2] = rest[9 * vertex + 2]! + free[vertex]! * z
        const nx = uy * vz - uz * vy,
          ny = uz * vx - ux * vz,
          nz = ux * vy - uy * vx
        const factor = way / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1)
        normals[3 * vertex] = nx * factor
        normals[3 * vertex + 1] = ny * factor
        normals[3 * vertex + 2] = nz * factor
      }
    }
    this.version++
  }
}
