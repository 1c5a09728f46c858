import { sortedBy } from '../geometry/collections.ts'
import { Refusal } from '../model/refusal.ts'
import { isModifier } from './description.ts'
import { type Amount, amountAt } from './numbers.ts'
import type { Token } from './tokens.ts'

export interface Word extends Token {
  /** As it was written, which a new name keeps. */
  readonly raw: string
  readonly amount?: Amount
}

const PIECES =
  /(?<!\d)["“]([^"”]+)["”]|#\d+(?:-\d+)?|\d+\/\d+-\d+|\d+(?:st|nd|rd|th)\b|\d+\/\d+|\d*(?:[.,]?\d)+|(?<=\d\s?)x(?=\s?\d)|['’]s\b|[\p{L}_][\p{L}\p{N}_]*(?:(?:-|\.(?=\d)|['’](?!s\b))[\p{L}\p{N}_]+)*|[^\s.,;:!?]/giu
const SPELLINGS = new Map(
  Object.entries({
    '"': '″',
    '”': '″',
    '×': 'x',
    '−': '-',
    '’s': "'s",
    center: 'centre',
    color: 'colour',
    around: 'about',
    negative: 'minus',
  }),
)
const MOST_IN_A_NUMBER = 16

function piecesOf(text: string, offset: number): Word[] {
  const spaced = text
    .normalize('NFC')
    .replaceAll(/per cent/gi, 'percent ')
    .replaceAll(/(?<![\p{L}\d/#-]\d*)(\d+)-(?=\p{L}|\d+\/)/gu, '$1 ')
  return Array.from(spaced.matchAll(PIECES)).flatMap(({ 0: raw, 1: quoted, index }): Word[] => {
    const [word, at] = [raw.toLowerCase(), offset + index]
    if (quoted) return [{ word: quoted.toLowerCase(), raw: quoted, at, literal: true }]
    const halves = word.split('-')
    const isNumber = halves.length > 1 && /^[a-z]/.test(word) && amountAt(halves, 0)?.[1] === halves.length
    return isNumber
      ? halves.map((half) => ({ word: half, raw: half, at }))
      : [{ word: SPELLINGS.get(word) ?? word, raw, at }]
  })
}

const joined = (words: readonly Word[], fields: Partial<Word>): Word => ({
  word: words.map(({ word }) => word).join(' '),
  raw: words.map(({ raw }) => raw).join(' '),
  at: words[0]!.at,
  ...fields,
})

/** `names` are the model's own. One of several words becomes one word, as does each amount and each size of screw. */
export function wordsIn(text: string, names: readonly string[] = [], offset = 0): Word[] {
  const pieces = piecesOf(text, offset)
  const plain = pieces.map(({ word, literal }) => (literal ? '' : word))
  const long = sortedBy(
    names.map((name) => name.toLowerCase().trim().split(/\s+/)).filter((name) => name.length > 1),
    (name) => -name.length,
  )
  const readAt = (at: number): [count: number, fields: Partial<Word>] => {
    const [word, before = ''] = [plain[at]!, plain[at - 1]]
    const name = long.find((each) => each.every((piece, i) => plain[at + i] === piece))
    if (name) return [name.length, { literal: true }]
    const [next, used = 0] = amountAt(plain.slice(at + 1, at + MOST_IN_A_NUMBER), 0) ?? []
    if (next && word === 'm') return [1 + used, { word: `m${next.value}` }]
    // "Block 2" is a name, but not in "make the block 2 longer".
    const id =
      next &&
      !next.unit &&
      !/^(the|an?|this|that)$/.test(before) &&
      !/^(long|wide|tall|high|thick|deep|times|(long|short|wid|narrow|tall|high|thick|thinn|deep|bigg|larg|small)er)$/.test(
        plain[at + 1 + used] ?? '',
      ) &&
      names.find((each) => each.toLowerCase() === `${word}-${next.value}`)
    if (id) return [1 + used, { word: id.toLowerCase(), literal: true }]
    const [amount, end = 0] = amountAt(plain, at) ?? []
    const isPronoun =
      word === 'one' &&
      end === at + 1 &&
      at === plain.length - 1 &&
      (isModifier(before) || /^(this|that)$/.test(before))
    return amount && !isPronoun ? [end - at, { amount }] : [1, { literal: pieces[at]!.literal }]
  }
  const words: Word[] = []
  for (let at = 0; at < pieces.length; ) {
    const [count, fields] = readAt(at)
    words.push(joined(pieces.slice(at, at + count), fields))
    at += count
  }
  return words
}

/** Stands where words have been taken, so that those on either side do not become neighbours. */
export const GAP: Word = { word: '¦', raw: '', at: -1 }

export const symbolOf = ({ word, amount, literal }: Word): string => (amount ? '#' : literal ? '§' : word)
export const textIn = (words: readonly Word[] = []): string =>
  words
    .filter((word) => word !== GAP)
    .map(({ word }) => word)
    .join(' ')
export const rawIn = (words: readonly Word[] = []): string =>
  words
    .map(({ raw }) => raw)
    .join(' ')
    .trim()

/**
 * The words of a clause that nothing has accounted for yet. A pattern is a regular expression over whole words, in
 * which `#` is any amount and `§` any literal name.
 */
export class Words {
  left: readonly Word[]

  constructor(words: readonly Word[]) {
    this.left = words
      .map((word, i) =>
        word.amount && /^(minus|-)$/.test(words[i - 1]?.word ?? '') && !words[i - 2]?.amount
          ? { ...word, amount: { ...word.amount, value: -word.amount.value } }
          : word,
      )
      .filter(({ word }, i) => !(/^(minus|-)$/.test(word) && words[i + 1]?.amount && !words[i - 1]?.amount))
  }

  /** The words of the first match, and then those of each of its groups. */
  find(pattern: string): Word[][] | undefined {
    const symbols = this.left.map(symbolOf)
    const match = new RegExp(`(?<=^| )(?:${pattern})(?= |$)`, 'd').exec(symbols.join(' '))
    let length = 0
    const starts = symbols.map((symbol) => (length += symbol.length + 1) - symbol.length - 1)
    return match?.indices?.map((range) =>
      this.left.filter((_, i) => range && starts[i]! >= range[0] && starts[i]! < range[1]),
    )
  }

  take(pattern: string): Word[][] | undefined {
    const found = this.find(pattern)
    const taken = found?.[0] ?? []
    this.left = this.left.flatMap((word, i) =>
      !taken.includes(word) || word === GAP ? word : word === taken[0] && i > 0 ? GAP : [],
    )
    return found
  }

  takeAll(pattern: string): Word[][][] {
    const found = this.take(pattern)
    return found ? [found, ...this.takeAll(pattern)] : []
  }

  /** Refuses if any word is left. */
  finish(): void {
    const word = this.left.find((each) => each !== GAP)
    if (word) throw puzzledBy(word)
  }
}

export const puzzledBy = ({ raw }: Word): Refusal => new Refusal(`I do not understand "${raw}" there.`)

/** A pattern for any of some phrases, which tries the longest first. */
export const anyOf = (phrases: Iterable<string>): string =>
  `(?:${
    sortedBy(phrases, (phrase) => -phrase.length)
      .map((phrase) => phrase.toLowerCase().replaceAll(/[.*+?^${}()|[\]\\]/g, '\\$&'))
      .join('|') || '(?!)'
  })`
