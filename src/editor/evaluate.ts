import { restore } from '../constraints/satisfaction.ts'
import { type ConstraintSystem, type Poses, resolveSystem, withPoses } from '../constraints/system.ts'
import type { Body } from '../geometry/body.ts'
import { groupBy } from '../geometry/collections.ts'
import { compose, IDENTITY, type Pose } from '../geometry/pose.ts'
import { type Constraint, STOCK, TOOL } from '../model/constraint.ts'
import {
  type BooleanFeature,
  type Document,
  EMPTY_DOCUMENT,
  featuresOf,
  type Table,
  withRows,
} from '../model/document.ts'
import { applyFeature, booleanRecipe, type Recipe } from '../model/recipe.ts'
import type { BodyCache } from './body-cache.ts'

/** A document with all that is derived from it. */
export interface Model {
  readonly document: Document
  /** The instances, and the constraints between them. */
  readonly system: ConstraintSystem
  /** For each Boolean feature that has constraints: its tool and stock, in its part's coordinates. */
  readonly inner: Table<ConstraintSystem>
  /** Constraints that name an element which no longer exists. */
  readonly lost: ReadonlySet<string>
}

export const EMPTY_MODEL: Model = {
  document: EMPTY_DOCUMENT,
  system: { parts: new Map(), constraints: [] },
  inner: new Map(),
  lost: new Set(),
}

/** A Boolean's tool and stock as two parts, with the stock fixed at `frame`. */
export const featureSystem = (
  feature: BooleanFeature,
  stock: Body,
  tool: Body,
  constraints: readonly Constraint[],
  frame: Pose = IDENTITY,
) =>
  resolveSystem(
    [
      { id: STOCK, body: stock, pose: frame, fixed: true },
      { id: TOOL, body: tool, pose: frame === IDENTITY ? feature.pose : compose(frame, feature.pose), fixed: false },
    ],
    constraints,
  )

export const withInstancePoses = (document: Document, poses: Poses): Document =>
  withRows(document, { instances: Array.from(poses, ([id, pose]) => ({ ...document.instances.get(id)!, pose })) })

/**
 * Builds every part. With `follow`, changes flow on: each feature is located again by its constraints, in order,
 * and then each instance. Without it the document is taken exactly as it is.
 */
export async function evaluate(source: Document, bodies: BodyCache, follow: boolean): Promise<Model> {
  let document = source
  const lost = new Set<string>()
  const constraintsIn = groupBy(source.constraints.values(), ({ feature }) => feature)
  const inner = new Map<string, ConstraintSystem>()
  const solve = (system: ConstraintSystem): Poses => (follow ? restore(system) : new Map())
  const recipes = new Map<string, Recipe>()

  async function locate(feature: BooleanFeature, stock: Recipe, tool: Recipe): Promise<BooleanFeature> {
    const constraints = constraintsIn.get(feature.id)
    if (!constraints) return feature
    const { system, lost: missing } = featureSystem(
      feature,
      await bodies.get(stock),
      await bodies.get(tool),
      constraints,
    )
    for (const id of missing) lost.add(id)
    const poses = solve(system)
    inner.set(feature.id, withPoses(system, poses))
    const pose = poses.get(TOOL)
    if (!pose) return feature
    const moved = { ...feature, pose }
    document = withRows(document, { features: [moved] })
    return moved
  }

  async function recipeOf(part: string): Promise<Recipe> {
    let recipe = recipes.get(part)
    for (const feature of recipe ? [] : featuresOf(source, source.parts.get(part)!)) {
      if (feature.type === 'boolean') {
        const tool = await recipeOf(feature.tool)
        recipe = booleanRecipe(await locate(feature, recipe!, tool), recipe!, tool)
      } else {
        recipe = applyFeature(source, recipe, feature)
      }
    }
    recipes.set(part, recipe!)
    return recipe!
  }

  const parts = []
  for (const { id, part, pose, fixed } of source.instances.values()) {
    parts.push({ id, pose, fixed, body: await bodies.get(await recipeOf(part)) })
  }
  const outer = resolveSystem(parts, constraintsIn.get(undefined) ?? [])
  const moved = solve(outer.system)
  return {
    document: withInstancePoses(document, moved),
    system: withPoses(outer.system, moved),
    inner,
    lost: new Set([...lost, ...outer.lost]),
  }
}
