import { addFeature } from '../../commands/features.ts'
import type { PartElement } from '../../constraints/relate.ts'
import type { Tile } from '../../features/definition.ts'
import { changeBy, gather } from '../../features/gather.ts'
import type { Given } from '../../features/input.ts'
import {
  definitionOf,
  FEATURE_TYPES,
  FEATURES,
  type FeatureType,
  initialValuesOf,
  inputsOf,
  valuesInUse,
} from '../../features/table.ts'
import { nounOf } from '../../features/values.ts'
import { rotate } from '../../geometry/rotation.ts'
import { dot } from '../../geometry/vector.ts'
import { directionOf } from '../../language/description.ts'
import { DIRECTIONS } from '../../language/lexicon.ts'
import type { Mention } from '../../language/mentions.ts'
import { UNIT_SIZES } from '../../language/numbers.ts'
import { nounsFor, plainLabel, quantityOf, type Said, type Slot, slotFor, takeLabelled } from '../../language/values.ts'
import { anyOf, puzzledBy, textIn, type Word, Words } from '../../language/words.ts'
import type { ShapingFeature } from '../../model/feature.ts'
import { numberOf, type Quantity } from '../../model/formulas.ts'
import { captioned } from '../../model/measures.ts'
import { Refusal } from '../../model/refusal.ts'
import { SaidAsker } from './asker.ts'
import type { Conversation, Reader } from './conversation.ts'
import { featuresFor, isPointing } from './finding.ts'
import { takeName } from './shapes.ts'

interface Kind {
  readonly type: FeatureType
  readonly names: readonly string[]
  readonly preset?: object
}

const KINDS = FEATURE_TYPES.flatMap((type): Kind[] => {
  const {
    label,
    verbs = [],
    presets = [],
  }: Tile & { verbs?: readonly string[]; presets?: readonly (Tile & { setup: object })[] } = FEATURES[type]
  return [
    { type, names: [...label.toLowerCase().split('/'), ...verbs] },
    ...presets.map((preset) => ({ type, names: [preset.label.toLowerCase()], preset: preset.setup })),
  ]
})
const NAMES = KINDS.flatMap(({ names }) => names)
/** "Diameter" more often begins a value than a clause. */
export const FEATURE_VERBS = [
  ...NAMES.map((name) => name.split(' ')[0]!).filter((verb) => verb !== 'diameter'),
  'counterbore',
  'countersink',
]

/** How the buttons whose labels are cut short are said. */
const SAID_AS: Readonly<Record<string, string>> = {
  'C’bore': 'counterbored?',
  'C’sink': 'countersunk|countersink',
  Tapped: 'tapped|threaded',
  Plain: 'plain|clearance',
  Through: '(?:all the way |right )?through(?: all)?(?! (?:the|it|this|that|§))',
  Outward: 'outwards?',
  'Both ways': 'both ways|symmetrically',
  'Left hand': 'left[ -]hand(?:ed)?',
  'Keep both': '(?:and )?keep(?:ing)? both(?: halves| sides)?',
  Reverse: 'reversed?|the other way',
}
const MAKING = '(?:add|make|create|put|place|apply|cut|drill|bore|give|i (?:want|need))'
export const SCREW = 'm\\d+(?:\\.\\d+)?|#\\d+(?:-\\d+)?|\\d+/\\d+-\\d+'
/** Of the verbs that also move and join parts, these make a feature only of such an object. */
const ON_A_FACE =
  "^(push|pull|move|raise|lower|lift|extrude|offset)(?: (?:out|in|up|down))?(?= (?:(?:the|this|that|its|top|bottom|left|right|front|back|upper|lower|\\S+ 's) )*(?:faces?|side|surface)(?: (?:of|by|to|#|in|out|up|down|left|right|back|\\S+wards?)(?: |$)|$)| the (?:top|bottom) of )"
const ON_A_ROUND =
  '^thread(?! .*(?:into|onto))(?= (?:(?!in |on |through |to )\\S+ )*(?:holes?|bore|face|shaft|cylinder)(?: |$))'

