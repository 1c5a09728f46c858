import { nearestOnElement, pieceAt } from '../collision/picking.ts'
import type { PartElement } from '../constraints/relate.ts'
import { type ConstraintSystem, placedElements, posesIn } from '../constraints/system.ts'
import { findElement } from '../geometry/body.ts'
import { type Element, isFace, isMerged } from '../geometry/element.ts'
import { facesMeetingAt, meetingId, splitReference, unparted } from '../geometry/element-id.ts'
import { toLocal } from '../geometry/pose.ts'
import { goesBy, referenceFor } from '../geometry/references.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { type Constraint, TOOL } from '../model/constraint.ts'
import { type Document, lookUp, ownerOf, partOf, withRows } from '../model/document.ts'
import { type Recipe, recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { BodyCache } from './body-cache.ts'
import type { CommandContext } from './commands/command.ts'
import type { Model } from './model.ts'
import { ownFace } from './own-face.ts'
import { SHAPE_TABLES } from './rearrange.ts'

/** The reference to what an element is at a point: that piece of it, by the faces that are there or else as `named`. */
async function referenceAt(
  bodies: BodyCache,
  recipe: Recipe | undefined,
  element: Element,
  near: Vec3,
  named?: string,
): Promise<string> {
  const body = await bodies.get(recipe)
  const bearers = element.pieces?.filter((piece) => named === undefined || goesBy(piece, named))
  const piece = pieceAt(body, bearers, near)
  const point = nearestOnElement(body, piece ?? element, near)
  const ownId = async () => {
    const faces: string[] = []
    for (const id of isFace(element) ? [element.id] : facesMeetingAt(element.id)) {
      const face = findElement(body, id)!
      const ids = [face.id, ...face.aliases].filter((own) => piece?.faces.includes(unparted(own)) ?? true)
      faces.push(isMerged(face) && ids.length > 1 ? await ownFace(bodies, recipe, ids, point) : ids[0]!)
    }
    return meetingId(faces) + (isFace(element) ? '' : element.id.slice(element.id.lastIndexOf('@')))
  }
  return referenceFor(body.elements, element, named ?? (await ownId()), piece)
}

/** What a feature or a constraint is to store, so that it stays with what was picked however that is later cut or parted. */
export function referenceTo(
  { document, system, bodies }: CommandContext,
  { instance, element, at }: PartElement,
): Promise<string> {
  const whole = findElement(lookUp(system.parts, instance, 'part').body, element.id)
  if (!whole) throw new Refusal('What was picked has gone since. Pick again.')
  return referenceAt(bodies, recipeOf(document, partOf(document, instance).id), whole, at ?? element.origin)
}

/** The shape that one end of a constraint is on. */
function recipeAt(document: Document, { feature }: Constraint, instance: string): Recipe | undefined {
  const boolean = document.features.get(feature ?? '')
  if (boolean?.type !== 'boolean') return recipeOf(document, partOf(document, instance).id)
  return instance === TOOL
    ? recipeOf(document, boolean.tool)
    : recipeOf(document, ownerOf(document, boolean.id).id, boolean.id)
}

/**
 * Before shapes change, each constraint that does not yet say which piece, or which of several flush faces, it is on
 * is given the one where its parts meet.
 */
export async function withReferencesDecided(document: Document, before: Model, bodies: BodyCache): Promise<Document> {
  if (SHAPE_TABLES.every((table) => document[table] === before.document[table])) return document
  const systems: ConstraintSystem[] = [before.system, ...before.inner.values()]
  const decided = new Map<string, Constraint>()
  for (const system of systems) {
    for (const constraint of system.constraints) {
      for (const [index, end] of (['a', 'b'] as const).entries()) {
        const [{ instance, element: named, undecided }, element] = [constraint[end], constraint.elements[index]!]
        const isOpen = (undecided && isMerged(element)) || (element.pieces && !splitReference(named).key)
        const row = decided.get(constraint.id) ?? document.constraints.get(constraint.id)
        if (!isOpen || row?.feature !== constraint.feature || row?.[end].element !== named) continue
        const other = placedElements(constraint, posesIn(system))[1 - index]!
        const near = toLocal(system.parts.get(instance)!.pose, other.origin)
        const recipe = recipeAt(before.document, constraint, instance)
        const reference = await referenceAt(bodies, recipe, element, near, undecided ? undefined : named)
        decided.set(row.id, { ...row, [end]: { instance: row[end].instance, element: reference } })
      }
    }
  }
  return withRows(document, { constraints: [...decided.values()] })
}
