import { elementAt } from '../../collision/picking.ts'
import type { Command, CommandContext, Outcome } from '../../commands/command.ts'
import type { PartElement } from '../../constraints/relate.ts'
import type { PlacedInstance } from '../../constraints/system.ts'
import { evaluate } from '../../evaluation/evaluate.ts'
import { assemblyOf } from '../../evaluation/model.ts'
import { rearranged } from '../../evaluation/rearrange.ts'
import { withReferencesDecided } from '../../evaluation/references.ts'
import { toLocal } from '../../geometry/pose.ts'
import type { Phrase } from '../../language/grammar.ts'
import { type Mention, mentionsIn } from '../../language/mentions.ts'
import { type Hearing, type Pointed, References, Unclear } from '../../language/reference.ts'
import { quantityOf } from '../../language/values.ts'
import type { Words } from '../../language/words.ts'
import { type Document, featuresOf, lookUp, partOf } from '../../model/document.ts'
import type { Feature } from '../../model/feature.ts'
import { numberOf } from '../../model/formulas.ts'
import { hasId, type NewId } from '../../model/ids.ts'
import { prune } from '../../model/prune.ts'
import { Refusal } from '../../model/refusal.ts'

/** Reads a clause. It gives nothing, and does nothing, if the clause is not of its kind. */
export type Reader<Result = unknown> = (words: Words, talk: Conversation) => Promise<Result> | undefined

export const partNamesIn = ({ parts, groups, instances }: Document): string[] => [
  ...[...parts.values(), ...groups.values()].map(({ name }) => name),
  ...instances.keys(),
]

/** A point of a script may miss its part by this many millimetres. */
const REACH = 0.05

/** One sentence under way: the model as its clauses have left it, and what they have spoken of. */
export class Conversation {
  context: CommandContext
  readonly references: References
  readonly outcomes: Outcome[] = []
  /** The feature that is selected, or was last made. */
  feature: string | undefined
  /** The parts that "them" stands for. */
  several: readonly string[] = []
  private readonly sentence: string

  constructor(context: CommandContext, hearing: Hearing, sentence: string) {
    // A copied part numbers its features by itself, so an id may have been taken since the sentence began.
    const newId: NewId = (stem) => {
      const id = context.newId(stem)
      return hasId(this.document, id) ? newId(stem) : id
    }
    this.context = { ...context, newId }
    this.references = new References(hearing)
    this.feature = hearing.feature
    this.sentence = sentence
  }

  get document(): Document {
    return this.context.document
  }

  async perform(command: Command): Promise<CommandContext> {
    const { context, references } = this
    const outcome = await command(context)
    const document = await withReferencesDecided(outcome.document, context, context.bodies)
    this.context = {
      ...context,
      ...(rearranged(context, document, true) ?? (await evaluate(prune(document), context.bodies, context.document))),
    }
    if (outcome.select && outcome.select !== references.topic) this.feature = undefined
    references.topic = outcome.select ?? references.topic
    this.feature = outcome.feature ?? this.feature
    this.outcomes.push(outcome)
    return this.context
  }

  /** Refuses a change that would mark a feature. A `detail` is added to the summary, to show what was understood. */
  async change(command: Command, detail?: string): Promise<void> {
    const before = this.context.faults
    await this.perform(async (context) => {
      const outcome = await command(context)
      return detail ? { ...outcome, summary: `${outcome.summary}: ${detail}` } : outcome
    })
    for (const [id, fault] of this.context.faults)
      if (before.get(id) !== fault) throw new Refusal(`That cannot be built, so nothing was changed. ${id}: ${fault}`)
  }

  mentions(words: Words): Mention[] {
    return mentionsIn(
      words,
      partNamesIn(this.document).map((name) => name.toLowerCase()),
    )
  }

  placed(part: string): PlacedInstance {
    return lookUp(this.context.system.instances, part, 'part')
  }

  history(part: string): Feature[] {
    return featuresOf(this.document, partOf(this.document, part))
  }

  /** The selected feature, if it is the selected part's. */
  get selected(): Feature | undefined {
    const { topic = '' } = this.references
    return this.document.instances.has(topic) ? this.history(topic).find(({ id }) => id === this.feature) : undefined
  }

