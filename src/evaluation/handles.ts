import type { Handle } from '../features/definition.ts'
import { definitionOf } from '../features/table.ts'
import { toWorld } from '../geometry/pose.ts'
import { rotate } from '../geometry/rotation.ts'
import { featuresOf, partOf } from '../model/document.ts'
import { recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { ModelContext } from './context.ts'
import { withDatums } from './datums.ts'

/** A feature's handle, in the world. */
export type PlacedHandle = Required<Handle>

/** The arrows of one of an instance's features. One that cannot be planned has none. */
export async function handlesOf(
  { document, bodies }: ModelContext,
  instance: string,
  id: string,
): Promise<PlacedHandle[]> {
  const part = partOf(document, instance)
  const history = featuresOf(document, part)
  const feature = history.find((entry) => entry.id === id)
  if (!feature || !('built' in feature) || feature.suppressed) return []
  const { pose } = document.instances.get(instance)!
  try {
    const earlier = history.slice(0, history.indexOf(feature))
    const context = { stock: withDatums(await bodies.get(recipeOf(document, part.id, id)), earlier), earlier }
    return definitionOf(feature)
      .plan(feature, context)
      .handles.map(({ owner = id, field, origin, direction, rate = 1 }) => ({
        owner,
        field,
        rate,
        origin: toWorld(pose, origin),
        direction: rotate(pose.rotation, direction),
      }))
  } catch (error) {
    if (error instanceof Refusal) return []
    throw error
  }
}
