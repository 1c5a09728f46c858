/** Each meaning, with the words that have it. Phrases of several words are tried before single words. */
type Entries<Meaning extends string> = Record<Meaning, string>

export class Lexicon<Meaning extends string> {
  readonly phrases: readonly (readonly [words: readonly string[], Meaning])[]

  constructor(entries: Entries<Meaning>) {
    const all = (Object.entries(entries) as [Meaning, string][]).flatMap(([meaning, phrases]) =>
      phrases.split(', ').map((phrase) => [phrase.split(' '), meaning] as const),
    )
    this.phrases = all.sort(([a], [b]) => b.length - a.length)
  }

  meaningOf(word: string): Meaning | undefined {
    return this.phrases.find(([words]) => words.length === 1 && words[0] === word)?.[1]
  }
}

export const VERBS = new Lexicon({
  add: 'add, create, make, fetch, get me, get, give me, bring me, i need, i want',
  insert: 'insert, plug, stick',
  put: 'put, place, set, drop, fit, mount',
  attach: 'attach, connect, join, fasten, assemble',
  screw: 'screw, bolt, thread, tighten',
  weld: 'weld, glue',
  hinge: 'hinge',
  rest: 'rest, lay, stand, stack',
  remove: 'remove, take, detach, disconnect, separate, extract, unplug',
  unscrew: 'unscrew, unbolt',
  loosen: 'loosen, slacken',
  pull: 'pull, draw, withdraw',
  push: 'push, press',
  turn: 'turn, rotate, spin, twist',
  flip: 'flip',
  move: 'move, slide, shift, bring',
  raise: 'raise, lift',
  lower: 'lower',
  fix: 'fix, anchor',
  unfix: 'unfix, release',
  delete: 'delete, discard',
  undo: 'undo that, undo it, undo, take that back, go back',
  redo: 'redo that, redo it, redo',
})

export const COURTESIES = new Lexicon({
  any: 'mortise, please, now, then, could you, can you, would you, thanks, thank you, okay, ok, again',
})

export const PREPOSITIONS = new Lexicon({
  into: 'into, in to, in, inside, through',
  onto: 'onto, on to, on, over, upon',
  atop: 'on top of, onto the top of, on the top of',
  under: 'under, underneath, below, beneath',
  to: 'to, with, at, against',
  from: 'from, out of, out from, off of, off, away from',
})

export const DIRECTIONS = new Lexicon({
  up: 'up, upward, upwards',
  down: 'down, downward, downwards',
  left: 'left, to the left, leftwards',
  right: 'right, to the right, rightwards',
  front: 'forward, forwards, towards me, to the front, closer',
  back: 'backward, backwards, back, away from me, to the back',
  in: 'in, inward, inwards, deeper, on, home, together',
  out: 'out, outward, outwards, off, away, apart',
  clockwise: 'clockwise',
  anticlockwise: 'anticlockwise, counterclockwise, anti-clockwise, counter-clockwise, counter clockwise',
  over: 'over, upside down',
})

export const SIDES = new Lexicon({
  up: 'from above, from the top, from top, from on top',
  down: 'from below, from beneath, from underneath, from under, from the bottom',
  left: 'from the left, from left',
  right: 'from the right, from right',
  front: 'from the front, from in front',
  back: 'from behind, from the back, from the rear',
})

export const PLACES = new Lexicon({
  up: 'top, upper, topmost, uppermost, highest',
  down: 'bottom, lower, lowest, underside',
  left: 'left, leftmost, left-hand',
  right: 'right, rightmost, right-hand',
  front: 'front, nearest, near, closest',
  back: 'back, rear, farthest, furthest, far',
  middle: 'middle, centre, center, central',
})

export const SIZE_WORDS = new Lexicon({
  large: 'big, bigger, biggest, large, larger, largest',
  small: 'small, smaller, smallest, little, tiny',
  long: 'long, longer, longest, tall, taller, tallest',
  short: 'short, shorter, shortest',
  thick: 'thick, thicker, thickest, wide, wider, widest',
  thin: 'thin, thinner, thinnest, narrow, narrower, narrowest',
})

export const SHARES = new Lexicon({
  '1': 'fully, completely, entirely, all the way, as far as possible, as far as it goes, as far as it will go, tight, tightly',
  '0.5': 'halfway, half way, half-way, half, partly, partway',
  '0.25': 'a quarter of the way',
  '0.75': 'three quarters of the way',
})

export const FRACTIONS = new Lexicon({
  '1': 'a full, a whole, an, a',
  '0.5': 'half a, half an, a half',
  '0.25': 'a quarter of a, a quarter of an, a quarter, quarter',
})

export const UNITS = new Lexicon({
  mm: 'mm, millimetre, millimetres, millimeter, millimeters',
  cm: 'cm, centimetre, centimetres, centimeter, centimeters',
  inch: 'inch, inches',
  degree: '°, deg, degree, degrees',
  turn: 'turn, turns, revolution, revolutions, times',
})

export const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' ')

/** The colours that can be asked for. A part is called by the one that is nearest to its own. */
export const COLOURS = new Map(
  Object.entries({
    red: '#c8574d',
    orange: '#e3843f',
    yellow: '#e8c93f',
    green: '#5fa86f',
    blue: '#4f86c6',
    purple: '#8d62b8',
    brown: '#8a6240',
    black: '#3d434b',
    grey: '#9aa5b1',
    gray: '#9aa5b1',
    white: '#f1f2f3',
  }),
)

export type MeaningIn<Words> = Words extends Lexicon<infer Meaning> ? Meaning : never
export type Verb = MeaningIn<typeof VERBS>
export type Direction = MeaningIn<typeof DIRECTIONS>
export type Side = MeaningIn<typeof SIDES>
