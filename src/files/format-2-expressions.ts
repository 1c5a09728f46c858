import { isName, unitNamed } from '../model/expression.ts'

// Format 2 read any fraction before a unit of length as one number, and gave any other unit to the number before it.
const DECIMAL = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)`
const FRACTION = String.raw`(?:\d+(?: +|-)\d+/\d+|${DECIMAL} */ *${DECIMAL})(?=\s*(?:(?:mm|cm|m|in|inch|ft)\b|["″]))`
const TOKEN = new RegExp(String.raw`${FRACTION}|${DECIMAL}(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{N}_]*|\S`, 'giu')

const isFunction = (token = '') => /^\p{L}/u.test(token) && !isName(token) && !unitNamed(token)

/** Where the number, name, bracket or call that ends at `last` begins. */
function startOf(tokens: readonly string[], last: number): number {
  if (tokens[last] !== ')') return last
  let first = last
  for (let depth = 1; depth > 0 && first > 0; ) {
    const token = tokens[--first]
    depth += Number(token === ')') - Number(token === '(')
  }
  return first - Number(isFunction(tokens[first - 1]))
}

/** An expression of format 2, with brackets wherever it would now be read another way. */
export function reworded(text: string): string {
  const matches = [...text.matchAll(TOKEN)]
  const tokens = matches.map(([token]) => token)
  const written = [...tokens]
  for (const [index, token] of tokens.entries()) {
    const [unit, number] = [unitNamed(token), tokens[index - 1]]
    if (!unit || number === undefined) continue

    const [, whole, over, under] = /^(\d+)-(\d+)\/(\d+)$/.exec(number) ?? []
    const staysMixed =
      !/m$/i.test(token) && Number(over) < Number(under) && !/[-+*/×÷−]/.test(text[matches[index - 1]!.index - 1] ?? '')
    if (whole && !staysMixed) written[index - 1] = `(${whole}+${over}/${under})`

    const first = startOf(tokens, index - 1)
    const operator = tokens.findLastIndex((other, place) => place < first && !/^[-+−]$/.test(other))
    const dividend = tokens[operator - 1] ?? ''
    const staysDivisor = unit === 1 || isName(dividend) || unitNamed(dividend)
    if (/^[/÷]$/.test(tokens[operator] ?? '') && (number.includes('/') || !staysDivisor)) {
      written[first] = `(${written[first]}`
      written[index] = `${token})`
    }
  }
  return text.replaceAll(TOKEN, () => written.shift()!)
}
