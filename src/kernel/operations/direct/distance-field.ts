import { leastBy } from '../../../geometry/collections.ts'
import type { Geometry } from '../../../geometry/element.ts'
import { plus, type Vec2 } from '../../../geometry/planar.ts'
import type { Ray } from '../../../geometry/proximity.ts'
import {
  across,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../../geometry/vector.ts'
import { type Surface, stepFor } from '../../surface.ts'

/** How far a point is in front of a face's untrimmed surface, and the outward normal at the nearest place on it. */
export type Field = (point: Vec3) => { readonly height: number; readonly normal: Vec3 }

const SHARES = [0.03, 0.2, 0.35, 0.5, 0.65, 0.8, 0.97]
const NEWTON_STEPS = 8

export const uvAt = ({ ranges: [us, vs] }: Surface, u: number, v: number): Vec2 => [
  us[0] + u * (us[1] - us[0]),
  vs[0] + v * (vs[1] - vs[0]),
]

export const planeField =
  ({ origin, direction }: Ray): Field =>
  (point) => ({ height: dot(subtract(point, origin), direction), normal: direction })

/** Of the points at `radius` from a centre, which may differ with the point. */
const roundField =
  (radius: number, hollow: boolean, fromCentre: (point: Vec3) => Vec3): Field =>
  (point) => {
    const [spoke, sign] = [fromCentre(point), hollow ? -1 : 1]
    return { height: sign * (norm(spoke) - radius), normal: scale(unit(spoke), sign) }
  }

/** By formula. That of a free-form face holds only near it. */
export function fieldOf(surface: Surface, form: Geometry): Field {
  const { type, origin, direction, radius, hollow } = form
  if (type === 'plane') return planeField(form)
  if (type === 'sphere') return roundField(radius, hollow, (point) => subtract(point, origin))
  const spokeTo = (point: Vec3) => across(subtract(point, origin), direction)
  if (type === 'cylinder') return roundField(radius, hollow, spokeTo)
  if (type === 'surface') return freeField(surface)

  const uv = uvAt(surface, 0.5, 0.5)
  const { point: sample, normal, tangents } = surface.at(uv)
  const home = unit(spokeTo(sample))
  /** A vector of the sample's meridian plane, turned into that of a point. */
  const turned = (vector: Vec3, point: Vec3) =>
    addScaled(scale(direction, dot(vector, direction)), unit(spokeTo(point), home), dot(vector, home))
  const from = (place: Vec3, point: Vec3) => subtract(subtract(point, origin), turned(subtract(place, origin), point))
  if (type === 'cone')
    return (point) => ({ height: dot(from(sample, point), turned(normal, point)), normal: turned(normal, point) })
  const curvature = surface.curvatureAt(uv, unit(cross(normal, tangents[0])))
  const centre = addScaled(sample, normal, 1 / curvature)
  return roundField(1 / Math.abs(curvature), curvature > 0, (point) => from(centre, point))
}

function freeField(surface: Surface): Field {
  const grid = SHARES.flatMap((u) => SHARES.map((v) => uvAt(surface, u, v))).map((uv) => ({ uv, ...surface.at(uv) }))
  return (point) => {
    let { uv } = leastBy(grid, (start) => distance(start.point, point))!
    let foot = surface.at(uv)
    for (let step = 0; step < NEWTON_STEPS; step++) {
      uv = plus(uv, stepFor(foot, subtract(point, foot.point)))
      foot = surface.at(uv)
    }
    return { height: dot(subtract(point, foot.point), foot.normal), normal: foot.normal }
  }
}
