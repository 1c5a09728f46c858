import type { Measure } from '../model/measures.ts'
import { Refusal } from '../model/refusal.ts'
import { Lexicon } from './lexicon.ts'
import { NUMBERS } from './tokens.ts'

/** A number as it was said, with the unit that an expression would give it. */
export interface Amount {
  readonly value: number
  readonly unit?: keyof typeof UNIT_SIZES
}

/** Each unit's measure, and its size in millimetres, degrees or per cent. */
export const UNIT_SIZES = {
  mm: ['length', 1],
  cm: ['length', 10],
  m: ['length', 1000],
  in: ['length', 25.4],
  ft: ['length', 304.8],
  deg: ['angle', 1],
  '%': ['share', 1],
} as const satisfies Record<string, readonly [Measure, number]>

const UNITS = new Lexicon<keyof typeof UNIT_SIZES>({
  mm: 'mm, millimetre, millimetres, millimeter, millimeters',
  cm: 'cm, centimetre, centimetres, centimeter, centimeters',
  m: 'm, metre, metres, meter, meters',
  in: 'inch, inches, ″',
  ft: 'ft, foot, feet',
  deg: '°, deg, degree, degrees',
  '%': '%, percent',
})

const DENOMINATORS = new Map(Object.entries({ half: 2, third: 3, quarter: 4, eighth: 8, sixteenth: 16 }))
/** "In" is a unit only where it cannot begin a phrase. */
const AFTER_INCHES =
  /^(|by|x|and|plus|minus|times|long|wide|tall|high|thick|deep|apart|hole|(long|short|wid|narrow|tall|high|thick|thinn|deep|bigg|larg|small)er)$/

type Read<Found> = readonly [found: Found, next: number] | undefined
type Reader = (words: readonly string[], at: number) => Read<number>

const belowHundred: Reader = (words, at) => {
  const [first, second = 0] = [words[at], words[at + 1]].map((word) => NUMBERS.get(word ?? ''))
  if (first === undefined) return undefined
  return first >= 20 && second > 0 && second < 10 ? [first + second, at + 2] : [first, at + 1]
}

/** So many of a `size`, and then what `smaller` reads. */
const counting =
  (name: string, size: number, smaller: Reader): Reader =>
  (words, at) => {
    const count: Read<number> = words[at] === 'a' && words[at + 1] === name ? [1, at + 1] : smaller(words, at)
    if (!count || words[count[1]] !== name) return count
    const rest = smaller(words, count[1] + (words[count[1] + 1] === 'and' ? 2 : 1))
    return [count[0] * size + (rest?.[0] ?? 0), rest?.[1] ?? count[1] + 1]
  }

const whole = counting('thousand', 1000, counting('hundred', 100, belowHundred))

const inDigits: Reader = (words, at) => {
  const word = words[at] ?? ''
  if (/^[1-9]\d{0,2},\d{3}$|^\d+[.,]\d+[.,]/.test(word))
    throw new Refusal(`"${word}" can be read two ways. Write it with no comma.`)
  return /^\d*[.,]?\d+$/.test(word) ? [Number(word.replace(',', '.')), at + 1] : undefined
}

const decimal: Reader = (words, at) => {
  const start = inDigits(words, at) ?? whole(words, at)
  let [digits, next] = ['', (start?.[1] ?? at) + 1]
  if (words[next - 1] !== 'point' || !Number.isInteger(start?.[0] ?? 0)) return start
  for (;;) {
    const word = words[next] ?? ''
    const more = /^(\d+|oh)$/.test(word) ? ([word.replace('oh', '0'), next + 1] as const) : belowHundred(words, next)
    if (!more) return digits ? [Number(`${start?.[0] ?? 0}.${digits}`), next] : start
    digits += more[0]
    next = more[1]
  }
}

const fraction: Reader = (words, at) => {
  const [, over, under] = /^(\d+)\/([1-9]\d*)$/.exec(words[at] ?? '') ?? []
  if (over) return [Number(over) / Number(under), at + 1]
  const count: Read<number> = /^an?$/.test(words[at] ?? '') ? [1, at + 1] : belowHundred(words, at)
  const [parts, next] = count ?? [1, at]
  const denominator = DENOMINATORS.get(words[next]?.replace(/s$/, '') ?? '')
  // Alone, "third" and "eighth" are ordinals.
  return denominator && (count || denominator === 2 || denominator === 4) ? [parts / denominator, next + 1] : undefined
}

function unitAt(words: readonly string[], at: number): Amount['unit'] {
  return words[at] === 'in' && AFTER_INCHES.test(words[at + 1] ?? '') ? 'in' : UNITS.meaningOf(words[at] ?? '')
}

/** The amount that starts at a word, such as "two and a half inches" or "three quarters of an inch". */
export function amountAt(words: readonly string[], at: number): Read<Amount> {
  const share = fraction(words, at)
  const number: Read<number> =
    share ??
    decimal(words, at) ??
    (/^an?$/.test(words[at]!) && UNITS.meaningOf(words[at + 1] ?? '') ? [1, at + 1] : undefined)
  if (!number || (/^an?$/.test(words[at]!) && words[at + 1] === 'm')) return undefined
  let [value, next] = number
  const addFraction = () => {
    const isJoined = words[next] === 'and'
    const more = !share && (isJoined || words[next]?.includes('/')) && fraction(words, next + Number(isJoined))
    if (more) [value, next] = [value + more[0], more[1]]
  }
  addFraction()
  const article = next + Number(words[next] === 'of')
  if (share && /^an?$/.test(words[article] ?? '') && unitAt(words, article + 1)) next = article + 1
  const unit = unitAt(words, next)
  if (!unit) return [{ value }, next]
  next++
  if (words[next] === 'and' && words[next + 2] === 'half' && !unitAt(words, next + 3)) addFraction()
  return [{ value, unit }, next]
}
