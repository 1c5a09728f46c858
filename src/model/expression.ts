import { toDegrees, toRadians } from '../geometry/scalar.ts'
import { Refusal } from './refusal.ts'

/** In millimetres, or degrees. */
const UNITS = new Map([
  ['mm', 1],
  ['cm', 10],
  ['m', 1000],
  ['in', 25.4],
  ['inch', 25.4],
  ['"', 25.4],
  ['″', 25.4],
  ['ft', 304.8],
  ['deg', 1],
  ['°', 1],
  ['rad', toDegrees(1)],
])

const FUNCTIONS = new Map<string, (value: number) => number>([
  ['sqrt', Math.sqrt],
  ['abs', Math.abs],
  ['round', Math.round],
  ['sin', (degrees) => Math.sin(toRadians(degrees))],
  ['cos', (degrees) => Math.cos(toRadians(degrees))],
  ['tan', (degrees) => Math.tan(toRadians(degrees))],
])

const LONGEST_EXPRESSION = 500

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`
/** A comma is a decimal point. */
const DECIMAL = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)`
const INCHES_OR_FEET = String.raw`\s*(?:(?:in|inch|ft)\b|["″])`
/** A whole number and a fraction before a unit of length are one number: `1 1/2 in`. */
const MIXED = String.raw`\d+ +\d+/\d+(?=${INCHES_OR_FEET}|\s*(?:mm|cm|m)\b)`
const TOKEN = new RegExp(String.raw`${MIXED}|${DECIMAL}(?:e[+-]?\d+)?|${NAME}|\S`, 'giu')
const HYPHENATED = new RegExp(String.raw`(?<![\p{L}\p{N}_.,])(\d+)-(\d+)/(\d+)(?=${INCHES_OR_FEET})`, 'giu')
const SPELLINGS = new Map([
  ['×', '*'],
  ['÷', '/'],
  ['−', '-'],
])

/** The size of a unit, in millimetres or degrees. */
export const unitNamed = (token: string): number | undefined => UNITS.get(token.toLowerCase())

const isNumber = (token: string) => /^[.,]?\d/.test(token)

/** Whether a word can name a parameter. */
export const isName = (token: string): boolean =>
  new RegExp(`^${NAME}$`, 'u').test(token) && !unitNamed(token) && !FUNCTIONS.has(token) && token !== 'pi'

const tokensOf = (text: string) => (text.match(TOKEN) ?? []).map((token) => SPELLINGS.get(token) ?? token)

export const namesIn = (text: string): string[] => tokensOf(text).filter(isName)

export const withNames = (text: string, rename: (name: string) => string): string =>
  text.replaceAll(TOKEN, (token) => (isName(token) ? rename(token) : token))

export const hasUnit = (text: string): boolean => tokensOf(text).some(unitNamed)

function numberOf(token: string): number {
  if (!token.includes('/')) return Number(token.replace(',', '.'))
  const [denominator, numerator, whole = 0] = token.split(/[ /]+/).map(numberOf).reverse()
  return whole + numerator! / denominator!
}

/** `1-1/2 in` is how a workshop writes one and a half. Inside a sum with no spaces it could mean either, and is refused. */
const unhyphenated = (text: string) =>
  text.replaceAll(HYPHENATED, (written: string, whole: string, over: string, under: string, at: number) => {
    if (Number(over) >= Number(under)) return written
    if (/[^\s(][-+*/×÷−]$/u.test(text.slice(0, at)))
      throw new Refusal(
        `"${written}" can be read two ways. Write "${whole} ${over}/${under}" or "${whole} - ${over}/${under}".`,
      )
    return `${whole} ${over}/${under}`
  })

const noNames = (name: string): number => {
  throw new Refusal(`"${name}" is not a number, a unit or a parameter.`)
}

/** The value of what a designer typed, such as `12,5`, `1/2 in` or `wall * 2`. It is parsed, and never run as code. */
export function evaluateExpression(text: string, valueOf: (name: string) => number = noNames): number {
  const value = parse(text, valueOf)
  if (!Number.isFinite(value)) throw new Refusal(`"${text}" is not a finite number.`)
  return value
}

/** Refuses text that could not be read whatever its names stood for. */
export const checkSyntax = (text: string): unknown => parse(text, () => 1)

interface Factor {
  readonly value: number
  readonly unit: number
  /** Whether it is written with no unit and no parameter. */
  readonly isPlain: boolean
}

function parse(text: string, valueOf: (name: string) => number): number {
  if (text.length > LONGEST_EXPRESSION)
    throw new Refusal(`An expression can have at most ${LONGEST_EXPRESSION} characters.`)
  const tokens = tokensOf(unhyphenated(text))
  const take = (wanted: string) => tokens[0] === wanted && tokens.shift() !== undefined
  const unreadable = () =>
    new Refusal(`Cannot read "${text}": ${tokens[0] ? `"${tokens[0]}" is out of place` : 'it ends too soon'}.`)

  function sum(): number {
    let value = product()
    for (;;) {
      if (take('+')) value += product()
      else if (take('-')) value -= product()
      else return value
    }
  }
  function product(): number {
    let last = signed()
    let value = last.value * last.unit
    let { isPlain } = last
    for (;;) {
      const divides = take('/')
      if (!divides && !take('*')) return value
      last = signed()
      // After plain numbers the unit is the quotient's, as in `1/2 in`. After a length it is the divisor's.
      if (divides) value = isPlain ? (value / last.value) * last.unit : value / (last.value * last.unit)
      else value *= last.value * last.unit
      isPlain = last.isPlain && (isPlain || !divides)
    }
  }
  function signed(): Factor {
    if (take('+')) return signed()
    if (take('-')) {
      const factor = signed()
      return { ...factor, value: -factor.value }
    }
    const ahead = [...tokens]
    const value = atom()
    const unit = unitNamed(tokens[0] ?? '')
    if (unit !== undefined) tokens.shift()
    const read = ahead.slice(0, ahead.length - tokens.length)
    return { value, unit: unit ?? 1, isPlain: !read.some((token) => isName(token) || unitNamed(token)) }
  }
  function bracketed(): number {
    if (!take('(')) throw unreadable()
    const value = sum()
    if (!take(')')) throw unreadable()
    return value
  }
  function atom(): number {
    const [token = ''] = tokens
    if (isNumber(token)) return numberOf(tokens.shift()!)
    if (isName(token)) return valueOf(tokens.shift()!)
    if (take('pi')) return Math.PI
    return FUNCTIONS.has(token) ? FUNCTIONS.get(tokens.shift()!)!(bracketed()) : bracketed()
  }

  const value = sum()
  if (tokens.length > 0) throw unreadable()
  return value
}
