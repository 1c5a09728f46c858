import { nearestOnElement } from '../../collision/picking.ts'
import type { PartElement } from '../../constraints/relate.ts'
import { definitionOf } from '../../features/table.ts'
import { extentOf, placeBox } from '../../geometry/box.ts'
import { distinct, leastBy } from '../../geometry/collections.ts'
import { type Element, isEdge, isFace } from '../../geometry/element.ts'
import { isCopied, provenance } from '../../geometry/element-id.ts'
import { distance } from '../../geometry/vector.ts'
import { ordinalOf } from '../../language/description.ts'
import { bounds, clearlyNearest, described, elementsOf, mouthsOf, type Sort } from '../../language/elements.ts'
import { PLACES } from '../../language/lexicon.ts'
import type { Mention } from '../../language/mentions.ts'
import { type Pointed, Unclear } from '../../language/reference.ts'
import { textIn } from '../../language/words.ts'
import { type Feature, isBase, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Conversation } from './conversation.ts'

const ACCEPTS: Record<Sort, (element: Element) => boolean> = {
  face: isFace,
  edge: isEdge,
  corner: isEdge,
  hole: ({ type, hollow }) => type === 'cylinder' && hollow,
}
/** How far from an edge, or from the wall of a hole, one may point: in millimetres, besides the hole's radius. */
const REACH = 5

export const isPointing = ({ determiner }: Mention): boolean => determiner === 'this' || determiner === 'here'

export function pointedElements(
  talk: Conversation,
  mention: Mention,
  sort: Sort,
  accepts = ACCEPTS[sort],
): PartElement[] {
  const wanted = { accepts, several: mention.plural }
  const question = new Unclear(`Which ${sort}${mention.plural ? 's' : ''}?`, mention.at, [], wanted)
  return talk.pointed(mention, question.message, wanted).map((place) => {
    const { instance, at } = talk.onPart(place, question)
    const part = talk.placed(instance)
    const element = place.element ?? clearlyNearest(part.body, elementsOf(part, sort), at)
    const gap = element ? distance(nearestOnElement(part.body, element, at), at) : Infinity
    if (!element || !accepts(element) || gap > REACH + (sort === 'hole' ? element.radius : 0)) throw question
    return { instance, element, at }
  })
}

function poolFor(talk: Conversation, mention: Mention, sort: Sort, within?: string): PartElement[][] {
  const all = (instance: string) => elementsOf(talk.placed(instance), sort).map((element) => ({ instance, element }))
  const { of } = mention
  if (!of) {
    // A hole is sought in the other parts only if the selected one has none.
    const drilled =
      sort === 'hole' && !within ? [...talk.document.instances.keys()].filter((id) => all(id).length > 0) : []
    const isElsewhere = drilled.length > 0 && !drilled.includes(talk.references.topic ?? '')
    return (isElsewhere ? drilled : [within ?? talk.usualPart(mention.at)]).map(all)
  }
  if (!of.sort) return talk.parts(of).map(all)
  return elementsFor(talk, of, within).map(({ instance, element: owner }) => {
    const { body } = talk.placed(instance)
    if (sort === 'face' || isEdge(owner)) throw new Refusal(`I do not understand "${mention.text} of ${of.text}".`)
    const rim =
      of.sort === 'hole' ? mouthsOf(body, owner) : body.elements.filter((edge) => isEdge(edge) && bounds(owner, edge))
    return all(instance).filter(({ element }) =>
      sort === 'hole' ? rim.some((edge) => bounds(element, edge)) : rim.includes(element),
    )
  })
}

/** The faces, edges or holes that a mention means. One that names no part is sought `within` one. */
export function elementsFor(talk: Conversation, mention: Mention, within?: string): PartElement[] {
  const { sort, plural, text, at } = mention
  if (!sort || sort === 'datum' || sort === 'middle')
    throw new Refusal(`That needs a face, an edge or a hole, not "${text}".`)
  const words = mention.words.filter(({ amount }) => !amount)
  const fitting = (pool: readonly PartElement[]) => {
    if (!pool[0]) return []
    const elements = described(
      talk.placed(pool[0].instance),
      pool.map(({ element }) => element),
      sort,
      words,
      talk.measureIn(mention),
      talk.references.right,
    )
    return pool.filter(({ element }) => elements.includes(element))
  }
  if (isPointing(mention)) {
    const picks = pointedElements(talk, mention, sort)
    const owners = mention.of && !mention.of.sort ? talk.parts(mention.of) : undefined
    if (
      mention.of?.sort ||
      picks.some((pick) => fitting([pick]).length === 0 || owners?.includes(pick.instance) === false)
    )
      throw new Refusal(`What was pointed at is not "${text}${mention.of ? ` of ${mention.of.text}` : ''}".`)
    talk.checkCount(mention, picks.length)
    return picks
  }
  if (mention.determiner === 'it') throw new Refusal(`No ${sort} is selected. Say "this ${sort}", and point at it.`)
  const whole = poolFor(talk, mention, sort, within)
  // With no part named, "the left hole" is on one that has several, and "the two holes" on one that has two.
  const count = text.startsWith('both')
    ? 2
    : plural
      ? mention.words.find(({ amount }) => amount && !amount.unit)?.amount?.value
      : undefined
  const isPlaced = words.some(({ word }) => PLACES.meaningOf(word))
  const telling = mention.of
    ? []
    : whole.filter((pool) => (count ? pool.length === count : isPlaced && pool.length > 1))
  const pools = (telling.length > 0 ? telling : whole).map(fitting)
  const found = pools.flat()
  if (found.length === 0)
    throw new Refusal(
      `There is no ${text.replace(/^(the|all|each) /, '')}${mention.of ? ` of ${mention.of.text}` : ''}.`,
    )
  if (sort === 'corner' && !mention.of?.sort) {
    const { body, pose } = talk.placed(found[0]!.instance)
    const [x, y, z] = extentOf(placeBox(body.bounds, pose))
    if (z >= Math.min(x, y)) throw new Refusal('Which edges are its corners? Say "the vertical edges" or "all edges".')
  }
  talk.checkCount(mention, found.length)
  if (plural || found.length === 1 || (mention.of?.plural && pools.every((pool) => pool.length === 1))) return found
  const answer = talk.references.answerFor(at)
  if (answer) return [nearestTo(talk, found, answer)]
  throw new Unclear(
    `Which ${text.replace(/^the /, '')}? There are ${found.length}.`,
    at,
    found.map(({ instance, element }) => ({ part: instance, element })),
  )
}

