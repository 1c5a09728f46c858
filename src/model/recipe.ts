import { contentHash } from './content-hash.ts'
import { type BooleanFeature, type Document, type Feature, featuresOf } from './document.ts'
import type { Primitive } from './primitive.ts'

/** Everything the kernel needs to make a shape. Equal keys mean equal shapes with equal element ids. */
export type Recipe = { readonly key: string } & (
  | { readonly type: 'primitive'; readonly primitive: Primitive }
  | { readonly type: 'imported'; readonly brep: Uint8Array }
  | { readonly type: 'boolean'; readonly feature: BooleanFeature; readonly stock: Recipe; readonly tool: Recipe }
)

export const primitiveRecipe = (primitive: Primitive): Recipe => ({
  key: JSON.stringify(primitive),
  type: 'primitive',
  primitive,
})

export function booleanRecipe(feature: BooleanFeature, stock: Recipe, tool: Recipe): Recipe {
  const key = contentHash(JSON.stringify([feature.id, feature.operation, feature.pose, stock.key, tool.key]))
  return { key, type: 'boolean', feature, stock, tool }
}

/** The recipe once `feature` is applied to `stock`, which only a part's first feature lacks. */
export function applyFeature(document: Document, stock: Recipe | undefined, feature: Feature): Recipe {
  switch (feature.type) {
    case 'primitive':
      return primitiveRecipe(feature.primitive)
    case 'imported':
      return { key: feature.blob, type: 'imported', brep: document.blobs.get(feature.blob)! }
    case 'boolean':
      return booleanRecipe(feature, stock!, recipeOf(document, feature.tool))
  }
}

/** The recipe of a part, or of the stock that it was `before` one of its features. */
export function recipeOf(document: Document, part: string, before?: string): Recipe {
  let recipe: Recipe | undefined
  for (const feature of featuresOf(document, document.parts.get(part)!)) {
    if (feature.id === before) break
    recipe = applyFeature(document, recipe, feature)
  }
  return recipe!
}
