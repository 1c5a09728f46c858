import { isPlane } from '../constraints/kinds/kind.ts'
import { relate } from '../constraints/relate.ts'
import { errorOf, HOLDS, posesIn, resolveSystem, unresolved } from '../constraints/system.ts'
import { Rebuild } from '../evaluation/rebuild.ts'
import { findElement } from '../geometry/body.ts'
import type { Element } from '../geometry/element.ts'
import { compose, invert, toLocal, toWorld, translation } from '../geometry/pose.ts'
import { across, add, dot, scale, subtract, type Vec3, ZERO } from '../geometry/vector.ts'
import { type Constraint, STOCK, TOOL } from '../model/constraint.ts'
import { type Document, featuresOf, ownerOf, type Part, partOf, withoutRows, withRows } from '../model/document.ts'
import { assign, formulaId } from '../model/formulas.ts'
import { recipeOf } from '../model/recipe.ts'
import { formatNumber } from '../model/wording.ts'
import type { Command, CommandContext } from './command.ts'
import type { Quantities } from './values.ts'

/** `shift` moves the primitive's origin, in its own coordinates, while everything else stays where it is. */
export const resizeByFace =
  (id: string, sizes: Quantities, shift: Vec3): Command =>
  async (context) => {
    const resized = withPrimitiveShifted(assign(context.document, id, sizes), id, shift)
    const spaced = await spacingsFollowing(context, resized)
    const document = withoutRows(
      withRows(resized, { constraints: spaced }),
      'formulas',
      spaced.map((constraint) => formulaId(constraint.id, 'value')),
    )
    return {
      document: await withCouplingsKept(context, document),
      summary: `Resized ${id}`,
      warnings: spaced.map(
        (row) => `"${row.id}" held that face, and is now a distance of ${formatNumber(row.value!)} mm.`,
      ),
    }
  }

const rebuildOf = ({ bodies, document: before }: CommandContext, document: Document) =>
  new Rebuild(document, bodies, before, () => {})

/** What locates a tool by the face that was pulled would push the tool back. It becomes the distance that there now is. */
async function spacingsFollowing(context: CommandContext, document: Document): Promise<Constraint[]> {
  const spaced: Constraint[] = []
  let rebuild = rebuildOf(context, document)
  // Tools come before the parts that they are in, so each is built with the spacings that are inside it.
  for (const [id, system] of context.inner) {
    const feature = document.features.get(id)
    if (feature?.type !== 'boolean') continue
    const tool = { id: TOOL, body: await rebuild.bodyOf(feature.tool), pose: feature.pose, fixed: false }
    if (recipeOf(rebuild.document, feature.tool)?.key === recipeOf(context.document, feature.tool)?.key) continue
    const now = resolveSystem([system.instances.get(STOCK)!, tool], system.constraints).system
    for (const held of now.constraints) {
      const isSpacing = ['against', 'aligned', 'distance'].includes(held.kind) && held.elements.every(isPlane)
      if (!isSpacing || errorOf(held, posesIn(now)) <= HOLDS) continue
      const [a, b] = [held.a, held.b].map(({ instance }, end) => ({ instance, element: held.elements[end]! }))
      const { kind, sense, side, value } = relate({ id: held.id, kind: 'distance', a: a!, b: b! }, posesIn(now))
      spaced.push({ ...unresolved(held), kind, sense, side, value })
      rebuild = rebuildOf(context, withRows(document, { constraints: spaced }))
    }
  }
  return spaced
}

function withPrimitiveShifted(document: Document, id: string, shift: Vec3): Document {
  const [part, feature] = [ownerOf(document, id), document.features.get(id)]
  if (!shift.some(Boolean) || feature?.type !== 'primitive') return document
  // Sketches, holes and datums are measured from the part's origin, so under those the primitive moves within its part.
  return featuresOf(document, part).some((later) => 'built' in later)
    ? withRows(document, { features: [{ ...feature, origin: add(feature.origin ?? ZERO, shift) }] })
    : withOriginShifted(document, part, shift)
}

function withOriginShifted(document: Document, part: Part, shift: Vec3): Document {
  const motion = translation(shift)
  const isShifted = (instance: string) => document.instances.get(instance)?.part === part.id
  const users = [...document.features.values()].flatMap((user) =>
    user.type === 'boolean' && user.tool === part.id ? { ...user, pose: compose(user.pose, motion) } : [],
  )
  const own = featuresOf(document, part).flatMap((later) =>
    later.type === 'boolean' ? { ...later, pose: compose(invert(motion), later.pose) } : [],
  )
  const instances = [...document.instances.values()]
    .filter(({ id }) => isShifted(id))
    .map((instance) => ({ ...instance, pose: compose(instance.pose, motion) }))
  const constraints = [...document.constraints.values()].flatMap((constraint): Constraint[] => {
    const { ranges, a, b, feature } = constraint
    const shifted = [a, b].map(({ instance }) => feature === undefined && isShifted(instance))
    if (!ranges || !shifted.includes(true)) return []
    const mark = (end: 0 | 1) => (shifted[end] ? compose(invert(motion), ranges.marks[end]) : ranges.marks[end])
    return [{ ...constraint, ranges: { ...ranges, marks: [mark(0), mark(1)] } }]
  })
  const removals = [...document.removals.values()]
    .filter(({ parts }) => parts.some(({ instance }) => isShifted(instance)))
    .map((removal) => ({
      ...removal,
      parts: removal.parts.map((each) =>
        isShifted(each.instance) ? { ...each, pose: compose(each.pose, motion) } : each,
      ),
    }))
  return withRows(document, { features: [...users, ...own], instances, constraints, removals })
}

/** The share of a motion of an element's middle that runs within the element, and so does not move it. */
function slideWithin({ type, direction, length }: Element, motion: Vec3): Vec3 {
  if (type === 'plane') return across(motion, direction)
  return length > 0 ? scale(direction, dot(motion, direction)) : ZERO
}

/** A weld or a thread is measured from the middle of its element, which slides along as the element grows at one end. */
async function withCouplingsKept(context: CommandContext, document: Document): Promise<Document> {
  const { system } = context
  const rebuild = rebuildOf(context, document)
  const constraints: Constraint[] = []
  for (const { id, a, b, coupling, elements } of system.constraints) {
    if (!coupling) continue
    const markAt = async ({ instance, element }: Constraint['a'], end: 0 | 1) => {
      const now = findElement(await rebuild.bodyOf(partOf(document, instance).id), element)
      const was = toLocal(
        document.instances.get(instance)!.pose,
        toWorld(system.instances.get(instance)!.pose, elements[end].origin),
      )
      const slide = now ? slideWithin(now, subtract(was, now.origin)) : ZERO
      return dot(slide, slide) > 1e-18 ? compose(translation(slide), coupling.marks[end]) : coupling.marks[end]
    }
    const marks = [await markAt(a, 0), await markAt(b, 1)] as const
    if (marks.some((mark, end) => mark !== coupling.marks[end]))
      constraints.push({ ...document.constraints.get(id)!, coupling: { ...coupling, marks } })
  }
  return withRows(document, { constraints })
}
