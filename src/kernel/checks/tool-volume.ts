import { boxAround, gapToPoint } from '../../geometry/box.ts'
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
import type { Profile, Solid } from '../../model/operation.ts'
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
  readonly locate: (point: Vec3) => { at: Vec2; depth: number }
  readonly place: (at: Vec2, depth: number) => Vec3
}

function sweepOf(solid: Extract<Solid, { type: 'prism' | 'revolution' }>): Sweep {
  const { frame, regions } = solid.profile
  if (solid.type === 'prism') {
    const { from, to } = solid
    return {
      locate(point) {
        const [x, y, z] = toLocal(frame, point)
        return { at: [x, y], depth: (z - from) / (to - from) }
      },
      place: (at, depth) => lift(frame, at, from + depth * (to - from)),
    }
  }
  const { origin, direction } = solid.axis
  const sideways = cross(direction, normalOf(frame))
  const reaches = regions
    .flat(2)
    .map((stroke) => dot(subtract(lift(frame, pointAlong(stroke, 0.37)), origin), sideways))
  const out = unit(addScaled([0, 0, 0], sideways, Math.max(...reaches) + Math.min(...reaches)))
  return {
    locate(point) {
      const offset = subtract(point, origin)
      const spoke = across(offset, direction)
      const home = addScaled(addScaled(origin, direction, dot(offset, direction)), out, norm(spoke))
      return {
        at: flatten(frame, home),
        depth: ((angleAbout(direction, out, spoke) + FULL_TURN) % FULL_TURN) / solid.angle,
      }
    },
    place: (at, depth) => toWorld(turnAbout(origin, aboutAxis(direction, depth * solid.angle)), lift(frame, at)),
  }
}

const isInProfile = ({ regions }: Profile, at: Vec2) =>
  regions.flat().filter((loop) => encloses(loop, at)).length % 2 === 1

/**
 * The volume of a prism or a revolution, by formula. That is quicker than meshing it, and also checks the tool itself.
 */
export function sweptVolume(solid: Solid): ToolVolume | undefined {
  if (solid.type !== 'revolution' && (solid.type !== 'prism' || solid.until)) return undefined
  const { locate, place } = sweepOf(solid)
  const strokes = solid.profile.regions.flat(2)
  return {
    holds(point) {
      const { at, depth } = locate(point)
      return depth >= 0 && depth <= 1 && isInProfile(solid.profile, at)
    },
    probes: (count, gap) =>
      Array.from({ length: Math.max(count, Math.min(strokes.length, 4 * count)) }, (_, i) => {
        const [along, depth] = [0.618034, 0.754878].map((step) => (0.31 + i * step) % 1) as [number, number]
        const stroke = strokes[i % strokes.length]!
        const [at, ahead] = [pointAlong(stroke, along), pointAlong(stroke, along + 1e-6)]
        const normal: Vec2 = [at[1] - ahead[1], ahead[0] - at[0]]
        return [gap, -gap].map((by) => place(plus(at, normal, by / Math.hypot(...normal)), depth))
      }).flat(),
  }
}
