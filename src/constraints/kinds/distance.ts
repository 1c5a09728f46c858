import type { Geometry } from '../../geometry/element.ts'
import { across, distance as between, dot, norm, subtract } from '../../geometry/vector.ts'
import type { Terms } from '../../model/constraint.ts'
import { type Condition, fromLine, fromPoint, onPlane, swapped } from '../conditions.ts'
import { both, hasDirection, isLine, isPlane, isPoint, type Kind } from './kind.ts'
import { parallel } from './parallel.ts'

const dimension = (element: Geometry) => (isPlane(element) ? 2 : isLine(element) ? 1 : 0)

/** The distance is taken from the origin of the lesser element to the greater: point, then line, then plane. */
function apart(a: Geometry, b: Geometry, { side, value = 0 }: Terms): Condition[] {
  if (isPlane(b)) return onPlane(a.origin, b.origin, b.direction, side * value)
  return isLine(b) ? fromLine(a.origin, b.origin, b.direction, value) : fromPoint(a.origin, b.origin, value)
}

function measure(a: Geometry, b: Geometry): number {
  if (dimension(a) > dimension(b)) return measure(b, a)
  const offset = subtract(a.origin, b.origin)
  if (isPlane(b)) return Math.abs(dot(offset, b.direction))
  return isLine(b) ? norm(across(offset, b.direction)) : between(a.origin, b.origin)
}

/** Two elements are parallel, where both have a direction, and a given distance apart. */
export const distance: Kind = {
  needs: 'flat faces, axes, straight edges or points',
  accepts: both((element) => hasDirection(element) || isPoint(element)),
  measure,
  conditions: (a, b, terms) => [
    ...(parallel.accepts(a, b) ? parallel.conditions(a, b, terms) : []),
    ...(dimension(a) > dimension(b) ? swapped(apart(b, a, terms)) : apart(a, b, terms)),
  ],
}
