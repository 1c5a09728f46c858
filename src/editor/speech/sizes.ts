import { addFeature, editFeature } from '../../commands/features.ts'
import { setValues } from '../../commands/values.ts'
import type { PartElement } from '../../constraints/relate.ts'
import { describeField } from '../../evaluation/fields.ts'
import { referenceTo } from '../../evaluation/references.ts'
import { holeFor, screwNamed, screwOf } from '../../features/holes/screws.ts'
import { FEATURE_TYPES, valuesInUse } from '../../features/table.ts'
import { findElement } from '../../geometry/body.ts'
import { extentOf } from '../../geometry/box.ts'
import { normalOf } from '../../geometry/planar.ts'
import { areParallel, WORLD_AXES } from '../../geometry/vector.ts'
import type { Mention } from '../../language/mentions.ts'
import { nounsFor, plainLabel, quantityOf, type Slot, slotFor, takeLabelled, takeRun } from '../../language/values.ts'
import { anyOf, textIn, type Word, Words } from '../../language/words.ts'
import { type Feature, tagOf } from '../../model/feature.ts'
import { formulaId, numberOf, type Quantity, valuesOf } from '../../model/formulas.ts'
import { captioned } from '../../model/measures.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Conversation, Reader } from './conversation.ts'
import { axisFor, isRound, SAME } from './extents.ts'
import { SCREW, slotsOf } from './features.ts'
import { elementsFor, featuresFor, makerOf } from './finding.ts'

/** A new size, or with a `sense` so much more or less. With no noun it is the thing's main value. */
interface Wish {
  readonly noun?: string
  readonly word: Word
  readonly sense?: number
  /** Set for "twice as long". */
  readonly times?: number
}

const COMPARATIVES = new Map<string, readonly [string | undefined, number]>(
  Object.entries({
    longer: ['length', 1],
    shorter: ['shortness', -1],
    wider: ['width', 1],
    narrower: ['width', -1],
    taller: ['height', 1],
    higher: ['height', 1],
    thicker: ['thickness', 1],
    thinner: ['thickness', -1],
    deeper: ['depth', 1],
    shallower: ['depth', -1],
    bigger: [undefined, 1],
    larger: [undefined, 1],
    smaller: [undefined, -1],
  } as const),
)
const VERBS = new Map<string, readonly [string | undefined, number]>(
  Object.entries({
    lengthen: ['length', 1],
    shorten: ['shortness', -1],
    widen: ['width', 1],
    narrow: ['width', -1],
    thicken: ['thickness', 1],
    deepen: ['depth', 1],
    increase: [undefined, 1],
    enlarge: [undefined, 1],
    decrease: [undefined, -1],
    reduce: [undefined, -1],
  } as const),
)
export const SIZING_VERBS = [...VERBS.keys(), 'make', 'set', 'change', 'resize', 'define', 'let', 'double', 'halve']
export const VALUE_NOUNS = nounsFor(
  FEATURE_TYPES.flatMap((type) => slotsOf({ type }).map(({ label }) => label)).concat('top radius', 'tube radius'),
)

export function slotsIn(talk: Conversation, feature: Feature): Slot[] {
  const fields =
    'built' in feature && feature.type !== 'sketch'
      ? valuesInUse(feature)
      : Object.keys(valuesOf(talk.document, feature.id))
  return fields.map((field) => ({ field, ...describeField(talk.document, feature.id, field) }))
}

function wished(
  talk: Conversation,
  { word, sense, times }: Wish,
  slot: Slot & { factor: number },
  now: Quantity,
): Quantity {
  if (times) return typeof now === 'number' ? now * times : `(${now}) * ${times}`
  const said = quantityOf(word, slot.measure, talk.document, slot.factor)
  if (!sense) return said
  return typeof now === 'number' && typeof said === 'number'
    ? now + sense * said
    : `(${now}) ${sense > 0 ? '+' : '-'} ${said}`
}

/** A value that follows a parameter goes on following it when it is made more or less. */
async function set(talk: Conversation, { id }: Feature, slot: Slot & { factor: number }, wish: Wish): Promise<void> {
  const { document } = talk
  const quantity = wished(
    talk,
    wish,
    slot,
    document.formulas.get(formulaId(id, slot.field))?.expression ?? valuesOf(document, id)[slot.field]!,
  )
  await talk.change(
    setValues(id, { [slot.field]: quantity }),
    `${plainLabel(slot.label)} ${captioned(numberOf(document, quantity), slot.measure, document.unit)}`,
  )
}

