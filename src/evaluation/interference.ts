import type { Collision } from '../collision/collide.ts'
import { allCollisions } from '../collision/collide.ts'
import type { ConstraintSystem } from '../constraints/system.ts'
import { areThreaded } from '../constraints/system.ts'
import { sortedBy } from '../geometry/collections.ts'
import { relativeTo } from '../geometry/pose.ts'
import { partOf } from '../model/document.ts'
import { booleanOperation, operationRecipe, recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { ModelContext } from './context.ts'

export interface Interference {
  readonly a: string
  readonly b: string
  /** In cubic millimetres. It is left out where the kernel cannot find what the two have in common. */
  readonly volume?: number
}

/** The pairs of parts that overlap. A screw in its thread does not count. */
export const collisionsIn = (system: ConstraintSystem): Collision[] =>
  allCollisions([...system.instances.values()]).filter(([a, b]) => !areThreaded(system, a, b))

/** Every overlap with its exact volume, the largest first. */
export async function interferencesIn({ document, system, kernel }: ModelContext): Promise<Interference[]> {
  const found: Interference[] = []
  for (const [a, b] of collisionsIn(system)) {
    const [stock, tool] = [a, b].map((id) => recipeOf(document, partOf(document, id).id)!)
    const pose = relativeTo(system.instances.get(a)!.pose, system.instances.get(b)!.pose)
    const common = operationRecipe(booleanOperation('intersect', 'common'), stock, { recipe: tool!, pose })
    const measures = await kernel
      .measure(common, [])
      .catch((error: unknown) => (error instanceof Refusal ? undefined : Promise.reject(error)))
    found.push({ a, b, volume: measures?.volume })
  }
  return sortedBy(found, ({ volume = 0 }) => -volume)
}
