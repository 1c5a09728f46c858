import { type Element, type Geometry, isMerged, place } from '../geometry/element.ts'
import { signOf } from '../geometry/scalar.ts'
import { dot, subtract, type Vec3 } from '../geometry/vector.ts'
import { type ConstraintKind, checkValue, type ElementReference, type Terms } from '../model/constraint.ts'
import { Refusal } from '../model/refusal.ts'
import { withCoupling } from './coupling.ts'
import { isPlane } from './kinds/kind.ts'
import { KINDS } from './kinds/table.ts'
import type { PoseOf, ResolvedConstraint } from './system.ts'

export interface PartElement {
  readonly instance: string
  readonly element: Element
  /** Where it was picked, in its part's coordinates. */
  readonly at?: Vec3
}

export interface Relation {
  readonly id: string
  readonly kind: ConstraintKind
  readonly a: PartElement
  readonly b: PartElement
  /** For a distance or an angle; by default, what it measures now. */
  readonly value?: number
}

const endAt = ({ instance, element }: PartElement): ElementReference => ({
  instance,
  element: element.id,
  ...(isMerged(element) && { undecided: true }),
})

/** Makes a constraint, or with a `pitch` a thread, on the branch nearest to where the parts are. Nothing moves yet. */
export function relate({ id, kind, a, b, value }: Relation, poseOf: PoseOf, pitch?: number): ResolvedConstraint {
  const { accepts, needs, branch, measure } = KINDS[kind]
  if (a.instance === b.instance) throw new Refusal('A constraint joins two different parts.')
  if (!accepts(a.element, b.element)) {
    throw new Refusal(`"${kind}" needs ${needs}, not this ${a.element.type} and ${b.element.type}.`)
  }
  if (value !== undefined) checkValue(kind, value)
  const [from, to] = [place(a.element, poseOf(a.instance)), place(b.element, poseOf(b.instance))]
  const terms: Terms = {
    sense: signOf(dot(from.direction, to.direction)),
    side: sideOf(from, to),
    ...(measure && { value: value ?? measure(from, to) }),
  }
  const constraint: ResolvedConstraint = {
    id,
    kind,
    a: endAt(a),
    b: endAt(b),
    ...terms,
    ...branch?.(from, to, terms),
    elements: [a.element, b.element],
  }
  return kind === 'welded' || pitch ? withCoupling(constraint, poseOf, pitch) : constraint
}

/**
 * The side of the plane for a distance. From zero, a flush face moves inwards (an inset), and anything else outwards.
 */
function sideOf(a: Geometry, b: Geometry) {
  const [plane, other] = isPlane(b) ? [b, a] : [a, b]
  const height = dot(subtract(other.origin, plane.origin), plane.direction)
  return signOf(Math.abs(height) > 1e-6 ? height : isPlane(other) ? -dot(a.direction, b.direction) : 1)
}
