import { worldBounds } from '../../collision/neighbourhood.ts'
import type { PartElement } from '../../constraints/relate.ts'
import { measureElements, measurePart } from '../../evaluation/measuring.ts'
import { extentOf, gapBetween, placeBox, uniteAll } from '../../geometry/box.ts'
import { distinct, sortedBy } from '../../geometry/collections.ts'
import { isFace } from '../../geometry/element.ts'
import { roundTo, sum } from '../../geometry/scalar.ts'
import { elementsOf } from '../../language/elements.ts'
import type { Mention } from '../../language/mentions.ts'
import { ADJECTIVES, slotFor } from '../../language/values.ts'
import { anyOf, GAP, textIn, type Word, type Words } from '../../language/words.ts'
import type { LengthUnit } from '../../model/document.ts'
import { readParameter, valuesOf } from '../../model/formulas.ts'
import { captioned, captionedPower } from '../../model/measures.ts'
import { Refusal } from '../../model/refusal.ts'
import { formatNumber, sentenceCase } from '../../model/wording.ts'
import type { Conversation } from './conversation.ts'
import { axisFor, isRound } from './extents.ts'
import { elementsFor, featuresFor, makerOf } from './finding.ts'
import { listed, partsIn } from './parts.ts'
import { slotsIn, VALUE_NOUNS } from './sizes.ts'

/** The figures are in millimetres, degrees and grams, whatever units the text is in. */
export interface Answer {
  readonly text: string
  readonly figures: Readonly<Record<string, number>>
}

/** Each gap between two faces is a call to the kernel. */
const MOST_GAPS = 400

function answer(subject: string, found: Readonly<Record<string, number>>, unit: LengthUnit): Answer {
  const shown = (name: string, value: number) => {
    if (name === 'volume' || name === 'area') return captionedPower(value, name === 'area' ? 2 : 3, unit)
    if (name === 'mass') return `${formatNumber(value, 2)} g`
    return captioned(
      value,
      /angle|taper|draft/.test(name) ? 'angle' : /count|percent|path|value/.test(name) ? 'count' : 'length',
      unit,
    )
  }
  const figures = Object.entries(found).map(
    ([name, value]) => [name, Number(roundTo(value, 1e-9).toPrecision(12))] as const,
  )
  return {
    text: `${sentenceCase(subject)}: ${figures.map(([name, value]) => `${name} ${shown(name, value)}`).join(', ')}`,
    figures: Object.fromEntries(figures),
  }
}

async function ofParts(talk: Conversation, parts: readonly string[], noun: string): Promise<Record<string, number>> {
  if (noun === 'volume' || noun === 'area' || noun === 'mass') {
    const all = await Promise.all(parts.map(async (part) => (await measurePart(talk.context, part))[noun]))
    const lacking = parts.find((_, i) => all[i] === undefined)
    if (lacking) throw new Refusal(`What is "${lacking}" made of? Say "set its density to 7.85", or "make it steel".`)
    return { [noun]: sum(all.map((each) => each!)) }
  }
  const placed = parts.map((part) => talk.placed(part))
  const [only] = placed
  const sizes = extentOf(placed.length > 1 ? uniteAll(placed.map(worldBounds)) : only!.body.bounds)
  if (noun === 'size') return { length: sizes[0], width: sizes[1], height: sizes[2] }
  const axis = placed.length > 1 ? { length: 0, width: 1, height: 2 }[noun] : axisFor(talk, only!, noun)
  if (axis !== undefined) return { [noun]: sizes[axis]! }
  const radii = distinct(
    only!.body.elements
      .filter(({ type, hollow }) => /cylinder|sphere/.test(type) && !hollow)
      .map(({ radius }) => roundTo(radius, 1e-6)),
  )
  if (placed.length === 1 && radii.length === 1 && isRound(talk, only!.id) && /^(radius|diameter)$/.test(noun))
    return { [noun]: radii[0]! * (noun === 'radius' ? 1 : 2) }
  throw new Refusal(`The ${noun} of what? Name a face, a hole or a feature, or point at one.`)
}

async function ofElement(talk: Conversation, pick: PartElement, noun: string): Promise<Record<string, number>> {
  const { element } = pick
  const { radius, length, area } = await measureElements(talk.context, [pick])
  const diameter = element.type === 'cone' ? undefined : radius && 2 * radius
  const maker = makerOf(talk, pick)
  const drilled =
    maker?.type === 'hole' && !maker.through
      ? maker.values.depth
      : maker?.type === 'hole' && maker.style !== 'plain'
        ? undefined
        : element.length
  const depth = element.type === 'cylinder' ? drilled : undefined
  const name =
    noun === 'size' || noun === 'width'
      ? diameter
        ? 'diameter'
        : noun === 'width'
          ? noun
          : area
            ? 'area'
            : 'length'
      : noun
  const value = new Map(
    Object.entries({ radius: diameter && diameter / 2, diameter, area, length: length ?? depth, depth }),
  ).get(name)
  if (value === undefined) throw new Refusal(`That has no one ${noun}.`)
  return { [name]: value }
}

