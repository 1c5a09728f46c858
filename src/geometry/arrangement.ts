import { uniteAll } from './box.ts'
import { buildBoxTree, itemsNear } from './box-tree.ts'
import { append, groupBy, leastBy, sortedBy } from './collections.ts'
import { apart, headingOf, type Vec2 } from './planar.ts'
import {
  areaWithin,
  backwards,
  boxAt,
  boxOf,
  encloses,
  lengthOf,
  nearestShare,
  pointAlong,
  type Stroke,
  stretchOf,
  velocityAt,
} from './stroke.ts'
import { isOn, meetingsOf, SAME_POINT } from './stroke-meetings.ts'

const SAME_VERTEX = 10 * SAME_POINT
/** Sides are put in order round a vertex by where they are this many millimetres on, which parts those that are tangent. */
const LOOK_AHEAD = 0.05

/** A stretch of a stroke between two meetings, taken one way. The area that it borders is on its left. */
export interface HalfEdge {
  readonly source: Stroke
  /** The shares of the source that it runs from and to. */
  readonly shares: readonly [number, number]
  readonly stroke: Stroke
  /** The number of the vertex that it starts at. */
  readonly start: number
  twin: HalfEdge
}

/** An anticlockwise loop, and then the clockwise loops of its holes. */
export type Cell = readonly (readonly HalfEdge[])[]

/** For each stroke, the shares at which it has to be cut, in order. */
function cutsOf(strokes: readonly Stroke[]): number[][] {
  const tree = buildBoxTree(strokes.keys(), (index) => boxOf(strokes[index]!))
  const cuts = strokes.map((): number[] => [])
  for (const [i, a] of strokes.entries())
    for (const j of itemsNear(tree, boxOf(a), SAME_POINT)) {
      if (j <= i) continue
      for (const point of meetingsOf(a, strokes[j]!))
        for (const k of [i, j]) {
          const { from, to } = strokes[k]!
          if (Math.min(apart(point, from), apart(point, to)) > SAME_VERTEX)
            cuts[k]!.push(nearestShare(strokes[k]!, point))
        }
    }
  return cuts.map((shares, k) => {
    const at = (share: number) => pointAlong(strokes[k]!, share)
    const inOrder = sortedBy(shares, (share) => share)
    return [0, ...inOrder.filter((share, n) => n === 0 || apart(at(share), at(inOrder[n - 1]!)) > SAME_VERTEX), 1]
  })
}

/** Both halves of every stretch. Where strokes lie on each other, the first stands for them all. */
function halfEdgesOf(strokes: readonly Stroke[]): HalfEdge[] {
  const vertices: Vec2[] = []
  // They are filed by the millimetre of X, so that a large drawing does not search them all.
  const columns = new Map<number, number[]>()
  const vertexAt = (point: Vec2) => {
    const near = [-SAME_VERTEX, SAME_VERTEX].flatMap((by) => columns.get(Math.round(point[0] + by)) ?? [])
    const known = near.find((index) => apart(vertices[index]!, point) < SAME_VERTEX)
    if (known === undefined) append(columns, Math.round(point[0]), vertices.length)
    return known ?? vertices.push(point) - 1
  }
  const between = new Map<string, HalfEdge[]>()
  for (const [index, cuts] of cutsOf(strokes).entries())
    for (let n = 1; n < cuts.length; n++) {
      const [source, from, to] = [strokes[index]!, cuts[n - 1]!, cuts[n]!]
      const stroke = cuts.length === 2 ? source : stretchOf(source, from, to)
      const [start, end] = [vertexAt(stroke.from), vertexAt(stroke.to)]
      const key = `${Math.min(start, end)} ${Math.max(start, end)}`
      if (between.get(key)?.some((other) => isOn(other.stroke, pointAlong(stroke, 0.5)))) continue
      const half = { source, shares: [from, to], stroke, start } as unknown as HalfEdge
      half.twin = { source, shares: [to, from], stroke: backwards(stroke), start: end, twin: half }
      append(between, key, half)
    }
  return [...between.values()].flat().flatMap((half) => [half, half.twin])
}

