import type { Geometry } from '../../geometry/element.ts'
import { distance } from './distance.ts'
import { isPlane, type Kind } from './kind.ts'

const isRound = ({ type }: Geometry) => type === 'cylinder' || type === 'sphere' || type === 'axis'

/** A round face touches another face: their centres keep the sum of the radii, or the difference inside a hole. */
export const tangent: Kind = {
  needs: 'a cylinder or a sphere, and a flat face, a cylinder or a sphere',
  accepts: (a, b) => (isRound(a) && (isRound(b) || isPlane(b))) || (isPlane(a) && isRound(b)),
  conditions: (a, b, { sense, side }) =>
    distance.conditions(a, b, {
      sense,
      side,
      value: a.hollow || b.hollow ? Math.abs(a.radius - b.radius) : a.radius + b.radius,
    }),
}
