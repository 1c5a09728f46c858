import { consumedOn } from '../assembly/connections.ts'
import type { Assembly, PlacedPort } from '../assembly/port.ts'
import { placedPorts } from '../assembly/port.ts'
import { mouthOf } from '../assembly/snap-policy.ts'
import type { Concept } from '../assembly/taxonomy.ts'
import { lineageOf } from '../assembly/taxonomy.ts'
import { worldBounds } from '../collision/neighbourhood.ts'
import { aggregateOf, constraintsOn, otherPart } from '../constraints/system.ts'
import { boxAround, centreOf, extentOf, uniteAll } from '../geometry/box.ts'
import { distinct, groupBy, leastBy, sortedBy } from '../geometry/collections.ts'
import type { Element } from '../geometry/element.ts'
import { toWorld } from '../geometry/pose.ts'
import { distanceToSegment } from '../geometry/proximity.ts'
import { sum } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { areParallel, distance, dot, pointAt, X_AXIS } from '../geometry/vector.ts'
import { colourOf } from '../model/colours.ts'
import type { Document } from '../model/document.ts'
import { membersOf, paintedPartOf, partOf } from '../model/document.ts'
import { Refusal } from '../model/refusal.ts'
import { directionOf, isModifier, narrowed } from './description.ts'
import type { Phrase } from './grammar.ts'
import { textOf } from './grammar.ts'
import type { Side } from './lexicon.ts'
import { PLACES } from './lexicon.ts'
import { wordsOf } from './tokens.ts'

/** Where a hand pointed: at a part, or at the bench. */
export interface Pointed {
  readonly point: Vec3
  readonly part?: string
  /** Set if it was picked as such, in answer to a question. */
  readonly element?: Element
  /** The rest of an answer that is several picks. */
  readonly others?: readonly Pointed[]
}

/** The context in which an instruction is interpreted, besides the model. */
export interface Hearing {
  /** The part that "it" stands for. */
  readonly topic?: string
  /** The selected feature of that part. */
  readonly feature?: string
  /** The speaker's right. Default: the model's X axis. */
  readonly right?: Vec3
  /** Where the hand pointed, for each "this" and "there" in turn. */
  readonly pointing?: readonly Pointed[]
  /** What has been picked for phrases that were unclear, by where they start. */
  readonly answers?: ReadonlyMap<number, Pointed>
}

/** An ambiguous phrase, which the designer can resolve by pointing. */
export class Unclear extends Refusal {
  readonly at: number
  readonly candidates: readonly { readonly part: string; readonly element?: Element }[]
  /** Set if the answer has to be an element, or several. */
  readonly wanted: { readonly accepts: (element: Element) => boolean; readonly several: boolean } | undefined

  constructor(question: string, at: number, candidates: Unclear['candidates'] = [], wanted?: Unclear['wanted']) {
    super(question)
    this.at = at
    this.candidates = candidates
    this.wanted = wanted
  }
}

export interface Referent {
  readonly parts: readonly string[]
  readonly accepts?: (port: PlacedPort) => boolean
  readonly near?: Vec3
  /** The side of it that was named. */
  readonly from?: Vec3
}

const ANY_PART = ['part', 'piece', 'one', 'thing', 'object']
const WHOLES = ['assembly', 'aggregate', 'group']
const FLATS = ['face', 'side', 'end', 'surface']
const PORT_NOUNS = new Map<string, Concept>([
  ['hole', 'female'],
  ['bore', 'hole'],
  ['thread', 'extrusion'],
  ...(['slot', 'pocket', 'socket', 'counterbore', 'shaft', 'stub', 'ball', 'pivot'] as const).map(
    (name) => [name, name] as const,
  ),
])
const SYNONYMS = [
  ['screw', 'bolt'],
  ['pin', 'rod', 'axle', 'peg', 'shaft', 'cylinder'],
  ['bar', 'beam', 'strip'],
  ['cube', 'block', 'box'],
  ['ball', 'sphere'],
]

const singular = (word: string) => word.replace(/(?<=[^s])s$/, '')
const largestFirst = (sizes: Vec3) =>
  pointAt(
    sizes.toSorted((a, b) => b - a),
    0,
  )

/** Finds what the phrases of one instruction refer to. */
export class References {
  topic: string | undefined
  readonly right: Vec3
  /** What each phrase first resolved to, by its position, so that a target shared by several objects stays the same. */
  private readonly answers: Map<number, Pointed>
  private readonly topics = new Map<number, string | undefined>()
  private readonly pointing: Pointed[]
  private readonly bound = new Map<Phrase, Referent>()

