import { BufferAttribute, BufferGeometry } from 'three'
import type { Body } from '../../geometry/body.ts'
import { extentOf } from '../../geometry/box.ts'
import { memoised } from '../../geometry/memo.ts'
import { clamp, type Range } from '../../geometry/scalar.ts'

/** Along each side of a body's box. With fewer, a thin rod or a sheet would collapse. */
const CELLS: Range = [3, 40]

/** Vertex clustering: all the vertices in a cell become one, at their mean, and triangles that collapse are dropped. */
function clustered({ mesh: { positions, indices }, bounds }: Body, cell: number): BufferGeometry {
  const extent = extentOf(bounds)
  const counts = extent.map((length) => clamp(Math.ceil(length / cell), CELLS))
  const clusters = new Map<number, number>()
  const sums: number[] = []
  const members: number[] = []
  const clusterOf = Uint32Array.from({ length: positions.length / 3 }, (_, vertex) => {
    let key = 0
    for (let k = 0; k < 3; k++) {
      const share = (positions[3 * vertex + k]! - bounds.min[k]!) / (extent[k] || 1)
      key = key * counts[k]! + Math.max(0, Math.min(counts[k]! - 1, Math.floor(share * counts[k]!)))
    }
    const cluster = clusters.get(key) ?? clusters.set(key, members.push(0) - 1).get(key)!
    members[cluster]!++
    for (let k = 0; k < 3; k++) sums[3 * cluster + k] = (sums[3 * cluster + k] ?? 0) + positions[3 * vertex + k]!
    return cluster
  })
  const kept: number[] = []
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = clusterOf[indices[corner]!]!
    const b = clusterOf[indices[corner + 1]!]!
    const c = clusterOf[indices[corner + 2]!]!
    if (a !== b && b !== c && c !== a) kept.push(a, b, c)
  }
  const means = Float32Array.from(sums, (total, index) => total / members[Math.floor(index / 3)]!)
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(means, 3))
    .setIndex(new BufferAttribute(Uint32Array.from(kept), 1))
}

const castersFor = memoised((_: Body) => new Map<number, BufferGeometry>())

/** A rough copy of a body, true to about `cell` millimetres, which is all that a blurred shadow needs. */
export function casterOf(body: Body, cell: number): BufferGeometry {
  const casters = castersFor(body)
  // In powers of two, so that a model can grow a little without every copy being made again.
  const level = Math.round(Math.log2(cell))
  if (!casters.has(level)) casters.set(level, clustered(body, 2 ** level))
  return casters.get(level)!
}
