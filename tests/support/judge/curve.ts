import { crossings, gradientOf, heightOver, runsAlong, traceOf, turnsAbout } from './surface.ts'
import { add, areParallel, cross, dot, frameAt, lift, range, scale, unit } from './vector.ts'

/** A curve is a frame: a line runs along `w`, and a circle of `radius` turns about it. Both go by arc length. */

/** The frame of a section `s` along a curve: `w` is the tangent, and a circle's `u` points outwards. */
export function sectionAt(curve, s) {
  const { origin, u, v, w, radius } = curve
  if (!radius) return { origin: add(origin, w, s), u, v, w }
  const out = add(scale(u, Math.cos(s / radius)), v, Math.sin(s / radius))
  return { origin: add(origin, out, radius), u: out, v: w, w: cross(w, out) }
}

export const pointOn = (curve, s, at = [0, 0]) => lift(sectionAt(curve, s), at)

/** The lines or circles in which two surfaces meet, or nothing if they may meet in any other kind of curve. */
export function curvesBetween(a, b) {
  const flat = a.kind === 'plane' && b.kind === 'plane'
  if (flat && areParallel(a.axis, b.axis)) return []
  const way = flat ? unit(cross(a.axis, b.axis)) : (a.kind === 'plane' ? b : a).axis
  if (runsAlong(a, way) && runsAlong(b, way)) {
    const frame = frameAt([0, 0, 0], way)
    const points = crossings(traceOf(a, frame, false), traceOf(b, frame, false))
    return points.map((point) => ({ ...frame, origin: lift(frame, point), radius: 0 }))
  }
  const { origin } = a.kind === 'plane' ? b : a
  const axis = [a.axis, b.axis].find((axis) => turnsAbout(a, { origin, axis }) && turnsAbout(b, { origin, axis }))
  if (!axis) return undefined
  const frame = frameAt(origin, axis)
  const meridian = { ...frame, v: axis }
  return crossings(traceOf(a, meridian, true), traceOf(b, meridian, true))
    .filter(([radius]) => radius > 1e-3)
    .map(([radius, z]) => ({ ...frame, origin: add(origin, axis, z), radius }))
}

/** Where a function changes its sign between two places. */
export function bisect(value, low, high) {
  const below = value(low) < 0
  for (let step = 0; step < 42; step++) {
    const middle = (low + high) / 2
    if (value(middle) < 0 === below) low = middle
    else high = middle
  }
  return low
}

/** Where a curve crosses or touches each of some surfaces. */
export function stationsOn(curve, [from, to], surfaces) {
  const places = range(26).map((i) => from + ((to - from) * (i - 0.37)) / 24)
  const frames = places.map((s) => sectionAt(curve, s))
  return surfaces.flatMap((surface) => {
    const heights = frames.map(({ origin }) => heightOver(surface, origin))
    if (heights.every((height) => Math.abs(height - heights[0]) < 1e-7)) return []
    const height = (s) => heightOver(surface, sectionAt(curve, s).origin)
    const slope = (s) => {
      const { origin, w } = sectionAt(curve, s)
      return dot(gradientOf(surface, origin), w)
    }
    return places.slice(1).flatMap((high, i) => {
      const low = places[i]
      if (heights[i] < 0 !== heights[i + 1] < 0) return bisect(height, low, high)
      if (Math.abs(heights[i]) + Math.abs(heights[i + 1]) > high - low || slope(low) * slope(high) > 0) return []
      const turn = bisect(slope, low, high)
      if (Math.abs(height(turn)) < 1e-8) return turn
      return height(turn) * heights[i] < 0 ? [bisect(height, low, turn), bisect(height, turn, high)] : []
    })
  })
}