  /** Where the hand pointed for a mention. A plural takes every place that no later word needs. */
  pointed({ at, plural }: Pick<Mention, 'at' | 'plural'>, question: string, wanted?: Unclear['wanted']): Pointed[] {
    const later = this.sentence.slice(at + 1).match(/\s(this|these|those|here|there)\b/gi) ?? []
    const places = this.references.pointedFor(at, plural ? later.length : undefined)
    if (places.length === 0) throw new Unclear(question, at, [], wanted)
    const lies = ({ point }: Pointed) =>
      [...this.context.system.instances.values()].filter(({ body, pose }) =>
        elementAt(body, 'face', toLocal(pose, point), REACH),
      )
    return places.map((place) => {
      const [only, other] = place.part === undefined ? lies(place) : []
      return only && !other ? { ...place, part: only.id } : place
    })
  }

  /** The part that is meant where none is named. */
  usualPart(at: number): string {
    const { topic = '' } = this.references
    const ids = [...this.document.instances.keys()]
    if (ids.length === 0) throw new Refusal('There is no part yet.')
    if (ids.includes(topic)) return topic
    const part = ids.length === 1 ? ids[0] : this.pointed({ at, plural: false }, 'Which part?')[0]!.part
    if (part === undefined) throw new Unclear('Which part?', at)
    return part
  }

  parts(mention: Mention): string[] {
    const { at, determiner, plural, text } = mention
    if (mention.sort) throw new Refusal(`That needs a part, not "${text}".`)
    if (determiner === 'it') return [this.usualPart(at)]
    if (determiner === 'them') {
      if (this.several.length === 0) throw new Refusal('Which parts are "them"? Name them.')
      return [...this.several]
    }
    const isWhole =
      /^(the )?(whole |entire )?model$|^(everything|all)$/.test(text) && !this.document.instances.has('model')
    if (isWhole) return [...this.document.instances.keys()]
    const [assembly, phrase] = [assemblyOf(this.context), this.phraseOf(mention)]
    if (determiner === 'this' || determiner === 'here')
      return this.pointed(mention, `Which is "${text}"?`).flatMap((place) => {
        if (place.part === undefined) throw new Unclear(`Which is "${text}"?`, at)
        return new References({ pointing: [place] }).resolve({ ...phrase, determiner: 'this' }, assembly, this.document)
          .parts
      })
    if (mention.words.length === 0) throw new Refusal(`Say which parts are "${text}".`)
    if (text === 'the part' && !mention.of) return [this.usualPart(at)]
    const found = plural
      ? this.references.resolveEach(phrase, assembly, this.document)
      : [this.references.resolve(phrase, assembly, this.document)]
    if (found.some(({ accepts, from, near }) => accepts ?? from ?? near))
      throw new Refusal(`That needs a part, not "${text}".`)
    const parts = found.flatMap((each) => each.parts)
    this.checkCount(mention, parts.length)
    return parts
  }

  /** "The four holes" have to be four. */
  checkCount({ words, plural, text }: Mention, found: number): void {
    const count = plural ? words.find(({ amount }) => amount && !amount.unit)?.amount?.value : undefined
    const said = text.startsWith('both') ? 2 : count
    if (said !== undefined && said !== found)
      throw new Refusal(`You said "${text}", but there are ${found}. Which are meant?`)
  }

  /** The length in a mention such as "the 6 mm hole", in millimetres. */
  measureIn({ words, plural }: Mention): number | undefined {
    const word = words.find(({ amount }) => amount && (amount.unit || !plural))
    return word && numberOf(this.document, quantityOf(word, 'length', this.document))
  }

  /** A pointed place in its part's coordinates. One that is on no part gets the question. */
  onPart(pick: Pointed, question: Unclear): Required<Pick<PartElement, 'instance' | 'at'>> {
    if (pick.part === undefined) throw question
    return { instance: pick.part, at: toLocal(this.placed(pick.part).pose, pick.point) }
  }

  private phraseOf(mention: Mention): Phrase {
    const words = mention.words.filter(
      ({ amount, word }) => (!amount || word === 'one') && !/^(whole|entire)$/.test(word),
    )
    const measure = words.some(({ amount }) => amount) ? undefined : this.measureIn(mention)
    const determiner = mention.determiner === 'it' || mention.determiner === 'this' ? mention.determiner : 'the'
    return { at: mention.at, determiner, words, measure, of: mention.of && this.phraseOf(mention.of) }
  }
}
