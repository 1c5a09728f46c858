import { Refusal } from '../model/refusal.ts'
import { ordinalOf } from './description.ts'
import type { Direction, MeaningIn, Side, Verb } from './lexicon.ts'
import {
  COURTESIES,
  DIRECTIONS,
  FRACTIONS,
  Lexicon,
  PLACES,
  PREPOSITIONS,
  SHARES,
  SIDES,
  UNITS,
  VERBS,
} from './lexicon.ts'
import type { Token } from './tokens.ts'
import { tokensOf } from './tokens.ts'

/*
 * instruction = clause { ("and" | "then") clause }
 * clause      = verb [direction] [phrase { "and" phrase }] { preposition phrase | "there" | side | direction | amount }
 * phrase      = "it" | [determiner] { word } [ "'s" { word } | "of" phrase | "with" number "holes" ]
 * amount      = share | ["by"] (number | fraction) unit | "by" number
 *
 * What the words of a phrase mean depends on the model, where "top" may be a place or part of a name. So they are
 * only gathered here, and `reference.ts` reads them.
 */

export interface Phrase {
  /** Its position in the sentence, which also serves as its id. */
  readonly at: number
  readonly determiner?: 'it' | 'the' | 'this' | 'there' | 'any' | 'all'
  /** Set for "them". */
  readonly several?: boolean
  readonly words: readonly Token[]
  /** A length in millimetres, as in "the 20 mm screw". */
  readonly measure?: number
  readonly of?: Phrase
}

export type Amount =
  { readonly mm: number } | { readonly degrees: number } | { readonly share: number } | { readonly plain: number }

export interface Clause {
  readonly verb: Verb
  readonly object?: Phrase
  readonly target?: Phrase
  readonly preposition?: MeaningIn<typeof PREPOSITIONS>
  readonly side?: Side
  readonly direction?: Direction
  readonly amount?: Amount
}

const LONGEST_INSTRUCTION = 500
/** With these, "the nut and the bolt" are joined to each other. With the rest, each has the same done to it. */
const JOINING: readonly Verb[] = ['attach', 'weld', 'hinge', 'screw']
const MOVING: readonly Verb[] = ['pull', 'push', 'turn', 'flip', 'move', 'raise', 'lower']
const JOINERS = ['and', 'then']
const DETERMINERS = new Lexicon({
  the: 'the',
  this: 'this, that, these, those',
  any: 'a, an, any, another, some',
  all: 'all of the, all the, all, each of the, each, every, both of the, both',
})
const PER_UNIT = { mm: 1, cm: 10, inch: 25.4, degree: 1, turn: 360 }

