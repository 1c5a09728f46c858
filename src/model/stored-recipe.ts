import type { Feature } from './feature.ts'
import type { RecipeStep } from './features/linked.ts'
import type { Recipe } from './recipe.ts'

/** A recipe as a list that a feature can store, and so outlive the part that it came from. The last step is the result. */
export function stepsOf(recipe: Recipe): RecipeStep[] {
  const steps: RecipeStep[] = []
  const places = new Map<string, number>()
  const stepFor = (each: Recipe): RecipeStep => {
    if (each.type === 'imported') return { type: 'imported', blob: each.key }
    if (each.type === 'primitive')
      return { type: 'primitive', primitive: each.primitive, ...(each.origin && { origin: each.origin }) }
    const { operation, stock, tool } = each
    return {
      type: 'operation',
      operation,
      ...(stock && { stock: placeOf(stock) }),
      ...(tool && { tool: { step: placeOf(tool.recipe), pose: tool.pose } }),
    }
  }
  const placeOf = (each: Recipe): number => {
    if (!places.has(each.key)) places.set(each.key, steps.push(stepFor(each)) - 1)
    return places.get(each.key)!
  }
  placeOf(recipe)
  return steps
}

/** The content hashes of the B-reps that a feature needs. */
export function blobsOf(feature: Feature): string[] {
  if (feature.type === 'imported') return [feature.blob]
  const steps = feature.type === 'pocket' ? (feature.guest?.steps ?? []) : []
  return steps.flatMap((step) => (step.type === 'imported' ? step.blob : []))
}
