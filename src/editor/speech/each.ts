import { constraintsOn } from '../../constraints/system.ts'
import { assemblyOf } from '../../evaluation/model.ts'
import type { Clause, Phrase } from '../../language/grammar.ts'
import { Refusal, succeeds } from '../../model/refusal.ts'
import { VERB_ACTIONS } from '../verbs.ts'
import type { Conversation } from './conversation.ts'

/** Does a clause about assembling: once, or for each part or each hole that it speaks of. */
export async function assemble(clause: Clause, talk: Conversation): Promise<void> {
  const { references } = talk
  const { verb, object, target } = clause
  if (verb === 'undo' || verb === 'redo') throw new Refusal(`Say "${verb}" by itself.`)
  const act = (said: Clause, action = VERB_ACTIONS[verb]) =>
    action({ clause: said, references, context: talk.context, perform: (command) => talk.perform(command) })
  const every = (phrase: Phrase) => references.resolveEach(phrase, assemblyOf(talk.context), talk.document)

  // A port stands for its part when things are joined, but deleting a hole must not delete what it is in.
  if (verb === 'delete' && object && every(object).some(({ accepts, from }) => accepts ?? from))
    throw new Refusal('Delete parts and features in separate sentences.')
  if (target?.determiner === 'all') {
    if (object?.determiner !== 'any') throw new Refusal('One part cannot go in each. Say "a screw in each hole".')
    for (const place of every(target)) {
      references.bind(target, place)
      const spare = () => references.resolve(object, assemblyOf(talk.context), talk.document).parts[0]!
      if (verb === 'add' || !succeeds(() => constraintsOn(talk.context.system, spare()).length === 0)) {
        await act({ verb: 'add', object }, VERB_ACTIONS.add)
        await act(
          { ...clause, object: { ...object, at: -1, determiner: 'it' } },
          VERB_ACTIONS[verb === 'add' ? 'insert' : verb],
        )
      } else await act(clause)
    }
  } else if (
    object &&
    verb !== 'add' &&
    (object.determiner === 'all' ||
      (object.determiner === 'the' && !target && /[^s]s$/.test(object.words.at(-1)?.word ?? '')))
  ) {
    const all = every(object)
    if (all.some(({ accepts }) => accepts)) throw new Refusal('That needs parts.')
    const moves = /^(move|raise|lower|turn|flip|push|pull)$/.test(verb)
    if (moves && all.length > 1 && all.some(({ parts }) => constraintsOn(talk.context.system, parts[0]!).length > 0))
      throw new Refusal('Move one part at a time: these are connected, and would carry others along.')
    for (const referent of all) {
      references.bind(object, referent)
      await act(clause)
    }
    talk.several = all.flatMap(({ parts }) => parts)
  } else if (object?.determiner === 'it' && object.several && talk.several.length > 1) {
    for (const part of talk.several) {
      if (constraintsOn(talk.context.system, part).length > 0 && !/fix|delete/.test(verb))
        throw new Refusal('Name one part at a time.')
      references.bind(object, { parts: [part] })
      await act(clause)
    }
  } else await act(clause)
}
