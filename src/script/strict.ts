import { EMPTY_MODEL, type Model } from '../evaluation/model.ts'
import { Refusal } from '../model/refusal.ts'

/** Refuses a model that has a marked feature or a lost constraint, other than those that it had `before`. */
export function checkUnmarked({ faults, lost }: Model, before = EMPTY_MODEL): void {
  for (const [id, reason] of faults) if (!before.faults.has(id)) throw new Refusal(`"${id}" is marked: ${reason}`)
  for (const id of lost)
    if (!before.lost.has(id)) throw new Refusal(`"${id}" is marked: it has lost a face that it held.`)
}
