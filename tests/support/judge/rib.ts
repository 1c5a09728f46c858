import { sure } from './doubt.ts'
import { polygon } from './outline.ts'
import { planeOf } from './planes.ts'
import { cubeAbout, FAR, keep, prism, trimmed } from './solid.ts'
import { plane } from './surface.ts'
import { add, dot, lift, mean, minus, radians, unit } from './vector.ts'

/** How far the triangle of a rib reaches into the part, in millimetres. */
const LAP = 0.45

/**
 * A rib under a straight line fills the air that is joined to the line. That is known only if it is all of the air in
 * the triangle from the line's `feet` on the part to the `corner` below it.
 */
export function rib(stock, feature) {
  const { id, feet, corner, thickness, draft = 0 } = feature
  const frame = planeOf(stock, feature)
  const [a, b] = feet
  const run = unit(minus(b, a))
  const drop = minus(corner, a)
  const down = unit(add(drop, run, -dot(drop, run)))
  const slope = Math.tan(radians(draft))
  const web = (name, ...corners) => {
    const half = thickness / 2 + slope * FAR
    return (draft ? [-1, 1] : []).reduce(
      (solid, side) => {
        const out = unit(minus(lift(frame, add([0, 0], down, -slope), side), frame.origin))
        return trimmed(solid, plane(lift(frame, a, (side * thickness) / 2), out), -1, name && `${name}/side${side}`)
      },
      prism(name, frame, polygon(...corners), [-half, half]),
    )
  }
  const apex = feet.reduce((point, foot) => add(point, unit(minus(corner, foot)), LAP), corner)
  const solid = web(id, add(a, run, -LAP), add(b, run, LAP), apex)
  const [left, right] = [add(a, run, -100), add(b, run, 100)]
  const [cell, other] = [1, -1].map((side) => {
    const blank = web('', left, right, add(right, down, 100 * side), add(left, down, 100 * side))
    const seed = cubeAbout(lift(frame, add(mean(a, b), down, 0.1 * side)), 0.02).mesh
    return keep(blank.mesh.subtract(stock.mesh))
      .decompose()
      .map(keep)
      .find((each) => keep(each.intersect(seed)).volume() > 1e-5)
  })
  const own = keep(solid.mesh.subtract(stock.mesh))
  const apart = cell && cell.volume() + own.volume() - 2 * keep(cell.intersect(own)).volume()
  sure(apart < 1e-3, 'the air under a rib is not its triangle')
  sure(other?.volume() > 4 * own.volume(), 'a rib across a pocket could fill either side')
  return { solid, cuts: false, isFitted: true }
}
