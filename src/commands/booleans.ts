import { KINDS } from '../constraints/kinds/table.ts'
import { relate } from '../constraints/relate.ts'
import {
  type ConstraintSystem,
  constraintsOn,
  errorOf,
  HOLDS,
  otherPart,
  posesIn,
  type ResolvedConstraint,
  unresolved,
} from '../constraints/system.ts'
import { featureSystem } from '../evaluation/rebuild.ts'
import { type Body, findElement } from '../geometry/body.ts'
import { broughtInBy, splitReference } from '../geometry/element-id.ts'
import { compose, relativeTo } from '../geometry/pose.ts'
import { type Constraint, STOCK, TOOL } from '../model/constraint.ts'
import { featuresOf, lookUp, partOf, withoutRows, withRows } from '../model/document.ts'
import type { BooleanFeature } from '../model/feature.ts'
import { broken, followedBy, withLinks } from '../model/links.ts'
import { checkExact } from '../model/mesh-parts.ts'
import type { BooleanOperation } from '../model/operations/combine.ts'
import { booleanOperation, operationRecipe, recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import { alreadySatisfied } from '../recognition/satisfied.ts'
import type { Command } from './command.ts'
import { withFeature } from './features.ts'

const SUMMARIES = {
  union: (part: string, tool: string) => `United ${tool} with ${part}`,
  subtract: (part: string, tool: string) => `Subtracted ${tool} from ${part}`,
  intersect: (part: string, tool: string) => `Intersected ${part} with ${tool}`,
}

/** Less than this share of a tool's volume is the error of measuring, not a cut. */
const NO_CUT = 1e-6

/** Makes the tool a feature of the part. Their constraints go inside the part, and keep locating the feature. */
export const combine =
  (operation: BooleanOperation, partId: string, toolId: string): Command =>
  async ({ document, system, bodies, newId }) => {
    const [stock, tool] = [lookUp(system.instances, partId, 'part'), lookUp(system.instances, toolId, 'part')]
    if (stock === tool) throw new Refusal('A Boolean needs two different parts.')
    for (const id of [partId, toolId]) checkExact(document, partOf(document, id), 'a Boolean')
    const feature: BooleanFeature = {
      id: newId(operation),
      type: 'boolean',
      operation,
      tool: partOf(document, toolId).id,
      pose: relativeTo(stock.pose, tool.pose),
    }
    const [stockRecipe, toolRecipe] = [partId, toolId].map((id) => recipeOf(document, partOf(document, id).id))
    if (!stockRecipe || !toolRecipe)
      throw new Refusal('A Boolean needs two solids, and one of these parts has only sketches.')
    const result = await bodies.get(
      operationRecipe(booleanOperation(operation, feature.id), stockRecipe, { recipe: toolRecipe, pose: feature.pose }),
    )

    const inside = (end: Constraint['a']) => ({ ...end, instance: end.instance === toolId ? TOOL : STOCK })
    const toolConstraints = constraintsOn(system, toolId)
    const inherited = toolConstraints
      .filter((constraint) => otherPart(constraint, toolId) === partId)
      .map((constraint) => ({ ...unresolved(constraint), a: inside(constraint.a), b: inside(constraint.b) }))
    const discovered = alreadySatisfied(
      featureSystem(feature, stock.body, tool.body, inherited).system,
      TOOL,
      STOCK,
    ).map((constraint) => ({ ...unresolved(constraint), id: newId(constraint.kind) }))
    const outward = toolConstraints.filter((constraint) => otherPart(constraint, toolId) !== partId)
    const handedOver = outward.flatMap(
      (constraint) => handOver(system, constraint, { toolId, partId, feature, result }) ?? [],
    )
    const dropped = outward.filter(({ id }) => !handedOver.some((constraint) => constraint.id === id))
    const cutsNothing = operation === 'subtract' && stock.body.volume - result.volume < NO_CUT * tool.body.volume
    // A tool has no place of its own in the world, from which it could follow another part.
    const followers = featuresOf(document, partOf(document, toolId)).filter((each) => followedBy(each).length > 0)

    return {
      document: withRows(withoutRows(withFeature(document, partId, feature, newId), 'instances', [toolId]), {
        features: followers.map((each) => withLinks(each, broken)),
        constraints: [
          ...[...inherited, ...discovered].map((constraint) => ({ ...constraint, feature: feature.id })),
          ...handedOver,
        ],
      }),
      summary: SUMMARIES[operation](partId, toolId),
      warnings: [
        ...(cutsNothing
          ? [`"${toolId}" only touches "${partId}", so it cuts nothing. Undo, and insert it first.`]
          : []),
        ...dropped.map(({ id }) => `"${id}" went with the face of "${toolId}" that it held.`),
        ...followers.map(({ id }) => `"${id}" no longer follows another part.`),
      ],
      select: partId,
    }
  }

interface Absorption {
  readonly toolId: string
  readonly partId: string
  readonly feature: BooleanFeature
  readonly result: Body
}

/** A constraint between the tool and a third part passes to the part, if its element survives and it still holds. */
function handOver(
  system: ConstraintSystem,
  constraint: ResolvedConstraint,
  { toolId, partId, feature, result }: Absorption,
): Constraint | undefined {
  const [first, second] = [constraint.a, constraint.b].map((end) =>
    end.instance === toolId
      ? { ...end, instance: partId, element: broughtInBy(feature.id, splitReference(end.element).id) }
      : end,
  ) as [Constraint['a'], Constraint['b']]
  const [a, b] = [first, second].map(({ instance, element }, end) => {
    const heir = instance === partId ? findElement(result, element) : constraint.elements[end]
    return heir && { instance, element: heir }
  })
  if (!a || !b || !KINDS[constraint.kind].accepts(a.element, b.element)) return undefined
  const renewed = {
    ...relate({ ...constraint, a, b }, posesIn(system), constraint.coupling?.pitch),
    a: first,
    b: second,
  }
  if (errorOf(renewed, posesIn(system)) > HOLDS) return undefined
  const { ranges } = constraint
  if (!ranges) return unresolved(renewed)
  const mark = (end: 0 | 1) =>
    [constraint.a, constraint.b][end]!.instance === toolId
      ? compose(feature.pose, ranges.marks[end])
      : ranges.marks[end]
  return { ...unresolved(renewed), ranges: { ...ranges, marks: [mark(0), mark(1)] } }
}