function slotOfFeature(talk: Conversation, feature: Feature, { noun }: Wish) {
  const slots = slotsIn(talk, feature)
  const isPlain = slots.length === 1 || feature.type === 'hole' || feature.type === 'extrude'
  return noun ? slotFor(noun.replace('shortness', 'length'), slots) : isPlain ? { ...slots[0]!, factor: 1 } : undefined
}

async function resizeFeature(talk: Conversation, feature: Feature, wish: Wish): Promise<void> {
  if (feature.type === 'hole' && feature.through && wish.noun === 'depth' && !wish.sense && !wish.times) {
    const depth = quantityOf(wish.word, 'length', talk.document)
    return talk.change(editFeature(feature.id, { through: false }, { depth }), `depth ${wish.word.raw}`)
  }
  const slot = slotOfFeature(talk, feature, wish)
  if (!slot)
    throw new Refusal(
      `Which value of ${feature.id}? It has: ${
        slotsIn(talk, feature)
          .map(({ label }) => plainLabel(label))
          .join(', ') || 'none'
      }.`,
    )
  return set(talk, feature, slot, wish)
}

/** The value that gives a part a size, with the axis that it is along. */
function slotOfPart(talk: Conversation, part: string, { noun: said }: Wish) {
  const placed = talk.placed(part)
  const history = talk.history(part)
  const [base] = history
  if (!said || !base) return undefined
  const noun = said === 'shortness' ? 'length' : said
  const axis = axisFor(talk, placed, noun)
  if (base.type === 'primitive') {
    const name =
      axis === undefined
        ? noun
        : (isRound(talk, part) ? ['diameter', 'diameter', 'height'] : ['length', 'width', 'height'])[axis]!
    const slot = slotFor(name, slotsIn(talk, base))
    return slot && { feature: base, slot, axis }
  }
  const feature = history.find(({ type }) => type === 'extrude')
  const sketch = feature?.type === 'extrude' && history.find((each) => tagOf(each) === feature.sketch)
  const isAlong =
    sketch &&
    sketch.type === 'sketch' &&
    (axis === undefined ? noun === 'depth' : areParallel(normalOf(sketch.frame), WORLD_AXES[axis]!))
  const slot = isAlong && slotFor('depth', slotsIn(talk, feature))
  return slot ? { feature, slot, axis } : undefined
}

async function resizePart(talk: Conversation, part: string, wish: Wish): Promise<void> {
  const found = slotOfPart(talk, part, wish)
  if (!found) {
    const owners = wish.noun
      ? talk.history(part).filter((each) => 'built' in each && slotOfFeature(talk, each, wish))
      : []
    if (owners.length === 1 && /wall|spacing|count|pitch/.test(wish.noun!)) return resizeFeature(talk, owners[0]!, wish)
    throw new Refusal(
      `Which size of "${part}"? Say its length, width, height or diameter, or name a feature. An imported part changes by its faces.`,
    )
  }
  const { feature, slot, axis } = found
  const size = () => extentOf(talk.placed(part).body.bounds)[axis ?? 0]!
  const value = () => valuesOf(talk.document, feature.id)[slot.field]! / slot.factor
  const [excess, before] = [size() - value(), value()]
  await set(talk, feature, slot, wish)
  const expected = value() + (wish.sense ? excess : 0)
  if (
    axis !== undefined &&
    Math.abs(size() - expected) > SAME + talk.placed(part).body.mesh.deflection * Number(isRound(talk, part)) * 2
  ) {
    const shown = (length: number) => captioned(length, 'length', talk.document.unit)
    throw new Refusal(
      `"${part}" would be ${shown(size())} overall, not ${shown(expected)}, since features change its first ${shown(before)}. Move a face, or say by how much.`,
    )
  }
}

