import { sure } from './doubt.ts'
import { trianglesOf } from './faces.ts'
import { polygon, rectangle } from './outline.ts'
import { FAR, intersect, isIn, keep, prism, revolution, subtract, trimmed, unite } from './solid.ts'
import { crossings, plane } from './surface.ts'
import { add, cross, distance, dot, lift, minus, radians, scale, unit } from './vector.ts'

/** What extruding and revolving a figure mean. A figure is given by the points that draw it, and is convex if it is to shrink. */

const cornersIn = ({ shape, points }) =>
  shape === 'line' ? points.slice(1) : rectangle(points[0], points[1]).map(({ at }) => at)

/** The sides of a polygon that runs anticlockwise, with their outward normals. */
const linesOf = (corners) =>
  corners.map((from, i) => {
    const [x, y] = unit(minus(corners[(i + 1) % corners.length], from))
    return { from, normal: [y, -x], level: y * from[0] - x * from[1] }
  })

function shrunkCorners(corners, by) {
  if (by === 0) return corners
  const lines = linesOf(corners).map((line) => ({ ...line, level: line.level - by }))
  const shrunk = lines.map((line, i) => crossings(lines.at(i - 1), line)[0])
  const runsOn = (from, i) =>
    dot(minus(shrunk[(i + 1) % shrunk.length], from), [-lines[i].normal[1], lines[i].normal[0]]) > 0.2
  sure(shrunk.every(runsOn), 'a side shrinks to nothing')
  return shrunk
}

function radiusOf({ shape, points: [a, b, c] }, inset) {
  const radius = (shape === 'circle' ? distance(a, b) : Math.abs(cross(unit(minus(b, a)), minus(c, a))[2])) - inset
  sure(radius > 0.2, 'a radius shrinks to nothing')
  return radius
}

function upright(id, frame, figure, [low, high], inset) {
  const { shape, points } = figure
  const [a, b] = points
  if (shape === 'rectangle' || shape === 'line')
    return prism(id, frame, polygon(...shrunkCorners(cornersIn(figure), inset)), [low, high])
  const radius = radiusOf(figure, inset)
  if (shape === 'circle')
    return revolution(id, { ...frame, origin: lift(frame, a) }, rectangle([0, low], [radius, high]))
  const way = unit(minus(b, a))
  const side = scale([way[1], -way[0]], radius)
  const slot = [
    { at: add(a, side) },
    { at: add(b, side), via: add(b, way, radius) },
    { at: minus(b, side) },
    { at: minus(a, side), via: add(a, way, -radius) },
  ]
  return prism(id, frame, slot, [low, high])
}

/** A circle or a polygon that shrinks by `slope` for each millimetre from its plane to the height `end`. */
function leaning(id, frame, figure, end, slope) {
  const inset = Math.abs(end) * slope
  if (figure.shape === 'circle') {
    const outline = polygon([0, 0], [radiusOf(figure, 0), 0], [radiusOf(figure, inset), end], [0, end])
    return revolution(id, { ...frame, origin: lift(frame, figure.points[0]) }, outline)
  }
  const corners = cornersIn(figure)
  shrunkCorners(corners, inset)
  const block = upright(id, frame, figure, [Math.min(0, end), Math.max(0, end)], Math.min(0, inset) - 1)
  return linesOf(corners).reduce((solid, { from, normal }, i) => {
    const out = minus(lift(frame, normal, Math.sign(end) * slope), frame.origin)
    return trimmed(solid, plane(lift(frame, from), unit(out)), -1, `${id}/side${i}`)
  }, block)
}

/** Of two figures that overlap, what is in `both`, in the `first` alone, in the `whole` of that, or in `either`. */
function overlapping({ id, figure, overlap, takes }, frame, heights) {
  const first = upright(id, frame, figure, heights, 0)
  const second = (past) => upright(`${id}.overlap`, frame, overlap, add(heights, [-past, past]), 0)
  if (takes === 'whole') return first
  return takes === 'either' ? unite([first, second(0)]) : { both: intersect, first: subtract }[takes](first, second(1))
}

