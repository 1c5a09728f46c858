import type { PartElement } from '../../constraints/relate.ts'
import { contextOf, referenceTo } from '../../evaluation/references.ts'
import type { Context } from '../../features/context.ts'
import type { Asker, Located, Pickable } from '../../features/input.ts'
import { radialPlace } from '../../features/spots/radial.ts'
import { unusedSketches } from '../../features/table.ts'
import { centreOf } from '../../geometry/box.ts'
import { distinct } from '../../geometry/collections.ts'
import { datumId } from '../../geometry/datum.ts'
import { type Element, isEdge } from '../../geometry/element.ts'
import { flatten, frameOn } from '../../geometry/planar.ts'
import { roundTo } from '../../geometry/scalar.ts'
import { elementsOf, mouthsOf } from '../../language/elements.ts'
import type { Mention } from '../../language/mentions.ts'
import { Unclear } from '../../language/reference.ts'
import { GAP, textIn } from '../../language/words.ts'
import { type Sketch, tagOf } from '../../model/feature.ts'
import { isDatumFeature } from '../../model/features/datums.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Conversation } from './conversation.ts'
import { elementsFor, featuresFor, isPointing, pointedElements } from './finding.ts'

/** These bring in a later pick, such as an axis, rather than more of the first. */
const LEADS_ON = /^(about|along|across|from|by|with|using|in|at|to)$/

/** Gets a feature's picks from what a clause mentions, in order. */
export class SaidAsker implements Asker {
  instance: string | undefined
  /** The last single pick on the solid. */
  picked: PartElement | undefined
  /** Further answers to the first pick, as in "thread each hole". Each gets a feature of its own. */
  readonly further: PartElement[] = []
  private readonly talk: Conversation
  private readonly mentions: Mention[]
  private readonly said: {
    readonly at: number
    readonly hasCoordinates: boolean
    readonly choose: (choices: readonly string[]) => string | undefined
  }
  private first: PartElement | undefined
  private asked = 0
  /** The sketches that the clause names. */
  private readonly named: Sketch[] = []

  /** `first` answers the first single pick, in place of the mentions. */
  constructor(
    talk: Conversation,
    mentions: readonly Mention[],
    said: SaidAsker['said'],
    instance?: string,
    first?: PartElement,
  ) {
    this.talk = talk
    this.mentions = [...mentions]
    this.said = said
    this.instance = instance
    this.first = first
  }

  get part(): string {
    this.instance ??= this.talk.usualPart(this.said.at)
    return this.instance
  }

  /** Refuses if anything was mentioned that no pick has used. */
  finish(): void {
    const [left] = this.mentions
    if (left && isPointing(left) && !left.sort && this.mentions.length === 1 && this.asked === 0)
      this.keepTo(this.talk.parts(left))
    else if (left) throw new Refusal(`I do not understand "${left.text}" there.`)
  }

  context(): Context {
    return contextOf(this.talk.context, this.part)
  }

  sketches(least: number): readonly Sketch[] {
    const named: Sketch[] = []
    for (const mention of this.mentions.filter(({ sort }) => !sort)) {
      const isAny = /^(the|this|that) (sketch|sketches|profile)$/.test(mention.text)
      const found = isAny ? [] : featuresFor(this.talk, mention)
      if (!found || found.some(({ feature }) => feature.type !== 'sketch')) continue
      this.mentions.splice(this.mentions.indexOf(mention), 1)
      this.keepTo(found.map(({ instance }) => instance))
      named.push(...found.flatMap(({ feature }) => (feature.type === 'sketch' ? feature : [])))
    }
    this.named.push(...named)
    const history = this.context().earlier
    const chosen =
      this.named.length > 0
        ? this.named
        : history.flatMap((each) => (each.type === 'sketch' && each.id === this.talk.feature ? each : []))
    const sketches =
      this.named.length >= least
        ? chosen
        : [...unusedSketches(history).filter((each) => !chosen.includes(each)), ...chosen]
    if (sketches.length < least)
      throw new Refusal(`This needs ${least === 1 ? 'a sketch' : `${least} sketches`} in "${this.part}".`)
    return sketches
  }

  async line(): Promise<string> {
    const axis = this.mentions[0]?.sort === 'datum' && /^[xy]\b/.exec(textIn(this.mentions.shift()!.words))
    if (!axis) throw new Refusal('About which axis of the sketch: X or Y?')
    return axis[0]
  }

