import { nearestOnElement, pieceAt } from '../collision/picking.ts'
import type { PartElement } from '../constraints/relate.ts'
import { type ConstraintSystem, placedElements, posesIn, type ResolvedConstraint } from '../constraints/system.ts'
import type { Context } from '../features/context.ts'
import { COORDINATES, freeCoordinates, locatorsLeft } from '../features/spots/spot.ts'
import { findElement } from '../geometry/body.ts'
import { isDatumElement } from '../geometry/datum.ts'
import { type Element, isFace, isMerged, isPiece } from '../geometry/element.ts'
import { facesMeetingAt, meetingId, splitReference, unparted } from '../geometry/element-id.ts'
import { memoised } from '../geometry/memo.ts'
import { toLocal } from '../geometry/pose.ts'
import { goesBy, pieceIn, referenceFor } from '../geometry/references.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { type Constraint, TOOL } from '../model/constraint.ts'
import { activeFeatures, type Document, lookUp, ownerOf, partOf, withRows } from '../model/document.ts'
import { formulaId } from '../model/formulas.ts'
import { type Recipe, recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { BodyCache } from './body-cache.ts'
import type { ModelContext } from './context.ts'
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
  { document, system, bodies }: ModelContext,
  { instance, element, at }: PartElement,
): Promise<string> {
  if (isDatumElement(element)) return Promise.resolve(element.id)
  const whole = findElement(lookUp(system.instances, instance, 'part').body, element.id)
  if (!whole) throw new Refusal('What was picked has gone since. Pick again.')
  return referenceAt(bodies, recipeOf(document, partOf(document, instance).id), whole, at ?? element.origin)
}

const contextsIn = memoised((_model: Model) => new Map<string, Context>())

/** What a feature would be built from, if it were added to an instance now. */
export function contextOf(model: Model, instance: string): Context {
  const { document, system } = model
  const known = contextsIn(model)
  if (!known.has(instance)) {
    const earlier = activeFeatures(document, partOf(document, instance))
    known.set(instance, { stock: system.instances.get(instance)!.body, earlier })
  }
  return known.get(instance)!
}

/** The shape that one end of a constraint is on. */
function recipeAt(document: Document, { feature }: Constraint, instance: string): Recipe | undefined {
  const boolean = document.features.get(feature ?? '')
  if (boolean?.type !== 'boolean') return recipeOf(document, partOf(document, instance).id)
  return instance === TOOL
    ? recipeOf(document, boolean.tool)
    : recipeOf(document, ownerOf(document, boolean.id).id, boolean.id)
}

/** What one end of a constraint is to hold, if that may be other than it holds now. */
function renewed(
  before: Document,
  bodies: BodyCache,
  system: ConstraintSystem,
  constraint: ResolvedConstraint,
  end: 0 | 1,
) {
  const [{ instance, element: named, undecided }, element] = [
    end === 0 ? constraint.a : constraint.b,
    constraint.elements[end],
  ]
  const isOpen = undecided && isMerged(element)
  if (!isOpen && !element.pieces) return undefined
  const { body, pose } = system.instances.get(instance)!
  const [{ id }, piece] = [splitReference(named), pieceIn(body.elements, named)]
  if (!isOpen && piece && isPiece(piece)) return referenceFor(body.elements, element, id, piece)
  const near = toLocal(pose, placedElements(constraint, posesIn(system))[1 - end]!.origin)
  return referenceAt(bodies, recipeAt(before, constraint, instance), element, near, isOpen ? undefined : id)
}

/** An expression for an `x` or a `y` takes over from a constraint even while they agree, which a rebuild cannot see. */
function withSpotsFreed(document: Document): Document {
  const features = [...document.formulas.values()].flatMap(({ owner }) => {
    const feature = document.features.get(owner)
    if (!feature || !('locators' in feature) || !feature.locators || feature.radial) return []
    const isSet = COORDINATES.map((field) => document.formulas.has(formulaId(owner, field)))
    const free = freeCoordinates(feature.locators)
    const isTied = COORDINATES.some((field, axis) => isSet[axis] && !free.includes(field))
    return isTied ? { ...feature, locators: locatorsLeft(feature.locators, isSet) } : []
  })
  return withRows(document, { features })
}

/**
 * Before shapes change, a constraint on a piece is told what is round that piece now. One that does not tell which
 * piece, or which of several flush faces, it is on is given the one where its parts meet.
 */
export async function withReferencesDecided(edited: Document, before: Model, bodies: BodyCache): Promise<Document> {
  const document = withSpotsFreed(edited)
  if (SHAPE_TABLES.every((table) => document[table] === before.document[table])) return document
  const decided = new Map<string, Constraint>()
  for (const system of [before.system, ...before.inner.values()]) {
    for (const constraint of system.constraints) {
      for (const [end, name] of [
        [0, 'a'],
        [1, 'b'],
      ] as const) {
        const row = decided.get(constraint.id) ?? document.constraints.get(constraint.id)
        if (row?.feature !== constraint.feature || row?.[name].element !== constraint[name].element) continue
        const element = await renewed(before.document, bodies, system, constraint, end)
        if (element !== undefined && (element !== row[name].element || row[name].undecided))
          decided.set(row.id, { ...row, [name]: { instance: row[name].instance, element } })
      }
    }
  }
  return withRows(document, { constraints: [...decided.values()] })
}