  constructor({ topic, right = X_AXIS, pointing = [], answers = new Map() }: Hearing) {
    this.topic = topic
    this.right = right
    this.answers = new Map(answers)
    this.pointing = [...pointing]
  }

  /** Makes a phrase such as "each hole" stand for one of them. */
  bind(phrase: Phrase, referent: Referent): void {
    this.bound.set(phrase, referent)
  }

  /** All that a phrase fits, where `resolve` would ask which. */
  resolveEach(phrase: Phrase, assembly: Assembly, document: Document): Referent[] {
    try {
      return [this.resolve(phrase, assembly, document)]
    } catch (error) {
      if (!(error instanceof Unclear) || error.at !== phrase.at || error.candidates.length === 0) throw error
      return error.candidates.map(({ part, element }) => ({
        parts: [part],
        accepts: element && ((placed) => placed.part.id === part && placed.port.element === element),
      }))
    }
  }

  answerFor(at: number): Pointed | undefined {
    return this.answers.get(at)
  }

  /** Where the hand pointed for the phrase at a position: one place, or all but the last `spared`. */
  pointedFor(at: number, spared?: number): Pointed[] {
    if (!this.answers.has(at)) {
      const [first, ...others] = this.pointing.splice(
        0,
        spared === undefined ? 1 : Math.max(1, this.pointing.length - spared),
      )
      if (first) this.answers.set(at, { ...first, others })
    }
    const answer = this.answers.get(at)
    return answer ? [answer, ...(answer.others ?? [])] : []
  }

  resolve(phrase: Phrase, assembly: Assembly, document: Document): Referent {
    const bound = this.bound.get(phrase)
    if (bound) return bound
    // In "screw one", "one" is a number; in "the red one", it is not.
    const words = phrase.words.map(({ word, value }, index) =>
      value === undefined || (word === 'one' && isModifier(phrase.words[index - 1]?.word ?? '')) ? word : String(value),
    )
    if (phrase.determiner === 'it') {
      const topic = this.topics.get(phrase.at) ?? this.topic
      if (phrase.at >= 0) this.topics.set(phrase.at, topic)
      if (topic !== undefined && assembly.system.instances.has(topic)) return { parts: [topic] }
      return { parts: [this.pointedPart(phrase, 'Which part is "it"?').part] }
    }
    if (phrase.determiner === 'there') {
      const { part, point } = this.pointed(phrase, 'Where is "there"?')
      return { parts: part === undefined ? [] : [part], near: point }
    }
    const noun = singular(words.at(-1) ?? '')
    if (phrase.determiner === 'this') return this.pointedAt(phrase, words, assembly, document)

    const owner = phrase.of && this.resolve(phrase.of, assembly, document)
    const place = words
      .map((word) => PLACES.meaningOf(word))
      .find((meaning): meaning is Side => meaning !== undefined && meaning !== 'middle')
    const from = place && directionOf(place, this.right)
    if (owner && (FLATS.includes(noun) || PLACES.meaningOf(noun))) {
      const { body, pose } = assembly.system.instances.get(owner.parts[0]!)!
      return from ? { ...owner, from } : { ...owner, near: toWorld(pose, centreOf(body.bounds)) }
    }
    const named = owner && PORT_NOUNS.has(noun) ? [] : this.named(words, assembly, document)
    if (named.length > 0 || !PORT_NOUNS.has(noun)) return this.partsFor(phrase, named, assembly, document, owner)
    return this.portsFor(phrase, owner?.parts ?? [...assembly.system.instances.keys()], assembly, from)
  }

  /** "This hole" is the nearest one and no other, and "this screw" has to be a screw. */
  private pointedAt(phrase: Phrase, words: readonly string[], assembly: Assembly, document: Document): Referent {
    const { part, point } = this.pointedPart(phrase, `Which is "${['this', ...words].join(' ')}"?`)
    const noun = singular(words.at(-1) ?? '')
    const here = { parts: [part], near: point }
    if (WHOLES.includes(noun)) return { parts: [...aggregateOf(assembly.system, [part])] }
    if (FLATS.includes(noun)) return { ...here, accepts: ({ port }) => port.form === 'plane' }
    if (PORT_NOUNS.has(noun)) {
      const ports = placedPorts(assembly, assembly.system.instances.get(part)!).filter(isA(noun))
      const nearest = leastBy(ports, (each) => distanceToSegment(point, [mouthOf(each, 1), mouthOf(each, -1)]))
      return { ...here, accepts: ({ port }) => port === nearest?.port }
    }
    const named = words.length > 0 ? this.named(words, assembly, document) : []
    if (named.length > 0 && !named.some(({ parts }) => parts.includes(part)))
      throw new Refusal(`That is "${part}", and no ${noun}.`)
    return here
  }

