import { boxAround, gapToPoint } from '../../geometry/box.ts'
import { mitredOffset } from '../../geometry/mitred-offset.ts'
import { flatten, lift, normalOf, plus, type Vec2 } from '../../geometry/planar.ts'
import { toLocal, toWorld, turnAbout } from '../../geometry/pose.ts'
import { aboutAxis } from '../../geometry/rotation.ts'
import { FULL_TURN } from '../../geometry/scalar.ts'
import { encloses, pointAlong } from '../../geometry/stroke.ts'
import {
  across,
  addScaled,
  angleAbout,
  cross,
  dot,
  norm,
  pointAt,
  subtract,
  unit,
  type Vec3,
} from '../../geometry/vector.ts'
import type { Solid } from '../../model/operation.ts'
import { eitherSide, type Membership } from './probes.ts'
import type { SolidMesh } from './solid-mesh.ts'

/** The space that the tool of a Boolean takes up. */
export interface ToolVolume {
  readonly holds: (point: Vec3, inMesh: Membership) => boolean | undefined
  /** Points on both sides of its faces, at about `count` places, and `gap` from them at least. */
  readonly probes: (count: number, gap: number) => Vec3[]
}

export function meshedVolume(solid: SolidMesh): ToolVolume {
  const { positions, deflection } = solid.mesh
  const bounds = boxAround(Array.from({ length: positions.length / 3 }, (_, index) => pointAt(positions, index)))
  return {
    holds: (point, inMesh) => gapToPoint(bounds, point) <= 4 * deflection + solid.precision && inMesh(solid, point),
    probes: (count) => solid.spots(count).flatMap(eitherSide),
  }
}

/** A profile and the way that it is swept. `depth` runs from 0 at one end to 1 at the other. */
interface Sweep {
  /** Each time that the profile's plane passes through a point. */
  readonly locate: (point: Vec3) => { at: Vec2; depth: number }[]
  readonly place: (at: Vec2, depth: number) => Vec3
  /** How far the profile has shrunk. */
  readonly insetAt?: (depth: number) => number
}

function sweepOf(solid: Extract<Solid, { type: 'prism' | 'revolution' | 'helix' }>): Sweep {
  const { frame, regions } = solid.profile
  if (solid.type === 'prism') {
    const { from, to, taper = 0 } = solid
    return {
      locate(point) {
        const [x, y, z] = toLocal(frame, point)
        return [{ at: [x, y], depth: (z - from) / (to - from) }]
      },
      place: (at, depth) => lift(frame, at, from + depth * (to - from)),
      insetAt: (depth) => Math.abs(from + depth * (to - from)) * Math.tan(taper),
    }
  }
  const { origin, direction } = solid.axis
  const sideways = cross(direction, normalOf(frame))
  const reaches = regions
    .flat(2)
    .map((stroke) => dot(subtract(lift(frame, pointAlong(stroke, 0.37)), origin), sideways))
  const out = unit(addScaled([0, 0, 0], sideways, Math.max(...reaches) + Math.min(...reaches)))
  const [angle, rise] =
    solid.type === 'helix' ? [solid.turns * FULL_TURN, Math.abs(solid.turns) * solid.pitch] : [solid.angle, 0]
  const [low, high] = (solid.type === 'helix' && solid.between) || [-Infinity, Infinity]
  return {
    locate(point) {
      const offset = subtract(point, origin)
      const [spoke, height] = [across(offset, direction), dot(offset, direction)]
      if (height < low || height > high) return []
      const first = (Math.sign(angle) * angleAbout(direction, out, spoke) + FULL_TURN) % FULL_TURN
      return Array.from({ length: Math.ceil(Math.abs(angle) / FULL_TURN) }, (_, turn) => {
        const depth = (first + turn * FULL_TURN) / Math.abs(angle)
        const home = addScaled(addScaled(origin, direction, height - depth * rise), out, norm(spoke))
        return { at: flatten(frame, home), depth }
      })
    },
    place: (at, depth) =>
      addScaled(
        toWorld(turnAbout(origin, aboutAxis(direction, depth * angle)), lift(frame, at)),
        direction,
        depth * rise,
      ),
  }
}

/**
 * The volume of a prism, a revolution or a helix, by formula. That is quicker than meshing it, and also checks the tool
 * itself.
 */
export function sweptVolume(solid: Solid): ToolVolume | undefined {
  if (solid.type !== 'revolution' && solid.type !== 'helix' && (solid.type !== 'prism' || solid.until || solid.upTo))
    return undefined
  const { locate, place, insetAt } = sweepOf(solid)
  const loops = solid.profile.regions.flat()
  const loopsAt = (depth: number) => loops.map((loop) => mitredOffset(loop, insetAt?.(depth) ?? 0) ?? [])
  const sides = loops.flat().length
  return {
    holds: (point) =>
      locate(point).some(
        ({ at, depth }) =>
          depth >= 0 && depth <= 1 && loopsAt(depth).filter((loop) => encloses(loop, at)).length % 2 === 1,
      ),
    probes: (count, gap) =>
      Array.from({ length: Math.max(count, Math.min(sides, 4 * count)) }, (_, i) => {
        const [along, depth] = [0.618034, 0.754878].map((step) => (0.31 + i * step) % 1) as [number, number]
        const stroke = loopsAt(depth).flat()[i % sides]
        if (!stroke) return []
        const [at, ahead] = [pointAlong(stroke, along), pointAlong(stroke, along + 1e-6)]
        const normal: Vec2 = [at[1] - ahead[1], ahead[0] - at[0]]
        return [gap, -gap].map((by) => place(plus(at, normal, by / Math.hypot(...normal)), depth))
      }).flat(),
  }
}
