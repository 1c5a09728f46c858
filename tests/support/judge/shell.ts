import { pointOn } from './curve.ts'
import { NoAnswer, sure } from './doubt.ts'
import { cornerAt, edgesOf, endsOf, isSharp, oddEdgesOf, touchesItself } from './edges.ts'
import { facesOf } from './faces.ts'
import { polygon } from './outline.ts'
import { slabUnder } from './slab.ts'
import { cubeAbout, intersect, isIn, lumpsIn, subtract, trimmed, unite } from './solid.ts'
import { nearestOn, offset, plane } from './surface.ts'
import { apexOf, CORNER, flanksOf, following, sweptBetween } from './sweep.ts'
import { add, dot, isZero, norm, scale } from './vector.ts'

/**
 * The walls are a slab under each closed face, and what fills the gaps where slabs part. `depth` is how far a face
 * moves along its normal, so it is negative inwards. Slabs part at the edges whose kind is `parting`.
 */

const nameOf = ({ id }, { faces }) => `${id}(${faces.map(({ surface }) => surface.name).join()})`

/** The mitre between two slabs. Its mesh reaches a little into both. */
function mitreSection(job, edge) {
  const flanks = flanksOf(edge)
  const [a, b] = flanks.map(({ moved }) => moved(job.depth))
  const apex = apexOf(a, b)
  sure(apex && norm(apex) < 4 * Math.abs(job.depth), 'two moved faces meet far off, or not at all')
  const [footA, footB] = flanks.map(({ normal }) => scale(normal, job.depth))
  sure(norm(add(footA, footB, -1)) > 0.02, 'two faces are all but tangent')
  const [lapA, lapB] = flanks.map(({ way }) => scale(way, 0.03))
  const [farA, farB] = [nearestOn(a, add(footA, lapA)), nearestOn(b, add(footB, lapB))]
  return {
    name: nameOf(job, edge),
    outline: [{ at: CORNER }, following(a, footA, apex), following(b, apex, footB), { at: footB }],
    loose: [{ at: lapA }, following(a, farA, apex), following(b, apex, farB), ...polygon(farB, lapB)],
  }
}

/** Where a face leans away from an open one, its moved face carries on until it reaches the opening. */
function lipSection(job, edge, open) {
  const flanks = flanksOf(edge)
  const [mouth, side] = flanks[0].face === open ? flanks : flanks.toReversed()
  const inner = side.moved(job.depth)
  const apex = apexOf(inner, mouth.moved(0))
  sure(apex && norm(apex) < 4 * -job.depth && !side.isCurved, 'a moved face reaches the opening far off, or never')
  const foot = scale(side.normal, job.depth)
  job.feet.push(pointOn(edge.curve, edge.middle, add(scale(foot, 1.001), side.way, 1e-3)))
  const [lap, above] = [scale(side.way, 0.03), scale(mouth.normal, 1e-4)]
  return {
    name: nameOf(job, edge),
    outline: polygon(CORNER, foot, apex),
    loose: polygon(above, lap, add(foot, lap), add(apex, above)),
  }
}

/** Where every edge at a vertex parts, the moved faces meet in a point. */
function cornerPiece({ depth }, ends) {
  const { point } = ends[0]
  const faces = [...new Set(ends.flatMap(({ edge }) => edge.faces))]
  let piece = cubeAbout(point, 4 * Math.abs(depth))
  for (const { way } of ends) piece = trimmed(piece, plane(add(point, way, -1e-4), way), 1)
  for (const { surface, sense } of faces) {
    const moved = offset(surface, depth * sense)
    sure(surface.kind === 'plane' || (surface.kind === 'cylinder' && moved.rho > surface.rho), 'a corner is curved')
    piece = trimmed(piece, moved, -Math.sign(depth * sense))
  }
  const { min, max } = piece.mesh.boundingBox()
  sure(Math.max(...add(max, point, -1), ...add(point, min, -1)) < 3.9 * Math.abs(depth), 'a corner is a spike')
  return piece
}