async function resizeRound(talk: Conversation, pick: PartElement, wish: Wish): Promise<void> {
  const { instance } = pick
  const current = () => findElement(talk.placed(instance).body, pick.element.id)
  const maker = makerOf(talk, pick)
  const slot = slotFor(wish.noun ?? 'diameter', [{ field: 'diameter', label: 'Diameter', measure: 'length' }])
  if (!slot || pick.element.type !== 'cylinder') {
    if (!maker) throw new Refusal('No feature has that value. Push or pull the face instead.')
    return resizeFeature(talk, maker, wish)
  }
  const diameter = wished(talk, wish, slot, 2 * pick.element.radius)
  const isDone = () => Math.abs(2 * (current()?.radius ?? 0) - numberOf(talk.document, diameter)) < 1e-6
  const face = await referenceTo(talk.context, { ...pick, element: current() ?? pick.element })
  const owner =
    talk.history(instance).findLast((each) => each.type === 'diameter' && !each.suppressed && each.face === face) ??
    maker
  const detail = `diameter ${captioned(numberOf(talk.document, diameter), 'length', talk.document.unit)}`
  // A pattern's copy has already followed its original.
  if (isDone() && !owner) return
  const field =
    owner &&
    'values' in owner &&
    ['diameter', 'headDiameter'].find((each) => Math.abs((owner.values[each] ?? 0) - 2 * pick.element.radius) < 1e-6)
  if (owner?.type === 'fillet') return resizeFeature(talk, owner, wish)
  await talk.change(
    field ? setValues(owner.id, { [field]: diameter }) : addFeature(instance, { type: 'diameter', face }, { diameter }),
    detail,
  )
  if (!isDone()) throw new Refusal('A later feature changes that face again. Change that feature instead.')
}

async function resize(talk: Conversation, mention: Mention, wishes: readonly Wish[]): Promise<void> {
  if (mention.sort && !/last|latest/.test(mention.text)) {
    // Originals go before their copies, which follow them.
    const picks = elementsFor(talk, mention).toSorted((a, b) => Number(!makerOf(talk, a)) - Number(!makerOf(talk, b)))
    for (const pick of picks) for (const wish of wishes) await resizeRound(talk, pick, wish)
    return
  }
  const { selected } = talk
  const features = featuresFor(talk, mention)
  for (const { feature } of features ?? []) for (const wish of wishes) await resizeFeature(talk, feature, wish)
  for (const part of features ? [] : talk.parts(mention)) {
    for (const wish of wishes) {
      const isDepth = selected?.type === 'hole' && wish.noun === 'depth'
      const isFeature =
        mention.determiner === 'it' &&
        selected &&
        'built' in selected &&
        (isDepth || slotOfFeature(talk, selected, wish))
      const rival = isFeature && mention.text !== '' && slotOfPart(talk, part, wish)?.feature
      if (rival && rival !== selected) throw new Refusal(`Is "it" ${selected.id}, or the whole of ${part}? Name it.`)
      await (isFeature ? resizeFeature(talk, selected, wish) : resizePart(talk, part, wish))
    }
  }
}

async function forScrew(talk: Conversation, mention: Mention, size: string): Promise<void> {
  const features =
    featuresFor(talk, mention)?.map(({ feature }) => feature) ??
    (mention.determiner === 'it' && talk.selected ? [talk.selected] : [])
  if (features.length === 0) throw new Refusal('Which hole? Only a hole is sized by its screw.')
  for (const feature of features) {
    if (feature.type !== 'hole') throw new Refusal(`"${feature.id}" was not drilled for a screw. Give it a diameter.`)
    await talk.change(
      setValues(feature.id, holeFor(screwNamed(size), feature.style, screwOf(feature.values.diameter)?.tapped)),
      size.toUpperCase(),
    )
  }
}