  async regions(): Promise<undefined> {
    throw new Refusal('Which regions of the sketch? Pick them with the tile on the Shape page.')
  }

  async choice(message: string, choices: readonly string[]): Promise<string> {
    const choice = this.said.choose(choices)
    if (!choice) throw new Refusal(`${message} in which way: ${choices.join(', ')}?`)
    return choice
  }

  async elements(noun: string, accepts: (element: Element) => boolean): Promise<string[]> {
    const takesEdges = this.takesEdges(accepts)
    const picks = this.nextList(true).flatMap((mention) => {
      if (!mention.sort) return this.pointedAt(mention, noun, takesEdges ? 'edge' : 'face', accepts)
      const found = elementsFor(this.talk, mention, this.instance)
      if (mention.sort !== 'hole' || !takesEdges) return found
      return found.flatMap(({ instance, element }) =>
        mouthsOf(this.talk.placed(instance).body, element).map((edge) => ({ instance, element: edge })),
      )
    })
    if (!picks.every(({ element }) => accepts(element))) throw new Refusal(`That needs ${noun}.`)
    return distinct(await Promise.all(picks.map((pick) => this.referenceTo(pick))))
  }

  async element(message: string, { accepts, datums = [] }: Pickable): Promise<string> {
    const noun = message.replace(/^Pick /, '')
    const [mention] = this.mentions
    if (mention?.sort === 'datum') {
      const datum = datums.find((each) => each.toLowerCase() === textIn(mention.words).split(/[ -]/)[0])
      if (!datum) throw new Refusal(`That needs ${noun}, not "${mention.text}".`)
      if (mention.of) this.keepTo(this.talk.parts(mention.of))
      this.mentions.shift()
      this.asked++
      return datum
    }
    const [named] = (mention && !mention.sort && featuresFor(this.talk, mention)) || []
    if (named && isDatumFeature(named.feature)) {
      this.keepTo([named.instance])
      this.mentions.shift()
      return datumId(tagOf(named.feature))
    }
    const pick = this.single((each) => {
      if (each.sort) return elementsFor(this.talk, each, this.instance)
      const fitting =
        each.text === '' && this.instance && datums.length === 0
          ? elementsOf(this.talk.placed(this.instance), 'face').filter(accepts)
          : []
      return fitting.length === 1
        ? [{ instance: this.part, element: fitting[0]! }]
        : this.pointedAt({ ...each, plural: each.plural && each.text !== '' }, noun, 'face', accepts)
    })
    if (!accepts(pick.element)) throw new Refusal(`That needs ${noun}.`)
    return this.referenceTo(pick)
  }

  async features(noun: string): Promise<string[]> {
    this.asked++
    const [first] = this.mentions
    if (!first || first.preposition) {
      if (!this.instance) throw new Refusal(`Say which feature or part: this needs ${noun}.`)
      return []
    }
    return this.nextList(true).flatMap((mention) => {
      const { selected } = this.talk
      if (mention.text === 'it' && selected && 'built' in selected)
        throw new Refusal(`Is "it" ${selected.id}, or the whole of ${this.talk.references.topic}? Name it.`)
      const found = featuresFor(this.talk, mention)
      this.keepTo(found?.map(({ instance }) => instance) ?? this.talk.parts(mention))
      return found?.map(({ feature }) => tagOf(feature)) ?? []
    })
  }

  async locatedSpot(message: string): Promise<Located> {
    const pick = this.single((mention) => this.spotsFor(mention, message))
    const { element, at = element.origin } = pick
    const face = await this.referenceTo(pick)
    if (element.type === 'cylinder') {
      const { height, angle } = radialPlace(element, at, undefined)
      return { face, radial: true, locators: [], values: { height, angle } }
    }
    const [x, y] = flatten(frameOn(element.origin, element.direction), at)
    return { face, radial: false, locators: [], values: { x: roundTo(x, 1e-9), y: roundTo(y, 1e-9) } }
  }

