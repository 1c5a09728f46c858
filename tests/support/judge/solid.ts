import Module from 'manifold-3d'
import { sure } from './doubt.ts'
import { pointAfter, wayAfter } from './motion.ts'
import { circle, encloses, FACETS, facetted, polygon, rectangle, sidesOf, swell } from './outline.ts'
import { cone, cylinder, gradientOf, heightOver, plane, ring } from './surface.ts'
import { AXES, add, boxOf, cornersOf, distance, dot, frameAt, grown, holds, lift, norm, scale, unit } from './vector.ts'

/**
 * A solid is known twice over. `contains` and `surfaces` are exact, by formula, and settle where its faces and edges
 * are. `mesh` is manifold's, and gives volumes; the slivers that it has at flush and tangent faces do no harm there.
 */

const manifold = await Module()
manifold.setup()
export const { CrossSection, Manifold, Mesh } = manifold

/** Further than any part reaches, in millimetres. */
export const FAR = 400

const held = []
export const keep = (made) => held[held.push(made) - 1]

/** Frees every mesh made so far. */
export function release() {
  for (const made of held.splice(0)) made.delete()
}

const MARGIN = 0.05

export function solid(mesh, surfaces, test, box = grown(mesh.boundingBox(), MARGIN)) {
  return { mesh, surfaces, box, contains: (p) => holds(box, p) && test(p) }
}

const matrixOf = ({ origin, u, v, w }) => [...u, 0, ...v, 0, ...w, 0, ...origin, 1]
const along = (p, origin, way) =>
  (p[0] - origin[0]) * way[0] + (p[1] - origin[1]) * way[1] + (p[2] - origin[2]) * way[2]
const sectionOf = (outline) => keep(new CrossSection([facetted(outline)], 'EvenOdd'))

/** Each surface is named, for references to outlive an edit, and is given the box outside which it bounds nothing. */
function leaf(name, frame, local, surfaces, test) {
  const mesh = keep(local.transform(matrixOf(frame)))
  const box = grown(mesh.boundingBox(), MARGIN)
  const named = surfaces.map((each, index) => ({ ...each, box, name: name && `${name}/${index}` }))
  return solid(mesh, named, test, box)
}

/** `loose` is the outline to mesh, which may overshoot where that only spares slivers. */
export function prism(name, frame, outline, [low, high], loose = outline) {
  const { origin, u, v, w } = frame
  const sides = sidesOf(outline)
  const walls = sides.map(({ from, to, centre, radius }) =>
    centre
      ? cylinder(lift(frame, centre), w, radius)
      : plane(lift(frame, from), unit(add(scale(u, to[1] - from[1]), v, from[0] - to[0]))),
  )
  const caps = [low, high].map((z) => plane(add(origin, w, z), w))
  const mesh = keep(Manifold.extrude(sectionOf(loose), high - low))
  return leaf(name, { ...frame, origin: add(origin, w, low) }, mesh, [...walls, ...caps], (p) => {
    const z = along(p, origin, w)
    return z > low && z < high && encloses(sides, along(p, origin, u), along(p, origin, v))
  })
}

/** An outline of radii and heights, turned about `w` from `u` onwards. What lies across the axis is left out. */
export function revolution(name, frame, outline, angle = 2 * Math.PI, loose = outline) {
  const { origin, u, v, w } = frame
  const sides = sidesOf(outline)
  const walls = sides.map(({ from, to, centre, radius }) =>
    centre
      ? ring(add(origin, w, centre[1]), w, centre[0], radius)
      : cone(add(origin, w, from[1]), w, from[0], unit([to[1] - from[1], from[0] - to[0]])),
  )
  const whole = angle > 2 * Math.PI - 1e-9
  const caps = whole ? [] : [0, angle].map((turn) => plane(origin, add(scale(v, Math.cos(turn)), u, -Math.sin(turn))))
  const count = Math.max(3, Math.ceil((angle * FACETS) / (2 * Math.PI) - 1e-6))
  const section = keep(sectionOf(loose).scale([1 + swell(angle / count), 1]))
  const mesh = keep(Manifold.revolve(section, count, whole ? 360 : (angle * 180) / Math.PI))
  return leaf(name, frame, mesh, [...walls, ...caps], (p) => {
    const [x, y] = [along(p, origin, u), along(p, origin, v)]
    if (!encloses(sides, Math.sqrt(x * x + y * y), along(p, origin, w))) return false
    return whole || (Math.atan2(y, x) + 2 * Math.PI) % (2 * Math.PI) < angle
  })
}

