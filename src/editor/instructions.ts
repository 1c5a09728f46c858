import type { Command, CommandContext, Outcome } from '../commands/command.ts'
import { type ClauseText, clausesIn, withoutFillers } from '../language/clauses.ts'
import { checkLength, parseInstruction } from '../language/grammar.ts'
import { VERBS } from '../language/lexicon.ts'
import type { Hearing } from '../language/reference.ts'
import { withParameters } from '../language/values.ts'
import { type TileWish, tilesNamedBy, viewIn } from '../language/views.ts'
import { textIn, Words, wordsIn } from '../language/words.ts'
import type { Document } from '../model/document.ts'
import { Refusal } from '../model/refusal.ts'
import type { Editor } from './editor.ts'
import { Conversation, partNamesIn, type Reader } from './speech/conversation.ts'
import { assemble } from './speech/each.ts'
import { FEATURE_VERBS, makingFeature } from './speech/features.ts'
import { featuresFor } from './speech/finding.ts'
import { settingParameter } from './speech/parameters.ts'
import { changingParts, listed, onePart, PART_VERBS } from './speech/parts.ts'
import { type Answer, questionIn } from './speech/questions.ts'
import { addingShape } from './speech/shapes.ts'
import { changingSize, SIZING_VERBS } from './speech/sizes.ts'

/** What came of a sentence. The summary tells what was understood, and `select` is what "it" means next. */
export interface Understood extends Omit<Outcome, 'document'> {
  readonly answers?: readonly Answer[]
  /** What is to be done to the view, which only the app has. */
  readonly tiles?: readonly TileWish[]
}

/** In the order that they are tried. What none of them reads is about assembling. */
const READERS: readonly Reader[] = [changingParts, settingParameter, addingShape, makingFeature, changingSize]

const OPENING_WORDS = new Set([
  ...VERBS.phrases.map(([words]) => words[0]!),
  ...FEATURE_VERBS,
  ...SIZING_VERBS,
  ...PART_VERBS,
  ...'how what tell measure explode zoom look'.split(' '),
])

/** How far "undo" goes back in one sentence. */
const MOST_STEPS = 100

const wordsOf = ({ text, at }: ClauseText, document: Document) =>
  new Words(withParameters(wordsIn(text, [...partNamesIn(document), ...document.features.keys()], at), document))

async function carryOut(clause: ClauseText, talk: Conversation): Promise<unknown> {
  for (const read of READERS) {
    const done = read(wordsOf(clause, talk.document), talk)
    if (done) return done
  }
  // Padding keeps each phrase at its place in the sentence, which is its id.
  const text = ' '.repeat(clause.at) + clause.text
  for (const each of parseInstruction(text, partNamesIn(talk.document))) await assemble(each, talk)
  return undefined
}

/** All the clauses of an instruction are one command: it is done whole or not at all, and undone in one step. */
const following =
  (sentence: string, clauses: readonly ClauseText[], hearing: Hearing): Command =>
  async (start) => {
    const talk = new Conversation(start, hearing, sentence)
    for (const clause of clauses) {
      const before = talk.document
      await carryOut(clause, talk)
      const added = [...talk.document.instances.keys()].filter((id) => !before.instances.has(id))
      if (added.length > 0) talk.several = [...talk.several.filter((id) => !start.document.instances.has(id)), ...added]
    }
    const { document, outcomes, references } = talk
    if (outcomes.length === 0) throw new Refusal('That is so already.')
    return {
      document,
      summary: outcomes.map(({ summary }) => summary).join('. '),
      warnings: outcomes.flatMap(({ warnings = [] }) => warnings),
      select: document.instances.has(references.topic ?? '') ? references.topic : undefined,
      feature: talk.selected?.id,
    }
  }

