import { triangleAt } from '../../geometry/body.ts'
import { type Box, extentOf, gapToPoint } from '../../geometry/box.ts'
import { append } from '../../geometry/collections.ts'
import { addScaled, scale, type Vec3 } from '../../geometry/vector.ts'
import { massOfTriangles } from './mass.ts'
import { type Shell, turnOver } from './shells.ts'
import { boxOfPoints, type Indexed } from './weld.ts'

/** Upright lines along each side of the grid that overlaps are sought on. */
const LINES = 96
/** A smaller share of the volume is no more than the facets of a pin that cross those of its hole. */
const NOTABLE_OVERLAP = 1e-3

/** Where the upright line through x and y meets a triangle, and 1 if that faces up or −1 if down. */
function crossing({ positions: p, indices }: Indexed, triangle: number, x: number, y: number) {
  const a = 3 * indices[3 * triangle]!
  const b = 3 * indices[3 * triangle + 1]!
  const c = 3 * indices[3 * triangle + 2]!
  const u = (p[b]! - x) * (p[c + 1]! - y) - (p[c]! - x) * (p[b + 1]! - y)
  const v = (p[c]! - x) * (p[a + 1]! - y) - (p[a]! - x) * (p[c + 1]! - y)
  const w = (p[a]! - x) * (p[b + 1]! - y) - (p[b]! - x) * (p[a + 1]! - y)
  if (u * v <= 0 || v * w <= 0) return undefined
  return { z: (u * p[a + 2]! + v * p[b + 2]! + w * p[c + 2]!) / (u + v + w), sign: Math.sign(u) }
}

/** How many times some triangles wind round a point. */
function windingAt(mesh: Indexed, triangles: readonly number[], [x, y, z]: Vec3): number {
  let winding = 0
  for (const triangle of triangles) {
    const met = crossing(mesh, triangle, x, y)
    if (met && met.z > z) winding += met.sign
  }
  return winding
}

/** Off every line of symmetry, so that a ray from it meets no edge. */
function spotOn(mesh: Indexed, triangle: number): Vec3 {
  const [a, b, c] = triangleAt(mesh, triangle)
  return addScaled(addScaled(scale(a, 0.2871), b, 0.3317), c, 0.3812)
}

export function boxOfTriangles({ positions, indices }: Indexed, triangles: readonly number[]): Box {
  const points = new Float32Array(9 * triangles.length)
  for (let i = 0; i < points.length; i++)
    points[i] = positions[3 * indices[3 * triangles[Math.floor(i / 9)]! + (Math.floor(i / 3) % 3)]! + (i % 3)]!
  return boxOfPoints(points)
}

/**
 * Turns closed shells the right side out, in place. One that faces inwards within another is a cavity, and stays so.
 * Gives how many were turned, and how many are solids.
 */
export function faceOutwards(mesh: Indexed, shells: readonly Shell[]): { turned: number; solids: number } {
  const bySize = shells
    .map(({ triangles }) => ({ triangles, volume: massOfTriangles(mesh, triangles).volume }))
    .sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume))
  const outer: { triangles: readonly number[]; box: Box; isTurned: boolean }[] = []
  let [turned, solids] = [0, 0]
  for (const { triangles, volume } of bySize) {
    const spots = [0, 0.5, 0.99].map((share) => spotOn(mesh, triangles[Math.floor(share * triangles.length)]!))
    const holds = (other: (typeof outer)[number]) =>
      spots.every((spot) => gapToPoint(other.box, spot) === 0 && windingAt(mesh, other.triangles, spot) > 0)
    const holder = volume < 0 || turned > 0 ? outer.find(holds) : undefined
    const isTurned = holder ? holder.isTurned : volume < 0
    if (isTurned) turnOver(mesh.indices, triangles)
    if (!holder && shells.length > 1) outer.push({ triangles, box: boxOfTriangles(mesh, triangles), isTurned })
    turned += Number(isTurned)
    solids += Number(volume < 0 === isTurned)
  }
  return { turned, solids }
}

/** Whether closed triangles wind round some space twice, or backwards. Their volume is then not that of the shape. */
export function overlapsItself(mesh: Indexed, triangles: readonly number[], box: Box): boolean {
  const { positions, indices } = mesh
  const steps = extentOf(box).map((side) => side / LINES)
  const offsets = [0.4142, 0.5772]
  const lineAt = (axis: number, line: number) => box.min[axis]! + (line + offsets[axis]!) * steps[axis]!
  const placeOf = (corner: number, axis: number) =>
    (positions[3 * indices[corner]! + axis]! - box.min[axis]!) / steps[axis]! - offsets[axis]!
  const endOf = (pick: typeof Math.min, triangle: number, axis: number) =>
    pick(placeOf(3 * triangle, axis), placeOf(3 * triangle + 1, axis), placeOf(3 * triangle + 2, axis))
  const lines = new Map<number, { z: number; sign: number }[]>()
  for (const triangle of triangles) {
    const [right, back] = [endOf(Math.max, triangle, 0), endOf(Math.max, triangle, 1)]
    for (let i = Math.ceil(endOf(Math.min, triangle, 0)); i <= right; i++)
      for (let j = Math.ceil(endOf(Math.min, triangle, 1)); j <= back; j++) {
        const met = crossing(mesh, triangle, lineAt(0, i), lineAt(1, j))
        if (met) append(lines, i * LINES + j, met)
      }
  }
  let [right, wrong] = [0, 0]
  for (const crossings of lines.values()) {
    let [winding, last] = [0, 0]
    for (const { z, sign } of crossings.sort((a, b) => a.z - b.z)) {
      if (winding === 1) right += z - last
      else if (winding !== 0) wrong += z - last
      winding -= sign
      last = z
    }
  }
  return wrong > NOTABLE_OVERLAP * right
}
