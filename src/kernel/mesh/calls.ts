import type { Body } from '../../geometry/body.ts'
import { geometry, place } from '../../geometry/element.ts'
import { invert } from '../../geometry/pose.ts'
import { sum } from '../../geometry/scalar.ts'
import { decodeMesh, isMeshBlob } from '../../model/mesh-blob.ts'
import type { Recipe } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'
import { matrixOf } from '../../model/similarity.ts'
import type { KernelCalls } from '../supervisor.ts'
import { inspectTriangles } from './inspection.ts'
import { bodyOfMesh, measureMesh, sectionOfMesh } from './measures.ts'
import { type MeshShape, mapped, recognised } from './mesh-shape.ts'
import { projectBodies } from './projection.ts'
import { skinOf } from './skin.ts'
import { writeStepWithMeshes } from './step.ts'

const CACHED_TRIANGLES = 2_000_000
const CACHED_SHAPES = 256
const NOT_EXACT = 'This needs an exact solid, and the part is a mesh.'

function hasMesh(recipe: Recipe | undefined): boolean {
  if (recipe?.type === 'operation') return hasMesh(recipe.stock) || hasMesh(recipe.tool?.recipe)
  return recipe?.type === 'imported' && isMeshBlob(recipe.brep)
}

/** Answers the calls that are about mesh parts, which never reach OpenCASCADE, and passes on the rest. */
export function withMeshParts(exact: KernelCalls): KernelCalls {
  const cache = new Map<string, MeshShape>()

  function make(recipe: Recipe): MeshShape {
    if (recipe.type === 'imported') {
      const skin = skinOf(decodeMesh(recipe.brep))
      if (skin.indices.length === 0) throw new Refusal('A mesh has no triangle with any area.')
      return recognised(skin)
    }
    if (recipe.type === 'operation' && recipe.stock) {
      const { operation, stock } = recipe
      if (operation.type === 'scale' || operation.type === 'reflect') return mapped(shapeOf(stock), matrixOf(operation))
    }
    throw new Refusal(NOT_EXACT)
  }

  function shapeOf(recipe: Recipe): MeshShape {
    const shape = cache.get(recipe.key) ?? make(recipe)
    cache.delete(recipe.key)
    let triangles = sum(Array.from(cache.values(), ({ mesh }) => mesh.indices.length / 3))
    for (const [key, { mesh }] of cache) {
      if (triangles <= CACHED_TRIANGLES && cache.size < CACHED_SHAPES) break
      triangles -= mesh.indices.length / 3
      cache.delete(key)
    }
    cache.set(recipe.key, shape)
    return shape
  }

  const build: KernelCalls['build'] = async (recipe, ...rest) =>
    hasMesh(recipe) ? bodyOfMesh(shapeOf(recipe)) : exact.build(recipe, ...rest)

  return {
    ...exact,
    build,
    measure: async (recipe, poses) =>
      hasMesh(recipe) ? measureMesh(shapeOf(recipe), poses) : exact.measure(recipe, poses),
    triangulate: async (recipe, ...rest) =>
      hasMesh(recipe) ? { ...shapeOf(recipe).mesh, deflection: 0 } : exact.triangulate(recipe, ...rest),
    async inspect(picks) {
      if (!picks.some(({ recipe }) => hasMesh(recipe))) return exact.inspect(picks)
      const drawnOf = async (recipe: Recipe) => (hasMesh(recipe) ? shapeOf(recipe) : exact.build(recipe))
      return inspectTriangles(
        await Promise.all(picks.map(async (pick) => ({ ...pick, drawn: await drawnOf(pick.recipe) }))),
      )
    },
    async sectionArea(part, plane) {
      if (!hasMesh(part.recipe)) return exact.sectionArea(part, plane)
      return sectionOfMesh(
        shapeOf(part.recipe),
        place(geometry('plane', plane.origin, plane.direction), invert(part.pose)),
      )
    },
    async outline(part, frame, face) {
      if (hasMesh(part.recipe)) throw new Refusal(NOT_EXACT)
      return exact.outline(part, frame, face)
    },
    async patch(recipe, face, near) {
      if (hasMesh(recipe)) throw new Refusal(NOT_EXACT)
      return exact.patch(recipe, face, near)
    },
    async project(parts, viewpoint) {
      if (!parts.some(({ recipe }) => hasMesh(recipe))) return exact.project(parts, viewpoint)
      const bodies = new Map<string, Body>()
      for (const { recipe } of parts) if (!bodies.has(recipe.key)) bodies.set(recipe.key, await build(recipe))
      return projectBodies(
        parts.map(({ recipe, pose }) => ({ body: bodies.get(recipe.key)!, pose })),
        viewpoint,
      )
    },
    async writeStep(tree, unit) {
      const meshes = tree.parts.map(({ shape }) => (hasMesh(shape) ? shapeOf(shape) : undefined))
      return meshes.some(Boolean) ? writeStepWithMeshes(exact, tree, meshes, unit) : exact.writeStep(tree, unit)
    },
  }
}
