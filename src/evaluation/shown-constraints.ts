import { constraintsOn, type PlacedInstance, type ResolvedConstraint } from '../constraints/system.ts'
import { compose } from '../geometry/pose.ts'
import type { Constraint } from '../model/constraint.ts'
import type { LengthUnit } from '../model/document.ts'
import { captioned } from '../model/measures.ts'
import { sentenceCase } from '../model/wording.ts'
import { constituentsOf } from './feature-path.ts'
import type { Model } from './model.ts'

/** A constraint with its two sides where they are in the world, whether they are parts or lie inside one. */
export interface ShownConstraint {
  readonly constraint: ResolvedConstraint
  readonly sides: readonly [PlacedInstance, PlacedInstance]
}

export const shownWith = (constraint: ResolvedConstraint, placed: (id: string) => PlacedInstance): ShownConstraint => ({
  constraint,
  sides: [placed(constraint.a.instance), placed(constraint.b.instance)],
})

/** The constraints on an instance, and those that locate its features. */
export function constraintsShown({ document, system, inner }: Model, instance: string): ShownConstraint[] {
  const outer = constraintsOn(system, instance).map((constraint) =>
    shownWith(constraint, (id) => system.instances.get(id)!),
  )
  const within = constituentsOf(document, instance).flatMap(({ boolean }) => {
    const located = boolean && inner.get(boolean.feature.id)
    const placed = (id: string) => {
      const side = located!.instances.get(id)!
      return { ...side, pose: compose(boolean!.frame, side.pose) }
    }
    return located?.constraints.map((constraint) => shownWith(constraint, placed)) ?? []
  })
  return [...outer, ...within]
}

export const captionOf = ({ kind, value, coupling }: Constraint, unit: LengthUnit): string =>
  coupling?.pitch
    ? `Thread, ${captioned(coupling.pitch, 'length', unit)}`
    : value === undefined
      ? sentenceCase(kind)
      : captioned(value, kind === 'angle' ? 'angle' : 'length', unit)
