import { type Body, elementsOfType, indicesIn } from '../geometry/body.ts'
import type { Element } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { IDENTITY, type Pose } from '../geometry/pose.ts'
import { scratchVector, writeMoved, writeRelative, writeTurned } from '../geometry/relative-matrix.ts'
import { addScaled, dot, perpendiculars, pointAt, subtract, type Vec3 } from '../geometry/vector.ts'

/** The boundary of a flat face in its own plane, about its origin. */
interface Outline {
  readonly axes: readonly [Vec3, Vec3]
  /** Segments of four numbers, x₁ y₁ x₂ y₂. */
  readonly segments: Float64Array
  /** The least x and y, and the greatest. */
  readonly extent: Float64Array
}

const outlines = memoised(({ mesh }: Body) =>
  memoised((face: Element): Outline => {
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
    const segments = Float64Array.from(corners.flatMap((corner) => [dot(corner, u), dot(corner, v)]))
    return { axes: [u, v], segments, extent: writeExtent(segments, segments.length, new Float64Array(4)) }
  }),
)

export function prepareOutlines(body: Body): void {
  for (const face of elementsOfType(body, 'plane')) outlines(body)(face)
}

export interface Overlap {
  /** An estimate, in square millimetres. */
  readonly area: number
  /** A point well inside the overlap, on the second face and in its body's coordinates. */
  readonly witness: Vec3
}

const SCAN_LINES = 32

function writeExtent(segments: Float64Array, length: number, extent: Float64Array): Float64Array {
  extent.fill(Infinity, 0, 2).fill(-Infinity, 2)
  for (let i = 0; i < length; i++) {
    extent[i & 1] = Math.min(extent[i & 1]!, segments[i]!)
    extent[2 + (i & 1)] = Math.max(extent[2 + (i & 1)]!, segments[i]!)
  }
  return extent
}

/** Where each scan line enters and leaves an outline, in order. Its lists are reused, since a frame makes dozens of scans. */
class Scan {
  readonly lines = Array.from({ length: SCAN_LINES }, (): number[] => [])
  /** How much of each list belongs to the present outline. */
  readonly counts = new Uint32Array(SCAN_LINES)

  cross(outline: Float64Array, length: number, first: number, spacing: number): void {
    this.counts.fill(0)
    for (let i = 0; i < length; i += 4) {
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
let projected = new Float64Array(1024)
const [matrix, extent] = [new Float64Array(12), new Float64Array(4)]
const [s, t, origin] = [scratchVector(), scratchVector(), scratchVector()]
const shared = { total: Number.NaN, longest: Number.NaN, middle: Number.NaN, line: 0 }

/** The summed length that the scans share, and the longest stretch of it. */
function sharedByScans() {
  shared.total = shared.longest = 0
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

/** Writes the first face's outline in the second's plane. */
function project(a: Element, { axes, segments }: Outline, b: Element, onto: Outline, relative: Pose): void {
  if (projected.length < segments.length) projected = new Float64Array(2 * segments.length)
  writeRelative(IDENTITY, relative, matrix)
  writeTurned(matrix, axes[0], s)
  writeTurned(matrix, axes[1], t)
  writeMoved(matrix, a.origin, origin)
  for (let k = 0; k < 2; k++) {
    const axis = onto.axes[k]!
    const start = dot(origin, axis) - dot(b.origin, axis)
    const alongS = dot(s, axis)
    const alongT = dot(t, axis)
    for (let i = 0; i < segments.length; i += 2)
      projected[i + k] = start + alongS * segments[i]! + alongT * segments[i + 1]!
  }
}

/** How much of one flat face another covers when projected on it; `relative` places the first's body in the second's. */
export function overlapOf(bodyA: Body, a: Element, bodyB: Body, b: Element, relative: Pose): Overlap | undefined {
  const own = outlines(bodyA)(a)
  const theirs = outlines(bodyB)(b)
  const { length } = own.segments
  project(a, own, b, theirs, relative)
  writeExtent(projected, length, extent)
  const bottom = Math.max(extent[1]!, theirs.extent[1]!)
  const wide = Math.min(extent[2]!, theirs.extent[2]!) - Math.max(extent[0]!, theirs.extent[0]!)
  const tall = Math.min(extent[3]!, theirs.extent[3]!) - bottom
  // The facets of a pin's end and of the face around its hole overlap by their deflection, which does not count.
  const sliver = Math.max(0.005, Math.min(bodyA.mesh.deflection + bodyB.mesh.deflection, 0.02 * Math.max(wide, tall)))
  if (!(Math.min(wide, tall) > 2 * sliver)) return undefined
  const spacing = (tall - 2 * sliver) / SCAN_LINES
  const first = bottom + sliver + spacing / 2
  ourScan.cross(projected, length, first, spacing)
  theirScan.cross(theirs.segments, theirs.segments.length, first, spacing)
  const { total, longest, middle, line } = sharedByScans()
  if (longest <= 2.5 * sliver) return undefined
  const witness = addScaled(addScaled(b.origin, theirs.axes[0], middle), theirs.axes[1], first + line * spacing)
  return { area: total * spacing, witness }
}
