import { importedFaceId } from '../geometry/element-id.ts'
import type { Recipe } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import { faceGeometry } from './analytic.ts'
import { forCache, type NamedShape } from './named-shape.ts'
import { applyOperation } from './operations/apply.ts'
import { withPiecesParted } from './parting.ts'
import { makePrimitive, roleOf } from './primitives.ts'
import { release, type Scope } from './scope.ts'
import { fromBrep, indexShapes } from './topology.ts'

/** Shapes by their recipes' keys, least recently used first. An edit rebuilds only what follows it. */
export type ShapeCache = Map<string, NamedShape>

const CACHED_SHAPES = 256

export function shapeOf(scope: Scope, cache: ShapeCache, recipe: Recipe): NamedShape {
  const named = cache.get(recipe.key) ?? forCache(scope, make(scope, cache, recipe))
  cache.delete(recipe.key)
  cache.set(recipe.key, named)
  return named
}

/** Call between operations only: one in progress may hold any cached shape. */
export function trimCache(cache: ShapeCache): void {
  for (const [key, { shape }] of cache) {
    if (cache.size <= CACHED_SHAPES) return
    release(shape)
    cache.delete(key)
  }
}

function make(scope: Scope, cache: ShapeCache, recipe: Recipe): NamedShape {
  switch (recipe.type) {
    case 'primitive': {
      const shape = makePrimitive(scope, recipe.primitive, recipe.origin)
      const faces = indexShapes(scope, shape, 'FACE').shapes
      return { shape, faceIds: faces.map((face) => [roleOf(recipe.primitive, faceGeometry(scope, face))]) }
    }
    case 'imported': {
      const shape = fromBrep(scope, recipe.brep)
      if (shape.IsNull()) throw new Refusal('A stored B-rep cannot be read.')
      return { shape, faceIds: indexShapes(scope, shape, 'FACE').shapes.map((_, index) => [importedFaceId(index)]) }
    }
    case 'operation': {
      const tool = recipe.tool && { named: shapeOf(scope, cache, recipe.tool.recipe), pose: recipe.tool.pose }
      const before = recipe.stock && shapeOf(scope, cache, recipe.stock)
      const [operation, stock] = withPiecesParted(scope, recipe.operation, before)
      return applyOperation(scope, { key: recipe.key, operation }, stock, tool)
    }
  }
}
