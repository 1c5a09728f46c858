import { Refusal } from '../../model/refusal.ts'
import type { Entity } from './entities.ts'
import { endOfString } from './strings.ts'

/** A string is as written, still escaped. A typed value, such as `LENGTH_MEASURE(2.)`, has its own `values`. */
export type Parameter =
  | number
  | string
  | undefined
  | readonly Parameter[]
  | { readonly reference: number }
  | { readonly word: string; readonly values: readonly Parameter[] }

const TOKEN = /[\s,]*([()'$*]|#\d+|[-+]?(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?|\.\w+\.|[A-Z_!]\w*\s*\(|"\w*")/iy
const MOST_DEPTH = 32

function parse(entity: Entity): readonly Parameter[] {
  const { text } = entity
  const damaged = () => new Refusal(`This STEP file is damaged: the syntax of #${entity.id} cannot be read.`)
  let at = text.indexOf('(') + 1

  function valueAfter(token: string, depth: number): Parameter {
    if (token === '(') return list(depth + 1)
    if (token.endsWith('(')) return { word: token.slice(0, -1).trim().toUpperCase(), values: list(depth + 1) }
    if (token[0] === '#') return { reference: Number(token.slice(1)) }
    if (token === "'") {
      const start = at
      at = endOfString(text, start - 1) + 1
      if (at === 0) throw damaged()
      return text.slice(start, at - 1)
    }
    const number = Number(token)
    if (!Number.isNaN(number)) return number
    return token[0] === '.' ? { word: token.slice(1, -1).toUpperCase(), values: [] } : undefined
  }

  function list(depth: number): Parameter[] {
    for (const values: Parameter[] = []; ; ) {
      TOKEN.lastIndex = at
      const token = TOKEN.exec(text)?.[1]
      if (token === undefined || depth > MOST_DEPTH) throw damaged()
      at = TOKEN.lastIndex
      if (token === ')') return values
      values.push(valueAfter(token, depth))
    }
  }
  return list(0)
}

const isTyped = (value: Parameter) => typeof value === 'object' && 'word' in value

/** An entity's parameters. Of a complex entity, those of the given types, one after another. */
export function parametersOf(entity: Entity | undefined, ...types: string[]): readonly Parameter[] {
  const parameters = entity ? parse(entity) : []
  if (entity?.type) return parameters
  const records = parameters.filter(isTyped)
  return types.flatMap((type) => records.find(({ word }) => word === type)?.values ?? [])
}

export const listIn = (value: Parameter): readonly Parameter[] => (Array.isArray(value) ? value : [])

export const wordIn = (value: Parameter): string | undefined => (isTyped(value) ? value.word : undefined)

export const idIn = (value: Parameter): number | undefined =>
  typeof value === 'object' && 'reference' in value ? value.reference : undefined

/** Not a number, where there is none. */
export function numberIn(value: Parameter): number {
  const inner = isTyped(value) ? value.values[0] : value
  return typeof inner === 'number' ? inner : Number.NaN
}

export const numbersIn = (value: Parameter): number[] => listIn(value).map(numberIn)

/** The ids in a list, or in a typed value, however deep. */
export function idsIn(value: Parameter): number[] {
  const id = idIn(value)
  return id === undefined ? (isTyped(value) ? value.values : listIn(value)).flatMap(idsIn) : [id]
}
