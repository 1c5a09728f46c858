import { STANDARD_KINDS } from '../../assembly/library.ts'
import { colourPart, isolate, renamePart, setDensity, setHidden, showAll } from '../../commands/appearance.ts'
import { combine } from '../../commands/booleans.ts'
import type { Command } from '../../commands/command.ts'
import { duplicatePart } from '../../commands/duplicate.ts'
import { deleteFeature, rollBack, suppressFeature } from '../../commands/features.ts'
import { mirroredCopy } from '../../commands/mirrored-copy.ts'
import { deletePart, setFixed } from '../../commands/parts.ts'
import { deleteParameter, setUnit } from '../../commands/values.ts'
import { distinct } from '../../geometry/collections.ts'
import { COLOURS } from '../../language/lexicon.ts'
import type { Mention } from '../../language/mentions.ts'
import { anyOf, rawIn, textIn, type Word, Words } from '../../language/words.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Conversation, Reader } from './conversation.ts'
import { featuresFor } from './finding.ts'

/** In grams to the cubic centimetre. */
const DENSITIES = new Map(
  Object.entries({
    steel: 7.85,
    aluminium: 2.7,
    aluminum: 2.7,
    brass: 8.5,
    copper: 8.96,
    titanium: 4.5,
    pla: 1.24,
    abs: 1.04,
  }),
)
const MOST_COPIES = 20

export const PART_VERBS =
  'rename call name paint colour color hide show unhide isolate duplicate copy clone lock unlock ground free erase suppress unsuppress restore roll subtract unite merge combine fuse intersect switch use select give'.split(
    ' ',
  )

/** The things that some words list. None at all stands for "it". */
export function listed(talk: Conversation, said: readonly Word[] = []): Mention[] {
  const mentions = talk.mentions(new Words(said))
  const stray = mentions.find(({ preposition }, i) => preposition && (i === 0 || preposition !== 'and'))
  if (stray) throw new Refusal(`I do not understand "${stray.preposition} ${stray.text}" there.`)
  return mentions.length > 0 ? mentions : [{ at: 0, determiner: 'it', words: [], plural: false, text: 'it' }]
}

export function partsIn(talk: Conversation, said: readonly Word[] = []): string[] {
  const [, all, but] = new Words(said).find('^(.+?) (?:except for|except|but|apart from) (.+)') ?? []
  const spared = but ? partsIn(talk, but) : []
  const parts = distinct(listed(talk, all ?? said).flatMap((mention) => talk.parts(mention))).filter(
    (part) => !spared.includes(part),
  )
  if (parts.length === 0) throw new Refusal('That leaves no part.')
  talk.several = parts
  if (parts.length === 1 && talk.references.topic !== parts[0])
    [talk.references.topic, talk.feature] = [parts[0], undefined]
  return parts
}

export function onePart(talk: Conversation, said: readonly Word[] | undefined): string {
  const [part, ...others] = partsIn(talk, said)
  if (others.length > 0) throw new Refusal('That needs one part.')
  return part!
}

async function forEach(
  talk: Conversation,
  said: readonly Word[] | undefined,
  command: (part: string) => Command,
  detail?: string,
): Promise<void> {
  for (const part of partsIn(talk, said)) await talk.change(command(part), detail)
}

async function forFeatures(
  talk: Conversation,
  said: readonly Word[],
  command: (feature: string) => Command,
): Promise<void> {
  const ids = listed(talk, said).flatMap((mention) => {
    const found =
      mention.text === 'it' && talk.selected
        ? [talk.selected]
        : featuresFor(talk, mention)?.map(({ feature }) => feature)
    if (!found) throw new Refusal(`There is no feature "${mention.text}".`)
    return found.map(({ id }) => id)
  })
  for (const id of distinct(ids)) await talk.change(command(id))
}

async function showOnly(talk: Conversation, said: readonly Word[]): Promise<void> {
  const [first, ...others] = partsIn(talk, said)
  await talk.change(isolate(first!))
  for (const part of others) await talk.change(setHidden(part, false))
}

