import type { Geometry } from '../../geometry/element.ts'
import { scale, type Vec3 } from '../../geometry/vector.ts'
import type { Terms } from '../../model/constraint.ts'
import type { Condition } from '../conditions.ts'

/** A kind of constraint. `a` is the element that moves. Both are in world coordinates, unless said otherwise. */
export interface Kind {
  /** Completes "… needs". */
  readonly needs: string
  readonly accepts: (a: Geometry, b: Geometry) => boolean
  /** With each element in its own part's coordinates, so these cannot depend on where the parts are. */
  readonly conditions: (a: Geometry, b: Geometry, terms: Terms) => Condition[]
  /** For a kind with a value: what it is with the elements where they are now. */
  readonly measure?: (a: Geometry, b: Geometry) => number
  /** Chooses the solution branch, for a kind where the default `sense` and `side` may not give the nearest. */
  readonly branch?: (a: Geometry, b: Geometry, terms: Terms) => Partial<Terms>
}

export const isPlane = ({ type }: Geometry): boolean => type === 'plane'

/** A round face stands for its axis. */
export const isLine = ({ type }: Geometry): boolean =>
  type === 'axis' || type === 'line' || type === 'cylinder' || type === 'cone' || type === 'torus'

/** A sphere or a circle stands for its centre. */
export const isPoint = ({ type }: Geometry): boolean => type === 'point' || type === 'sphere' || type === 'circle'

export const hasDirection = (element: Geometry): boolean => isPlane(element) || isLine(element)

export const both = (test: (element: Geometry) => boolean) => (a: Geometry, b: Geometry) => test(a) && test(b)

/** `b`'s direction, turned the way that `a`'s pointed when the constraint was made. */
export const sensed = (b: Geometry, { sense }: Terms): Vec3 => scale(b.direction, sense)