export const slotsOf = (kind: Pick<ShapingFeature, 'type'>): Slot[] =>
  Object.entries(definitionOf(kind).values).map(([field, { label = nounOf(field), measure }]) => ({
    field,
    label,
    measure,
  }))

/** Takes the words that name the kind of feature. The verb is given too, where it says which way a face goes. */
function takeKind(words: Words): { kind: Kind; verb?: string } | undefined {
  const name = anyOf(NAMES)
  const called = (said: string) => {
    const kinds = KINDS.filter(({ names }) => names.includes(said) || names.includes(said.replace(/s$/, '')))
    // Kinds that share a verb are told apart by the prepositions of their picks: "along" or "about".
    const fits = ({ type }: Kind) =>
      inputsOf({ type }).some(([, { script }]) =>
        Object.keys(script).some((key) => /^(along|about)$/.test(key) && words.find(key)),
      )
    return { kind: kinds.find(fits) ?? kinds[0]! }
  }
  const verb = textIn(words.find(ON_A_FACE)?.[1])
  if (verb) {
    words.take(`^${verb}`)
    return { ...called(/push|pull|extrude/.test(verb) ? 'push' : 'move face'), verb }
  }
  if (words.take('^(?:remove|delete)(?= (?:(?!of |from )\\S+ )*faces?(?: |$))')) return called('remove faces')
  // A radius on an edge is how a workshop asks for a fillet.
  if (words.find(`^${MAKING} an? # radius (?:on|to) .*(?:edges?|corners?)`))
    return words.take(`^${MAKING} an?`) && called('fillet')
  const asNoun = `^${MAKING}((?: it| the \\S+)?)(?: (?:an?|another|some))?((?: (?!(?:the|it|its|this|that|these|those|all|each|every|both|with|to|of|in|into|inside|on|onto|at|from|through an?|called|named) )\\S+)*?) (?:datum )?(${name}s?)`
  const [whole, owner, , noun] =
    words.find(asNoun.replace(name, anyOf(NAMES.filter((each) => !/^(diameter|round|push|pull|cut)$/.test(each))))) ??
    []
  const isGiven = owner?.length === 0 || whole?.[0]?.word === 'give'
  if (whole && isGiven && !words.find('# holes? (?:bar|beam)|with # holes?|(?:top|tube) radius')) {
    const dropped = [
      whole[0],
      ...whole.filter(({ word }) => /^(an?|another|some|want|need|datum)$/.test(word)),
      ...noun!,
    ]
    words.left = words.left.filter((word) => !dropped.includes(word) || word.amount)
    return called(textIn(noun))
  }
  if (words.find('^(?:counterbore|countersink)')) {
    words.takeAll('an?|hole')
    return called('hole')
  }
  if (words.find('^(?:push|pull|thread|move|diameter|point)') && !words.find(ON_A_ROUND)) return undefined
  const found = words.take(`^(${name})(?: (?:off|out|over))?(?: an?)?`)
  const named = found && called(textIn(found[1]))
  // As in "round it with a 2 mm fillet".
  if (named) words.take(`(?<=# )${anyOf(named.kind.names.slice(0, 1))}s?`)
  return named
}

/** Takes the amounts that have no label. One that describes something, as in "the 6 mm hole", is left. */
const takeBare = (words: Words): Said[] =>
  words
    .takeAll('(?:(?:by|to|with|of|at) )?(?:an? )?(?<!(?:the|this|all|these|those|both|each|every) )(#)')
    .map((found) => ({ word: found[1]![0]! }))