async function copy(talk: Conversation, said: readonly Word[], count: readonly Word[]): Promise<void> {
  const times = count[0] ? (count[0].amount?.value ?? (count[0].word === 'twice' ? 2 : 1)) : 1
  if (count[0]?.amount?.unit || !Number.isInteger(times) || times < 1 || times > MOST_COPIES)
    throw new Refusal(`Make from 1 to ${MOST_COPIES} copies at a time.`)
  for (const part of partsIn(talk, said))
    for (let made = 0; made < times; made++) await talk.change(duplicatePart(part))
}

async function joinAll(
  talk: Conversation,
  operation: Parameters<typeof combine>[0],
  ...lists: (readonly Word[])[]
): Promise<void> {
  // Pointing goes by the order of the sentence, where what is subtracted comes first.
  const named = lists.filter((list) => list.length > 0).map((list) => partsIn(talk, list))
  if (operation === 'subtract' && named[1]!.length > 1) throw new Refusal('Subtract from one part at a time.')
  const [part, ...tools] = (operation === 'subtract' ? named.toReversed() : named).flat()
  if (tools.length === 0) throw new Refusal('With which other part?')
  for (const tool of tools) await talk.change(combine(operation, part!, tool))
}

function density(talk: Conversation, said: readonly Word[], [word]: readonly Word[]): Promise<void> {
  const value = word!.amount ? word!.amount.value : DENSITIES.get(word!.word)!
  if (word!.amount?.unit) throw new Refusal('A density is in grams per cubic centimetre.')
  return forEach(
    talk,
    said.map((each) => (each.word === 'its' ? { ...each, word: 'it' } : each)),
    (part) => setDensity(part, value),
    `${value} g/cm³`,
  )
}

/** Whether the words name a feature or a hole, which is not to be taken for the part that has it. */
function namesFeature(talk: Conversation, said: readonly Word[]): boolean {
  const head =
    new Words(said).find(
      '^(?:(?!(?:of|from|in|on|out|off|and|except|but)(?: |$))\\S+ ?)+?(?= (?:of|from|in|on|out|off|and|except|but)(?: |$)|$)',
    )?.[0] ?? []
  const [mention] = talk.mentions(new Words(head))
  return (
    mention !== undefined &&
    (mention.sort !== undefined || featuresFor(talk, { ...mention, determiner: 'all', plural: true }) !== undefined)
  )
}

const COLOUR = anyOf(COLOURS.keys())
const MATERIAL = anyOf(DENSITIES.keys())
const DENSITY = `(#|(?:that of )?${MATERIAL})(?: (?:g|grams?) (?:per|/) (?:cc|cm3|cm³|cubic centimet(?:re|er)))?`
const UNIT = '(mm|millimet(?:re|er)s|metric|inch(?:es)?|imperial)'
const paint = (talk: Conversation, said: readonly Word[], colour: readonly Word[]) =>
  forEach(talk, said, (part) => colourPart(part, COLOURS.get(textIn(colour))!), textIn(colour))

type Rule = readonly [pattern: string, act: (talk: Conversation, a: Word[], b: Word[]) => Promise<unknown> | undefined]

