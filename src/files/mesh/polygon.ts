import { leftOf, minus, type Vec2 } from '../../geometry/planar.ts'
import { add, cross, dot, perpendiculars, subtract, unit, type Vec3, ZERO } from '../../geometry/vector.ts'

/**
 * Triangles that fill a polygon, as places in its list of corners, by clipping ears. Every corner is used, even one on a
 * straight side, since a neighbouring face may end there.
 */
export function fillPolygon(corners: readonly Vec3[]): number[] {
  if (corners.length === 3) return [0, 1, 2]
  const offsets = corners.map((corner) => subtract(corner, corners[0]!))
  const normal = offsets.reduce((total, offset, i) => add(total, cross(offsets.at(i - 1)!, offset)), ZERO)
  const [x, y] = perpendiculars(unit(normal))
  const flat = offsets.map((offset): Vec2 => [dot(offset, x), dot(offset, y)])
  const noise = 1e-9 * Math.hypot(...normal)
  const turn = (a: number, b: number, c: number) => leftOf(minus(flat[b]!, flat[a]!), minus(flat[c]!, flat[a]!))
  const isAt = (a: number, b: number) => flat[a]![0] === flat[b]![0] && flat[a]![1] === flat[b]![1]

  const left = [...corners.keys()]
  // Only a corner that does not turn left can lie in an ear.
  const dents = new Set(left.filter((at) => turn(left.at(at - 1)!, at, (at + 1) % left.length) <= noise))
  function isEar(a: number, b: number, c: number): boolean {
    for (const at of dents) {
      const isWithin = turn(a, b, at) >= -noise && turn(b, c, at) >= -noise && turn(c, a, at) >= -noise
      if (isWithin && !isAt(at, a) && !isAt(at, b) && !isAt(at, c)) return false
    }
    return true
  }
  const triangles: number[] = []
  for (let at = 0, misses = 0; left.length > 2; at = (at + 1) % left.length) {
    const [a, b, c] = [left.at(at - 1)!, left[at]!, left[(at + 1) % left.length]!]
    // What has no ear left has no area, or crosses itself. Any triangles will then close the mesh.
    const isStuck = misses > left.length
    if (!isStuck && !(turn(a, b, c) > noise && isEar(a, b, c))) misses++
    else {
      triangles.push(a, b, c)
      left.splice(at, 1)
      dents.delete(b)
      if (!isStuck) misses = 0
    }
  }
  return triangles
}