function nearestTo(talk: Conversation, picks: readonly PartElement[], answer: Pointed): PartElement {
  return leastBy(picks, ({ instance, element }) => {
    const { at } = talk.onPart({ ...answer, part: instance }, new Unclear('', 0))
    return distance(nearestOnElement(talk.placed(instance).body, element, at), at)
  })!
}

export interface PartFeature {
  readonly instance: string
  readonly feature: Feature
}

/** The feature that made a face. A pattern's copy has none of its own. */
export function makerOf(talk: Conversation, { instance, element }: PartElement): Feature | undefined {
  const [tag] = provenance(element.id).features
  return isCopied(element.id) ? undefined : talk.history(instance).find((feature) => tagOf(feature) === tag)
}

const labelOf = (feature: Feature) => ('built' in feature ? definitionOf(feature).label.toLowerCase() : feature.type)

/** The features that a mention means, by their id or their kind. It is undefined if it names none. */
export function featuresFor(talk: Conversation, mention: Mention): PartFeature[] | undefined {
  const parts = [...talk.document.instances.keys()]
  const all = parts.flatMap((instance) =>
    talk.history(instance).flatMap((feature) => (isBase(feature) ? [] : { instance, feature })),
  )
  const place = mention.words
    .map(({ word }) => (/^(latest|previous)$/.test(word) ? -1 : ordinalOf(word)))
    .find((each) => each !== undefined)
  const name = mention.sort === 'hole' ? 'hole' : textIn(mention.words.slice(place === undefined ? 0 : 1))
  const isSuppressed =
    all.some(({ feature }) => feature.type === 'hole' && feature.suppressed) && mention.words.length === 0
  if (mention.sort === 'hole' && place !== -1 && (!isSuppressed || isPointing(mention))) {
    const made = elementsFor(talk, mention).map((pick) => ({ instance: pick.instance, feature: makerOf(talk, pick) }))
    if (made.some(({ feature }) => !feature))
      throw new Refusal('That hole is no feature of its own. Say "remove this face", or change its pattern.')
    return distinct(made.map(({ feature }) => feature)).map((feature) => all.find((each) => each.feature === feature)!)
  }
  if ((mention.sort && mention.sort !== 'hole') || parts.some((id) => id.toLowerCase() === name)) return undefined
  const kind = name.replace(/s$/, '')
  const owners = mention.of && talk.parts(mention.of)
  const own = all.filter(({ instance }) => owners?.includes(instance) ?? true)
  const named = own.find(({ feature }) => feature.id.toLowerCase() === name)
  if (named) return [named]
  const alike = own.filter(({ feature }) => kind === 'feature' || ` ${labelOf(feature)}`.endsWith(` ${kind}`))
  if (!kind || alike.length === 0) return undefined
  if (mention.determiner === 'this') {
    const makers = pointedElements(talk, mention, 'face').map((pick) => makerOf(talk, pick))
    if (makers.some((maker) => !alike.some(({ feature }) => feature === maker)))
      throw new Refusal(`What was pointed at is no ${kind}.`)
    return alike.filter(({ feature }) => makers.includes(feature))
  }
  const near = alike.filter(({ instance }) => instance === talk.references.topic)
  const found = near.length > 0 && !owners && mention.determiner !== 'all' ? near : alike
  if (place !== undefined && distinct(found.map(({ instance }) => instance)).length > 1)
    throw new Refusal(`Of which part is "${mention.text}"?`)
  const chosen =
    place === undefined
      ? mention.determiner === 'it'
        ? found.filter(({ feature }) => feature.id === talk.feature)
        : found
      : found.filter((each) => each === found.at(place))
  if (chosen.length === 1 || (mention.plural && chosen.length > 0)) return chosen
  throw new Refusal(`Which ${kind}: ${found.map(({ feature }) => feature.id).join(', ')}?`)
}
