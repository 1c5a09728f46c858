import type { StandardKind, StandardPart } from '../assembly/library.ts'
import { STANDARD_KINDS, STANDARD_SIZES } from '../assembly/library.ts'
import type { Primitive } from '../model/primitive.ts'
import { STANDARD_PRIMITIVES } from '../model/primitive.ts'
import { Refusal } from '../model/refusal.ts'
import type { Phrase } from './grammar.ts'
import { textOf } from './grammar.ts'
import type { MeaningIn } from './lexicon.ts'
import { COLOURS, SIZE_WORDS } from './lexicon.ts'
import type { Token } from './tokens.ts'
import { tokensOf } from './tokens.ts'

const NOUNS = new Map<string, StandardKind>([
  ...STANDARD_KINDS.map((kind) => [kind, kind] as const),
  ['bolt', 'screw'],
  ['axle', 'pin'],
  ['rod', 'pin'],
  ['beam', 'bar'],
])
const MOST_AT_ONCE = 20

export interface Order {
  readonly item: StandardPart | Primitive
  readonly colour?: string
  readonly count: number
}

/** What "two red M8×30 screws" or "a 7-hole bar" asks for. */
export function orderOf(phrase: Phrase): Order {
  const tokens = phrase.words.flatMap((token) =>
    token.literal ? token.word.split(' ').map((word): Token => ({ word, at: token.at })) : token,
  )
  const nouns = tokens.map(({ word }) => word.replace(/s$/, ''))
  const kind = nouns.flatMap((noun) => NOUNS.get(noun) ?? []).at(-1)
  const primitive = Object.values(STANDARD_PRIMITIVES).find(({ shape }) => nouns.includes(shape))
  if (!kind && !primitive)
    throw new Refusal(`The library has no ${textOf(phrase)}. It has: ${STANDARD_KINDS.join(', ')}.`)

  let [count, length] = [1, phrase.measure]
  let [size, holes, colour, scale]: [string?, number?, string?, MeaningIn<typeof SIZE_WORDS>?] = []
  for (const [index, { word, value }] of tokens.entries()) {
    const metric = /^(m\d+)(?:[x×](\d+))?$/.exec(word)
    const perforated = /^(\w+)-holes?$/.exec(word)
    if (metric) [size, length] = [metric[1]!.toUpperCase(), Number(metric[2]) || length]
    else if (perforated) holes = tokensOf(perforated[1]!)[0]?.value ?? Number.NaN
    else if (value !== undefined && nouns[index + 1] === 'hole') holes = value
    else if (value !== undefined && index === 0) count = value
    else if (COLOURS.has(word)) colour = COLOURS.get(word)
    else if (SIZE_WORDS.meaningOf(word)) scale = SIZE_WORDS.meaningOf(word)
    else if (
      !NOUNS.has(nouns[index]!) &&
      nouns[index] !== primitive?.shape &&
      !['hole', 'new', 'more', 'perforated', 'hex'].includes(nouns[index]!)
    )
      throw new Refusal(`I do not understand "${word}" there.`)
  }
  if (!Number.isInteger(count) || count < 1 || count > MOST_AT_ONCE)
    throw new Refusal(`Add from 1 to ${MOST_AT_ONCE} parts at a time.`)
  if (!kind && length !== undefined) throw new Refusal(`Add a ${primitive!.shape}, and then type its sizes.`)
  if (!kind) return { item: primitive!, colour, count }
  size ??= scale === 'large' || scale === 'thick' ? 'M10' : scale === 'small' || scale === 'thin' ? 'M4' : undefined
  const known = STANDARD_SIZES.find((name) => name === size)
  if (size && !known) throw new Refusal(`The sizes are ${STANDARD_SIZES.join(', ')}.`)
  if (length !== undefined && kind !== 'screw' && kind !== 'pin')
    throw new Refusal(`A ${kind} is sized by its screw, as in "an M6 ${kind}".`)
  const usual = scale === 'long' ? { length: 60, holes: 9 } : scale === 'short' ? { length: 12, holes: 3 } : {}
  return { item: { kind, size: known, length: length ?? usual.length, holes: holes ?? usual.holes }, colour, count }
}
