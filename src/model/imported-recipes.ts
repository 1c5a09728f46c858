import type { Document } from './document.ts'
import { type Recipe, recipeOf } from './recipe.ts'

/** The shapes of the parts that are still as they came from a file. Each one's key is its blob's hash. */
export const importedRecipes = (document: Document): Recipe[] =>
  [...document.parts.values()].flatMap(({ id, features }) =>
    features.length === 1 && 'blob' in document.features.get(features[0]!)! ? (recipeOf(document, id) ?? []) : [],
  )
