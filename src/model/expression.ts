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
/** A fraction before a unit is one number, so that `1/2 in` is half an inch, and `1-1/2 in` one and a half. */
const FRACTION = String.raw`(?:\d+(?: +|-)\d+/\d+|${DECIMAL} */ *${DECIMAL})(?=\s*(?:(?:mm|cm|m|in|inch|ft)\b|["″]))`
const TOKEN = new RegExp(String.raw`${FRACTION}|${DECIMAL}(?:e[+-]?\d+)?|${NAME}|\S`, 'giu')
const SPELLINGS = new Map([
  ['×', '*'],
  ['÷', '/'],
  ['−', '-'],
])

const isNumber = (token: string) => /^[.,]?\d/.test(token)

/** Whether a word can name a parameter. */
export const isName = (token: string): boolean =>
  new RegExp(`^${NAME}$`, 'u').test(token) && !UNITS.has(token.toLowerCase()) && !FUNCTIONS.has(token) && token !== 'pi'

const tokensOf = (text: string) => (text.match(TOKEN) ?? []).map((token) => SPELLINGS.get(token) ?? token)

export const namesIn = (text: string): string[] => tokensOf(text).filter(isName)

export const withNames = (text: string, rename: (name: string) => string): string =>
  text.replaceAll(TOKEN, (token) => (isName(token) ? rename(token) : token))

export const hasUnit = (text: string): boolean => tokensOf(text).some((token) => UNITS.has(token.toLowerCase()))

function numberOf(token: string): number {
  if (!token.includes('/')) return Number(token.replace(',', '.'))
  const [denominator, numerator, whole = 0] = token
    .split(/[ /-]+/)
    .map(numberOf)
    .reverse()
  return whole + numerator! / denominator!
}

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

function parse(text: string, valueOf: (name: string) => number): number {
  if (text.length > LONGEST_EXPRESSION)
    throw new Refusal(`An expression can have at most ${LONGEST_EXPRESSION} characters.`)
  const tokens = tokensOf(text)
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
    let value = signed()
    for (;;) {
      if (take('*')) value *= signed()
      else if (take('/')) value /= signed()
      else return value
    }
  }
  function signed(): number {
    if (take('-')) return -signed()
    if (take('+')) return signed()
    const value = atom()
    const unit = UNITS.get(tokens[0]?.toLowerCase() ?? '')
    if (unit !== undefined) tokens.shift()
    return value * (unit ?? 1)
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
