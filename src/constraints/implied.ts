import { lineGap } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { signOf } from '../geometry/scalar.ts'
import { areParallel, dot } from '../geometry/vector.ts'
import type { ConstraintSystem, ResolvedConstraint } from './system.ts'
import { constraintsOn } from './system.ts'

/** A coaxial constraint as one of its parts sees it: its own element, and the other side. */
function seenFrom(constraint: ResolvedConstraint, part: string) {
  const [own, other] = constraint.a.instance === part ? ([0, 1] as const) : ([1, 0] as const)
  const { elements, a, b, sense } = constraint
  return { own: elements[own], element: elements[other], reference: other === 0 ? a : b, sense }
}

const known = memoised((_: ConstraintSystem['constraints']) => new Map<string, ResolvedConstraint[]>())

/**
 * Two plates on one bolt are coaxial with each other. Knowing that lets a linkage see that plates on two bolts are
 * rigid, where it would otherwise solve a loop through every bolt in every frame.
 */
export function impliedOn(system: ConstraintSystem, part: string): readonly ResolvedConstraint[] {
  const found = known(system.constraints)
  const coaxials = (id: string) =>
    constraintsOn(system, id).flatMap((constraint) => (constraint.kind === 'coaxial' ? seenFrom(constraint, id) : []))
  const through = (first: ReturnType<typeof seenFrom>) =>
    coaxials(first.reference.instance).flatMap((second): ResolvedConstraint[] => {
      const [from, to] = [first.element, second.own]
      const inLine = areParallel(from.direction, to.direction, 1e-9) && lineGap(from, to) < 1e-8
      if (!inLine || second.reference.instance === part) return []
      const sense = signOf(first.sense * second.sense * dot(from.direction, to.direction))
      const a = { instance: part, element: first.own.id }
      return [
        {
          id: 'implied',
          kind: 'coaxial',
          a,
          b: second.reference,
          sense,
          side: 1,
          elements: [first.own, second.element],
        },
      ]
    })
  if (!found.has(part)) found.set(part, coaxials(part).flatMap(through))
  return found.get(part)!
}