function takeWishes(words: Words, verb: string): Wish[] {
  const [implied, sense] = VERBS.get(verb) ?? []
  const [noun, more] = [anyOf(VALUE_NOUNS), anyOf(COMPARATIVES.keys())]
  const wishes: Wish[] = words
    .takeAll(`(?:and )?(?:(#) (${more})|(${more}) by (#))`)
    .map(([, first, after, before, second]) => {
      const [name, way] = COMPARATIVES.get(textIn(after) || textIn(before))!
      return { noun: name, sense: way, word: (first![0] ?? second![0])! }
    })
  const [, often, adjective] = words.take('(twice|#)(?: times)? as (long|wide|tall|high|thick|deep)') ?? []
  if (often?.[0] && !often[0].amount?.unit) {
    const [named] = takeLabelled(new Words([{ ...often[0], amount: { value: 1 } }, ...adjective!]), [])
    return [...wishes, { ...named!, times: often[0].amount?.value ?? 2 }]
  }
  if (often) throw new Refusal('How many times as large?')
  const [, lead, own] =
    words.take(`^(?:the )?(${noun})(?: (?:of|on|for))?(?! is)|(?<='s |its |the \\S+ )(${noun})(?= to| by|$)`) ?? []
  if (own?.length) words.take("'s(?= ¦)")
  words.left = words.left.map((word) => (word.word === 'its' && own?.length ? { ...word, word: 'it' } : word))
  const named = textIn(lead) || textIn(own) || implied
  if (verb === 'double' || verb === 'halve')
    return [
      {
        noun: named,
        word: lead?.[0] ?? own?.[0] ?? { word: verb, raw: verb, at: 0 },
        times: verb === 'double' ? 2 : 0.5,
      },
    ]
  const run = takeRun(words)
  if (run.length > 0 && run.length !== 3) throw new Refusal('Which size is which? Give all three, or name them.')
  wishes.push(...run.map((word, i) => ({ noun: ['length', 'width', 'height'][i], word })))
  const [, by, bare] = words.take(`(?:(by)|to be|to|=|equal to)(?: (?:be|an?))? (#)$`) ?? []
  if (by?.length && !sense) throw new Refusal('More or less? Say "increase" or "reduce".')
  if (bare) wishes.push({ noun: named, word: bare[0]!, sense: by!.length > 0 ? sense : undefined })
  if (!words.find('by #')) wishes.push(...takeLabelled(words, VALUE_NOUNS))
  const last = !sense && words.take('(?<!(?:the|all) )(#)$')?.[1]?.[0]
  if (last) wishes.push({ noun: named, word: last })
  if (named && !wishes.some((wish) => wish.noun === named))
    throw new Refusal(`What should the ${named.replace('shortness', 'length')} be?`)
  return wishes
}

async function changeSizes(words: Words, talk: Conversation, verb: string, at: number): Promise<void> {
  const screw = words.take(`(?:to |into )?(?:an? )?(${SCREW})$`)?.[1]
  const wishes = screw ? [] : takeWishes(words, verb)
  if (!screw && wishes.length === 0) throw new Refusal('To what size, or by how much? Say "50 long" or "5 mm thicker".')
  const mentions = talk.mentions(words)
  if (mentions.length > 1 && wishes.some(({ word }) => word.at > mentions[0]!.at && word.at < mentions.at(-1)!.at))
    throw new Refusal('Which size is for which? Give each its own verb.')
  const stray = mentions.find(({ preposition }) => preposition && preposition !== 'and')
  if (stray) throw new Refusal(`I do not understand "${stray.preposition} ${stray.text}" there.`)
  for (const mention of mentions.length > 0
    ? mentions
    : [{ at, determiner: 'it' as const, words: [], plural: false, text: '' }])
    await (screw ? forScrew(talk, mention, textIn(screw)) : resize(talk, mention, wishes))
}

export const changingSize: Reader = (words, talk) => {
  const [first] = words.left
  const verb = first?.word ?? ''
  if (!SIZING_VERBS.includes(verb) || words.find('^make (?:an?|another|some|me)')) return undefined
  const isSized = words.find(`#|twice|${SCREW}|${anyOf(COMPARATIVES.keys())}$`)
  if (
    (verb === 'make' || verb === 'set') &&
    (!isSized ||
      (verb === 'set' &&
        words.find('(?:in|into|on|onto) (?:the|an?|this|that|it)(?! (?:fillet|chamfer|hole) to)') &&
        !words.find('to #')))
  )
    return undefined
  if (
    verb === 'make' &&
    !words.find(
      `^make (?:the|it|its|this|that|these|them|all|each|every|both|§|${anyOf([...talk.document.instances.keys(), ...talk.document.features.keys()])})`,
    )
  )
    return undefined
  words.take(`^${verb}`)
  return changeSizes(words, talk, verb, first!.at)
}
