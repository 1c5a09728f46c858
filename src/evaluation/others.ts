import type { Other } from '../features/linked/others.ts'
import { relativeTo } from '../geometry/pose.ts'
import { lookUp, partOf } from '../model/document.ts'
import { recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { Model } from './model.ts'

/** One instance as another sees it. */
export function otherSeenFrom({ document, system }: Model, instance: string, other: string): Other {
  if (instance === other) throw new Refusal('This needs two different parts.')
  const [own, theirs] = [lookUp(system.instances, instance, 'part'), lookUp(system.instances, other, 'part')]
  return {
    body: theirs.body,
    recipe: recipeOf(document, partOf(document, other).id),
    pose: relativeTo(own.pose, theirs.pose),
  }
}