  private spotsFor(mention: Mention, message: string): PartElement[] {
    const accepts = ({ type }: Element) => type === 'plane' || type === 'cylinder'
    const middleOf = (pick: PartElement) => {
      if (pick.element.type !== 'plane') throw new Refusal('Only a flat face has a middle. Say "here", and point.')
      return { ...pick, at: centreOf(pick.element.bounds) }
    }
    if (mention.sort === 'middle') {
      const top: Mention = { ...mention, sort: 'face', text: 'the top face', words: [{ ...GAP, word: 'top' }] }
      const { of } = mention
      const isFace = of?.sort || (of && isPointing(of) && of.words.length === 0)
      const named = this.mentions[0]?.sort === 'face' && !of ? this.mentions.shift() : undefined
      return elementsFor(this.talk, named ?? (isFace ? { ...of, sort: of.sort ?? 'face' } : top), this.instance).map(
        middleOf,
      )
    }
    if (mention.sort && mention.sort !== 'face')
      throw new Refusal(`Where is "${mention.text}" exactly? Say "here", and point.`)
    if (isPointing(mention) || !mention.sort)
      return this.pointedAt(mention, message.replace(/^Point at /, ''), 'face', accepts)
    const faces = elementsFor(this.talk, mention, this.instance)
    if (this.mentions[0]?.sort === 'middle' && !this.mentions[0].of && this.mentions.shift()) return faces.map(middleOf)
    if (this.said.hasCoordinates) return faces.map(middleOf)
    const where = {
      ...((this.mentions[0]?.determiner === 'here' && this.mentions.shift()) || { ...mention, at: mention.at + 1 }),
      plural: false,
    }
    this.talk.pointed(where, `Where on ${mention.text}? Say "in the middle of" it, or point.`, {
      accepts,
      several: false,
    })
    const picks = pointedElements(this.talk, where, 'face', accepts)
    if (!faces.some(({ element }) => element === picks[0]!.element))
      throw new Refusal(`That is not on ${mention.text}.`)
    return picks
  }

  private single(find: (mention: Mention) => PartElement[]): PartElement {
    const isFirst = this.asked === 0
    const found = this.nextList(isFirst && !this.mentions.some(({ preposition }) => preposition === 'between')).flatMap(
      find,
    )
    if (found.length > 1 && !isFirst) throw new Refusal(`That needs one thing, and ${found.length} were named.`)
    this.further.push(...found.slice(1))
    this.picked = this.first ?? found[0]!
    this.first = undefined
    return this.picked
  }

  /** The next mention, with those that "and" joins to it. What was left unsaid is a mention with no text. */
  private nextList(joined: boolean): Mention[] {
    const at = this.said.at + ++this.asked / 10
    const list = this.mentions.splice(0, 1)
    const goesOn = (next?: Mention) =>
      next &&
      (next.preposition === 'and' ||
        (!LEADS_ON.test(next.preposition ?? '') && next.determiner === 'here' && list[0]!.determiner === 'here'))
    while (joined && goesOn(this.mentions[0])) list.push(this.mentions.shift()!)
    return list.length > 0 ? list : [{ at, words: [], plural: joined, text: '' }]
  }

  private pointedAt(
    mention: Mention,
    noun: string,
    sort: 'face' | 'edge',
    accepts: (element: Element) => boolean,
  ): PartElement[] {
    if (
      mention.text !== '' &&
      (!isPointing(mention) || mention.words.some(({ word }) => !/^(point|spot|place|one)s?$/.test(word)))
    )
      throw new Refusal(`That needs ${noun}, not "${mention.text}".`)
    try {
      return pointedElements(this.talk, mention, sort, accepts)
    } catch (error) {
      throw error instanceof Unclear
        ? new Unclear(`${noun.startsWith('where') ? 'Say' : 'Which? This needs'} ${noun}.`, error.at, [], error.wanted)
        : error
    }
  }

  private takesEdges(accepts: (element: Element) => boolean): boolean {
    return [...this.talk.context.system.instances.values()].some(({ body }) =>
      body.elements.some((each) => isEdge(each) && accepts(each)),
    )
  }

  private referenceTo(pick: PartElement): Promise<string> {
    this.keepTo([pick.instance])
    return referenceTo(this.talk.context, pick)
  }

  private keepTo(parts: readonly string[]): void {
    for (const part of parts) {
      if ((this.instance ??= part) !== part)
        throw new Refusal(`A feature is on one part, and that names both "${this.instance}" and "${part}".`)
    }
  }
}