export function extruded(feature, frame, heights) {
  const { id, figure, overlap, taper, thin, wall } = feature
  if (overlap) return overlapping(feature, frame, heights)
  if (taper) {
    const ends = heights.filter((end) => end !== 0)
    return unite(ends.map((end, i) => leaning(`${id}.${i}`, frame, figure, end, Math.tan(radians(taper)))))
  }
  if (!thin) return upright(id, frame, figure, heights, 0)
  const outer = { inside: 0, both: -wall / 2, outside: -wall }[thin]
  const core = upright(`${id}.core`, frame, figure, [heights[0] - 1, heights[1] + 1], outer + wall)
  return subtract(upright(id, frame, figure, heights, outer), core)
}

/**
 * The heights of an extrusion that does the same as one up to the next face: it ends between the first stretch of air,
 * or of material for a cut, and the second.
 */
export function heightsToNext(stock, feature, frame, way) {
  const spanOf = (mesh, sign) => {
    const { vertProperties: values, numProp } = mesh.getMesh()
    const heights = Array.from(
      { length: values.length / numProp },
      (_, i) => sign * dot(minus([...values.subarray(i * numProp, i * numProp + 3)], frame.origin), frame.w),
    )
    return [Math.min, Math.max].map((most) => heights.reduce((a, b) => most(a, b)))
  }
  sure(spanOf(stock.mesh, way)[1] > 0.1, 'the part lies the other way')
  const blank = extruded(feature, frame, way > 0 ? [0, FAR] : [-FAR, 0])
  const cells = (feature.mode === 'subtract' ? intersect : subtract)(blank, stock).mesh.decompose().map(keep)
  const [first, second] = cells
    .filter((cell) => cell.volume() > 1e-3)
    .map((cell) => spanOf(cell, way))
    .sort((a, b) => a[0] - b[0])
  const limit = second?.[0] ?? FAR - 1
  sure(first && limit - first[1] > 0.2, 'the stretches are not one after the other')
  const end = Math.min(first[1] + 0.37, (first[1] + limit) / 2)
  return way > 0 ? [0, end] : [-end, 0]
}

/** How far a solid reaches along a frame's normal. The mesh is exact only where that is to a corner on the grid. */
export function extentOf(stock, { origin, w }) {
  // Booleans on meshes leave slivers where a corner was cut away.
  const real = trianglesOf(stock).filter(({ centre, normal }) => isIn(stock, add(centre, normal, -0.01)))
  const heights = real.flatMap(({ corners }) => corners.map((p) => dot(minus(p, origin), w)))
  return [Math.min, Math.max].map((most) => {
    const height = heights.reduce((a, b) => most(a, b))
    sure(Math.abs(height - Math.round(4 * height) / 4) < 3e-5, 'the part ends on a curve')
    return Math.round(4 * height) / 4
  })
}

/** A polygon, turned about its sketch's X or Y axis. */
export function revolved({ id, figure, axis, angle, extent }, frame) {
  const [along, out] = axis === 'x' ? [0, 1] : [1, 0]
  const corners = cornersIn(figure)
  const side = Math.sign(corners[0][out] + corners[2][out])
  sure(
    corners.every((corner) => side * corner[out] > 0.2),
    'the figure reaches the axis',
  )
  const [w, spoke] = [[frame.u, frame.v][along], scale([frame.u, frame.v][out], side)]
  const start = radians(extent === 'symmetric' ? -Math.abs(angle) / 2 : Math.min(0, angle))
  const u = add(scale(spoke, Math.cos(start)), cross(w, spoke), Math.sin(start))
  const outline = polygon(...corners.map((corner) => [side * corner[out], corner[along]]))
  return revolution(id, { origin: frame.origin, u, v: cross(w, u), w }, outline, radians(Math.abs(angle)))
}
