import type { PartElement } from '../constraints/relate.ts'
import { instanceWith } from '../evaluation/feature-path.ts'
import { workedOut } from '../evaluation/rebuild.ts'
import { referenceTo } from '../evaluation/references.ts'
import { withInstancePoses } from '../evaluation/write-back.ts'
import { boxAround } from '../geometry/box.ts'
import { isFace } from '../geometry/element.ts'
import { translation } from '../geometry/pose.ts'
import { EMPTY_BODY } from '../geometry/surfaces.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { add, ZERO } from '../geometry/vector.ts'
import type { Document } from '../model/document.ts'
import { lookUp, ownerOf, withRows } from '../model/document.ts'
import type { Sculpt } from '../model/feature.ts'
import { operationRecipe, recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import { UNSCULPTED } from '../model/sculpt.ts'
import type { Sculpture } from '../sculpt/sculpture.ts'
import type { Command, CommandContext } from './command.ts'
import { addFeature, deleteFeature } from './features.ts'
import { freeSpot } from './free-spot.ts'
import { checkUnused, deletePart } from './parts.ts'
import type { Quantities } from './values.ts'

export function sculptNamed({ features }: Document, id: string): Sculpt {
  const feature = lookUp(features, id, 'sculpt')
  if (feature.type !== 'sculpt') throw new Refusal(`"${id}" is not a sculpt.`)
  return feature
}

/** A sculpt as it is being worked on: its draft, or else what was committed. */
export function sculptureOf(
  { document, bodies }: Pick<CommandContext, 'document' | 'bodies'>,
  id: string,
): Promise<Sculpture> {
  const feature = sculptNamed(document, id)
  return workedOut(
    feature,
    feature.draft ?? feature.committed ?? UNSCULPTED,
    recipeOf(document, ownerOf(document, id).id, id),
    bodies,
  )
}

export const sculptFace =
  (pick: PartElement, near: Vec3, id?: string): Command =>
  async (context) => {
    if (!isFace(pick.element)) throw new Refusal('Pick a face to sculpt.')
    const face = await referenceTo(context, pick)
    return addFeature(pick.instance, { type: 'sculpt', target: 'face', face, near, draft: UNSCULPTED }, {}, id)(context)
  }

/** A new part. With no `at`, it floats over a free spot of the bench. */
export const addSheet =
  (
    target: 'sheet' | 'curve',
    { part, id, at, sizes = {} }: { part?: string; id?: string; at?: Vec3; sizes?: Quantities } = {},
  ): Command =>
  async (context) => {
    const name = part ?? context.newId(target)
    checkUnused(context.document, name)
    const outcome = await addFeature(
      name,
      { type: 'sculpt', target, near: ZERO, draft: UNSCULPTED },
      sizes,
      id,
    )(context)
    const { length, width } = sculptNamed(outcome.document, outcome.feature!).values
    const spot = () =>
      add(
        freeSpot(context.system, {
          ...EMPTY_BODY,
          bounds: boxAround([
            [-length! / 2, -width! / 2, 0],
            [length! / 2, width! / 2, 0],
          ]),
        }).position,
        [0, 0, 20],
      )
    return { ...outcome, document: withInstancePoses(outcome.document, new Map([[name, translation(at ?? spot())]])) }
  }

/** Changes a sculpt's draft. What cannot be met, or would cut the solid, is refused, and the last good shape stays. */
export const resculpt =
  (id: string, summary: string, change: (sculpture: Sculpture) => Promise<Sculpture>): Command =>
  async (context) => {
    const { feature, sculpting } = (await change(await sculptureOf(context, id))).checked()
    return { document: withRows(context.document, { features: [{ ...feature, draft: sculpting }] }), summary }
  }

/** Builds the draft into the solid. If that cannot be done, it stays a draft. */
export const commitSculpt =
  (id: string): Command =>
  async (context) => {
    const sculpture = (await sculptureOf(context, id)).checked()
    const { draft: _, fault: _fault, ...feature } = sculpture.feature
    const built = sculpture.operations()
    await context.bodies.get(
      built.reduce((stock, operation) => operationRecipe(operation, stock), sculpture.surroundings.recipe),
    )
    return {
      document: withRows(context.document, { features: [{ ...feature, committed: sculpture.sculpting, built }] }),
      summary: `Committed ${id}`,
    }
  }

/** Gives up the draft. A sculpt that was never committed goes altogether. */
export const restoreSculpt =
  (id: string): Command =>
  async (context) => {
    const { draft: _, ...feature } = sculptNamed(context.document, id)
    const removal = () =>
      ownerOf(context.document, id).features.length > 1
        ? deleteFeature(id)
        : deletePart(instanceWith(context.document, id))
    const document = feature.committed
      ? withRows(context.document, { features: [feature] })
      : (await removal()(context)).document
    return { document, summary: `Restored ${id}` }
  }
