import { worldBounds } from '../collision/neighbourhood.ts'
import type { ConstraintSystem } from '../constraints/system.ts'
import { centreOf, placeBox, uniteAll } from '../geometry/box.ts'
import { translation } from '../geometry/pose.ts'
import { add, type Vec3 } from '../geometry/vector.ts'
import { type Document, featuresOf, keepRows, lookUp, partOf, withRows } from '../model/document.ts'
import { ancestorsOf, instancesIn, nameOf, outermost, type Subject } from '../model/groups.ts'
import type { IdSource } from '../model/ids.ts'
import { freshIds, mergeRenamed } from '../model/merge.ts'
import { prune } from '../model/prune.ts'
import type { Command } from './command.ts'
import { withOwnCopy } from './copies.ts'
import { freeSpot } from './free-spot.ts'
import { checkUnused } from './parts.ts'

/** A plain import cannot change, so its copies share it. */
const isShared = (document: Document, instance: string) =>
  featuresOf(document, partOf(document, instance)).every(({ type }) => type === 'imported')

const duplicateInstance =
  (instance: string, wanted?: string): Command =>
  ({ document, system, idSource, newId }) => {
    const { body, pose } = lookUp(system.instances, instance, 'part')
    const id = wanted ?? newId(instance.replace(/-\d+$/, ''))
    checkUnused(document, id)
    const { part, colour } = document.instances.get(instance)!
    const copy = { id, part, ...(colour && { colour }), fixed: false, pose: freeSpot(system, body, pose.rotation) }
    const outcome = { summary: `Duplicated ${instance}`, select: id }
    if (isShared(document, instance)) return { ...outcome, document: withRows(document, { instances: [copy] }) }
    return { ...outcome, document: withOwnCopy(document, instance, copy, idSource) }
  }

/** The rows that a copy needs its own of. */
function extracted(document: Document, roots: readonly string[]): Document {
  const members = new Set(instancesIn(document, roots))
  const instances = keepRows(document.instances, ({ id }) => members.has(id))
  const whole = prune({ ...document, instances, removals: new Map() })
  const { parts, features } = prune({ ...whole, instances: keepRows(instances, ({ id }) => !isShared(document, id)) })
  const isInside = (id: string) => [id, ...ancestorsOf(document, id)].some((group) => roots.includes(group))
  return { ...whole, parts, features, groups: keepRows(whole.groups, ({ id }) => isInside(id)) }
}

/** The slide that stands some instances, as one, on a free spot of the bench. */
function wayToFreeSpot(system: ConstraintSystem, members: Iterable<string>): Vec3 {
  const box = uniteAll(Array.from(members, (id) => worldBounds(system.instances.get(id)!)))
  const [x, y] = centreOf(box)
  const toMiddle: Vec3 = [-x, -y, 0]
  return add(toMiddle, freeSpot(system, { bounds: placeBox(box, translation(toMiddle)) }).position)
}

const duplicateSeveral =
  (roots: readonly string[], wanted?: string): Command =>
  ({ document, system, idSource }) => {
    if (wanted !== undefined) checkUnused(document, wanted)
    const copied = extracted(document, roots)
    const sparingWanted: IdSource = (stem, isTaken) => idSource(stem, (id) => id === wanted || isTaken(id))
    const renamed = freshIds(document, copied, sparingWanted)
    if (wanted !== undefined) renamed.set(roots[0]!, wanted)
    const copyOf = (id: string) => renamed.get(id)!
    const merged = mergeRenamed(document, copied, renamed)
    const by = wayToFreeSpot(system, copied.instances.keys())
    const originals = [...copied.instances.values()]
    return {
      document: withRows(merged, {
        instances: originals.map(({ id, part, pose }) => ({
          ...merged.instances.get(copyOf(id))!,
          ...(isShared(document, id) && { part }),
          pose: { ...pose, position: add(pose.position, by) },
          hidden: undefined,
        })),
        // What is called by its id goes on being so.
        parts: originals
          .filter(({ id }) => !isShared(document, id) && partOf(document, id).name === id)
          .map(({ id }) => ({ ...partOf(merged, copyOf(id)), name: copyOf(id) })),
        groups: [...copied.groups.values()]
          .filter(({ id, name }) => name === id || roots.includes(id))
          .map(({ id, name }) => ({
            ...merged.groups.get(copyOf(id))!,
            name: name === id ? copyOf(id) : `${name} copy`,
          })),
        constraints: [...copied.constraints.values()]
          .filter(({ feature }) => feature === undefined)
          .map((row) => ({
            ...row,
            id: copyOf(row.id),
            a: { ...row.a, instance: copyOf(row.a.instance) },
            b: { ...row.b, instance: copyOf(row.b.instance) },
          })),
      }),
      summary: `Duplicated ${nameOf(document, roots)}`,
      selectAll: roots.map(copyOf),
    }
  }

/**
 * A copy with histories of its own, unfixed, on a free spot of the bench. Several parts keep their nesting and the
 * constraints between them. `wanted` is the id for the copy of one part or one sub-assembly.
 */
export const duplicatePart =
  (subject: Subject, wanted?: string): Command =>
  (context) => {
    const roots = outermost(context.document, subject)
    const isOne = roots.length === 1 && !context.document.groups.has(roots[0]!)
    return (isOne ? duplicateInstance(roots[0]!, wanted) : duplicateSeveral(roots, wanted))(context)
  }