async function sizeOf(talk: Conversation, said: readonly Word[], noun: string, unit: LengthUnit): Promise<Answer> {
  const [mention, ...others] = listed(talk, said)
  const features = mention!.sort ? undefined : featuresFor(talk, mention!)
  if (others.length > 0 && (mention!.sort || features)) throw new Refusal('Ask about one thing at a time.')
  if (features) {
    const { feature } = features[0]!
    const slots = slotsIn(talk, feature)
    const slot = noun === 'size' && slots[0] ? { ...slots[0], factor: 1 } : slotFor(noun, slots)
    if (!slot || features.length > 1)
      throw new Refusal(
        `Which value, of which feature? ${feature.id} has: ${slots.map(({ field }) => field).join(', ')}.`,
      )
    return answer(
      feature.id,
      { [noun === 'size' ? slot.field : noun]: valuesOf(talk.document, feature.id)[slot.field]! / slot.factor },
      unit,
    )
  }
  if (mention!.sort) {
    const all = await Promise.all(elementsFor(talk, mention!).map((pick) => ofElement(talk, pick, noun)))
    const answers = all.map((each) => answer(mention!.text, each, unit))
    if (distinct(answers.map(({ text }) => text)).length > 1)
      throw new Refusal(`They differ. Which one of ${mention!.text}?`)
    return answers[0]!
  }
  const parts = partsIn(talk, said)
  if (parts.length > 1 && /^(each|every) /.test(mention!.text))
    throw new Refusal('Ask about one part, or about all of them together.')
  const { text, figures } = answer('', await ofParts(talk, parts, noun), unit)
  return { text: `${parts.length > 1 ? `${parts.length} parts together` : parts[0]}${text}`, figures }
}

async function distanceOf(
  talk: Conversation,
  a: readonly Word[],
  b: readonly Word[],
  unit: LengthUnit,
): Promise<Answer> {
  const mentions = [a, b].flatMap((said) => (said.length > 0 ? listed(talk, said) : []))
  const things = mentions.flatMap((mention): PartElement[][] =>
    mention.sort
      ? elementsFor(talk, mention).map((pick) => [pick])
      : talk.parts(mention).map((instance) =>
          talk
            .placed(instance)
            .body.elements.filter(isFace)
            .map((element) => ({ instance, element })),
        ),
  )
  const [from, to] = things
  if (!from || !to || things.length > 2) throw new Refusal(`Between which two? That names ${things.length}.`)
  if (from[0]?.instance === to[0]?.instance && from.length + to.length > 2)
    throw new Refusal('Those are on one part. Name two of its faces, edges or holes.')
  const boxOf = ({ instance, element }: PartElement) => placeBox(element.bounds, talk.placed(instance).pose)
  const pairs = sortedBy(
    from.flatMap((one) => to.map((other) => ({ picks: [one, other], least: gapBetween(boxOf(one), boxOf(other)) }))),
    ({ least }) => least,
  )
  let found: { distance: number; spacing?: number } = { distance: Infinity }
  for (const [i, { picks, least }] of pairs.entries()) {
    if (least > found.distance - 1e-6) break
    if (i > MOST_GAPS) throw new Refusal('Between which two faces? Those parts have too many to try.')
    const { distance = Infinity, spacing } = await measureElements(talk.context, picks)
    if (distance < found.distance) found = { distance, ...(spacing !== undefined && pairs.length === 1 && { spacing }) }
  }
  // Holes are dimensioned by their centres.
  const isCentred = found.spacing !== undefined && mentions.some(({ sort }) => sort === 'hole')
  return isCentred
    ? answer('From the centre', { spacing: found.spacing!, gap: found.distance }, unit)
    : answer('At the nearest', found, unit)
}