  private pointed({ at }: Phrase, question: string): Pointed {
    const pointed = this.answers.get(at) ?? this.pointing.shift()
    if (!pointed) throw new Unclear(question, at)
    if (at >= 0) this.answers.set(at, pointed)
    return pointed
  }

  private pointedPart(phrase: Phrase, question: string): Pointed & { part: string } {
    const { part, point } = this.pointed(phrase, question)
    if (part === undefined) throw new Unclear(question, phrase.at)
    return { part, point }
  }

  /** The parts or aggregates that the words name, each with the words that are left to tell them apart. */
  private named(
    words: readonly string[],
    { system }: Assembly,
    document: Document,
  ): { parts: string[]; modifiers: string[] }[] {
    const nouns = words.filter(
      (word, index) => !isModifier(word) && !(ANY_PART.includes(singular(word)) && index === words.length - 1),
    )
    const modifiers = words.filter(isModifier)
    if (nouns.length === 1 && WHOLES.includes(nouns[0]!)) {
      const seen = new Set<string>()
      const wholes = [...system.instances.keys()].flatMap((id) =>
        seen.has(id) ? [] : [[...aggregateOf(system, [id])].filter((member) => seen.add(member))],
      )
      return wholes.filter((parts) => parts.length > 1).map((parts) => ({ parts, modifiers }))
    }
    const things = [
      ...Array.from(document.instances.values(), ({ id }) => ({
        id,
        names: [id, id.replace(/-\d+$/, ''), partOf(document, id).name],
      })),
      ...Array.from(document.groups.values(), ({ id, name }) => ({ id, names: [name] })),
    ].map(({ id, names }) => ({
      id,
      names: names.map((name) => wordsOf(name).map(singular)),
      isPart: !document.groups.has(id),
    }))
    const spelt = (some: readonly string[]) => some.flatMap(wordsOf).map(singular)
    type Thing = (typeof things)[number]
    const isCalled =
      (some: readonly string[]) =>
      ({ names }: Thing) =>
        names.some((name) => name.join() === spelt(some).join())
    const has =
      (some: readonly string[], alike = false) =>
      ({ names, isPart }: Thing) =>
        isPart &&
        spelt(some).every((word) =>
          ((alike && SYNONYMS.find((set) => set.includes(word))) || [word]).some((each) => names.flat().includes(each)),
        )
    // Try all the words as a name first, since "top plate" may be a part's name and not a position.
    const readings = [
      [isCalled(words), []],
      [has(words), []],
      [isCalled(nouns), modifiers],
      [has(nouns), modifiers],
      [has(nouns, true), modifiers],
    ] as const
    // A phrase that ends in "hole" matches a part only by its whole name, or it would match a "5-hole bar".
    for (const [test, left] of readings.filter(
      (_, index) => index === 0 || index === 2 || singular(words.at(-1)!) !== 'hole',
    )) {
      const found = things.filter(test)
      if (found.length > 0) return found.map(({ id }) => ({ parts: membersOf(document, id), modifiers: [...left] }))
    }
    return []
  }

