import { Refusal } from './refusal.ts'

/** Corners in millimetres, three numbers to each, and three corners to each triangle. */
export interface Triangles {
  readonly positions: ArrayLike<number>
  readonly indices: ArrayLike<number>
}

const MARK = new TextEncoder().encode('MORTMESH')
const HEAD_BYTES = MARK.length + 8

export const isMeshBlob = (blob: Uint8Array): boolean => MARK.every((byte, index) => blob[index] === byte)

/** A mesh part's shape, as a document stores it. */
export function encodeMesh({ positions, indices }: Triangles): Uint8Array {
  const blob = new Uint8Array(HEAD_BYTES + 4 * (positions.length + indices.length))
  blob.set(MARK)
  new Uint32Array(blob.buffer, MARK.length, 2).set([positions.length, indices.length])
  new Float32Array(blob.buffer, HEAD_BYTES, positions.length).set(positions)
  new Uint32Array(blob.buffer, HEAD_BYTES + 4 * positions.length).set(indices)
  return blob
}

export function decodeMesh(blob: Uint8Array): { positions: Float32Array; indices: Uint32Array } {
  const damaged = new Refusal('A stored mesh cannot be read.')
  if (blob.length < HEAD_BYTES) throw damaged
  // A blob may start anywhere in its buffer, and typed arrays have to be aligned.
  const { buffer } = new Uint8Array(blob)
  const [numbers = 0, corners = 0] = new Uint32Array(buffer, MARK.length, 2)
  if (numbers % 3 !== 0 || corners % 3 !== 0 || blob.length !== HEAD_BYTES + 4 * (numbers + corners)) throw damaged
  const positions = new Float32Array(buffer, HEAD_BYTES, numbers)
  const indices = new Uint32Array(buffer, HEAD_BYTES + 4 * numbers)
  if (!positions.every(Number.isFinite) || indices.some((index) => 3 * index >= numbers)) throw damaged
  return { positions, indices }
}
