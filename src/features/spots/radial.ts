import { isPlane } from '../../constraints/kinds/kind.ts'
import { type Geometry, heightOver } from '../../geometry/element.ts'
import { flatten, headingOf } from '../../geometry/planar.ts'
import { toLocal } from '../../geometry/pose.ts'
import { roundTo, type Sign, signOf, toDegrees } from '../../geometry/scalar.ts'
import { areParallel, type Vec3 } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'
import { seatOn } from '../context.ts'

/** How a spot lies on a cylinder. Levels are along its axis, from its middle. */

/** The level that a height is measured from: that of a flat face, a circle or a point; without one, the lower end. */
export function levelOf(cylinder: Geometry, target: Geometry | undefined): number {
  if (!target) return -cylinder.length / 2
  const isSquare =
    (isPlane(target) || target.type === 'circle') && areParallel(target.direction, cylinder.direction, 1e-6)
  if (isSquare || target.type === 'point') return heightOver(cylinder, target)
  throw new Refusal(`Its height is measured from something that is square to the axis, and this ${target.type} is not.`)
}

/** The angle is from the X axis that a sketch across the cylinder would have. */
export function radialPlace(
  cylinder: Geometry,
  point: Vec3,
  target?: Geometry,
): { height: number; angle: number; sense: Sign } {
  const frame = seatOn(cylinder)
  const rise = roundTo(toLocal(frame, point)[2] - levelOf(cylinder, target), 1e-9)
  const sense = target ? signOf(rise) : 1
  return { height: sense * rise, angle: roundTo(toDegrees(headingOf([0, 0], flatten(frame, point))), 1e-9), sense }
}