/** Each pattern has to match the whole clause. A rule that gives nothing passes it on. */
const RULES: readonly Rule[] = [
  [
    '(?:rename|change the name of) (.+?) (?:to|as) (.+)',
    (talk, part, name) => talk.change(renamePart(onePart(talk, part), rawIn(name))),
  ],
  [
    '(?:call|name|rename) (it|this|that|(?:the|this|that) \\S+|\\S+) (.+)',
    (talk, part, name) => talk.change(renamePart(onePart(talk, part), rawIn(name))),
  ],
  [`(?:paint|colour|turn)(?: (.+?))?(?: in)? (${COLOUR})`, paint],
  [
    `(?:set|change) (?:the colour of (?=\\S))?(.+?)(?: 's)?(?: colour)? to (${COLOUR})`,
    (talk, part, colour) => paint(talk, /^(the|its)( colour)?$/.test(textIn(part)) ? [] : part, colour),
  ],
  // "Make" also orders a part from the library.
  [`make (?!the ${anyOf(STANDARD_KINDS)} ${COLOUR}$)(?!an? )(.+) (${COLOUR})`, paint],
  [
    `(?:set|change|make) (?:the |its )?density(?: of (.+?))?(?: to)? ${DENSITY}`,
    (talk, part, value) => density(talk, part, value.slice(-1)),
  ],
  [
    `(?:set|change|give) (.+?)(?: 's| a)? density (?:to|of) ${DENSITY}`,
    (talk, part, value) => density(talk, part, value.slice(-1)),
  ],
  [`make (?!an? )(.+?)(?: out of| of| from)? (${MATERIAL})`, density],
  [
    '(?:show|unhide|reveal)(?: me)? (?:all|everything|all (?:of )?(?:the )?(?:hidden )?parts)(?: again)?',
    (talk) => talk.change(showAll),
  ],
  [
    '(?:isolate|show only|only show|show just|hide (?:all|everything|all parts) (?:but|except|except for))(?: (.+))?',
    showOnly,
  ],
  ['hide(?: (.+))?', (talk, parts) => forEach(talk, parts, (part) => setHidden(part, true))],
  [
    '(?:show|unhide|reveal)(?: me)? (.+?)(?: again)?',
    (talk, parts) => forEach(talk, parts, (part) => setHidden(part, false)),
  ],
  [
    '(?:(?:make|create|add) an? )?mirror(?:ed)? copy(?: of (.+))?',
    (talk, parts) => forEach(talk, parts, (part) => mirroredCopy(part)),
  ],
  [
    '(?:make|create|add) (an?|another|#) (?:copy|copies|duplicates?) of (.+)',
    (talk, count, parts) => copy(talk, parts, count),
  ],
  ['(?:duplicate|copy|clone)(?: (.+?))??(?: (twice|once|# times))?', copy],
  ['(?:lock|ground)(?: (.+?))?(?: in place)?', (talk, parts) => forEach(talk, parts, (part) => setFixed(part, true))],
  ['(?:fix|anchor) (.+?) in place', (talk, parts) => forEach(talk, parts, (part) => setFixed(part, true))],
  ['(?:unlock|free) (.+)', (talk, parts) => forEach(talk, parts, (part) => setFixed(part, false))],
  [
    '(?:delete|remove) (?:the )?(?:parameter|variable) (\\S+)',
    (talk, name) => talk.change(deleteParameter(rawIn(name))),
  ],
  [
    '(?:delete|remove|erase|discard|get rid of|fill in|fill) (.+)',
    (talk, said) => (namesFeature(talk, said) ? forFeatures(talk, said, deleteFeature) : undefined),
  ],
  [
    '(?:erase|get rid of|delete(?= (?:everything|all$|.+ (?:except|but)))) (.+)',
    (talk, parts) => forEach(talk, parts, deletePart),
  ],
  ['delete (them)', (talk, parts) => (talk.several.length > 1 ? forEach(talk, parts, deletePart) : undefined)],
  ['suppress (.+)', (talk, said) => forFeatures(talk, said, (id) => suppressFeature(id, true))],
  ['(?:unsuppress|restore) (.+)', (talk, said) => forFeatures(talk, said, (id) => suppressFeature(id, false))],
  ['roll back to (.+)', (talk, said) => forFeatures(talk, said, (id) => rollBack(talk.usualPart(0), id))],
  ['roll forward', (talk) => talk.change(rollBack(talk.usualPart(0)))],
  [
    '(?:subtract|cut(?! (?:an?|the sketch)))(?: out)? (.+?) (?:from|out of) (.+)',
    (talk, tools, part) => joinAll(talk, 'subtract', tools, part),
  ],
  [
    '(?:unite|union|merge|combine|fuse) (.+?)(?: (?:with|into|to) (.+)| together)?',
    (talk, a, b) => joinAll(talk, 'union', a, b),
  ],
  ['intersect (.+?)(?: with (.+))?', (talk, a, b) => joinAll(talk, 'intersect', a, b)],
  [
    `(?:(?:switch|change|set)(?: the)?(?: units?)? to|use|work in|(?:show )?(?:lengths|sizes|units)(?: in)?) ${UNIT}`,
    (talk, unit) => talk.change(setUnit(textIn(unit).startsWith('i') ? 'in' : 'mm')),
  ],
]

/** What the Part and Boolean pages do. */
export const changingParts: Reader = (words, talk) => {
  for (const [pattern, act] of [RULES.at(-1)!, ...RULES]) {
    const [whole, a = [], b = []] = words.find(`^(?:${pattern})$`) ?? []
    const done = whole && act(talk, a, b)
    if (done) return done
  }
  return undefined
}
