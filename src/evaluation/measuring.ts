import { hasDirection } from '../constraints/kinds/kind.ts'
import { KINDS } from '../constraints/kinds/table.ts'
import type { PartElement } from '../constraints/relate.ts'
import { isEdge, isFace, place } from '../geometry/element.ts'
import { IDENTITY } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import { sum } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { gramsOf, lookUp, partOf } from '../model/document.ts'
import { type PlacedRecipe, recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { ModelContext } from './context.ts'
import { visibleInstances } from './model.ts'

/** Exact figures, in millimetres, degrees and grams. Those that do not apply are left out. */
export interface Measurement {
  readonly length?: number
  readonly radius?: number
  readonly area?: number
  readonly volume?: number
  readonly mass?: number
  /** The shortest distance between two elements, and where it runs. */
  readonly distance?: number
  readonly from?: Vec3
  readonly to?: Vec3
  /** Between centres, or square across from one axis or plane to a parallel one, where that differs from `distance`. */
  readonly spacing?: number
  readonly angle?: number
}

export function placedRecipe({ document, system }: ModelContext, instance: string): PlacedRecipe {
  const recipe = recipeOf(document, partOf(document, instance).id)
  if (!recipe) throw new Refusal(`"${instance}" has no solid yet.`)
  return { recipe, pose: lookUp(system.instances, instance, 'part').pose }
}

export async function measurePart(context: ModelContext, instance: string): Promise<Measurement> {
  const { volume, area } = await context.kernel.measure(placedRecipe(context, instance).recipe, [IDENTITY])
  const { density } = partOf(context.document, instance)
  return { volume, area, mass: density && gramsOf(volume, density) }
}

export async function measureElements(context: ModelContext, picks: readonly PartElement[]): Promise<Measurement> {
  const placed = picks.map(({ instance, element }) => ({ ...placedRecipe(context, instance), element }))
  const { sizes, gap } = await context.kernel.inspect(placed)
  const [a, b] = placed.map(({ element, pose }) => place(element, pose))
  if (!b)
    return {
      area: isFace(a!) ? sizes[0] : undefined,
      length: isEdge(a!) ? sizes[0] : undefined,
      radius: a!.radius || undefined,
    }
  const angle = hasDirection(a!) && hasDirection(b) ? KINDS.angle.measure!(a!, b) : undefined
  const parallel = angle === undefined || Math.abs(angle % 180) < 1e-6 || Math.abs(angle - 180) < 1e-6
  const spacing = parallel && KINDS.distance.accepts(a!, b) ? KINDS.distance.measure!(a!, b) : gap!.distance
  return { ...gap, angle, spacing: Math.abs(spacing - gap!.distance) > 1e-6 ? spacing : undefined }
}

/** The area of solid that a plane cuts through, over the visible parts. */
export async function measureSection(context: ModelContext, plane: Ray): Promise<Measurement> {
  const solids = visibleInstances(context).filter(({ body }) => body.solids > 0)
  return {
    area: sum(await Promise.all(solids.map(({ id }) => context.kernel.sectionArea(placedRecipe(context, id), plane)))),
  }
}