class Parser {
  private readonly tokens: readonly Token[]
  private next = 0

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens
  }

  instruction(): Clause[] {
    const clauses = this.clauses()
    while (this.word(...JOINERS)) clauses.push(...this.clauses())
    if (this.token) throw new Refusal(`I do not understand "${this.token.word}" there.`)
    return clauses
  }

  /** One for each object. */
  private clauses(): Clause[] {
    while (this.take(COURTESIES));
    const verb = this.take(VERBS)
    if (!verb)
      throw new Refusal(
        `${this.token ? `I do not know the verb "${this.token.word}"` : 'There is no verb'}. Try add, make, drill, round, put, remove, move, hide or undo, or the name of a tile.`,
      )
    // As in "pull out the screw" and "screw in the bolt".
    const direction = this.attempt(() => {
      const particle = this.take(DIRECTIONS)
      return this.looksAt(() => !this.take(SHARES) && this.take(DETERMINERS)) || particle === 'in' || particle === 'out'
        ? particle
        : undefined
    })
    const objects = [this.phrase(verb === 'add')]
    const another = () => this.word('and') && this.looksAt(() => this.take(DETERMINERS)) && this.phrase(verb === 'add')
    for (let next = objects[0] && this.attempt(another); next; next = this.attempt(another)) objects.push(next)
    if (objects.length > 1 && MOVING.includes(verb)) throw new Refusal('Move one part at a time.')
    let clause: Clause = { verb, direction }
    for (let more = this.adjunct(clause); more; more = this.adjunct(clause)) {
      if (more.target && clause.target && clause.preposition !== 'from')
        throw new Refusal('Name only one place for it.')
      clause = { ...clause, ...more }
    }
    if (objects.length === 2 && !clause.target && JOINING.includes(verb))
      return [{ ...clause, object: objects[0], target: objects[1], preposition: 'to' }]
    return objects.map((object) => ({ ...clause, object }))
  }

  private adjunct(clause: Clause): Partial<Clause> | undefined {
    if (this.token?.word !== 'then' && this.take(COURTESIES)) return {}
    const amount = this.amount()
    if (amount && clause.amount) throw new Refusal('Say how far only once.')
    if (amount) return { amount }
    const side = this.attempt(() => this.alone(this.take(SIDES)))
    if (side) return { side }
    const place = this.attempt(() => (this.word('over', 'in', 'on'), this.word('there', 'here')))
    if (place) return { target: { at: place.at, determiner: 'there', words: [] }, preposition: 'to' }
    const direction = this.attempt(() => this.alone(this.take(DIRECTIONS)))
    const goal = this.attempt(() => {
      const preposition = this.take(PREPOSITIONS)
      const target = preposition && this.phrase()
      return target && { preposition, target }
    })
    if (!direction && !goal) return undefined
    // In "put it back in", "back" is not a direction.
    return { ...(direction && !(direction === 'back' && clause.verb === 'put') && { direction }), ...goal }
  }

  /** Passes `found` on, unless the words of a phrase follow: "to the left" is a direction, but not in "to the left bar". */
  private alone<Found>(found: Found | undefined): Found | undefined {
    const goesOn =
      this.token?.word === 'of' ||
      (this.token?.word === 'to' && this.tokens[this.next - 1]!.word.length === 2) ||
      (this.token?.word === 'from' && this.tokens[this.next - 1]!.word === 'away')
    return found && !goesOn && this.endsPhrase() ? found : undefined
  }

  private endsPhrase(): boolean {
    const { token } = this
    if (!token || token.literal) return !token
    if ([...JOINERS, 'of', 'by', 'there', 'here', "'s"].includes(token.word)) return true
    return this.looksAt(
      () => this.take(COURTESIES) ?? this.take(PREPOSITIONS) ?? this.amount() ?? this.alone(this.take(DIRECTIONS)),
    )
  }

  private phrase(counted = false): Phrase | undefined {
    return this.attempt(() => {
      const at = this.token?.at ?? 0
      const pronoun = this.word('it', 'them')
      if (pronoun) return { at, determiner: 'it', words: [], several: pronoun.word === 'them' }
      if (this.word('everything')) return { at, determiner: 'all', words: [{ word: 'part', at }] }
      if (this.looksAt(() => this.amount() && this.endsPhrase())) return undefined
      const determiner = this.take(DETERMINERS)
      const described = this.description(counted, determiner !== undefined && determiner !== 'this')
      if (described.words.length === 0 && determiner !== 'this') return undefined
      const phrase: Phrase = { at, ...described, determiner }
      const possessive = this.word("'s")
      if (possessive) return { at: possessive.at, ...this.description(false, true), of: phrase }
      const ordered = this.withEnd(phrase)
      return this.word('of') ? this.withEnd({ ...ordered, of: this.phrase() ?? this.fail('Say of what.') }) : ordered
    })
  }

  /**
   * Reads "from the left" after an ordinal as the end to count from. "From above" is always a direction of approach.
   */
  private withEnd(phrase: Phrase): Phrase {
    const isOrdered = phrase.words.some(({ word }) => ordinalOf(word) !== undefined)
    const end = isOrdered && this.attempt(() => [this.take(SIDES)].find((side) => side !== 'up' && side !== 'down'))
    return end ? { ...phrase, words: [{ word: end, at: phrase.at }, ...phrase.words] } : phrase
  }

  /** After "the" or "a", a first word such as "left" belongs to the phrase whatever else it could be. */
  private description(counted: boolean, begun: boolean): Pick<Phrase, 'words' | 'measure'> {
    const words: Token[] = []
    let measure: number | undefined
    for (;;) {
      const size = this.attempt(() => {
        const amount = this.token?.value === undefined ? undefined : this.amount()
        return amount && 'mm' in amount && (counted || !this.endsPhrase()) ? amount.mm : undefined
      })
      const holes =
        counted &&
        this.attempt(() => {
          const count = this.word('with') && this.number()
          return count && this.word('holes', 'hole') && count
        })
      if (size !== undefined) measure = size
      else if (holes) words.unshift({ word: `${holes}-hole`, at: 0 })
      else if (this.token && ((begun && words.length === 0 && PLACES.meaningOf(this.token.word)) || !this.endsPhrase()))
        words.push(this.tokens[this.next++]!)
      else return { words, measure }
    }
  }

  private amount(): Amount | undefined {
    return this.attempt(() => {
      const by = this.word('by')
      const measured = this.attempt(() => {
        const count = this.looksAt(() => this.take(SHARES) === '0.75')
          ? undefined
          : (this.number() ?? Number(this.take(FRACTIONS)))
        const half = this.attempt(() => this.word('and') && this.take(FRACTIONS) === '0.5') ? 0.5 : 0
        const unit =
          this.take(UNITS) ??
          (by && this.attempt(() => this.word('in') && (this.token ? undefined : ('inch' as const))))
        if (count === undefined || !Number.isFinite(count)) return undefined
        if (!unit) return by && this.tokens[this.next - 1]!.value !== undefined ? { plain: count } : undefined
        const value = (count + half) * PER_UNIT[unit]
        return unit === 'degree' || unit === 'turn' ? { degrees: value } : { mm: value }
      })
      const share = measured ? undefined : this.take(SHARES)
      return measured ?? (share && { share: Number(share) })
    })
  }

  private get token(): Token | undefined {
    return this.tokens[this.next]
  }

  private number(): number | undefined {
    return this.token?.value === undefined ? undefined : this.tokens[this.next++]!.value
  }

  private word(...words: string[]): Token | undefined {
    return this.token && !this.token.literal && words.includes(this.token.word) ? this.tokens[this.next++] : undefined
  }

  private take<Meaning extends string>({ phrases }: Lexicon<Meaning>): Meaning | undefined {
    return phrases.find(([words]) => this.attempt(() => words.every((word) => this.word(word))))?.[1]
  }

  /** Tries a rule, and backtracks if it finds nothing. */
  private attempt<Found>(rule: () => Found | false | 0 | undefined): Found | undefined {
    const start = this.next
    const found = rule()
    if (found) return found
    this.next = start
    return undefined
  }

  private looksAt(rule: () => unknown): boolean {
    const start = this.next
    const found = Boolean(rule())
    this.next = start
    return found
  }

  private fail(reason: string): never {
    throw new Refusal(reason)
  }
}

export function checkLength(text: string): void {
  if (text.length > LONGEST_INSTRUCTION)
    throw new Refusal(`An instruction has at most ${LONGEST_INSTRUCTION} characters.`)
}

/** The clauses of an instruction about assembling. `names` are those of the model's parts. */
export function parseInstruction(text: string, names: readonly string[] = []): Clause[] {
  if (/(^|\s)[-−]\d/.test(text)) throw new Refusal('Give an amount without a minus sign, and say which way.')
  const tokens = tokensOf(text, names)
  if (tokens.length > 60) throw new Refusal('That is too long for one instruction.')
  return new Parser(tokens).instruction()
}

export const textOf = ({ words, measure, of, determiner }: Phrase): string =>
  [
    measure && `${measure} mm`,
    ...words.map(({ word }) => word),
    words.length === 0 && determiner,
    of && `of the ${textOf(of)}`,
  ]
    .filter(Boolean)
    .join(' ')
