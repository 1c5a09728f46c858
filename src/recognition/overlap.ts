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

/** Where each scan line enters and leaves an outline, in order. Its lists are reused, since a frame makes dozens of scans. */
class Scan {
  readonly lines = Array.from({ length: SCAN_LINES }, (): number[] => [])
  /** How much of each list belongs to the present outline. */
  readonly counts = new Uint32Array(SCAN_LINES)

  cross(outline: Float64Array, first: number, spacing: number): void {
    this.counts.fill(0)
    for (let i = 0; i < outline.length; i += 4) {
      const from = (outline[i + 1]! - first) / spacing
      const to = (outline[i + 3]! - first) / spacing
      const end = Math.min(SCAN_LINES, Math.max(from, to))
      for (let line = Math.max(0, Math.ceil(Math.min(from, to))); line < end; line++) {
        const x = outline[i]! + ((outline[i + 2]! - outline[i]!) * (line - from)) / (to - from)
        const list = this.lines[line]!
        let place = this.counts[line]!++
        for (; place > 0 && list[place - 1]! > x; place--) list[place] = list[place - 1]!
        list[place] = x
      }
    }
  }
}

const [ourScan, theirScan] = [new Scan(), new Scan()]
/** Room for the first face's outline, reused because a typed array is slow to make. */
let projected = new Float64Array(0)

/** The summed length that the scans share, and the longest stretch of it. */
function sharedByScans() {
  const shared = { total: 0, longest: 0, middle: 0, line: 0 }
  for (let line = 0; line < SCAN_LINES; line++) {
    const ours = ourScan.lines[line]!
    const theirs = theirScan.lines[line]!
    for (let i = 0; i + 1 < ourScan.counts[line]!; i += 2) {
      for (let j = 0; j + 1 < theirScan.counts[line]!; j += 2) {
        const start = Math.max(ours[i]!, theirs[j]!)
        const length = Math.min(ours[i + 1]!, theirs[j + 1]!) - start
        shared.total += Math.max(0, length)
        if (length <= shared.longest) continue
        shared.longest = length
        shared.middle = start + length / 2
        shared.line = line
      }
    }
  }
  return shared
}

/** How much of one flat face another covers when projected on it; `relative` places the first's body in the second's. */
export function overlapOf(bodyA: Body, a: Element, bodyB: Body, b: Element, relative: Pose): Overlap | undefined {
  const [u, v] = perpendiculars(b.direction)
  const [s, t] = perpendiculars(a.direction).map((axis) => rotate(relative.rotation, axis))
  const origin = subtract(toWorld(relative, a.origin), b.origin)
  const [x0, xs, xt, y0, ys, yt] = [dot(origin, u), dot(s!, u), dot(t!, u), dot(origin, v), dot(s!, v), dot(t!, v)]
  const own = outlines(bodyA)(a)
  const theirs = outlines(bodyB)(b)
  if (projected.length < own.length) projected = new Float64Array(own.length)
  const mine = projected.subarray(0, own.length)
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
  ourScan.cross(mine, first, spacing)
  theirScan.cross(theirs, first, spacing)
  const { total, longest, middle, line } = sharedByScans()
  if (longest <= 2.5 * sliver) return undefined
  return { area: total * spacing, witness: addScaled(addScaled(b.origin, u, middle), v, first + line * spacing) }
}
