import { areaVector, type Triangle } from '../../geometry/body.ts'
import { type Box, boxAround, diagonalOf, extentOf, gapBetween, uniteAll } from '../../geometry/box.ts'
import { sortedBy } from '../../geometry/collections.ts'
import { nearestOnSegment, nearestOnTriangle } from '../../geometry/proximity.ts'
import { clamp } from '../../geometry/scalar.ts'
import { across, distance, dot, lerp, subtract, unit, type Vec3, ZERO } from '../../geometry/vector.ts'
import type { Gap } from '../kernel.ts'

interface Item {
  readonly corners: Triangle
  readonly box: Box
}

/** A node of a hierarchy of boxes, which is split only when a search gets that far. */
interface Bundle {
  readonly items: readonly Item[]
  readonly box: Box
  halves?: readonly Bundle[]
}

const bundleOf = (items: readonly Item[]): Bundle => ({ items, box: uniteAll(items.map(({ box }) => box)) })

function halvesOf({ items, box }: Bundle): Bundle[] {
  const extent = extentOf(box)
  const axis = extent.indexOf(Math.max(...extent))
  const sorted = sortedBy(items, (item) => item.box.min[axis]! + item.box.max[axis]!)
  return [sorted.slice(0, items.length >> 1), sorted.slice(items.length >> 1)].map(bundleOf)
}

const sidesOf = ([a, b, c]: Triangle): (readonly [Vec3, Vec3])[] => [
  [a, b],
  [b, c],
  [c, a],
]

/** Pairs of points, among which is the nearest pair that has its first on a side of `own`. */
function* approaches(own: Triangle, other: Triangle): Generator<readonly [Vec3, Vec3]> {
  const normal = areaVector(other)
  for (const [from, to] of sidesOf(own)) {
    const [above, below] = [dot(subtract(from, other[0]), normal), dot(subtract(to, other[0]), normal)]
    const piercing = above * below < 0 ? [lerp(from, to, above / (above - below))] : []
    for (const point of [from, ...piercing]) yield [point, nearestOnTriangle(point, other)]
    for (const side of sidesOf(other)) {
      const sideways = across(subtract(to, from), unit(subtract(side[1], side[0]), ZERO))
      const point = lerp(
        from,
        to,
        clamp(dot(subtract(side[0], from), sideways) / (dot(sideways, sideways) || 1), [0, 1]),
      )
      yield [point, nearestOnSegment(point, side)]
    }
  }
}

/** The shortest way between two sets of triangles. A segment or a point is a triangle with corners repeated. */
export function gapBetweenTriangles(first: readonly Triangle[], second: readonly Triangle[]): Gap {
  let best: Gap = { distance: Infinity, from: ZERO, to: ZERO }
  const consider = (from: Vec3, to: Vec3) => {
    if (distance(from, to) < best.distance) best = { distance: distance(from, to), from, to }
  }
  function search(a: Bundle, b: Bundle): void {
    if (gapBetween(a.box, b.box) >= best.distance - 1e-9) return
    if (a.items.length === 1 && b.items.length === 1) {
      for (const [from, to] of approaches(a.items[0]!.corners, b.items[0]!.corners)) consider(from, to)
      for (const [to, from] of approaches(b.items[0]!.corners, a.items[0]!.corners)) consider(from, to)
      return
    }
    const splitsFirst = b.items.length === 1 || (a.items.length > 1 && diagonalOf(a.box) > diagonalOf(b.box))
    const [whole, other] = splitsFirst ? [a, b] : [b, a]
    for (const half of sortedBy((whole.halves ??= halvesOf(whole)), ({ box }) => gapBetween(box, other.box)))
      search(splitsFirst ? half : a, splitsFirst ? b : half)
  }
  const [a, b] = [first, second].map((all) => bundleOf(all.map((corners) => ({ corners, box: boxAround(corners) }))))
  search(a!, b!)
  return best
}
