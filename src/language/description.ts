import { Color } from 'three'
import { boxAround, centreOf } from '../geometry/box.ts'
import { sortedBy } from '../geometry/collections.ts'
import { sum } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { cross, distance, dot, mean, negate, Z_AXIS } from '../geometry/vector.ts'
import type { MeaningIn, Side } from './lexicon.ts'
import { COLOURS, ORDINALS, PLACES, SIZE_WORDS } from './lexicon.ts'

/** Something that can be told from others of its kind by colour, size and place. */
export interface Describable {
  /** The points by which its place is judged: a part's middle, or a hole's mouths. */
  readonly points: readonly Vec3[]
  /** Its three sizes, the largest first. */
  readonly sizes: Vec3
  readonly volume: number
  readonly diameters: readonly number[]
  readonly colour?: string
  readonly isFree: () => boolean
}

/** The directions that words such as "left" stand for, for someone who has `right` to their right. */
export function directionOf(side: Side, right: Vec3): Vec3 {
  const back = cross(Z_AXIS, right)
  return { up: Z_AXIS, down: negate(Z_AXIS), right, left: negate(right), back, front: negate(back) }[side]
}

function colourName(hex: string): string {
  const { h, s, l } = new Color(hex).getHSL({ h: 0, s: 0, l: 0 }, 'srgb')
  if (s < 0.2 || l < 0.1 || l > 0.93) return l < 0.3 ? 'black' : l > 0.85 ? 'white' : 'grey'
  const hue = 360 * h
  if (hue < 15 || hue > 335) return 'red'
  if (hue < 45) return l < 0.42 || s < 0.4 ? 'brown' : 'orange'
  return hue < 70 ? 'yellow' : hue < 170 ? 'green' : hue < 255 ? 'blue' : 'purple'
}

/** Those with the highest score, and all that are so near to it that nobody could tell them apart. */
function best<Item>(items: readonly Item[], score: (item: Item) => number): Item[] {
  const scores = items.map(score)
  const [low, high] = [Math.min(...scores), Math.max(...scores)]
  return items.filter((_, index) => scores[index]! >= high - Math.max(1e-6, 0.01 * (high - low)))
}

const SCORES: Record<MeaningIn<typeof SIZE_WORDS>, (item: Describable) => number> = {
  large: ({ volume }) => Math.log(volume + 1e-9),
  small: (item) => -SCORES.large(item),
  long: ({ sizes }) => sizes[0],
  short: (item) => -SCORES.long(item),
  thick: ({ sizes, diameters }) => diameters[0] ?? sizes[2],
  thin: (item) => -SCORES.thick(item),
}

export function ordinalOf(word: string): number | undefined {
  if (word === 'last') return -1
  const index = ORDINALS.includes(word) ? ORDINALS.indexOf(word) : Number(/^(\d+)(st|nd|rd|th)$/.exec(word)?.[1]) - 1
  return index >= 0 ? index : undefined
}

const FREE = ['free', 'empty', 'loose', 'spare']
const metricOf = (word: string) => Number(/^m(\d+(\.\d+)?)$/.exec(word)?.[1]) || undefined

export const isModifier = (word: string): boolean =>
  COLOURS.has(word) ||
  FREE.includes(word) ||
  (PLACES.meaningOf(word) ?? SIZE_WORDS.meaningOf(word) ?? ordinalOf(word) ?? metricOf(word)) !== undefined

/** The ones that the modifiers among `words` pick out. An ordinal counts in the order that they are given in. */
export function narrowed<Item extends Describable>(
  all: readonly Item[],
  words: readonly string[],
  measure: number | undefined,
  right: Vec3,
): Item[] {
  let items = all.filter(
    ({ sizes, diameters }) =>
      measure === undefined || [...sizes, ...diameters].some((size) => Math.abs(size - measure) < 0.06),
  )
  for (const word of words) {
    const metric = metricOf(word)
    if (COLOURS.has(word))
      items = items.filter(({ colour }) => colour && colourName(colour) === word.replace('gray', 'grey'))
    if (FREE.includes(word)) items = items.filter((item) => item.isFree())
    if (metric)
      items = items.filter(({ diameters }) =>
        diameters.some((diameter) => diameter > 0.8 * metric && diameter < 1.15 * metric),
      )
  }
  for (const word of words) {
    const size = SIZE_WORDS.meaningOf(word)
    if (size) items = best(items, SCORES[size])
  }

  const places = words.flatMap((word) => PLACES.meaningOf(word) ?? [])
  const ways = places.flatMap((place) => (place === 'middle' ? [] : [directionOf(place, right)]))
  const reach = (item: Item, way: Vec3) => Math.max(...item.points.map((point) => dot(point, way)))
  const spreads = ways.map(
    (way) => Math.max(...items.map((item) => reach(item, way))) - Math.min(...items.map((item) => reach(item, way))),
  )
  const ordinal = words.map(ordinalOf).find((index) => index !== undefined)
  const lead = (item: Item) => sum(ways.map((way, index) => reach(item, way) / Math.max(spreads[index]!, 0.1)))
  // Where only one is furthest that way, an ordinal counts from it.
  const furthest = ways.length > 0 ? best(items, lead) : items
  items = ordinal !== undefined && furthest.length === 1 ? sortedBy(items, (item) => -lead(item)) : furthest
  if (places.includes('middle') && items.length > 0) {
    const middle = centreOf(boxAround(items.map(({ points }) => mean(points))))
    items = best(items, ({ points }) => -distance(mean(points), middle))
  }
  return ordinal === undefined ? items : items.filter((item) => item === items.at(ordinal))
}
