import { type Document, LENGTH_UNITS } from '../model/document.ts'
import type { Quantity } from '../model/formulas.ts'
import type { Measure } from '../model/measures.ts'
import { Refusal } from '../model/refusal.ts'
import { UNIT_SIZES } from './numbers.ts'
import { anyOf, textIn, type Word, type Words } from './words.ts'

/** The noun that each adjective of size stands for. */
export const ADJECTIVES = new Map(
  Object.entries({
    long: 'length',
    wide: 'width',
    tall: 'height',
    high: 'height',
    thick: 'thickness',
    deep: 'depth',
    across: 'diameter',
    dia: 'diameter',
    apart: 'spacing',
    times: 'count',
    copies: 'count',
  }),
)
export const SIZE_NOUNS = ['length', 'width', 'height', 'thickness', 'depth', 'diameter', 'radius']

/** What else a noun may mean, where nothing has it as its label. */
const LIKE: Readonly<Record<string, readonly string[]>> = {
  width: ['diameter', 'thickness'],
  thickness: ['wall'],
  wall: ['thickness'],
  walls: ['thickness'],
  'wall thickness': ['thickness', 'wall'],
  height: ['depth'],
  length: ['depth'],
  pitch: ['spacing'],
  'base radius': ['radius'],
  'bottom radius': ['radius'],
  'major radius': ['radius'],
  'minor radius': ['tube radius'],
}
export const OTHER_NOUNS = Object.keys(LIKE)

/** One of the numbers of a shape or a feature. */
export interface Slot {
  readonly field: string
  readonly label: string
  readonly measure: Measure
}

export const plainLabel = (label: string): string => label.toLowerCase().replace(/ \(.*/, '')

/** The slot that a noun means. What is said is multiplied by `factor`, as when a diameter is said for a radius. */
export function slotFor<Found extends Slot>(
  noun: string,
  slots: readonly Found[],
): (Found & { factor: number }) | undefined {
  for (const name of [noun, ...(Object.hasOwn(LIKE, noun) ? LIKE[noun]! : [])]) {
    const readings = [
      [name, 1],
      [name.replace('diameter', 'radius'), 0.5],
      [name.replace('radius', 'diameter'), 2],
    ] as const
    for (const [label, factor] of readings) {
      const slot = slots.find((each) => plainLabel(each.label) === label)
      if (slot) return { ...slot, factor }
    }
  }
  return undefined
}

export const nounsFor = (labels: readonly string[]): string[] => [
  ...SIZE_NOUNS,
  ...OTHER_NOUNS,
  ...labels.map(plainLabel).flatMap((label) => [label, label.replace('radius', 'diameter')]),
]

export interface Said {
  readonly noun?: string
  readonly word: Word
}

/** Takes every amount that has a noun or an adjective: "a radius of 5", "5 in radius", "5 long". */
export function takeLabelled(words: Words, nouns: readonly string[]): Said[] {
  const [noun, adjective] = [anyOf(nouns), anyOf(ADJECTIVES.keys())]
  // In "6 depth 5" the noun goes with what follows it, and in "6 depth 5 diameter" with what comes before.
  const leads = `(?: # ${noun})* #(?! (?:in )?(?:${noun}|${adjective}))`
  const pattern = `(?:(?:with|and|of|at|to|by|spaced|that is|which is) )*(?:(?:an?|the) )?(?:(${noun}) (?:(?:of|is|=) )?(#)|(#) (?:(?:in )?(${noun})(?!${leads})|(${adjective})(?: (walls?))?))`
  return words.takeAll(pattern).map(([, before, first, second, after, described]) => ({
    noun: ADJECTIVES.get(textIn(described)) ?? (textIn(before) || textIn(after)),
    word: (first![0] ?? second![0])!,
  }))
}

/** Takes "40 by 30 by 10". A unit after the last is that of them all. */
export function takeRun(words: Words): Word[] {
  const run = (words.take('(?:(?:of|to|measuring|sized?|that is) )*#(?: (?:by|x|\\*) #)+')?.[0] ?? []).filter(
    ({ amount }) => amount,
  )
  const unit = run.at(-1)?.amount?.unit
  return run.map((word) => ({ ...word, amount: { value: word.amount!.value, unit: word.amount!.unit ?? unit } }))
}

/** Marks the name of a parameter as an amount, where one is expected. */
export function withParameters(words: readonly Word[], { parameters }: Document): Word[] {
  const names = Array.from(parameters.keys(), (name) => name.toLowerCase())
  return words.map((word, i) => {
    const [before = '', after = ''] = [words[i - 1]?.word, words[i + 1]?.word]
    const isExpected =
      ADJECTIVES.has(after) || ([...SIZE_NOUNS, 'to', 'by'].includes(before) && !words[i + 1]?.amount && after !== 'of')
    return names.includes(word.word) && isExpected ? { ...word, amount: { value: Number.NaN } } : word
  })
}

/** An amount in millimetres, degrees or per cent, or the expression for a parameter. A plain length is in the display unit. */
export function quantityOf({ amount, word, raw }: Word, measure: Measure, document: Document, factor = 1): Quantity {
  const { value, unit } = amount!
  if (Number.isNaN(value)) {
    const name = document.parameters.has(raw)
      ? raw
      : [...document.parameters.keys()].find((each) => each.toLowerCase() === word)!
    return factor === 1 ? name : `${name} * ${factor}`
  }
  if (!unit) return factor * value * (measure === 'length' ? LENGTH_UNITS[document.unit] : 1)
  if (UNIT_SIZES[unit][0] !== measure)
    throw new Refusal(`"${raw}" is no ${measure === 'share' ? 'percentage' : measure}.`)
  return factor * value * UNIT_SIZES[unit][1]
}
