import { type Cell, cellHolds, cellsOf, outlinesOf, pointIn } from '../geometry/arrangement.ts'
import { distinct, groupBy, leastBy, sortedBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import { apart, type Vec2 } from '../geometry/planar.ts'
import { nearestShare, pointAlong, type Stroke } from '../geometry/stroke.ts'
import { SAME_POINT } from '../geometry/stroke-meetings.ts'
import type { Sketch } from '../model/feature.ts'
import type { Region } from '../model/features/fields.ts'
import type { Profile } from '../model/operation.ts'
import { Refusal } from '../model/refusal.ts'
import type { Drawing } from '../model/sketch.ts'
import { nearestOn } from './drawing.ts'
import { profileStrokesOf } from './profile-strokes.ts'

/** The areas that a drawing's curves enclose, however they overlap. */
export const cellsIn = memoised((drawing: Drawing) => cellsOf(profileStrokesOf(drawing)))

export const cellAt = (drawing: Drawing, at: Vec2): Cell | undefined =>
  cellsIn(drawing).find((cell) => cellHolds(cell, at))

/** The curves round a cell, each with the side of it that the cell is on. Holes may come and go, so they do not count. */
const bordersOf = ([outer]: Cell): string[] =>
  distinct(outer!.map(({ source, shares }) => `${shares[0] < shares[1] ? '+' : '-'}${source.id}`)).sort()

export const regionOf = (cell: Cell): Region => ({ borders: bordersOf(cell), at: pointIn(cell) })

/** The regions that have some places in them. */
export function regionsAt({ id, drawing }: Sketch, places: readonly Vec2[]): Region[] {
  const cells = places.map((at) => {
    const border = profileStrokesOf(drawing).find((stroke) => apart(nearestOn(stroke, at), at) < SAME_POINT)
    if (border) throw new Refusal(`[${String(at)}] is on "${border.id}". Give a place inside the region.`)
    const cell = cellAt(drawing, at)
    if (!cell) throw new Refusal(`"${id}" encloses no region at [${String(at)}].`)
    return cell
  })
  return distinct(cells).map(regionOf)
}

/** The cell that has a region's borders. Of several alike, it is the one that is still at its place, or else nearest. */
export function cellOf(drawing: Drawing, { borders, at }: Region): Cell | undefined {
  const alike = cellsIn(drawing).filter((cell) => String(bordersOf(cell)) === String(borders))
  return leastBy(alike, (cell) => (cellHolds(cell, at) ? 0 : apart(pointIn(cell), at)))
}

/** Each stretch of a curve makes a face of its own. They are numbered along the curve, and the first keeps its id. */
function withOwnIds(regions: Stroke[][][], sources: readonly Stroke[]): Stroke[][][] {
  const ids = new Map<Stroke, string>()
  for (const [id, stretches] of groupBy(regions.flat(2), (stroke) => stroke.id)) {
    const source = sources.find((stroke) => stroke.id === id)!
    const inOrder = sortedBy(stretches, (stroke) => nearestShare(source, pointAlong(stroke, 0.5)))
    for (const [n, stroke] of inOrder.entries()) ids.set(stroke, n === 0 ? id : `${id}_${n + 1}`)
  }
  return regions.map((loops) => loops.map((loop) => loop.map((stroke) => ({ ...stroke, id: ids.get(stroke)! }))))
}

/** The profile of some regions of a sketch. Those that border each other become one. */
export function profileOfRegions({ id, drawing, frame }: Sketch, chosen: readonly Region[]): Profile {
  const cells = chosen.map((region) => cellOf(drawing, region))
  const found = distinct(cells.flatMap((cell) => (cell ? [cell] : [])))
  if (found.length < chosen.length)
    throw new Refusal(`Lost: other curves now border a region that it uses of "${id}". Pick its regions again.`)
  return { frame, regions: withOwnIds(outlinesOf(found), profileStrokesOf(drawing)) }
}