function selectionIn(words: Words, talk: Conversation): (() => Understood) | undefined {
  const said = words.find('^select (.+)$')?.[1]
  return (
    said &&
    (() => {
      const [mention, ...others] = listed(talk, said)
      const [found, ...more] = featuresFor(talk, mention!) ?? []
      if (others.length + more.length > 0) throw new Refusal('Select one thing at a time.')
      const select = found?.instance ?? onePart(talk, said)
      return { summary: `Selected ${found?.feature.id ?? select}`, select, feature: found?.feature.id }
    })
  )
}

/** Questions, views and selections change nothing, and so are no step of the history. */
async function looking(
  context: CommandContext,
  sentence: string,
  clauses: readonly ClauseText[],
  hearing: Hearing,
): Promise<Understood | undefined> {
  const talk = new Conversation(context, hearing, sentence)
  const looks = clauses.map((clause): (() => Understood | Promise<Understood>) | undefined => {
    const words = () => wordsOf(clause, talk.document)
    const isShowingPart = partNamesIn(talk.document).some(
      (name) => name.toLowerCase() === textIn(words().find('^show (?:me )?(?:the )?(.+)')?.[1]),
    )
    const tile = isShowingPart ? undefined : viewIn(words())
    if (tile) return () => ({ summary: `View: ${tile.label}${tile.on === false ? ' off' : ''}`, tiles: [tile] })
    const ask = questionIn(words(), talk)
    return ask
      ? () => ask().then((answer) => ({ summary: answer.text, answers: [answer] }))
      : selectionIn(words(), talk)
  })
  if (!looks.some(Boolean)) return undefined
  if (!looks.every(Boolean)) throw new Refusal('Say a question, a view or a selection apart from a change.')
  const all: Understood[] = []
  for (const look of looks) all.push(await look!())
  return {
    select: talk.references.topic === hearing.topic ? undefined : talk.references.topic,
    ...all.findLast(({ select }) => select),
    summary: all.map(({ summary }) => summary).join('. '),
    answers: all.flatMap(({ answers = [] }) => answers),
    tiles: all.flatMap(({ tiles = [] }) => tiles),
  }
}

const TRAVEL =
  '^(undo|redo|go back|take that back)(?: (?:that|it|this))?(?: (?:the|my) last)?(?: (#|twice|once))?(?: (?:times|steps?|changes?|things?|actions?))?(?: again)?$'

async function travel(editor: Editor, words: Words): Promise<Understood | undefined> {
  const [, verb, said] = words.find(TRAVEL) ?? []
  if (!verb || said![0]?.amount?.unit) return undefined
  const isUndo = textIn(verb) !== 'redo'
  const count = said![0]?.amount?.value ?? (textIn(said) === 'twice' ? 2 : 1)
  const steps = Math.min(MOST_STEPS, editor.state[isUndo ? 'past' : 'future'].length)
  if (count !== 1 && !(Number.isInteger(count) && count > 0 && count <= steps))
    throw new Refusal(`Up to ${steps} steps can be ${isUndo ? 'undone' : 'redone'}.`)
  const summaries: string[] = []
  while (summaries.length < count) summaries.push(await (isUndo ? editor.undo() : editor.redo()))
  return { summary: `${isUndo ? 'Undone' : 'Redone'}: ${summaries.join('. ')}` }
}

/** The tiles that a sentence may be naming, if it is nothing else. */
export const tilesSaidIn = (sentence: string): TileWish[] => tilesNamedBy(withoutFillers(sentence))

/** Does what a sentence says, or answers it. */
export async function instruct(editor: Editor, sentence: string, hearing: Hearing = {}): Promise<Understood> {
  checkLength(sentence)
  const { document } = editor.state.model
  const clauses = clausesIn(sentence, partNamesIn(document), OPENING_WORDS)
  return (
    (clauses.length === 1 && (await travel(editor, wordsOf(clauses[0]!, document)))) ||
    (await editor.consult((context) => looking(context, sentence, clauses, hearing))) ||
    editor.run(following(sentence, clauses, hearing))
  )
}
