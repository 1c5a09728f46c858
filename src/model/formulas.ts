import { groupBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import { checkValue } from './constraint.ts'
import {
  type Document,
  type Formula,
  LENGTH_UNITS,
  type Parameter,
  type Table,
  withoutRows,
  withRows,
} from './document.ts'
import { evaluateExpression, hasUnit, namesIn } from './expression.ts'
import type { Feature } from './feature.ts'
import type { Measure } from './measures.ts'
import { faultOf, sizesOf, withSizes } from './primitive.ts'
import { Refusal, reasonOf } from './refusal.ts'

/** A number, or an expression such as `wall * 2` or `0.25 in`. */
export type Quantity = number | string

const LONGEST_CHAIN = 200

/** Evaluates parameters on demand, each once. A cycle or an unknown name is refused with its path. */
const parameterValues = memoised((parameters: Table<Parameter>) => {
  const known = new Map<string, number>()
  const valueOf = (name: string, path: readonly string[] = []): number => {
    const parameter = parameters.get(name)
    if (!parameter) throw new Refusal(`There is no parameter "${name}".`)
    if (path.includes(name))
      throw new Refusal(
        `The parameters depend on each other in a cycle: ${[...path.slice(path.indexOf(name)), name].join(' → ')}.`,
      )
    if (path.length > LONGEST_CHAIN)
      throw new Refusal(`More than ${LONGEST_CHAIN} parameters depend on each other in a chain.`)
    if (!known.has(name))
      known.set(
        name,
        evaluateExpression(parameter.expression, (next) => valueOf(next, [...path, name])),
      )
    return known.get(name)!
  }
  return (name: string) => valueOf(name)
})

export const numberOf = ({ parameters }: Document, quantity: Quantity): number =>
  typeof quantity === 'number' ? quantity : evaluateExpression(quantity, parameterValues(parameters))

export const formulaId = (owner: string, field: string): string => `${owner}.${field}`

/** The numbers of a feature or a constraint that can be set, by name. */
export function valuesOf(
  { features, constraints }: Document,
  owner: string,
): Readonly<Record<string, number | undefined>> {
  const [feature, constraint] = [features.get(owner), constraints.get(owner)]
  if (constraint) return constraint.value === undefined ? {} : { value: constraint.value }
  if (!feature) throw new Refusal(`There is no feature or constraint "${owner}".`)
  return feature.type === 'primitive' ? sizesOf(feature.primitive) : 'values' in feature ? feature.values : {}
}

function withValues(document: Document, owner: string, values: Readonly<Record<string, number>>): Document {
  const present = valuesOf(document, owner)
  const [feature, constraint] = [document.features.get(owner), document.constraints.get(owner)]
  const foreign = Object.keys(values).find((field) => !Object.hasOwn(present, field))
  if (foreign) {
    const noun = constraint?.kind ?? (feature?.type === 'primitive' ? feature.primitive.shape : feature?.type)
    throw new Refusal(
      `"${owner}" (${noun}) has no ${foreign}. It has: ${Object.keys(present).join(', ') || 'nothing to set'}.`,
    )
  }
  if (Object.entries(values).every(([field, value]) => present[field] === value)) return document
  if (constraint) {
    checkValue(constraint.kind, values.value!)
    return withRows(document, { constraints: [{ ...constraint, value: values.value }] })
  }
  if (feature?.type !== 'primitive')
    return withRows(document, { features: [{ ...feature!, values: { ...present, ...values } } as Feature] })
  const primitive = withSizes(feature.primitive, values)
  const fault = faultOf(primitive)
  if (fault) throw new Refusal(fault)
  return withRows(document, { features: [{ ...feature, primitive }] })
}

/** Sets values. One that names a parameter is kept as a formula, and goes on following it. */
export function assign(document: Document, owner: string, quantities: Readonly<Record<string, Quantity>>): Document {
  const entries = Object.entries(quantities)
  const next = withValues(
    document,
    owner,
    Object.fromEntries(entries.map(([field, quantity]) => [field, numberOf(document, quantity)])),
  )
  const formulas = entries.flatMap(([field, expression]): Formula[] =>
    typeof expression === 'string' && namesIn(expression).length > 0
      ? [{ id: formulaId(owner, field), owner, field, expression }]
      : [],
  )
  return withRows(
    withoutRows(
      next,
      'formulas',
      entries.map(([field]) => formulaId(owner, field)),
    ),
    { formulas },
  )
}

/** Brings every formula's value up to date. Where one fails the old value stays, and its owner gets the reason. */
export function applyFormulas(source: Document): { document: Document; faults: Map<string, string> } {
  let document = source
  const faults = new Map<string, string>()
  for (const [owner, formulas] of groupBy(source.formulas.values(), (formula) => formula.owner)) {
    try {
      document = withValues(
        document,
        owner,
        Object.fromEntries(formulas.map(({ field, expression }) => [field, numberOf(source, expression)])),
      )
    } catch (error) {
      faults.set(owner, reasonOf(error))
    }
  }
  return { document, faults }
}

/** A parameter's value, or why it has none. */
export function readParameter(
  document: Document,
  name: string,
): { value: number; fault?: undefined } | { value?: undefined; fault: string } {
  try {
    return { value: numberOf(document, name) }
  } catch (error) {
    return { fault: reasonOf(error) }
  }
}

/** What a designer means by some text. A length that is a plain number is in the display unit. */
export const typedQuantity = (document: Document, text: string, measure: Measure): Quantity =>
  measure === 'length' && !hasUnit(text) && namesIn(text).length === 0
    ? numberOf(document, text) * LENGTH_UNITS[document.unit]
    : text
