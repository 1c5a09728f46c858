import type { ElementType, Geometry } from '../../geometry/element.ts'
import { angleBetween, type Vec3 } from '../../geometry/vector.ts'
import type { ConstraintKind } from '../../model/constraint.ts'

export type Directions = 'same' | 'opposite' | 'parallel' | 'square' | 'any'

/** A row of the papers' Table 2.1: when two elements are close enough to a constraint for it to be recognised. */
export interface Rule {
  readonly kind: ConstraintKind
  /** The types of the held element and of the other. */
  readonly pairs: readonly (readonly [ElementType, ElementType])[]
  readonly directions: Directions
  /** How many tolerances apart the elements' bounds and their `gap` may be; 1 unless given. */
  readonly reach?: number
  /** How far the elements are from the constraint, in millimetres, with their directions left aside. */
  readonly gap: (a: Geometry, b: Geometry) => number
  /** Lower comes first. A unit is worth as much as one tolerance of closeness. */
  readonly rank: (a: Geometry, b: Geometry) => number
}

/** Contact comes ahead of mere alignment, however much closer the alignment is. */
export const RANK = { fit: 0, contact: 10, centred: 20, tangent: 30, flush: 40, edge: 50 } as const

export const LINE_PAIRS: Rule['pairs'] = [
  ['axis', 'axis'],
  ['axis', 'line'],
  ['line', 'axis'],
  ['line', 'line'],
]

/** In radians. */
export function deviation(directions: Directions, a: Vec3, b: Vec3): number {
  if (directions === 'any') return 0
  const angle = angleBetween(a, b)
  if (directions === 'square') return Math.abs(angle - Math.PI / 2)
  if (directions === 'parallel') return Math.min(angle, Math.PI - angle)
  return directions === 'same' ? angle : Math.PI - angle
}

export const edgeRank = (a: Geometry, b: Geometry): number =>
  (Number(a.type === 'line') + Number(b.type === 'line')) * RANK.edge
