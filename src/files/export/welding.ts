import type { Mesh } from '../../geometry/body.ts'

export type Triangles = Pick<Mesh, 'positions' | 'indices'>

/** Scrambles two 32-bit integers into one. */
export function mixed(a: number, b: number): number {
  const product = Math.imul(Math.imul(a ^ (a >>> 15), 0x9e3779b1) ^ b, 0x85ebca6b)
  const again = Math.imul(product ^ (product >>> 15), 0xc2b2ae35)
  return again ^ (again >>> 16)
}

/** Numbers the distinct points that it is given, in single precision. A `Map` would need a string for each. */
export class PointTable {
  readonly positions: Float32Array
  size = 0
  private readonly bits: Int32Array
  /** Open addressing: a point's number plus one, or 0 where free. */
  private readonly slots: Uint32Array

  constructor(capacity: number) {
    this.positions = new Float32Array(3 * (capacity + 1))
    this.bits = new Int32Array(this.positions.buffer)
    this.slots = new Uint32Array(2 ** Math.ceil(Math.log2(2 * capacity + 2)))
  }

  numberOf(x: number, y: number, z: number): number {
    const { positions, bits, slots } = this
    const at = 3 * this.size
    // Adding 0 turns −0 into 0.
    positions[at] = Math.fround(x) + 0
    positions[at + 1] = Math.fround(y) + 0
    positions[at + 2] = Math.fround(z) + 0
    for (let probe = mixed(mixed(bits[at]!, bits[at + 1]!), bits[at + 2]!); ; probe++) {
      const slot = probe & (slots.length - 1)
      slots[slot] ||= ++this.size
      const found = 3 * (slots[slot]! - 1)
      if (bits[found] === bits[at] && bits[found + 1] === bits[at + 1] && bits[found + 2] === bits[at + 2])
        return found / 3
    }
  }
}

/** One vertex for each place, without the triangles that this leaves with two corners alike. */
export function welded({ positions, indices }: Triangles): Triangles {
  const table = new PointTable(positions.length / 3)
  const numbers = new Uint32Array(positions.length / 3).map((_, index) =>
    table.numberOf(positions[3 * index]!, positions[3 * index + 1]!, positions[3 * index + 2]!),
  )
  const corners = indices.map((index) => numbers[index]!)
  const isProper = (at: number) =>
    corners[at] !== corners[at + 1] && corners[at + 1] !== corners[at + 2] && corners[at + 2] !== corners[at]
  return {
    positions: table.positions.slice(0, 3 * table.size),
    indices: corners.filter((_, corner) => isProper(corner - (corner % 3))),
  }
}

export function joined<Numbers extends Float32Array | Uint32Array>(
  Kind: new (length: number) => Numbers,
  first: Numbers,
  more: readonly number[],
): Numbers {
  const all = new Kind(first.length + more.length)
  all.set(first)
  all.set(more, first.length)
  return all
}
