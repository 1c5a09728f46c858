import type { ConstraintSystem } from '../constraints/system.ts'
import { type Pose, relativeTo } from '../geometry/pose.ts'
import { Grasp } from '../manipulation/grasp.ts'
import type { GraspOptions } from '../manipulation/hold.ts'
import { Resize } from '../manipulation/resize.ts'
import { TOOL } from '../model/constraint.ts'
import { withRows } from '../model/document.ts'
import { recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { Command, CommandContext } from './commands/command.ts'
import { withConstraintChanges, withSystemChanges } from './commands/constraints.ts'
import { setSizes } from './commands/sizes.ts'
import { featureSystem } from './evaluate.ts'
import { constituentsOf, constituentWith } from './feature-path.ts'

/** What a hand takes hold of: a whole part, a feature inside one, or a face to resize its primitive by. */
export type Target =
  | { readonly type: 'part'; readonly instance: string }
  | { readonly type: 'feature'; readonly instance: string; readonly feature: string }
  | { readonly type: 'face'; readonly instance: string; readonly face: string }

/** Something in the hand. The document does not change until `finish` lets go and gives the command that records it. */
export type Activity = { readonly instance: string; readonly finish: () => Command } & (
  | { readonly type: 'part' | 'feature'; readonly held: Grasp }
  | { readonly type: 'face'; readonly held: Resize }
)

export async function beginActivity(
  context: CommandContext,
  target: Target,
  hand: Pose,
  options: GraspOptions,
): Promise<Activity> {
  switch (target.type) {
    case 'part':
      return graspPart(context, target.instance, hand, options)
    case 'feature':
      return graspFeature(context, target, hand, options)
    case 'face':
      return graspFace(context, target, hand, options)
  }
}

function summaryOf(name: string, grasp: Grasp, before: ConstraintSystem): string {
  const broken = before.constraints.filter(({ id }) => !grasp.constraints.some((kept) => kept.id === id))
  if (grasp.made.length > 0) return `Placed ${name}: ${grasp.made.map(({ kind }) => kind).join(', ')}`
  return `${broken.length > 0 ? 'Loosened' : 'Moved'} ${name}`
}

function graspPart({ system, newId }: CommandContext, instance: string, hand: Pose, options: GraspOptions): Activity {
  const held = new Grasp(system, instance, hand, newId, options)
  return {
    type: 'part',
    instance,
    held,
    finish() {
      const after = held.drop()
      return ({ document }) => ({
        document: withSystemChanges(document, system, after),
        summary: summaryOf(instance, held, system),
      })
    },
  }
}

async function graspFeature(
  { document, bodies, newId }: CommandContext,
  { instance, feature: id }: Extract<Target, { type: 'feature' }>,
  hand: Pose,
  options: GraspOptions,
): Promise<Activity> {
  const found = constituentsOf(document, instance).find(
    ({ source, boolean }) => source.id === id || boolean?.feature.id === id,
  )
  if (!found) throw new Refusal(`"${instance}" has no feature "${id}".`)
  if (!found.boolean)
    throw new Refusal(`"${id}" is what "${instance}" began as. Move the whole part, or one of its later features.`)
  const { feature, owner, frame } = found.boolean
  const stock = await bodies.get(recipeOf(document, owner.id, feature.id))
  const tool = await bodies.get(recipeOf(document, feature.tool))
  const constraints = [...document.constraints.values()].filter((constraint) => constraint.feature === feature.id)
  const { system } = featureSystem(feature, stock, tool, constraints, frame)
  const held = new Grasp(system, TOOL, hand, newId, { ...options, collisions: 'ignore' })
  return {
    type: 'feature',
    instance,
    held,
    finish() {
      const after = held.drop()
      const moved = { ...feature, pose: relativeTo(frame, after.parts.get(TOOL)!.pose) }
      return () => ({
        document: withRows(withConstraintChanges(document, system, after, feature.id), { features: [moved] }),
        summary: summaryOf(found.source.id, held, system),
      })
    },
  }
}

function graspFace(
  { document }: CommandContext,
  { instance, face }: Extract<Target, { type: 'face' }>,
  hand: Pose,
  options: GraspOptions,
): Activity {
  const found = constituentWith(document, instance, face)
  if (found?.source.type !== 'primitive')
    throw new Refusal('This face is not part of a primitive, so it has no size to change.')
  const held = new Resize(found.source.primitive, found.frame, found.role, hand, options)
  return {
    type: 'face',
    instance,
    held,
    finish() {
      held.drop()
      return setSizes(found.source.id, { [held.size]: held.value }, held.shift)
    },
  }
}
