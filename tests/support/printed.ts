import { strFromU8, unzipSync } from 'fflate'
import { cross, dot, subtract } from '../../src/geometry/vector.ts'

/** Reads STL and 3MF independently of the code that writes them. A corner's `key` is what joins it to others. */

export function stlTriangles(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  return Array.from({ length: view.getUint32(80, true) }, (_, n) =>
    [0, 1, 2].map((corner) => {
      const at = [0, 4, 8].map((axis) => view.getFloat32(96 + 50 * n + 12 * corner + axis, true) + 0)
      return { at, key: at.join() }
    }),
  )
}

export const threeMfText = (bytes: Uint8Array) => strFromU8(unzipSync(bytes)['3D/3dmodel.model'])

/** Each object once, in its own coordinates. */
export const threeMfTriangles = (bytes: Uint8Array) =>
  threeMfText(bytes)
    .match(/<object[^]*?<\/object>/g)
    .flatMap((object, number) => {
      const rows = (pattern) => Array.from(object.matchAll(pattern), (found) => found.slice(1).map(Number))
      const points = rows(/x="(\S+)" y="(\S+)" z="(\S+)"\/>/g)
      return rows(/v1="(\d+)" v2="(\d+)" v3="(\d+)"/g).map((corners) =>
        corners.map((index) => ({ at: points[index], key: `${number}.${index}` })),
      )
    })

/** `faults` counts the sides that do not have exactly one partner, which runs the other way. */
export function soundnessOf(triangles) {
  const uses = new Map<string, number>()
  const sides = triangles.flatMap((corners) => corners.map(({ key }, i) => [key, corners[(i + 1) % 3].key]))
  for (const side of sides) uses.set(side.join(' '), (uses.get(side.join(' ')) ?? 0) + 1)
  const apex = triangles[0][0].at
  return {
    faults: sides.filter(([a, b]) => a === b || uses.get(`${a} ${b}`) !== 1 || uses.get(`${b} ${a}`) !== 1).length,
    volume: triangles.reduce((total, corners) => {
      const [a, b, c] = corners.map(({ at }) => subtract(at, apex))
      return total + dot(a, cross(b, c)) / 6
    }, 0),
  }
}

/** The most that `distanceTo` gives, over a grid of 28 points on each triangle. */
export function sagOf(triangles, distanceTo): number {
  let most = 0
  for (const [a, b, c] of triangles)
    for (let i = 0; i <= 6; i++)
      for (let j = 0; i + j <= 6; j++)
        most = Math.max(most, distanceTo(a.at.map((x, k) => (i * x + j * b.at[k] + (6 - i - j) * c.at[k]) / 6)))
  return most
}
