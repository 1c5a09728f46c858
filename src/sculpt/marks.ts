import { leastBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { between } from '../geometry/planar.ts'
import type { Ray } from '../geometry/proximity.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { across, distance, mean, norm, subtract, unit } from '../geometry/vector.ts'
import type { Icon } from '../model/sculpt.ts'
import type { Deformation } from './deformation.ts'
import { evenly } from './domain.ts'
import type { IconHandle } from './drive.ts'
import { alongCurve, ORDERS } from './icon-shape.ts'
import { withTwins } from './symmetry.ts'

/** How an icon lies on the surface, in the part's coordinates. */
export interface Mark {
  readonly icon: Icon
  readonly handles: readonly Vec3[]
  /** The line of a curve, or the outline of a region. */
  readonly line: readonly Vec3[]
  /** The way that a normal, a tangent or a load points. */
  readonly direction?: Vec3
  /** A mirror image, which only follows. */
  readonly isTwin: boolean
}

const outlineOf = memoised((at: Icon['at']): Vec2[] =>
  at.flatMap((corner, index) => evenly(12).map((share) => between(corner, at[(index + 1) % 4]!, share))),
)
const lineOf = memoised((at: Icon['at']): Vec2[] => alongCurve({ at }, 40).map((place) => place.at))

function directionOf(deformation: Deformation, { form, role, holds, at: [at], values }: Icon): Vec3 | undefined {
  if (role === 'load') {
    const force = form === 'point' ? values[0]! : mean(values)
    return force.some(Boolean) ? unit(force) : undefined
  }
  if (holds === 'normal') return deformation.normalAt(at!)
  return holds === 'u' || holds === 'v' ? unit(deformation.pointAt(at!, ORDERS[holds])) : undefined
}

/** Every icon is drawn on the deformed surface, which passes through any constraint that is awake. */
export const marksOf = memoised((deformation: Deformation): Mark[] =>
  deformation.icons.flatMap((own) =>
    withTwins(deformation.rig.mirror, [own]).map((icon, index) => ({
      icon,
      handles: icon.at.map((at) => deformation.pointAt(at)),
      line: (icon.form === 'point' ? [] : icon.form === 'curve' ? lineOf(icon.at) : outlineOf(icon.at)).map((at) =>
        deformation.pointAt(at),
      ),
      direction: directionOf(deformation, icon),
      isTwin: index > 0,
    })),
  ),
)

/** The handle within `reach` of a tip or a ray; failing that, the curve or region whose line is. */
export function markUnder(
  deformation: Deformation,
  ray: Ray,
  tip: Vec3 | undefined,
  reach: number,
): (IconHandle & { point: Vec3 }) | undefined {
  const targets = marksOf(deformation).flatMap(({ icon, handles, line, isTwin }) =>
    isTwin
      ? []
      : [
          ...handles.map((point, handle) => ({ icon: icon.id, handle, point })),
          ...line.map((point) => ({ icon: icon.id, handle: undefined, point })),
        ],
  )
  const nearest = (miss: (point: Vec3) => number) =>
    leastBy(targets, ({ point, handle }) =>
      miss(point) < reach ? miss(point) + (handle === undefined ? reach : 0) : Infinity,
    )
  return (
    (tip && nearest((point) => distance(tip, point) / 2)) ??
    nearest((point) => norm(across(subtract(point, ray.origin), ray.direction)))
  )
}