function quantitiesFor(talk: Conversation, type: FeatureType, said: readonly Said[]): Record<string, Quantity> {
  const [slots, { label, values }] = [slotsOf({ type }), definitionOf({ type })]
  const required = slots.filter(({ field }) => values[field]!.required)
  const quantities: Record<string, Quantity> = {}
  for (const { noun, word } of said) {
    const unit = word.amount!.unit
    const open = (required.length > 0 ? required : slots.slice(0, 1)).filter(
      ({ field, measure }) => !(field in quantities) && (!unit || UNIT_SIZES[unit][0] === measure),
    )
    const slot = noun ? slotFor(noun, slots) : open[0] && { ...open[0], factor: 1 }
    if (!slot && noun)
      throw new Refusal(
        `A ${label.toLowerCase()} has no ${noun}. It has: ${slots.map((each) => plainLabel(each.label)).join(', ')}.`,
      )
    if (!slot || slot.field in quantities)
      throw new Refusal(`What is "${word.raw}" for? Say each value once, with its name.`)
    if (slot.measure === 'share' && !unit && !noun)
      throw new Refusal(`Is ${word.raw} a percentage? Say "to 150 percent".`)
    quantities[slot.field] = quantityOf(word, slot.measure, talk.document, slot.factor)
  }
  const missing = required.find(({ field }) => !(field in quantities))
  if (missing) throw new Refusal(`What ${plainLabel(missing.label)}? Say it in the same sentence.`)
  return quantities
}

/** 1 if a face is to go outwards, and −1 if inwards. */
function senseOf(talk: Conversation, verb: string, way: string, { instance, element }: PartElement): number {
  const direction =
    DIRECTIONS.meaningOf(way) ??
    { push: 'in', pull: 'out', extrude: 'out', offset: 'out', raise: 'up', lift: 'up', lower: 'down' }[verb]
  if (direction === 'in' || direction === 'out') return direction === 'in' ? -1 : 1
  const side = (['up', 'down', 'left', 'right', 'front', 'back'] as const).find((each) => each === direction)
  const along = side
    ? dot(directionOf(side, talk.references.right), rotate(talk.placed(instance).pose.rotation, element.direction))
    : 0
  if (Math.abs(along) < 0.999) throw new Refusal('Which way: in or out? A face moves square to itself.')
  return Math.sign(along)
}

const draftOf = (type: FeatureType, setup: object) =>
  ({ ...setup, type, id: '', built: [], values: initialValuesOf({ type }) }) as unknown as ShapingFeature

/** Takes the labels of the buttons that a new feature would have in the history. */
function takeOptions(words: Words, type: FeatureType): { field: string; label: string }[] {
  const options = inputsOf({ type }).flatMap(([field, input]) => ('initial' in input ? { field, input } : []))
  const draft = draftOf(type, Object.fromEntries(options.map(({ field, input }) => [field, input.initial])))
  return options.flatMap(({ field, input }) =>
    input
      .buttons(input.initial, draft)
      .flatMap(({ label }) => (words.take(SAID_AS[label] ?? anyOf([label])) ? { field, label } : [])),
  )
}

interface Request {
  readonly kind: Kind
  readonly options: readonly { field: string; label: string }[]
  readonly screw: Word | undefined
  readonly quantities: Readonly<Record<string, Quantity>>
}

