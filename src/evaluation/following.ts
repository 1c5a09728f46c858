import { Conflict } from '../constraints/conflict.ts'
import { facesMeetingAt, provenance, splitReference } from '../geometry/element-id.ts'
import type { ElementReference } from '../model/constraint.ts'
import { activeFeatures, type Document, keepRows, partOf } from '../model/document.ts'
import { tagOf } from '../model/feature.ts'
import { followedBy, hasLinks, leftBehind } from '../model/links.ts'
import { Refusal } from '../model/refusal.ts'
import type { Model } from './model.ts'

/** How often the parts are built, if constraints then move those that others follow. */
const MOST_PASSES = 6

/** Whether an element is made by a feature that follows another part, or by a later one. */
function mayFollow(document: Document, { instance, element }: ElementReference): boolean {
  const history = activeFeatures(document, partOf(document, instance))
  const first = history.findIndex((feature) => followedBy(feature).length > 0)
  const tags = first < 0 ? [] : history.slice(first).map(tagOf)
  return facesMeetingAt(splitReference(element).id).some((face) => tags.includes(provenance(face).features[0] ?? ''))
}

const withoutConstraintsOnFollowers = (document: Document): Document => ({
  ...document,
  constraints: keepRows(
    document.constraints,
    ({ feature, a, b }) => feature !== undefined || !(mayFollow(document, a) || mayFollow(document, b)),
  ),
})

/**
 * Shapes depend on poses through links, and poses on shapes through constraints. `build` makes the shapes and then
 * restores the constraints, and is repeated until that moves nothing that is followed.
 */
export async function untilAtRest(source: Document, build: (placed: Document) => Promise<Model>): Promise<Model> {
  let placed = source
  for (let pass = 1; ; pass++) {
    const model = await build(placed).catch(async (error: unknown) => {
      if (!(error instanceof Conflict && hasLinks(placed))) throw error
      // A screw in a hole that has yet to follow its part would hold that part back.
      const freed = await build(withoutConstraintsOnFollowers(placed))
      if (!leftBehind(placed, freed.document)) throw error
      return freed
    })
    const stale = leftBehind(placed, model.document)
    if (!stale) return model
    if (pass === MOST_PASSES) {
      const held = withoutConstraintsOnFollowers(placed).constraints
      const culprits = [...placed.constraints.keys()].filter((id) => !held.has(id))
      const reason = `"${stale.feature}" follows "${stale.other}", and a constraint on what it makes moves that again. Remove the constraint, or break the link.`
      throw culprits.length > 0 ? new Conflict(reason, culprits) : new Refusal(reason)
    }
    // Only the poses are taken over, so that what was built for the wrong ones leaves no trace.
    placed = { ...placed, instances: model.document.instances }
  }
}
