import { type Body, indicesIn } from '../geometry/body.ts'
import type { Element } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { type Pose, toWorld } from '../geometry/pose.ts'
import { rotate } from '../geometry/rotation.ts'
import { addScaled, dot, perpendiculars, pointAt, subtract, type Vec3 } from '../geometry/vector.ts'

/** The boundary of a flat face in its own plane, about its origin: segments of four numbers, x₁ y₁ x₂ y₂. */
const outlines = memoised(({ mesh }: Body) =>
  memoised((face: Element) => {
    const count = mesh.positions.length
    const sides = new Map<number, readonly [number, number]>()
    for (const triangle of indicesIn(face.spans)) {
      const [a, b, c] = pointAt(mesh.indices, triangle)
      for (const side of [
        [a, b],
        [b, c],
        [c, a],
      ] as const) {
        // A side that two triangles share is not on the boundary.
        if (!sides.delete(side[1] * count + side[0])) sides.set(side[0] * count + side[1], side)
      }
    }
    const [u, v] = perpendiculars(face.direction)
    const corners = [...sides.values()].flat().map((vertex) => subtract(pointAt(mesh.positions, vertex), face.origin))
    return Float64Array.from(corners.flatMap((corner) => [dot(corner, u), dot(corner, v)]))
  }),
)

export interface Overlap {
  /** An estimate, in square millimetres. */
  readonly area: number
  /** A point well inside the overlap, on the second face and in its body's coordinates. */
  readonly witness: Vec3
}

const SCAN_LINES = 32

function extentAlong(outline: Float64Array, axis: 0 | 1): readonly [number, number] {
  let [low, high] = [Infinity, -Infinity]
  for (let i = axis; i < outline.length; i += 2) {
    low = Math.min(low, outline[i]!)
    high = Math.max(high, outline[i]!)
  }
  return [low, high]
}

/** Where each scan line enters and leaves an outline, in order. */
function crossings(outline: Float64Array, first: number, spacing: number): number[][] {
  const lines = Array.from({ length: SCAN_LINES }, (): number[] => [])
  for (let i = 0; i < outline.length; i += 4) {
    const from = (outline[i + 1]! - first) / spacing
    const to = (outline[i + 3]! - first) / spacing
    const end = Math.min(SCAN_LINES, Math.max(from, to))
    for (let line = Math.max(0, Math.ceil(Math.min(from, to))); line < end; line++) {
      lines[line]!.push(outline[i]! + ((outline[i + 2]! - outline[i]!) * (line - from)) / (to - from))
    }
  }
  for (const line of lines) line.sort((x, y) => x - y)
  return lines
}

/** How much of one flat face another covers when projected on it; `relative` places the first's body in the second's. */
export function overlapOf(bodyA: Body, a: Element, bodyB: Body, b: Element, relative: Pose): Overlap | undefined {
  const [u, v] = perpendiculars(b.direction)
  const [s, t] = perpendiculars(a.direction).map((axis) => rotate(relative.rotation, axis))
  const origin = subtract(toWorld(relative, a.origin), b.origin)
  const [x0, xs, xt, y0, ys, yt] = [dot(origin, u), dot(s!, u), dot(t!, u), dot(origin, v), dot(s!, v), dot(t!, v)]
  const own = outlines(bodyA)(a)
  const theirs = outlines(bodyB)(b)
  const mine = new Float64Array(own.length)
  for (let i = 0; i < own.length; i += 2) {
    mine[i] = x0 + xs * own[i]! + xt * own[i + 1]!
    mine[i + 1] = y0 + ys * own[i]! + yt * own[i + 1]!
  }

  const shared = (axis: 0 | 1) => {
    const [one, other] = [extentAlong(mine, axis), extentAlong(theirs, axis)]
    return { low: Math.max(one[0], other[0]), length: Math.min(one[1], other[1]) - Math.max(one[0], other[0]) }
  }
  const [wide, tall] = [shared(0), shared(1)]
  // The facets of a pin's end and of the face around its hole overlap by their deflection, which does not count.
  const sliver = Math.max(
    0.005,
    Math.min(bodyA.mesh.deflection + bodyB.mesh.deflection, 0.02 * Math.max(wide.length, tall.length)),
  )
  if (!(Math.min(wide.length, tall.length) > 2 * sliver)) return undefined
  const spacing = (tall.length - 2 * sliver) / SCAN_LINES
  const first = tall.low + sliver + spacing / 2
  const others = crossings(theirs, first, spacing)

  let area = 0
  let longest = { length: 2.5 * sliver, witness: undefined as Vec3 | undefined }
  for (const [line, ours] of crossings(mine, first, spacing).entries()) {
    const other = others[line]!
    for (let i = 0; i < ours.length; i += 2) {
      for (let j = 0; j < other.length; j += 2) {
        const start = Math.max(ours[i]!, other[j]!)
        const length = Math.min(ours[i + 1]!, other[j + 1]!) - start
        if (length > 0) area += length * spacing
        if (length > longest.length)
          longest = {
            length,
            witness: addScaled(addScaled(b.origin, u, start + length / 2), v, first + line * spacing),
          }
      }
    }
  }
  return longest.witness && { area, witness: longest.witness }
}