export const cubeAbout = (centre, half) =>
  prism('', frameAt(centre, AXES.Z), rectangle([-half, -half], [half, half]), [-half, half])

export const unite = (solids) =>
  solids.length === 1
    ? solids[0]
    : solid(
        keep(Manifold.union(solids.map(({ mesh }) => mesh))),
        solids.flatMap(({ surfaces }) => surfaces),
        (p) => solids.some((each) => each.contains(p)),
        boxOf(solids.flatMap(({ box }) => [box.min, box.max])),
      )

export const subtract = (a, b) =>
  solid(keep(a.mesh.subtract(b.mesh)), [...a.surfaces, ...b.surfaces], (p) => !b.contains(p) && a.contains(p), a.box)

export const intersect = (a, b) =>
  solid(keep(a.mesh.intersect(b.mesh)), [...a.surfaces, ...b.surfaces], (p) => a.contains(p) && b.contains(p), a.box)

/** Tools cut from a solid or added to it. It has to be clear of their `approaches`. */
export function combined(stock, tools, cuts, approaches = []) {
  for (const { mesh } of approaches)
    sure(keep(mesh.intersect(stock.mesh)).volume() < 1e-6, 'a drill starts in the part')
  return cuts ? subtract(stock, unite(tools)) : unite([stock, ...tools])
}

/** The part of a solid whose height over a surface has the sign of `side`. */
export function trimmed(stock, by, side, name = '') {
  const surfaces = [...stock.surfaces, { ...by, box: stock.box, name }]
  const test = (p) => side * heightOver(by, p) > 0 && stock.contains(p)
  const { kind, origin, axis, rho, radius, nr, nz } = by
  if (kind === 'plane')
    return solid(keep(stock.mesh.trimByPlane(scale(axis, side), side * dot(axis, origin))), surfaces, test, stock.box)
  const reach = distance(stock.box.min, stock.box.max) + distance(stock.box.min, origin) + Math.abs(rho)
  const ends = [1, -1].map((way) => add([rho, 0], [-nz, nr], way * reach))
  const outline =
    kind === 'ring'
      ? circle([rho, 0], radius)
      : polygon(...ends, ...ends.toReversed().map((end) => add(end, [nr, nz], -reach)))
  const { mesh } = revolution('', frameAt(origin, axis), outline)
  return solid(keep(side > 0 ? stock.mesh.subtract(mesh) : stock.mesh.intersect(mesh)), surfaces, test, stock.box)
}

/** A copy under a motion. Without a `name`, its surfaces keep theirs. */
export function moved(name, original, motion) {
  const { origin, u, v, w } = motion
  const factor = norm(u)
  const surfaces = original.surfaces.map((each) => ({
    ...each,
    origin: pointAfter(motion, each.origin),
    axis: wayAfter(motion, each.axis),
    rho: each.rho * factor,
    radius: each.radius * factor,
    box: boxOf(cornersOf(each.box).map((corner) => pointAfter(motion, corner))),
    name: name && each.name ? `${name}/${each.name}` : each.name,
  }))
  const [x, y, z] = [u, v, w].map((way) => scale(way, factor ** -2))
  return solid(keep(original.mesh.transform(matrixOf(motion))), surfaces, (p) =>
    original.contains([along(p, origin, x), along(p, origin, y), along(p, origin, z)]),
  )
}

/** Keeps a test point off the seams inside a solid, such as the plane that it was mirrored in. */
const JITTER = [1.3e-10, 0.7e-10, 1.9e-10]
export const isIn = ({ contains }, p) => contains([p[0] + JITTER[0], p[1] + JITTER[1], p[2] + JITTER[2]])

/** At a point of a surface: 1 if the solid has a face there that looks up the gradient, −1 if down it, or else 0. */
export function senseAt(of, surface, p) {
  const up = gradientOf(surface, p)
  return Number(isIn(of, add(p, up, -2e-8))) - Number(isIn(of, add(p, up, 2e-8)))
}

export const lumpsIn = ({ mesh }) =>
  mesh
    .decompose()
    .map(keep)
    .filter((lump) => lump.volume() > 0.05).length
