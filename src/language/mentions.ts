import { isModifier } from './description.ts'
import { Lexicon, PLACES } from './lexicon.ts'
import { GAP, puzzledBy, symbolOf, textIn, type Word, type Words } from './words.ts'

export const ELEMENT_NOUNS = new Lexicon({
  face: 'face, faces, side, sides, surface, surfaces, end, ends',
  edge: 'edge, edges, rim, rims',
  corner: 'corner, corners',
  hole: 'hole, holes, bore, bores',
})

/** Something that a clause speaks of: a part, a feature, an element or a place. */
export interface Mention {
  readonly at: number
  readonly preposition?: string
  readonly determiner?: 'the' | 'this' | 'all' | 'it' | 'them' | 'here'
  /** Those that describe it. The noun of an element is not among them. */
  readonly words: readonly Word[]
  readonly sort?: 'face' | 'edge' | 'corner' | 'hole' | 'middle' | 'datum'
  readonly plural: boolean
  readonly text: string
  readonly of?: Mention
}

const PREPOSITION = /^(of|on|onto|in|into|to|from|at|about|along|across|through|with|by|and|between|for|off|using)$/
const DETERMINERS = new Lexicon({
  the: 'the, its, their, my',
  this: 'this, that, these, those',
  all: 'all, each, every, both, everything',
  it: 'it',
  them: 'them',
  here: 'here, there',
})

function mentionOf(preposition: string | undefined, run: readonly Word[], partNames: readonly string[]): Mention {
  const determiners = run.flatMap((word) => DETERMINERS.meaningOf(symbolOf(word)) ?? [])
  const said = run.filter((word) => !DETERMINERS.meaningOf(symbolOf(word)) && word.word !== 'selected')
  const determiner = run.some(({ word }) => word === 'selected')
    ? 'it'
    : (determiners.findLast((each) => each !== 'the' && each !== 'all') ?? determiners[0])
  const last = said.at(-1)
  const noun = last && !partNames.includes(last.word) ? symbolOf(last) : ''
  const plural =
    determiners.includes('all') || run.some(({ word }) => /^(these|those|them)$/.test(word)) || /[^si]s$/.test(noun)
  const base = { at: run[0]!.at, preposition, determiner, plural, text: textIn(run) }
  const sort = ELEMENT_NOUNS.meaningOf(noun)
  if (/^([xyz]|xy|xz|yz|origin)([ -](axis|plane|direction))?$/.test(textIn(said)) && noun)
    return { ...base, sort: 'datum', words: said }
  if (sort)
    return {
      ...base,
      sort,
      words: noun === 'sides' && said.length === 1 ? [{ ...last!, word: 'side' }] : said.slice(0, -1),
    }
  const place = PLACES.meaningOf(noun)
  if (place)
    return place === 'middle' && said.length === 1
      ? { ...base, sort: 'middle', words: [] }
      : { ...base, sort: 'face', words: said }
  return { ...base, words: said }
}

function owns(owner: Mention, owned: Mention): boolean {
  if (owner.preposition === 'of') return true
  if (!/^(on|in|at|about|from)$/.test(owner.preposition ?? '') || owner.sort === 'datum') return false
  if (owned.sort === 'edge' || owned.sort === 'corner') return owner.determiner !== 'here'
  return (
    owned.sort !== undefined &&
    owner.determiner !== 'here' &&
    (owner.sort === undefined || (owned.sort === 'hole' && owner.preposition === 'on'))
  )
}

/** Takes all the words that are left, as mentions. `partNames` are in lower case, and are never taken for elements. */
export function mentionsIn(words: Words, partNames: readonly string[]): Mention[] {
  const runs: { preposition?: Word; run: Word[]; isOwned?: boolean }[] = [{ run: [] }]
  for (const [i, word] of words.left.entries()) {
    const [symbol, last] = [symbolOf(word), runs.at(-1)!]
    const isCounted = last.run.length > 0 && last.run.every((each) => DETERMINERS.meaningOf(each.word) === 'all')
    if (/^(except|but|not|without|or)$/.test(symbol)) throw puzzledBy(word)
    if (symbol === 'of' && isCounted && words.left[i + 1]) continue
    if (symbol === "'s") runs.push({ run: [], isOwned: true })
    else if (PREPOSITION.test(symbol)) runs.push({ preposition: word, run: [] })
    else if (word === GAP) runs.push({ run: [] })
    else if (DETERMINERS.meaningOf(symbol) && last.run.length > 0 && !isCounted) runs.push({ run: [word] })
    else last.run.push(word)
  }
  words.left = []
  const flat: Mention[] = []
  for (const { preposition, run, isOwned } of runs) {
    if (run.length === 0 && preposition && !/^(and|with)$/.test(preposition.word)) throw puzzledBy(preposition)
    if (run.length === 0) continue
    const mention = mentionOf(preposition?.word, run, partNames)
    const owner = isOwned && flat.pop()
    flat.push(owner ? { ...mention, preposition: owner.preposition, of: owner } : mention)
    if (run[0]!.word === 'its')
      flat.push({ at: mention.at + 1, preposition: 'of', determiner: 'it', words: [], plural: false, text: 'it' })
  }
  return flat.reduceRight<Mention[]>(([next, ...rest], mention) => {
    if (!next) return [mention]
    if (!mention.of && owns(next, mention)) return [{ ...mention, of: next }, ...rest]
    if (next.preposition !== 'and' || !next.sort || !mention.sort) return [mention, next, ...rest]
    // "The top and bottom edges of the plate" share a noun and an owner.
    const sharesNoun = isModifier(mention.text.split(' ').at(-1)!)
    return [
      { ...mention, of: mention.of ?? next.of, ...(sharesNoun && { sort: next.sort, plural: next.plural }) },
      next,
      ...rest,
    ]
  }, [])
}
