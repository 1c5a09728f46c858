import { add, areParallel, cross, distance, dot, flatten, isZero, minus, norm, scale, unit } from './vector.ts'

/**
 * Every surface is a line or a circle turned about `axis`. The line passes `rho` from the axis, level with `origin`,
 * and its normal is `[nr, nz]`. The circle of a ring, which is a torus or a sphere, has its centre there.
 */
const surface = (kind, origin, axis, rho, radius, nr, nz) => ({ kind, origin, axis, rho, radius, nr, nz })

export const plane = (origin, axis) => surface('plane', origin, axis, 0, 0, 0, 1)
export const cylinder = (origin, axis, rho) => surface('cylinder', origin, axis, rho, 0, 1, 0)
export const ring = (origin, axis, rho, radius) => surface('ring', origin, axis, rho, radius, 0, 0)
export function cone(origin, axis, rho, [nr, nz]) {
  if (Math.abs(nr) < 1e-9) return plane(origin, axis)
  return Math.abs(nz) < 1e-9 ? cylinder(origin, axis, rho) : surface('cone', origin, axis, rho, 0, nr, nz)
}

/** The signed distance of a point. Written out, since this is the judge's inner loop. */
export function heightOver({ kind, origin, axis, rho, radius, nr, nz }, p) {
  const dx = p[0] - origin[0]
  const dy = p[1] - origin[1]
  const dz = p[2] - origin[2]
  const z = dx * axis[0] + dy * axis[1] + dz * axis[2]
  if (kind === 'plane') return z
  const out = Math.sqrt((dx - z * axis[0]) ** 2 + (dy - z * axis[1]) ** 2 + (dz - z * axis[2]) ** 2) - rho
  return kind === 'ring' ? Math.sqrt(out * out + z * z) - radius : out * nr + z * nz
}

/** From the axis to a point. */
export function spokeTo({ origin, axis }, p) {
  const from = minus(p, origin)
  return add(from, axis, -dot(from, axis))
}

export function gradientOf(of, p) {
  if (of.kind === 'plane') return of.axis
  const radial = unit(spokeTo(of, p))
  if (of.kind === 'ring') return unit(minus(p, add(of.origin, radial, of.rho)))
  return add(scale(radial, of.nr), of.axis, of.nz)
}

export const footOn = (of, p) => add(p, gradientOf(of, p), -heightOver(of, p))

export function offset(of, by) {
  if (of.kind === 'ring') return { ...of, radius: of.radius + by }
  return { ...of, origin: add(of.origin, of.axis, by * of.nz), rho: of.rho + by * of.nr }
}

const isSphere = ({ kind, rho }) => kind === 'ring' && isZero(rho)

export const turnsAbout = (of, line) =>
  (isSphere(of) || areParallel(of.axis, line.axis)) && (of.kind === 'plane' || isZero(norm(spokeTo(line, of.origin))))

export const runsAlong = ({ kind, axis }, way) =>
  kind === 'plane' ? isZero(dot(axis, way)) : kind === 'cylinder' && areParallel(axis, way)

export function coincide(a, b) {
  if (a.kind !== b.kind || !turnsAbout(b, a)) return false
  if (a.kind === 'ring')
    return isZero(distance(a.origin, b.origin)) && isZero(a.rho - b.rho) && isZero(a.radius - b.radius)
  const height = (b.rho - a.rho) * a.nr + dot(minus(b.origin, a.origin), a.axis) * a.nz
  return isZero(height) && isZero(a.nr * b.nz * dot(a.axis, b.axis) - a.nz * b.nr)
}

/** The line or circle in which a surface cuts a frame: across its run, or if `turning`, with `u` out from its axis. */
export function traceOf(of, frame, turning) {
  if (of.kind === 'cylinder' && !turning) return { centre: flatten(frame, of.origin), radius: of.rho }
  const point = flatten(frame, add(of.origin, frame.u, of.rho))
  if (of.kind === 'ring') return { centre: point, radius: of.radius }
  const way = add(scale(frame.u, of.nr), of.axis, of.nz)
  const normal = [dot(way, frame.u), dot(way, frame.v)]
  return { normal, level: dot(normal, point) }
}

export const shifted = (trace, by) =>
  trace.centre ? { ...trace, radius: trace.radius + by } : { ...trace, level: trace.level + by }

export const nearestOn = ({ centre, radius, normal, level }, p) =>
  centre ? add(centre, unit(minus(p, centre)), radius) : add(p, normal, level - dot(normal, p))

/** Where two traces cross or touch. */
export function crossings(a, b) {
  if (a.radius <= 0 || b.radius <= 0) return []
  if (a.normal && b.normal) {
    const turn = cross(a.normal, b.normal)[2]
    if (isZero(turn)) return []
    return [
      scale([a.level * b.normal[1] - b.level * a.normal[1], b.level * a.normal[0] - a.level * b.normal[0]], 1 / turn),
    ]
  }
  if (b.normal) return crossings(b, a)
  if (a.centre) {
    const apart = distance(a.centre, b.centre)
    if (isZero(apart)) return []
    const normal = unit(minus(b.centre, a.centre))
    const level = dot(normal, a.centre) + (apart ** 2 + a.radius ** 2 - b.radius ** 2) / (2 * apart)
    return crossings({ normal, level }, b)
  }
  const foot = nearestOn(a, b.centre)
  const gap = distance(foot, b.centre)
  if (gap > b.radius - 1e-9) return gap < b.radius + 1e-9 ? [foot] : []
  return [1, -1].map((way) => add(foot, [-a.normal[1], a.normal[0]], way * Math.sqrt(b.radius ** 2 - gap ** 2)))
}
