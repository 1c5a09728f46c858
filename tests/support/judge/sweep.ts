import { bisect, pointOn, sectionAt } from './curve.ts'
import { sure } from './doubt.ts'
import { rectangle } from './outline.ts'
import { prism, revolution, subtract, trimmed } from './solid.ts'
import { crossings, gradientOf, heightOver, nearestOn, shifted, traceOf } from './surface.ts'
import { add, areParallel, cross, dot, mean, norm, range } from './vector.ts'

export const CORNER = [0, 0]

/** An edge's two faces in its section, where the edge is at the origin. `moved` is a face's trace, moved outwards. */
export function flanksOf({ curve, middle, wings }) {
  const frame = sectionAt(curve, middle)
  const flat = (way) => [dot(way, frame.u), dot(way, frame.v)]
  return wings.map(({ face, way, normal }) => {
    const trace = traceOf(face.surface, frame, curve.radius > 0)
    const moved = (by) => shifted(trace, by * face.sense)
    return { face, way: flat(way), normal: flat(normal), isCurved: Boolean(trace.centre), moved }
  })
}

/** Where two traces cross, nearest to the edge. */
export const apexOf = (a, b) => crossings(a, b).sort((p, q) => norm(p) - norm(q))[0]

/** The corner of an outline at `from`, whose side follows a trace to `to`. */
export const following = (trace, from, to) => ({ at: from, via: trace.centre && nearestOn(trace, mean(from, to)) })

export function swept({ name, outline, loose = outline }, curve, from, to) {
  if (!curve.radius) return prism(name, curve, outline, [from, to], loose)
  const { u } = sectionAt(curve, from)
  const out = [curve.radius, 0]
  const placed = (corners) => corners.map(({ at, via }) => ({ at: add(at, out), via: via && add(via, out) }))
  const angle = Math.min(2 * Math.PI, (to - from) / curve.radius)
  return revolution(name, { ...curve, u, v: cross(curve.w, u) }, placed(outline), angle, placed(loose))
}

export const pointsOf = ({ outline }) => outline.flatMap(({ at, via }) => (via ? [at, via] : [at]))
export const widthOf = (section) => Math.max(...pointsOf(section).map(norm))

/** How far past an end a point of the section goes before it meets a face's surface; negative if it meets it sooner. */
export function overrun({ edge: { curve }, s, sign, point, way }, { surface }, at, width) {
  const slope = dot(gradientOf(surface, point), way)
  sure(Math.abs(slope) > 0.15, 'an edge runs out along the face at its end')
  const past = (by) => Math.sign(slope) * heightOver(surface, pointOn(curve, s + sign * by, at))
  const step = (-Math.sign(past(0) || 1) * Math.min(4 * width, 1.5 * curve.radius || Infinity)) / 40
  const steps = range(41).find((i) => i > 0 && past(i * step) * step > 0)
  sure(steps, 'a section misses the face at the end of its edge')
  return bisect(past, (steps - 1) * step, steps * step)
}

/** A section swept along an edge. It is cut square at an end, unless `stops` gives the faces that it ends on there. */
export function sweptBetween(section, edge, stops) {
  const width = widthOf(section)
  const span = { [-1]: edge.from, 1: edge.to }
  const waste = stops.flatMap(({ end, caps }) => {
    const oblique = caps.filter(({ surface }) => surface.kind !== 'plane' || !areParallel(surface.axis, end.way))
    if (oblique.length === 0) return []
    const runs = caps.flatMap((cap) => pointsOf(section).map((at) => overrun(end, cap, at, width)))
    const [back, on] = [Math.min(...runs), Math.max(...runs)].map((run, i) => 1.1 * run + (i ? 0.1 : -0.1))
    span[end.sign] += end.sign * on
    const room = { name: '', outline: rectangle([-width - 0.1, -width - 0.1], [width + 0.1, width + 0.1]) }
    const [from, to] = [back, on + 0.05].map((by) => end.s + end.sign * by).sort((a, b) => a - b)
    const zone = swept(room, edge.curve, from, to)
    return caps.map(({ surface }) => trimmed(zone, surface, Math.sign(dot(gradientOf(surface, end.point), end.way))))
  })
  const round = 2 * Math.PI * edge.curve.radius || Infinity
  sure(edge.closed || span[1] - span[-1] < round - 0.1, 'a section comes round to where it began')
  return waste.reduce(subtract, swept(section, edge.curve, span[-1], span[1]))
}