/** The feature with its picks, and then its options as if their buttons were pressed in turn. */
async function setUp({ kind: { type, preset }, options, screw, quantities }: Request, asker: SaidAsker) {
  const gathered = await gather(type, (input) => ('ask' in input ? input.ask(asker) : { field: input.initial }))
  const { values } = gathered
  let setup = { ...gathered.setup, ...preset }
  const feature = () => {
    const draft = draftOf(type, setup)
    return { ...draft, values: { ...draft.values, ...values } } as ShapingFeature
  }
  const apply = (field: string, given: Given<unknown>) => {
    setup = { ...setup, ...changeBy(field, given) } as typeof setup
    Object.assign(values, given.values)
  }
  const inputs = new Map(inputsOf({ type }))
  const buttonsOf = (field: string) => inputs.get(field)!.buttons?.(Reflect.get(setup, field), feature()) ?? []
  if (screw) {
    const [field, input] = [...inputs].find(([, each]) => 'textField' in each) ?? []
    if (!field || !input || !('textField' in input) || 'diameter' in quantities) throw puzzledBy(screw)
    apply(field, input.textField!(Reflect.get(setup, field), feature()).submit(screw.word))
  }
  for (const { field, label } of options) {
    const button = buttonsOf(field).find((each) => each.label === label)
    if (button && !button.active) apply(field, await button.press(asker))
  }
  // As in a script, a value may bring its option with it: a hole with a depth does not go through.
  for (const name of Object.keys(quantities)) {
    const [field] = [...inputs].find(([, { script }]) => name in script) ?? []
    const button = field && !valuesInUse(feature()).includes(name) && buttonsOf(field)[0]
    if (button) apply(field, await button.press(asker))
    if (!valuesInUse(feature()).includes(name)) throw new Refusal(`The ${nounOf(name)} would have no effect there.`)
  }
  const dropped = options.find(
    ({ field, label }) => !buttonsOf(field).some((each) => each.label === label && each.active),
  )
  if (dropped) throw new Refusal(`"${dropped.label}" does not go with the rest of that.`)
  if (!screw && 'diameter' in quantities && options.some(({ label }) => label === 'Tapped'))
    throw new Refusal('Tapped for which screw? Say its size, such as M5.')
  const unsized = valuesInUse(feature()).find((name) => /^head(Diameter|Depth)$/.test(name) && !(name in quantities))
  if (unsized && 'diameter' in quantities)
    throw new Refusal(`What ${nounOf(unsized)}? Say it, or the size of the screw.`)
  // A diameter that is said is not to be replaced by the one that the face has.
  Reflect.deleteProperty(setup, 'unmeasured')
  return { setup, values: { ...values, ...quantities }, inUse: valuesInUse(feature()) }
}

const rootOf = (mention: Mention): Mention => (mention.of ? rootOf(mention.of) : mention)
const withoutRoot = (mention: Mention): Mention => ({ ...mention, of: mention.of?.of && withoutRoot(mention.of) })

/** How a clause opens: what it makes, and how many. */
interface Opening {
  readonly kind: Kind
  readonly at: number
  readonly verb?: string
  readonly count: number | undefined
  readonly isPlural: boolean
}

