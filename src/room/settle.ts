import { Conflict } from '../constraints/conflict.ts'
import type { BodyCache } from '../evaluation/body-cache.ts'
import { evaluate } from '../evaluation/evaluate.ts'
import type { Model } from '../evaluation/model.ts'
import { SHAPE_TABLES } from '../evaluation/rearrange.ts'
import type { Document, RowTable } from '../model/document.ts'
import { EMPTY_DOCUMENT } from '../model/document.ts'
import { hasLinks } from '../model/links.ts'
import { prune } from '../model/prune.ts'
import { Cancelled, reasonOf } from '../model/refusal.ts'
import type { Reconciled } from './reconcile.ts'

export interface Settled extends Reconciled {
  readonly model: Model
}

const innerOf = ({ constraints }: Document) => [...constraints.values()].filter(({ feature }) => feature !== undefined)

function haveSameShapes(a: Document, b: Document): boolean {
  const [ours, theirs] = [innerOf(a), innerOf(b)]
  return (
    SHAPE_TABLES.every((table) => a[table] === b[table]) &&
    ours.length === theirs.length &&
    ours.every((row, index) => row === theirs[index])
  )
}

/**
 * Merged edits were never solved together, so every history is worked out afresh, and never from what this client
 * happened to have before. The bodies are cached, which leaves the kernel nothing to do for what has not changed.
 */
function evaluated({ document }: Reconciled, last: Settled | undefined, bodies: BodyCache): Promise<Model> {
  const whole = prune(document)
  if (
    !last ||
    hasLinks(whole) ||
    hasLinks(last.document) ||
    !haveSameShapes(document, last.document) ||
    [...whole.parts.keys()].some((id) => !last.model.document.parts.has(id))
  )
    return evaluate(whole, bodies, EMPTY_DOCUMENT)
  const built = prune({ ...whole, features: last.model.document.features })
  return evaluate(built, bodies, built)
}

/** The rows to leave out for a failure: the newest constraint of a conflict, or else whatever cannot be built alone. */
async function culpritsOf(
  error: unknown,
  document: Document,
  bodies: BodyCache,
): Promise<(readonly [RowTable, string, string])[]> {
  if (error instanceof Conflict) {
    const newest = [...document.constraints.keys()].findLast((id) => error.constraints.includes(id))!
    const others = error.constraints.filter((id) => id !== newest).map((id) => `"${id}"`)
    return [
      [
        'constraints',
        newest,
        others.length > 0 ? `it conflicts with ${others.join(' and ')}` : 'it cannot hold between fixed parts',
      ],
    ]
  }
  const culprits: (readonly [RowTable, string, string])[] = []
  for (const instance of document.instances.values()) {
    const alone = prune({ ...document, instances: new Map([[instance.id, instance]]) })
    await evaluate(alone, bodies, EMPTY_DOCUMENT).catch((failure: unknown) => {
      if (failure instanceof Cancelled) throw failure
      if (!(failure instanceof Conflict))
        culprits.push(['instances', instance.id, `it cannot be built (${reasonOf(failure)})`])
    })
  }
  return culprits
}

/** The model that a room's writes come to, with whatever has to be set aside for it to be valid. */
export async function settle(
  reconcile: (barred: ReadonlyMap<string, string>) => Reconciled,
  last: Settled | undefined,
  bodies: BodyCache,
): Promise<Settled> {
  const barred = new Map<string, string>()
  for (;;) {
    const reconciled = reconcile(barred)
    try {
      return { ...reconciled, model: await evaluated(reconciled, last, bodies) }
    } catch (error) {
      const culprits = error instanceof Cancelled ? [] : await culpritsOf(error, reconciled.document, bodies)
      if (culprits.length === 0) throw error
      for (const [table, id, reason] of culprits) barred.set(JSON.stringify([table, id]), reason)
    }
  }
}
