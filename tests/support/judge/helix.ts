import { sure } from './doubt.ts'
import { FACETS, swell } from './outline.ts'
import { planeOf } from './planes.ts'
import { CrossSection, keep, Manifold, solid } from './solid.ts'
import { cross, dot, lift, minus, scale } from './vector.ts'

const TURN = 2 * Math.PI

/**
 * A rectangle, wound about its sketch's Y axis. Its faces are none of the judge's surfaces, so it can be compared, but
 * nothing can be built on it.
 */
export function helix(stock, feature) {
  const { figure, pitch, turns, hand, reverse, mode } = feature
  const { origin, u, v } = planeOf(stock, feature)
  const [[inner, low], [outer, high]] = figure.points
  sure(pitch > high - low + 0.2, 'the turns touch')
  const rise = reverse ? -pitch : pitch
  const frame = { origin, u, v: scale(cross(v, u), Math.sign(rise) * (hand === 'left' ? -1 : 1)), w: v }
  const steps = Math.ceil(2 * FACETS * turns)
  const stretch = 1 + swell((TURN * turns) / steps)
  // The section is laid the way round that leaves the mesh right side out.
  const side = -Math.sign(dot(cross(frame.u, frame.v), v))
  const section = keep(CrossSection.square([outer - inner, high - low]))
  const mesh = keep(
    keep(Manifold.extrude(section, turns, steps - 1)).warp((point) => {
      const [x, y, turn] = point
      const radius = (inner + x) * stretch
      const at = [radius * Math.cos(TURN * turn), radius * Math.sin(TURN * turn)]
      const placed = lift(frame, at, (side > 0 ? low + y : high - y) + rise * turn)
      for (const k of [0, 1, 2]) point[k] = placed[k]
    }),
  )
  const contains = (p) => {
    const [x, y, z] = [frame.u, frame.v, frame.w].map((way) => dot(minus(p, origin), way))
    if (Math.hypot(x, y) < inner || Math.hypot(x, y) > outer) return false
    for (let turn = (Math.atan2(y, x) / TURN + 1) % 1; turn < turns; turn++)
      if (z - rise * turn > low && z - rise * turn < high) return true
    return false
  }
  return { solid: solid(mesh, [], contains), cuts: mode === 'subtract' }
}
