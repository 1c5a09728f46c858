import { distinct, sortedBy } from '../geometry/collections.ts'

/** A word, a number or a name, with where it stands in the sentence. */
export interface Token {
  readonly word: string
  readonly at: number
  readonly value?: number
  /** A quoted name, or one of the model's own, which is never taken for grammar. */
  readonly literal?: boolean
}

const ONES =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  )
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ')
export const NUMBERS = new Map([
  ...ONES.map((word, i) => [word, i] as const),
  ...TENS.map((word, i) => [word, 20 + 10 * i] as const),
])

const PIECES =
  /["“]([^"”]+)["”]|(\d+\/\d+|\d*[.,]?\d+)(?:(?=(?:mm|cm|in|inch|deg|degrees)\b|°)|(?![\p{L}\p{N}_×]|-[\p{L}\p{N}]))|['’]s\b|°|[\p{L}\p{N}_]+(?:(?:[-×]|\.(?=\d))[\p{L}\p{N}_]+)*/gu

/** The words of a name, however it is spelt: `L-BRACKET_2` has `l`, `bracket` and `2`. */
export const wordsOf = (name: string): string[] => name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []

function numberOf(digits: string): number {
  const [top, bottom = 1] = digits.replace(',', '.').split('/').map(Number)
  return top! / bottom
}

/** Joins `twenty five`, `one hundred and eighty` and `two point five` into one token each. */
function withNumbers(tokens: readonly Token[]): Token[] {
  const result: Token[] = []
  const valueAt = (index: number) => (tokens[index]?.literal ? undefined : NUMBERS.get(tokens[index]?.word ?? ''))
  for (let i = 0; i < tokens.length; i++) {
    const [first, start] = [tokens[i]!, i]
    let value = valueAt(i) ?? (first.word === 'a' && tokens[i + 1]?.word === 'hundred' ? 1 : undefined)
    if (value === undefined) {
      result.push(first)
      continue
    }
    let rest = value
    if (tokens[i + 1]?.word === 'hundred') {
      value *= 100
      i += tokens[i + 2]?.word === 'and' && valueAt(i + 3) ? 2 : 1
      rest = valueAt(i + 1) ? valueAt(++i)! : 0
      value += rest
    }
    if (rest >= 20 && (valueAt(i + 1) ?? 10) < 10) value += valueAt(++i)!
    if (tokens[i + 1]?.word === 'point')
      for (let place = 10; (valueAt(i + (place === 10 ? 2 : 1)) ?? 10) < 10; place *= 10)
        value += valueAt((i += place === 10 ? 2 : 1))! / place
    result.push({ word: i === start ? first.word : String(value), at: first.at, value })
  }
  return result
}

/** `names` are those of the model's parts. One of several words, such as `back to front plate`, becomes one token. */
export function tokensOf(text: string, names: readonly string[] = []): Token[] {
  const pieces = Array.from(text.normalize('NFC').toLowerCase().matchAll(PIECES)).flatMap(
    ({ 0: word, 1: quoted, 2: digits, index: at }): Token[] => {
      if (quoted) return [{ word: quoted, at, literal: true }]
      if (digits) return [{ word, at, value: numberOf(digits) }]
      const halves = word.split('-')
      const isNumber = halves.length === 2 && halves.every((half) => NUMBERS.has(half))
      return (isNumber ? halves : [word.replace('’', "'")]).map((each) => ({ word: each, at }))
    },
  )
  const phrases = sortedBy(
    distinct(names)
      .filter((name) => /\s/.test(name.trim()))
      .map((name) => name.toLowerCase().trim().split(/\s+/)),
    (words) => -words.length,
  )
  const tokens: Token[] = []
  for (let i = 0; i < pieces.length; i++) {
    const name = phrases.find((words) => words.every((word, offset) => pieces[i + offset]?.word === word))
    tokens.push(name ? { word: name.join(' '), at: pieces[i]!.at, literal: true } : pieces[i]!)
    i += (name?.length ?? 1) - 1
  }
  return withNumbers(tokens)
}