async function countOf(talk: Conversation, things: readonly Word[], owner: readonly Word[]): Promise<Answer> {
  const [said] = listed(talk, things)
  const of = owner.length > 0 ? listed(talk, owner)[0] : undefined
  const isAll = /^(the )?(model|assembly|scene)$/.test(of?.text ?? 'model')
  const everything: Mention = { at: 0, words: [], plural: true, text: 'everything' }
  const mention: Mention = {
    ...said!,
    determiner: 'all',
    plural: true,
    of: said!.of ?? (isAll ? (said!.sort ? everything : undefined) : of),
  }
  let count: number
  if (mention.sort === 'hole' && mention.words.length === 0 && !mention.of!.sort)
    count = sum(talk.parts(mention.of!).map((id) => elementsOf(talk.placed(id), 'hole').length))
  else if (mention.text === 'parts' && isAll) count = talk.document.instances.size
  else count = (mention.sort ? elementsFor(talk, mention) : (featuresFor(talk, mention) ?? talk.parts(mention))).length
  return { text: `${sentenceCase(said!.text)}: ${count}`, figures: { count } }
}

const WHAT = "(?:what (?:is|are|'s)|tell me|give me|measure|show me|show)"
const NOUNS = new Map([
  ...ADJECTIVES,
  ...Object.entries({
    big: 'size',
    large: 'size',
    heavy: 'mass',
    weight: 'mass',
    dimensions: 'size',
    sizes: 'size',
    'surface area': 'area',
  }),
])
const NOUN = anyOf([...VALUE_NOUNS, 'size', 'sizes', 'dimensions', 'volume', 'mass', 'weight', 'area', 'surface area'])
const nounIn = (said: readonly Word[]) => NOUNS.get(textIn(said)) ?? textIn(said)

type Ask = (talk: Conversation, a: Word[], b: Word[], unit: LengthUnit) => Promise<Answer>
const asSize: Ask = (talk, noun, thing, unit) => sizeOf(talk, thing, nounIn(noun), unit)

const QUESTIONS: readonly (readonly [string, Ask])[] = [
  ["how far (?:is it from|from|is|'s) (.+?) (?:away from|from|to) (.+)", distanceOf],
  ['how far (?:apart are|is it between) (.+)', distanceOf],
  ['how far are (.+) (?:apart|from each other)', distanceOf],
  [
    `(?:${WHAT} )?(?:the )?(?:distance|gap) (?:between (.+)|from (.+ to .+))`,
    (talk, a, b, unit) =>
      distanceOf(talk, [...a, ...b.map((word) => (word.word === 'to' ? { ...word, word: 'and' } : word))], [], unit),
  ],
  ["how (long|wide|tall|high|thick|deep|big|large|heavy) (?:is|are|'s) (.+)", asSize],
  ['(?:how much|what) (?:does|do) (.+) weigh', (talk, thing, _, unit) => sizeOf(talk, thing, 'mass', unit)],
  [`(?:${WHAT} )?(?:the |its )?(?:total |overall )?(${NOUN})(?: of (.+))?`, asSize],
  [`what (${NOUN}) (?:is|are) (.+)`, asSize],
  [`${WHAT} (.+) 's (${NOUN})`, (talk, thing, noun, unit) => asSize(talk, noun, thing, unit)],
  ['how many (.+?) (?:does|do|has) (?:i |we |(.+) )(?:have|got)', countOf],
  ['(?:how many|count(?: the| all the| all)?) (.+?)(?: are there| are)?(?: (?:in|on) (.+))?', countOf],
  ['measure (.+)', (talk, thing, _, unit) => sizeOf(talk, thing, 'size', unit)],
]

/** How to answer a clause, if it is a question. */
export function questionIn(words: Words, talk: Conversation): (() => Promise<Answer>) | undefined {
  words.take('^(?:tell me|do you know)(?= how| what)')
  const asked = textIn(words.take('(?<=^(?:how|what|tell|measure) .*)in (mm|millimet(?:re|er)s|inches|grams)$')?.[1])
  words.left = words.left.filter((word) => word !== GAP)
  const unit = asked === 'inches' ? 'in' : asked.startsWith('m') ? 'mm' : talk.document.unit
  const named = textIn(words.find("^what (?:is|'s) (?:the parameter )?(\\S+)$")?.[1])
  const parameter = [...talk.document.parameters.keys()].find((name) => name.toLowerCase() === named)
  if (parameter)
    return async () => {
      const { value, fault } = readParameter(talk.document, parameter)
      if (fault !== undefined) throw new Refusal(fault)
      return { text: `${parameter} is ${formatNumber(value)}`, figures: { value } }
    }
  for (const [pattern, ask] of QUESTIONS) {
    const [whole, a = [], b = []] = words.find(`^(?:${pattern})$`) ?? []
    if (whole && !(whole.length === 1) && !words.find(`^${NOUN} (?:of )?#`)) return () => ask(talk, a, b, unit)
  }
  if (words.find('^(?:how|what|which|where|why|is|are|does)'))
    throw new Refusal('I can tell a size, a volume, an area, a mass, a distance or how many. Which of those?')
  return undefined
}
