import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { contentHash } from './content-hash.ts'
import { activeFeatures, type Document, keepRows } from './document.ts'
import { type Feature, tagOf } from './feature.ts'
import type { RecipeStep } from './features/linked.ts'
import type { Operation } from './operation.ts'
import type { BooleanOperation } from './operations/combine.ts'
import type { Primitive } from './primitive.ts'
import { prune } from './prune.ts'

export interface PlacedRecipe {
  readonly recipe: Recipe
  readonly pose: Pose
}

/** Everything the kernel needs to make a shape. Equal keys mean equal shapes with equal element ids. */
export type Recipe = { readonly key: string } & (
  | { readonly type: 'primitive'; readonly primitive: Primitive; readonly origin?: Vec3 }
  | { readonly type: 'imported'; readonly brep: Uint8Array }
  | { readonly type: 'operation'; readonly operation: Operation; readonly stock?: Recipe; readonly tool?: PlacedRecipe }
)

export const primitiveRecipe = (primitive: Primitive, origin?: Vec3): Recipe => ({
  key: JSON.stringify({ ...primitive, origin }),
  type: 'primitive',
  primitive,
  origin,
})

/** With its keys sorted, so that a value has the same text whether it was made here or read from a file. */
export const canonicalJson = (value: unknown): string =>
  JSON.stringify(value, (_, inner: unknown) =>
    inner && typeof inner === 'object' && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  )

const hashOf = memoised((operation: Operation) => contentHash(canonicalJson(operation)))

export function operationRecipe(operation: Operation, stock?: Recipe, tool?: PlacedRecipe): Recipe {
  const key = contentHash(
    JSON.stringify([hashOf(operation), stock?.key, tool?.recipe.key, tool?.pose.position, tool?.pose.rotation]),
  )
  return { key, type: 'operation', operation, stock, tool }
}

export const booleanOperation = (mode: BooleanOperation, tag: string): Operation => ({
  type: 'combine',
  mode,
  solid: { type: 'tool', of: tag },
  copies: [{ name: tag }],
})

export function operationsOf(feature: Feature): readonly Operation[] {
  if (feature.type === 'boolean') return feature.fault ? [] : [booleanOperation(feature.operation, tagOf(feature))]
  return 'built' in feature ? feature.built : []
}

function restored({ blobs }: Document, steps: readonly RecipeStep[]): Recipe {
  const recipes: Recipe[] = []
  for (const step of steps) {
    if (step.type === 'primitive') recipes.push(primitiveRecipe(step.primitive, step.origin))
    else if (step.type === 'imported') recipes.push({ key: step.blob, type: 'imported', brep: blobs.get(step.blob)! })
    else {
      const tool = step.tool && { recipe: recipes[step.tool.step]!, pose: step.tool.pose }
      recipes.push(operationRecipe(step.operation, recipes[step.stock ?? -1], tool))
    }
  }
  return recipes.at(-1)!
}

/** The solid that a Boolean or a pocket brings along. */
function toolOf(document: Document, feature: Feature): PlacedRecipe | undefined {
  if (feature.type === 'boolean') {
    const recipe = recipeOf(document, feature.tool)
    return recipe && { recipe, pose: feature.pose }
  }
  if (feature.type !== 'pocket' || !feature.guest) return undefined
  const { steps, pose } = feature.guest
  const recipe = feature.cutter.reduce((stock, each) => operationRecipe(each, stock), restored(document, steps))
  return { recipe, pose }
}

/** The recipe once the last of `history` is applied to `stock`, which is what the features before it made. */
export function applyLast(
  document: Document,
  history: readonly Feature[],
  stock: Recipe | undefined,
): Recipe | undefined {
  const feature = history.at(-1)!
  if (feature.type === 'primitive') return primitiveRecipe(feature.primitive, feature.origin)
  if (feature.type === 'imported')
    return { key: feature.blob, type: 'imported', brep: document.blobs.get(feature.blob)! }
  return operationsOf(feature).reduce((before, operation) => {
    if (operation.type !== 'combine' || operation.solid.type !== 'tool') return operationRecipe(operation, before)
    const { of } = operation.solid
    const source = history.find((earlier) => tagOf(earlier) === of)
    const tool = source && toolOf(document, source)
    return tool ? operationRecipe(operation, before, tool) : before
  }, stock)
}

/** The recipe of a part, or of the stock that it was `before` one of its features. A part of sketches alone has none. */
export function recipeOf(document: Document, part: string, before?: string): Recipe | undefined {
  const history = activeFeatures(document, document.parts.get(part)!, before)
  return history.reduce<Recipe | undefined>(
    (stock, _, index) => applyLast(document, history.slice(0, index + 1), stock),
    undefined,
  )
}

/** The document without the instances that have no shape yet, which no other format can hold. */
export const solidsOnly = (document: Document): Document =>
  prune({ ...document, instances: keepRows(document.instances, ({ part }) => recipeOf(document, part) !== undefined) })