  private partsFor(
    phrase: Phrase,
    named: readonly { parts: string[]; modifiers: string[] }[],
    assembly: Assembly,
    document: Document,
    owner?: Referent,
  ): Referent {
    const { system } = assembly
    const near =
      owner &&
      new Set(
        owner.parts.flatMap((id) => [id, ...constraintsOn(system, id).map((constraint) => otherPart(constraint, id))]),
      )
    const described = named
      .filter(({ parts }) => !near || near.has(parts[0]!))
      .map(({ parts }) => {
        const placed = parts.map((id) => system.instances.get(id)!)
        const box = uniteAll(placed.map(worldBounds))
        const rounds = assembly.portsOf(parts[0]!).filter((port) => port.form === 'round' && !port.secondary)
        return {
          parts,
          points: [centreOf(box)],
          sizes: largestFirst(extentOf(parts.length > 1 ? box : placed[0]!.body.bounds)),
          volume: sum(placed.map(({ body }) => body.volume)),
          diameters: [
            ...rounds.map(({ radius }) => 2 * radius),
            ...rounds.flatMap(({ female, length }) => (female ? [] : length)),
          ],
          colour: colourOf(paintedPartOf(document, parts[0]!)),
          isFree: () => constraintsOn(system, parts[0]!).length === 0,
        }
      })
    const found = narrowed(described, named[0]?.modifiers ?? [], phrase.measure, this.right)
    const answer = this.answers.get(phrase.at)?.part
    const chosen =
      phrase.determiner === 'any'
        ? (found.find((each) => each.isFree()) ?? found[0])
        : found.length === 1
          ? found[0]
          : found.find(({ parts }) => parts.some((id) => id === answer))
    if (chosen) return { parts: chosen.parts }
    if (found.length === 0) throw new Refusal(`There is no ${textOf(phrase)}.`)
    const ids = found.map(({ parts }) => parts[0]!)
    throw new Unclear(
      `Which ${textOf(phrase)}: ${ids.slice(0, 4).join(', ')}${ids.length > 4 ? ', …' : ''}?`,
      phrase.at,
      found.flatMap(({ parts }) => parts.map((part) => ({ part }))),
    )
  }

  private portsFor(phrase: Phrase, owners: readonly string[], assembly: Assembly, from: Vec3 | undefined): Referent {
    const words = phrase.words.map(({ word }) => word)
    const kinds = words.slice(0, -1).filter((word) => !isModifier(word))
    const ports = owners
      .flatMap((id) => placedPorts(assembly, assembly.system.instances.get(id)!))
      .filter((each) => isA(singular(words.at(-1)!))(each) && kinds.every((word) => each.port.concept.includes(word)))
    const described = ports.map((placed) => {
      const { at, part, port } = placed
      const isFree = () => !consumedOn(assembly, part.id).has(port)
      return {
        placed,
        isFree,
        points: [mouthOf(placed, 1), mouthOf(placed, -1)],
        sizes: [at.length, 0, 0] as const,
        volume: at.radius,
        diameters: [2 * at.radius],
      }
    })
    // Ports are counted from the left, the front or the bottom, along the way that they are most spread.
    const ways = (['right', 'back', 'up'] as const).map((side) => directionOf(side, this.right))
    const spread = extentOf(boxAround(ports.map(({ at }) => at.origin)))
    const row = leastBy(ways, (way) => -Math.abs(dot(spread, way))) ?? X_AXIS
    const byPart = [
      ...groupBy(
        sortedBy(described, ({ placed }) => dot(placed.at.origin, row)),
        ({ placed }) => placed.part,
      ).values(),
    ].map((all) => ({ all, some: narrowed(all, words, phrase.measure, this.right) }))
    // Prefer parts on which the modifiers narrow the choice: "the middle hole" is on a part that has several.
    const telling = byPart.filter(({ all, some }) => some.length > 0 && some.length < all.length)
    const fitting = (telling.length > 0 ? telling : byPart).flatMap(({ some }) => some.map(({ placed }) => placed))
    // The socket in a screw's head is not among "all the holes".
    const found = fitting.filter(
      ({ port }) =>
        phrase.determiner !== 'all' || !/^holes?$/.test(words.at(-1)!) || (port.form === 'round' && !port.secondary),
    )
    if (found.length === 0) throw new Refusal(`There is no ${textOf(phrase)}.`)
    const answer = this.answers.get(phrase.at)
    if (found.length > 1 && phrase.determiner !== 'any' && !answer)
      throw new Unclear(
        `Which ${textOf(phrase)}? There are ${found.length}.`,
        phrase.at,
        found.map(({ part, port }) => ({ part: part.id, element: port.element })),
      )
    const chosen = answer ? [leastBy(found, ({ at }) => distance(at.origin, answer.point))!] : found
    return {
      parts: distinct(chosen.map(({ part }) => part.id)),
      accepts: ({ part, port }) => chosen.some((each) => each.port === port && each.part.id === part.id),
      from: from && chosen.every(({ at }) => areParallel(at.direction, from, 0.3)) ? from : undefined,
    }
  }
}

const isA =
  (noun: string) =>
  ({ port }: PlacedPort) =>
    lineageOf(port.concept).includes(PORT_NOUNS.get(noun)!) && (noun !== 'thread' || port.thread !== undefined)
