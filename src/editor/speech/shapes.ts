import { colourPart, renamePart } from '../../commands/appearance.ts'
import { addPart } from '../../commands/parts.ts'
import { translation } from '../../geometry/pose.ts'
import { subtract } from '../../geometry/vector.ts'
import { COLOURS } from '../../language/lexicon.ts'
import {
  nounsFor,
  plainLabel,
  quantityOf,
  type Said,
  type Slot,
  slotFor,
  takeLabelled,
  takeRun,
} from '../../language/values.ts'
import { anyOf, rawIn, textIn, type Words } from '../../language/words.ts'
import { numberOf, type Quantity } from '../../model/formulas.ts'
import { captioned } from '../../model/measures.ts'
import {
  faultOf,
  listSizes,
  type Primitive,
  type Shape,
  SIZE_LABELS,
  STANDARD_PRIMITIVES,
  withSizes,
} from '../../model/primitive.ts'
import { primitiveRecipe } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Conversation, Reader } from './conversation.ts'

const SHAPES = new Map<string, Shape>([
  ...Object.values(STANDARD_PRIMITIVES).map(({ shape }) => [shape, shape] as const),
  ...['box', 'cube', 'cuboid', 'plate', 'slab'].map((noun) => [noun, 'block'] as const),
  ...['disc', 'disk', 'rod'].map((noun) => [noun, 'cylinder'] as const),
  ['ball', 'sphere'],
])
const MOST_AT_ONCE = 20
const ADDING =
  "^(?:add|create|make(?: me)?|build|draw|give me|get me|i (?:want|need|would like)|i'd like|new|put|place)"

export const sizeSlots = (primitive: Primitive): Slot[] =>
  listSizes(primitive).map(([field]) => ({ field, label: SIZE_LABELS[field], measure: 'length' }))

export const takeName = (words: Words): string | undefined =>
  rawIn(
    words.take(
      '(?:called|named) (\\S+(?: (?!(?:with|of|here|there|at|on|in|that|which|and|radius|diameter|length|width|height|#)(?: |$))\\S+)*)',
    )?.[1],
  ) || undefined

function sizesFor(talk: Conversation, words: Words, noun: string, standard: Primitive): Record<string, Quantity> {
  const slots = sizeSlots(standard)
  const isBoxy = 'size' in standard
  const lastOf = words.find('# by # by # (?:thick|high|tall)')
  if (lastOf) words.take('(?<=# by # by # )(?:thick|high|tall)')
  const run = takeRun(words)
  const said: Said[] = takeLabelled(words, [
    ...nounsFor(slots.map(({ label }) => label)),
    'side',
    'sides',
    'size',
    'square',
  ])
  said.push(...words.takeAll('(?:of )?(#)').map((found) => ({ word: found[1]![0]! })))
  if (run.length > (isBoxy ? 3 : 0))
    throw new Refusal(`Which size is which? Name each: ${slots.map(({ label }) => plainLabel(label)).join(', ')}.`)
  said.push(...run.map((word, i) => ({ noun: slots[i]!.field, word })))
  const has = (name: string) => said.some((each) => each.noun === name)
  const sizes: Record<string, Quantity> = {}
  for (const { noun: name, word } of said) {
    const isEvery = noun === 'cube' && said.length === 1
    if (!name && !isEvery)
      throw new Refusal(
        isBoxy
          ? `Which size is ${word.raw}? Say "40 by 30 by 10".`
          : `Is ${word.raw} the diameter or the radius? Say which, or add a ${noun} and type its sizes.`,
      )
    // A box that is wide, deep and high has its width across, as furniture does.
    const boxy = {
      thickness: 'height',
      depth: has('length') ? (has('width') ? 'height' : 'width') : 'width',
      width: has('depth') && !has('length') ? 'length' : 'width',
    }
    const round = {
      length: 'height',
      depth: 'height',
      thickness: has('length') || has('height') ? 'diameter' : 'height',
    }
    const meant = isEvery
      ? ['length', 'width', 'height']
      : name === 'square'
        ? ['length', 'width']
        : [new Map(Object.entries(isBoxy ? boxy : round)).get(name!) ?? name!]
    for (const each of meant) {
      const slot = slotFor(each, slots)
      if (!slot)
        throw new Refusal(
          `A ${noun} has no ${name}. It has: ${slots.map(({ label }) => plainLabel(label)).join(', ')}.`,
        )
      if (slot.field in sizes) throw new Refusal(`The ${plainLabel(slot.label)} was said twice.`)
      sizes[slot.field] = quantityOf(word, 'length', talk.document, slot.factor)
    }
  }
  if (said.length === 0) return sizes
  if (standard.shape === 'cone') sizes.topRadius ??= 0
  const missing = slots.find(({ field }) => !(field in sizes))
  if (missing) throw new Refusal(`What ${plainLabel(missing.label)}? Give all of the ${noun}’s sizes.`)
  return sizes
}

