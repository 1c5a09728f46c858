import { cross, dot } from '../../src/geometry/vector.ts'

/** Reads binary STL independently of the code that writes it. */
export function measureStl(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const triangles = Array.from({ length: view.getUint32(80, true) }, (_, n) =>
    [1, 2, 3].map((corner) => [0, 1, 2].map((axis) => view.getFloat32(84 + 50 * n + 12 * corner + 4 * axis, true) + 0)),
  )
  const edges = triangles.flatMap((corners) => corners.map((from, i) => [from.join(), corners[(i + 1) % 3].join()]))
  const known = new Set(edges.map((edge) => edge.join(' ')))
  const extreme = (pick) =>
    [0, 1, 2].map((axis) => triangles.flat().reduce((best, corner) => pick(best, corner[axis]), triangles[0][0][axis]))
  return {
    volume: triangles.reduce((total, [a, b, c]) => total + dot(a, cross(b, c)) / 6, 0),
    openEdges: edges.filter(([from, to]) => !known.has(`${to} ${from}`)).length,
    min: extreme(Math.min),
    max: extreme(Math.max),
  }
}