function mitreAlong(job, edge) {
  const { stock, parting, openAt } = job
  const [stops, corners] = [[], []]
  for (const end of endsOf(edge)) {
    const { next, others, caps, onward } = cornerAt(stock, end)
    if (next) continue
    const alike = others.filter((other) => other.edge.kind === parting)
    sure(onward.length === 0 && caps.length > 0, 'an edge ends in no clear corner')
    if (alike.length === others.length && others.length > 1) {
      if (others.some((other) => openAt(other.edge).length > 0)) continue
      sure(others.length === 2, 'four moved faces need not meet in a point')
      const edges = edgesOf(stock)
      if (others.every((other) => edges.indexOf(other.edge) > edges.indexOf(edge)))
        corners.push(cornerPiece(job, [end, ...others]))
    } else if (caps.length === 1) stops.push({ end, caps })
    else sure(alike.length === 1 && others.length === 3, 'an edge ends among several faces')
  }
  return [sweptBetween(mitreSection(job, edge), edge, stops), ...corners]
}

/** What an edge of an open face adds to the walls. */
function rimAlong(job, edge, open) {
  const { stock, depth } = job
  const [a, b] = edge.wings
  const lean = dot(a.normal, b.normal)
  if (edge.kind === 'smooth') {
    const { surface, sense } = edge.faces.find((face) => face !== open)
    const radius = sense * (surface.radius || surface.rho)
    sure(
      radius > Math.max(0, -depth - 1e-6),
      'an opening is tangent to a hollow, or to a rounding thinner than the wall',
    )
    // The slab ends here by itself. This strip of it is only to give the cut a surface.
    const flank = flanksOf(edge).find(({ face }) => face !== open)
    const strip = polygon(CORNER, scale(flank.normal, depth), add(scale(flank.normal, depth / 2), flank.way, 0.01))
    return sweptBetween({ name: nameOf(job, edge), outline: strip }, edge, [])
  }
  sure(edge.kind === 'convex', 'something stands on the open face')
  const isSquare = isZero(lean) && !(edge.curve && flanksOf(edge).some(({ isCurved }) => isCurved))
  if (isSquare || (depth < 0 && lean < 1e-6)) return []
  sure(depth < 0 && edge.curve, 'a wall meets the opening aslant')
  const stops = endsOf(edge).flatMap((end) => {
    const { next, caps, others } = cornerAt(stock, end)
    sure(next || (caps.length === 1 && others.every((other) => other.edge.kind === 'convex')), 'a lip ends in a hollow')
    return next ? [] : { end, caps }
  })
  return sweptBetween(lipSection(job, edge, open), edge, stops)
}

export function shelled(stock, { id, thickness, outwards }, open) {
  sure(lumpsIn(stock) === 1 && !touchesItself(stock), 'the part is not one plain solid')
  const isOpen = (face, p) => open.some((piece) => piece.face === face && piece.has(p))
  const openAt = (edge) => edge.faces.filter((face) => isOpen(face, edge.point ?? pointOn(edge.curve, edge.middle)))
  const [depth, parting] = outwards ? [thickness, 'convex'] : [-thickness, 'concave']
  const job = { id, stock, depth, parting, openAt, feet: [] }
  const joins = [...edgesOf(stock), ...oddEdgesOf(stock)].flatMap((edge) => {
    sure(isSharp(edge) || edge.kind === 'smooth', 'the part has a knife edge')
    const opened = openAt(edge)
    if (opened.length === 2) sure(edge.kind === 'convex', 'two open faces meet in a hollow')
    if (opened.length > 0) return opened.length === 1 ? rimAlong(job, edge, opened[0]) : []
    if (edge.kind !== parting) return []
    sure(edge.curve, 'walls are mitred along a free curve')
    return mitreAlong(job, edge)
  })
  const slabs = facesOf(stock).flatMap((face) => slabUnder(job, face, (p) => isOpen(face, p)))
  sure(slabs.length > 0, 'every face is open')
  const isSwallowed = (foot) => slabs.some((slab) => isIn(slab, foot))
  sure(!job.feet.some(isSwallowed), 'a face by the opening moves into another wall, and may leave a lip or none')
  const walls = unite([...slabs, ...joins])
  const shell = outwards ? subtract(walls, stock) : intersect(stock, walls)
  if (!outwards) {
    const cavity = stock.mesh.volume() - shell.mesh.volume()
    if (cavity < 0.02) throw new NoAnswer('the walls leave no cavity')
    sure(cavity > 5, 'the cavity is too small to be sure of')
    const isBreached = ({ centre, normal }) => !isIn(shell, add(centre, normal, -0.01))
    const within = ({ corners, centre, normal }) =>
      [centre, ...corners].map((corner) => ({ centre: scale(add(corner, centre), 0.5), normal }))
    for (const { triangles } of open) sure(triangles.flatMap(within).some(isBreached), 'the cavity misses an open face')
  }
  sure(lumpsIn(shell) === 1, 'the walls fall apart')
  return shell
}