async function make(words: Words, talk: Conversation, { kind, at, verb, count, isPlural }: Opening): Promise<void> {
  const { type } = kind
  const name = takeName(words)
  const way =
    verb &&
    textIn(
      words.take(
        "(?<!(?:the|its|'s) )(?:to the )?(in|inwards?|out|outwards?|up|upwards?|down|downwards?|left|right|forwards?|back|backwards?)(?! (?:faces?|side|of))",
      )?.[1],
    )
  if (type === 'scale') scaleInPercent(words)
  const labels = slotsOf({ type }).map(({ label }) => label)
  const labelled = takeLabelled(words, nounsFor(labels))
  const options = takeOptions(words, type)
  const screw = words.take(`(?:for )?(?:an? )?(?<!the )(${SCREW})(?: (?:screw|bolt))?`)?.[1]?.[0]
  const quantities = quantitiesFor(talk, type, [...labelled, ...takeBare(words)])
  if ('depth' in quantities) words.take('blind')
  if (type === 'shell')
    words.takeAll('(?:and )?(?:leaving|leave|keeping|removing|opening)|(?:with an |left )?open(?: at| on)?')
  const choice = words.take('midway|halfway|tangent|angled?|offset')?.[0]
  const choose = (choices: readonly string[]) =>
    choices.find((each) => textIn(choice).replace('halfway', 'midway').startsWith(each.toLowerCase())) ??
    (!choice && 'offset' in quantities ? choices[0] : undefined)
  if (choice && !('of' in FEATURES[type].inputs)) throw puzzledBy(choice[0]!)
  if (type === 'plane' && words.find('above the top|below the bottom')) words.take('above|below')

  const all = talk.mentions(words)
  const isPart = (mention: Mention) =>
    !mention.sort &&
    !(isPointing(mention) && mention.words.every(({ word }) => /^(point|spot|place|one)s?$/.test(word))) &&
    !/sketch|profile/.test(mention.text) &&
    !featuresFor(talk, mention)
  // Whether "it" is a part or a feature is for a pattern to ask.
  const owner = all
    .map(rootOf)
    .find((each) => isPart(each) && !(each.text === 'it' && 'sources' in FEATURES[type].inputs && talk.selected))
  const mentions = all.flatMap((each) => (each === owner ? [] : rootOf(each) === owner ? withoutRoot(each) : each))
  const stray = mentions.find(
    ({ preposition }, i) =>
      i === 0 && type === 'hole' && /^(from|about|along|across|between|with)$/.test(preposition ?? ''),
  )
  if (stray) throw new Refusal(`Where is "${stray.preposition} ${stray.text}" exactly? Say "here", and point.`)
  const said = { at, choose, hasCoordinates: 'x' in quantities && 'y' in quantities }
  for (const part of owner ? talk.parts(owner) : [undefined]) {
    // All the picks are made before the first feature changes the part.
    const first = new SaidAsker(talk, mentions, said, part)
    const made = [{ asker: first, ...(await setUp({ kind, options, screw, quantities }, first)) }]
    for (const pick of first.further) {
      const asker = new SaidAsker(talk, mentions, said, part, pick)
      made.push({ asker, ...(await setUp({ kind, options, screw, quantities }, asker)) })
    }
    if (count === undefined ? isPlural && made.length === 1 : count !== made.length)
      throw new Refusal(`Where does each go? That gives ${made.length}. Say "here and here", or repeat one.`)
    for (const { asker, setup, values, inUse } of made) {
      asker.finish()
      if (verb && senseOf(talk, verb, way ?? '', asker.picked!) < 0)
        values.distance = typeof values.distance === 'number' ? -values.distance : `-(${values.distance})`
      const all = { ...initialValuesOf({ type }), ...values }
      const detail = slotsOf({ type })
        .filter(({ field }) => inUse.includes(field) && all[field])
        .map(
          ({ field, label, measure }) =>
            `${plainLabel(label)} ${captioned(numberOf(talk.document, all[field]!), measure, talk.document.unit)}`,
        )
      await talk.change(addFeature(asker.part, setup, values, name), detail.join(', '))
    }
  }
}

/** "By 2" is a factor. "By 50 percent" may mean 50 or 150, unless it says up or down. */
function scaleInPercent(words: Words): void {
  const way = textIn(words.take('up|down')?.[0])
  const [, by, said] = words.find('(by )?(?:a factor of )?(#)(?: times| x)?') ?? []
  const [word] = said ?? []
  if (!word) return
  const { value, unit } = word.amount!
  if (unit === '%' && by!.length > 0 && !way) throw new Refusal(`Up by ${word.raw}, down by it, or to it?`)
  if (unit ? unit !== '%' || by!.length === 0 : !words.find('by|times|x')) return
  const percent = unit ? 100 + (way === 'up' ? value : -value) : 100 * (way === 'down' && value > 1 ? 1 / value : value)
  words.take('(by )?(?:a factor of )?(#)(?: times| x)?')
  words.left = [...words.left, { ...word, amount: { value: percent, unit: '%' } }]
}

/** Any feature that is made from its inputs, by its label or one of its verbs. */
export const makingFeature: Reader = (said, talk) => {
  const words = new Words(said.left)
  // In "drill four holes", four is no diameter.
  const counted = words.find(`^${MAKING} (#)(?= (?:\\S+ ){0,3}${anyOf(NAMES)}s?(?: |$))`)?.[1]?.[0]
  const count = counted?.amount?.unit ? undefined : counted
  const isPlural = words.find(`^${MAKING} (?:(?!(?:the|all|these|of|in) )\\S+ )*holes`) !== undefined
  words.left = words.left.filter((word) => word !== count)
  const found = takeKind(words)
  return found && make(words, talk, { ...found, at: said.left[0]!.at, count: count?.amount?.value, isPlural })
}
