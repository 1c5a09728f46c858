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