/** Follows half-edges into loops, always by the sharpest turn to the left. */
function loopsOf(halves: readonly HalfEdge[]): HalfEdge[][] {
  const leaving = groupBy(halves, ({ start }) => start)
  const nextOf = ({ twin }: HalfEdge) => {
    const choices = leaving.get(twin.start)!
    if (choices.length === 1) return choices[0]!
    const ahead = Math.min(LOOK_AHEAD, ...[twin, ...choices].map(({ stroke }) => lengthOf(stroke) / 4))
    const heading = ({ stroke }: HalfEdge) =>
      headingOf(stroke.from, pointAlong(stroke, ahead / Math.hypot(...velocityAt(stroke, 0))))
    const clockwiseTo = (half: HalfEdge) => (heading(twin) - heading(half) + 2 * Math.PI) % (2 * Math.PI)
    return leastBy(choices, (half) => (half === twin ? 7 : clockwiseTo(half)))!
  }
  const left = new Set(halves)
  const loops: HalfEdge[][] = []
  for (const first of left) {
    const loop: HalfEdge[] = []
    for (let half = first; left.delete(half); half = nextOf(half)) loop.push(half)
    loops.push(loop)
  }
  return loops
}

export const strokesIn = (loop: readonly HalfEdge[]): Stroke[] => loop.map(({ stroke }) => stroke)

/** Gives each clockwise loop to the smallest anticlockwise one round it, if there is any. */
function cellsWithin(halves: readonly HalfEdge[]): Cell[] {
  const loops = loopsOf(halves).map((loop) => ({ loop, area: areaWithin(strokesIn(loop)), holes: [] as HalfEdge[][] }))
  const outers = loops.filter(({ area }) => area > 0)
  const tree = buildBoxTree(outers, ({ loop }) => uniteAll(strokesIn(loop).map(boxOf)))
  for (const { loop } of loops.filter(({ area }) => area < 0)) {
    const point = pointAlong(loop[0]!.stroke, 0.5)
    const around = itemsNear(tree, boxAt(point), SAME_POINT).filter(
      (outer) => !outer.loop.includes(loop[0]!.twin) && encloses(strokesIn(outer.loop), point),
    )
    leastBy(around, ({ area }) => area)?.holes.push(loop)
  }
  return outers.map(({ loop, holes }) => [loop, ...holes])
}

/** The areas that some strokes part the plane into. They may cross, touch, overlap, and have loose ends. */
export function cellsOf(strokes: readonly Stroke[]): Cell[] {
  // A loose end or a bridge has the same loop on both sides, and borders nothing.
  const borders = loopsOf(halfEdgesOf(strokes)).flatMap((loop) => loop.filter(({ twin }) => !loop.includes(twin)))
  return cellsWithin(borders)
}

export const cellHolds = ([outer, ...holes]: Cell, point: Vec2): boolean =>
  encloses(strokesIn(outer!), point) && !holes.some((hole) => encloses(strokesIn(hole), point))

/** A loop with the stretches of one stroke that follow each other made one again. */
function rejoined(loop: readonly HalfEdge[]): Stroke[] {
  const goesOn = (half: HalfEdge, next: HalfEdge) => {
    const wraps = half.source.free?.type !== 'spline' && Math.abs(half.shares[1] - next.shares[0]) === 1
    return half.source === next.source && (wraps || half.shares[1] === next.shares[0])
  }
  const breaks = loop.flatMap((half, i) => (goesOn(loop.at(i - 1)!, half) ? [] : i))
  if (breaks.length === 0) {
    const { source, shares } = loop[0]!
    return [shares[0] < shares[1] ? source : backwards(source)]
  }
  return breaks.map((start, n) => {
    const count = ((breaks[(n + 1) % breaks.length]! - start + loop.length - 1) % loop.length) + 1
    const run = Array.from({ length: count }, (_, i) => loop[(start + i) % loop.length]!)
    const [{ source, shares, stroke }] = run as [HalfEdge]
    return count === 1
      ? stroke
      : stretchOf(
          source,
          shares[0],
          run.reduce((to, half) => to + half.shares[1] - half.shares[0], shares[0]),
        )
  })
}

/** The outlines of some cells together, without the borders between them: for each area, its loop and then its holes'. */
export function outlinesOf(cells: readonly Cell[]): Stroke[][][] {
  const halves = new Set(cells.flat(2))
  return cellsWithin([...halves].filter(({ twin }) => !halves.has(twin))).map((cell) => cell.map(rejoined))
}

/** A point just inside a cell, beside the middle of its longest side. */
export function pointIn(cell: Cell): Vec2 {
  const { stroke } = leastBy(cell[0]!, (half) => -lengthOf(half.stroke))!
  const [[x, y], [dx, dy]] = [pointAlong(stroke, 0.5), velocityAt(stroke, 0.5)]
  const tries = Array.from({ length: 12 }, (_, n): Vec2 => [x - dy / 4 ** (n + 2), y + dx / 4 ** (n + 2)])
  return tries.find((point) => cellHolds(cell, point)) ?? [x, y]
}
