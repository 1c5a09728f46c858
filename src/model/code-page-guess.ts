// Detectors such as ICU's need sentences, and a file may have one name of three letters. So each code page gets a
// rough model of how likely each character is in its language, and the likeliest is taken only by a wide margin.
import { sortedBy } from '../geometry/collections.ts'
import { sum } from '../geometry/scalar.ts'
import { decoderFor, WESTERN } from './code-pages.ts'

/** How many times likelier than the next the best has to be. */
const SAFE_ODDS = 200
const UNHEARD_OF = 1e-8
const MOST_NAMES = 200

/** The chance of one character that is not ASCII, given its bytes as one number, and the two characters before it. */
type Chance = (letter: string, code: number, before: string, earlier: string) => number

const within = (code: number, from: number, to: number) => code >= from && code <= to
const isAscii = (letter: string) => letter < '\x80'
const isUpper = (letter: string) => letter !== letter.toLowerCase()
const isLower = (letter: string) => letter !== letter.toUpperCase()

/** Chances that fall off with the place in a list, commonest first, and add up to about 1. */
const ranked = (index: number, count: number) => (index < 0 ? 0 : (3 / count) * Math.exp((-3 * index) / count))

const western: Chance = (letter, _, before) => {
  const alone = /[À-ÖØ-öø-ÿŠŒŽšœž°±²³µ×®–]/.test(letter) && !/[ÐðÞþ]/.test(letter) ? 1 / 40 : 1 / 1000
  return alone * (isAscii(before) ? 1 : 0.1) * (isLower(before) && isUpper(letter) ? 0.05 : 1)
}

const RUSSIAN = 'оаеинтрслвкпмудяыьзбгйчшжхюцфщэіёъїє'
const cyrillic: Chance = (letter, _, before, earlier) => {
  if (/[№«»°–]/.test(letter)) return 1 / 200
  const alone = ranked(RUSSIAN.indexOf(letter.toLowerCase()), RUSSIAN.length)
  if (isLower(before)) return alone * (isUpper(letter) ? 0.004 : 1)
  if (!isUpper(before)) return alone / 2
  // A word is all in capitals, or has just one.
  return alone * (isUpper(earlier) ? (isUpper(letter) ? 1 : 0.01) : 0.5)
}

/** Punctuation and full-width forms, the commoner level of a standard's ideographs, and its rarer one. */
const ideographs =
  (
    marks: readonly [number, number],
    common: readonly [number, number],
    rare: readonly [number, number],
    count: number,
    lowestTrail: number,
  ): Chance =>
  (_, code) => {
    if (code % 256 < lowestTrail) return 0
    if (within(code, ...common)) return 0.95 / count
    return within(code, ...marks) ? 0.03 / 300 : Number(within(code, ...rare)) * (0.02 / count)
  }

const kanji = ideographs([0x8140, 0x829a], [0x889f, 0x9872], [0x989f, 0xeaa4], 2965, 0x40)
const japanese: Chance = (letter, code, before, earlier) => {
  if (/[ぁ-んァ-ヶー]/.test(letter)) return 0.5 / 120
  if (/[ｦ-ﾟ]/.test(letter)) return (/[ｦ-ﾟ]/.test(before) ? 1 : 0.1) / 58
  return kanji(letter, code, before, earlier) / 2
}

/** The parts of a Hangul syllable by their numbers in Unicode, commonest first. */
const JAMO = {
  initials: [11, 0, 9, 12, 3, 5, 2, 18, 6, 7, 14, 16, 17, 15, 1, 4, 10, 13, 8],
  vowels: [0, 20, 18, 8, 4, 13, 5, 6, 1, 12, 9, 17, 11, 19, 16, 14, 2, 7, 10, 15, 3],
  finals: new Map([
    [0, 0.53],
    [4, 0.14],
    [21, 0.11],
    [8, 0.09],
    [1, 0.06],
    [16, 0.03],
    [17, 0.02],
    [19, 0.007],
  ]),
}
const korean: Chance = (letter, code) => {
  if (!within(code, 0xb0a1, 0xc8fe) || code % 256 < 0xa1)
    return within(code, 0xa1a1, 0xa3fe) ? 0.01 / 300 : 0.002 / 5000
  const syllable = letter.codePointAt(0)! - 0xac00
  const initial = ranked(JAMO.initials.indexOf(Math.floor(syllable / 588)), 19)
  return (
    initial *
    ranked(JAMO.vowels.indexOf(Math.floor(syllable / 28) % 21), 14) *
    (JAMO.finals.get(syllable % 28) ?? 0.001)
  )
}

const never = () => false
const MODELS: readonly { page: string; chance: Chance; leads: (byte: number) => boolean }[] = [
  { page: WESTERN, chance: western, leads: never },
  { page: 'windows-1251', chance: cyrillic, leads: never },
  {
    page: 'gbk',
    chance: ideographs([0xa1a1, 0xa3fe], [0xb0a1, 0xd7f9], [0xd8a1, 0xf7fe], 3755, 0xa1),
    leads: (byte) => byte > 0x80,
  },
  {
    page: 'big5',
    chance: ideographs([0xa140, 0xa343], [0xa440, 0xc67e], [0xc940, 0xf9d5], 5401, 0x40),
    leads: (byte) => byte > 0x80,
  },
  { page: 'shift_jis', chance: japanese, leads: (byte) => byte > 0x80 && !within(byte, 0xa1, 0xdf) },
  { page: 'euc-kr', chance: korean, leads: (byte) => byte > 0x80 },
]

/** The logarithm of the chance of these bytes. */
function likelihood(bytes: Uint8Array, { page, chance, leads }: (typeof MODELS)[number]): number {
  const decode = decoderFor(page)
  let total = 0
  for (let at = 0, before = ' ', earlier = ' '; at < bytes.length; ) {
    const own = bytes.subarray(at, (at += leads(bytes[at]!) ? 2 : 1))
    const letter = decode(own)
    const code = own.reduce((high, low) => high * 256 + low)
    // Only in Western languages do words mix ASCII letters with others.
    const mixes = page !== WESTERN && isAscii(before) !== isAscii(letter) && /\p{L}{2}/u.test(before + letter)
    const isWhole = letter.length === 1 && letter !== '\uFFFD'
    const alone = own[0]! < 0x80 ? 1 / 30 : Number(isWhole) * chance(letter, code, before, earlier)
    total += Math.log(Math.max(alone * (mixes ? 0.03 : 1), UNHEARD_OF ** own.length))
    earlier = before
    before = letter
  }
  return total
}

/** The code page of some names, if one is far likelier than the others. */
export function guessCodePage(names: readonly Uint8Array[]): string | undefined {
  // `Part 1` and `Part 2` are one piece of evidence.
  const words = names
    .slice(0, MOST_NAMES)
    .flatMap((name) => String.fromCodePoint(...name.subarray(0, 200)).split(/[\0-?]+/))
  const evidence = Array.from(new Set(words), (word) => Uint8Array.from(word, (letter) => letter.codePointAt(0)!))
  const scores = MODELS.map((model) => ({ ...model, score: sum(evidence.map((word) => likelihood(word, model))) }))
  const [best, next] = sortedBy(scores, ({ score }) => -score)
  return best!.score - next!.score > Math.log(SAFE_ODDS) ? best!.page : undefined
}
