import { crossings } from './surface.ts'
import { add, cross, distance, dot, mean, minus, range, unit } from './vector.ts'

/** A closed outline is a list of corners `{ at, via? }`. With `via`, the side to the next is an arc through there. */
export const polygon = (...points) => points.map((at) => ({ at }))

export const rectangle = ([x0, y0], [x1, y1]) => polygon([x0, y0], [x1, y0], [x1, y1], [x0, y1])

export const circle = ([x, y], radius) => [
  { at: [x, y - radius], via: [x + radius, y] },
  { at: [x, y + radius], via: [x - radius, y] },
]

export const FACETS = 64

/** A polygon has its circle's area if its corners lie this share further out, for facets of `angle` radians. */
export const swell = (angle = (2 * Math.PI) / FACETS) => angle ** 2 / 12

const turnOf = (from, to, p) => cross(minus(to, from), minus(p, from))[2]

function bisector(a, b) {
  const normal = unit(minus(b, a))
  return { normal, level: dot(normal, mean(a, b)) }
}

export const sidesOf = (outline) =>
  outline.map(({ at: from, via }, index) => {
    const to = outline[(index + 1) % outline.length].at
    const [centre] = via ? crossings(bisector(from, via), bisector(via, to)) : []
    return { from, to, centre, radius: centre ? distance(centre, from) : 0, bulge: centre ? turnOf(from, to, via) : 0 }
  })

/** By parity: the polygon of the chords, and the segment between each arc and its chord. */
export function encloses(sides, x, y) {
  let inside = false
  for (const { from, to, centre, radius, bulge } of sides) {
    const turn = (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0])
    if (from[1] > y !== to[1] > y && turn > 0 === to[1] > from[1]) inside = !inside
    if (turn * bulge > 0 && (x - centre[0]) ** 2 + (y - centre[1]) ** 2 < radius ** 2) inside = !inside
  }
  return inside
}

export const facetted = (outline) =>
  sidesOf(outline).flatMap(({ from, to, centre, radius, bulge }) => {
    if (!centre) return [from]
    const [start, end] = [from, to].map(([x, y]) => Math.atan2(y - centre[1], x - centre[0]))
    const way = -Math.sign(bulge)
    const sweep = (way * (end - start) + 4 * Math.PI) % (2 * Math.PI)
    const count = Math.max(2, Math.ceil((sweep * FACETS) / (2 * Math.PI) - 1e-6))
    const out = radius * (1 + (swell(sweep / count) * count) / (count - 1))
    const angles = range(count - 1).map((index) => start + (way * sweep * (index + 1)) / count)
    return [from, ...angles.map((angle) => add(centre, [Math.cos(angle), Math.sin(angle)], out))]
  })
