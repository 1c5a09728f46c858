import { KINDS } from '../../constraints/kinds/table.ts'
import { relate } from '../../constraints/relate.ts'
import {
  type ConstraintSystem,
  constraintsOn,
  errorOf,
  HOLDS,
  otherPart,
  posesIn,
  type ResolvedConstraint,
  unresolved,
} from '../../constraints/system.ts'
import { type Body, findElement } from '../../geometry/body.ts'
import { broughtInBy } from '../../geometry/element-id.ts'
import { compose, relativeTo } from '../../geometry/pose.ts'
import { type Constraint, STOCK, TOOL } from '../../model/constraint.ts'
import {
  type BooleanFeature,
  type BooleanOperation,
  type Document,
  lookUp,
  type Part,
  partOf,
  withoutRows,
  withRows,
} from '../../model/document.ts'
import { booleanRecipe, recipeOf } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'
import { alreadySatisfied } from '../../recognition/satisfied.ts'
import { featureSystem } from '../evaluate.ts'
import type { Command } from './command.ts'

const SUMMARIES = {
  union: (part: string, tool: string) => `United ${tool} with ${part}`,
  subtract: (part: string, tool: string) => `Subtracted ${tool} from ${part}`,
  intersect: (part: string, tool: string) => `Intersected ${part} with ${tool}`,
}

/** Makes the tool a feature of the part. Their constraints go inside the part, and keep locating the feature. */
export const combine =
  (operation: BooleanOperation, partId: string, toolId: string): Command =>
  async ({ document, system, bodies, newId }) => {
    const [stock, tool] = [lookUp(system.parts, partId, 'part'), lookUp(system.parts, toolId, 'part')]
    if (stock === tool) throw new Refusal('A Boolean needs two different parts.')
    const part = ownPart(document, partId, newId)
    const feature: BooleanFeature = {
      id: newId(operation),
      type: 'boolean',
      operation,
      tool: partOf(document, toolId).id,
      pose: relativeTo(stock.pose, tool.pose),
    }
    const result = await bodies.get(
      booleanRecipe(feature, recipeOf(document, partOf(document, partId).id), recipeOf(document, feature.tool)),
    )
    if (
      operation === 'subtract' &&
      !result.elements.some(({ id, aliases }) => [id, ...aliases].some((name) => name.startsWith(`${feature.id}/`)))
    ) {
      throw new Refusal(
        `"${toolId}" does not reach into "${partId}", so subtracting it would cut nothing. Push it in first.`,
      )
    }

    const inside = ({ instance, element }: Constraint['a']) => ({
      instance: instance === toolId ? TOOL : STOCK,
      element,
    })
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

    return {
      document: withRows(withoutRows(document, 'instances', [toolId]), {
        features: [feature],
        parts: [{ ...part, features: [...part.features, feature.id] }],
        instances: [{ ...document.instances.get(partId)!, part: part.id }],
        constraints: [
          ...[...inherited, ...discovered].map((constraint) => ({ ...constraint, feature: feature.id })),
          ...handedOver,
        ],
      }),
      summary: SUMMARIES[operation](partId, toolId),
      warnings: dropped.map(({ id }) => `"${id}" went with the face of "${toolId}" that it held.`),
      select: partId,
    }
  }

/** The instance's part, copied first if others share it, so that a change reaches this instance alone. */
export function ownPart(document: Document, instance: string, newId: (stem: string) => string): Part {
  const part = partOf(document, instance)
  const shared =
    [...document.instances.values()].some((other) => other.part === part.id && other.id !== instance) ||
    [...document.features.values()].some((feature) => feature.type === 'boolean' && feature.tool === part.id)
  return shared ? { ...part, id: newId('part') } : part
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
  const [a, b] = [constraint.a, constraint.b].map(({ instance, element }, end) => {
    const heir = instance === toolId ? findElement(result, broughtInBy(feature.id, element)) : constraint.elements[end]
    return heir && { instance: instance === toolId ? partId : instance, element: heir }
  })
  if (!a || !b || !KINDS[constraint.kind].accepts(a.element, b.element)) return undefined
  const renewed = relate({ ...constraint, a, b }, posesIn(system))
  if (errorOf(renewed, posesIn(system)) > HOLDS) return undefined
  const { ranges } = constraint
  if (!ranges) return unresolved(renewed)
  const mark = (end: 0 | 1) =>
    [constraint.a, constraint.b][end]!.instance === toolId
      ? compose(feature.pose, ranges.marks[end])
      : ranges.marks[end]
  return { ...unresolved(renewed), ranges: { ...ranges, marks: [mark(0), mark(1)] } }
}