async function add(words: Words, talk: Conversation, noun: string, count: number): Promise<void> {
  const name = takeName(words)
  const colour = COLOURS.get(textIn(words.take(anyOf(COLOURS.keys()))?.[0]))
  const place = words.take('(?:over |right )?(here|there)')?.[1]?.[0]
  const atOrigin = words.take('(?:at|on) the origin')
  const standard =
    noun === 'cube'
      ? { ...STANDARD_PRIMITIVES.block, size: [20, 20, 20] as const }
      : STANDARD_PRIMITIVES[SHAPES.get(noun)!]
  const usual = /disc|disk/.test(noun) ? withSizes(standard, { radius: 40, height: 10 }) : standard
  const formulas = sizesFor(talk, words, noun, usual)
  words.finish()
  if (!Number.isInteger(count) || count < 1 || count > MOST_AT_ONCE)
    throw new Refusal(`Add from 1 to ${MOST_AT_ONCE} parts at a time.`)
  if (count > 1 && (name || place || atOrigin)) throw new Refusal('Name or place one part at a time.')
  const primitive = withSizes(
    usual,
    Object.fromEntries(Object.entries(formulas).map(([field, size]) => [field, numberOf(talk.document, size)])),
  )
  const fault = faultOf(primitive)
  if (fault) throw new Refusal(fault)
  const point = place && talk.pointed({ at: place.at, plural: false }, `Where is "${place.word}"?`)[0]!.point
  const { bounds } = await talk.context.bodies.get(primitiveRecipe(primitive))
  const pose = point
    ? translation(subtract(point, [0, 0, Number(bounds.min[2].toFixed(3))]))
    : atOrigin && translation([0, 0, 0])
  const detail = listSizes(primitive).map(
    ([field, size]) => `${plainLabel(SIZE_LABELS[field])} ${captioned(size, 'length', talk.document.unit)}`,
  )
  const id = name && /^[\w-]+$/.test(name) ? name : undefined
  for (let made = 0; made < count; made++) {
    await talk.change(addPart(primitive, { id, stem: noun, pose, formulas }), detail.join(', '))
    if (name && !id) await talk.change(renamePart(talk.references.topic!, name))
    if (colour) await talk.change(colourPart(talk.references.topic!, colour))
  }
}

/** A shape with sizes, a name or a place. Without any, a cube or a rod is the library's. */
export const addingShape: Reader = (words, talk) => {
  const shape = `(${anyOf(SHAPES.keys())}(?:e?s)?)`
  const [whole, count, noun] =
    words.find(
      `${ADDING}(?: (?:an?|another)(?: new)?| (#))?(?: (?!(?:the|it|this|that|all|each|every|to|on|onto|into|through|in an?) )\\S+)*? ${shape}`,
    ) ?? []
  if (!whole || (talk.document.instances.has(textIn(noun)) && whole.length === 2)) return undefined
  const said = textIn(noun)
  const singular = [said, said.slice(0, -1), said.slice(0, -2)].find((each) => SHAPES.has(each))!
  const isCount = said !== singular && count![0] && !count![0].amount!.unit && !words.find(`${ADDING} # (?:by|x)`)
  const hasSizes = words.left.some(
    ({ amount }) => amount && !(count![0]?.amount === amount && (isCount || amount.value === 1)),
  )
  const isPlacing = words.find('^(?:put|place)')
  const isOrdered =
    words.find('m\\d\\S*') || (singular === 'rod' && !words.find('diameter|radius|wide|thick|across|called|named'))
  const isKnown = Object.hasOwn(STANDARD_PRIMITIVES, singular) || singular === 'cube'
  const isPlain =
    !hasSizes &&
    !words.find('called|named|origin') &&
    (isPlacing || (isKnown && words.find('^(?:add|create|make|give|get|i (?:want|need))') && !words.find('^make me')))
  if (isOrdered || isPlain) return undefined
  words.take(`${ADDING}(?: (?:an?|another)(?: new)?)?`)
  if (said !== singular && !isCount) throw new Refusal(`How many ${said}?`)
  if (isCount) words.take('^#')
  words.take(shape)
  return add(words, talk, singular, isCount ? count![0]!.amount!.value : 1)
}
