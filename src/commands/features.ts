import { ownDatum } from '../features/context.ts'
import { initialValuesOf } from '../features/table.ts'
import { IDENTITY } from '../geometry/pose.ts'
import { type Document, lookUp, ownerOf, type Part, partOf, rollBackMark, withRows } from '../model/document.ts'
import { type Feature, type FeatureSetup, isBase } from '../model/feature.ts'
import { isDatumFeature } from '../model/features/datums.ts'
import { assign } from '../model/formulas.ts'
import type { NewId } from '../model/ids.ts'
import { Refusal } from '../model/refusal.ts'
import { EMPTY_DRAWING } from '../model/sketch.ts'
import { withBothSides } from './both-sides.ts'
import type { Command } from './command.ts'
import { checkUnused } from './parts.ts'
import type { Quantities } from './values.ts'

export const sketchOn = (plane: string): FeatureSetup => ({
  type: 'sketch',
  plane,
  drawing: EMPTY_DRAWING,
  frame: IDENTITY,
  freedom: 0,
})

/**
 * Puts a feature into an instance's history, at the roll-back mark. A part that others share is copied first, so
 * that the change reaches this instance alone.
 */
export function withFeature(document: Document, instance: string, feature: Feature, newId: NewId): Document {
  const part = partOf(document, instance)
  const shared =
    [...document.instances.values()].some((other) => other.part === part.id && other.id !== instance) ||
    [...document.features.values()].some((other) => other.type === 'boolean' && other.tool === part.id)
  const id = shared ? newId('part') : part.id
  return withRows(document, {
    features: [feature],
    parts: [{ ...part, id, features: part.features.toSpliced(rollBackMark(part), 0, feature.id) }],
    instances: [{ ...document.instances.get(instance)!, part: id }],
  })
}

/** A sketch, a datum or a sheet for an `instance` that does not exist yet starts a new part of that name. */
export const addFeature =
  (instance: string | undefined, setup: FeatureSetup, quantities: Quantities = {}, wanted?: string): Command =>
  ({ document, idSource, newId }) => {
    const id = wanted ?? newId(setup.type)
    const owner = instance ?? newId('part')
    checkUnused(document, id)
    if (/[|/@]/.test(id) || id === owner)
      throw new Refusal(`"${id}" cannot name a feature: it must differ from its part's id, and have no |, / or @.`)
    if (isDatumFeature(setup) && ownDatum(id)) throw new Refusal(`Every part has a datum "${id}" already.`)
    const feature = { ...setup, id, values: initialValuesOf(setup), built: [] }
    const isNew =
      (setup.type === 'sketch' || isDatumFeature(setup) || (setup.type === 'sculpt' && setup.target !== 'face')) &&
      !document.instances.has(owner)
    if (isNew) checkUnused(document, owner)
    const started = withRows(
      document,
      isNew
        ? {
            parts: [{ id: owner, name: owner, features: [] }],
            instances: [{ id: owner, part: owner, pose: IDENTITY, fixed: false }],
          }
        : {},
    )
    return {
      document: withBothSides(
        assign(withFeature(started, owner, feature, newId), id, quantities),
        id,
        document,
        idSource,
      ),
      summary: `Added ${id}`,
      select: owner,
      feature: id,
    }
  }

/** Changes a feature's references or options, and its values. */
export const editFeature =
  (id: string, change: Partial<FeatureSetup>, quantities: Quantities = {}): Command =>
  ({ document, idSource }) => {
    const edited = { ...lookUp(document.features, id, 'feature'), ...change } as Feature
    const changed = assign(withRows(document, { features: [edited] }), id, quantities)
    return { document: withBothSides(changed, id, document, idSource), summary: `Changed ${id}` }
  }

/** The row of a part's history that a user means. A Boolean also answers to the name of its tool. */
function entryFor(document: Document, id: string): { feature: Feature; part: Part } {
  const feature =
    [...document.features.values()].find((other) => other.type === 'boolean' && other.tool === id) ??
    lookUp(document.features, id, 'feature')
  if (isBase(feature)) throw new Refusal(`"${id}" is what its part began as. Delete the part instead.`)
  return { feature, part: ownerOf(document, feature.id) }
}

export const suppressFeature =
  (id: string, suppressed: boolean): Command =>
  ({ document }) => ({
    document: withRows(document, {
      features: [{ ...entryFor(document, id).feature, suppressed: suppressed || undefined }],
    }),
    summary: `${suppressed ? 'Suppressed' : 'Restored'} ${id}`,
  })

export const deleteFeature =
  (id: string): Command =>
  ({ document }) => {
    const { feature, part } = entryFor(document, id)
    if (part.features.length === 1) throw new Refusal(`"${id}" is all that its part has. Delete the part instead.`)
    const rolledBack = part.rolledBack ?? 0
    const wasRolledBack = part.features.indexOf(feature.id) >= part.features.length - rolledBack
    const features = part.features.filter((other) => other !== feature.id)
    return {
      document: withRows(document, {
        parts: [{ ...part, features, rolledBack: rolledBack - Number(wasRolledBack) || undefined }],
      }),
      summary: `Deleted ${id}`,
    }
  }

/** Makes `to` the last feature in force; with none, the whole history is. */
export const rollBack =
  (instance: string, to?: string): Command =>
  ({ document }) => {
    const part = partOf(document, instance)
    if (to !== undefined && !part.features.includes(to)) throw new Refusal(`"${instance}" has no feature "${to}".`)
    const rolledBack = to === undefined ? 0 : part.features.length - 1 - part.features.indexOf(to)
    return {
      document: withRows(document, { parts: [{ ...part, rolledBack: rolledBack || undefined }] }),
      summary: rolledBack > 0 ? `Rolled back to ${to}` : `Rolled ${instance} forward`,
    }
  }
