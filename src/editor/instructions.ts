import type { Command, Outcome } from '../commands/command.ts'
import { evaluate } from '../evaluation/evaluate.ts'
import { rearranged } from '../evaluation/rearrange.ts'
import type { Clause } from '../language/grammar.ts'
import { parseInstruction } from '../language/grammar.ts'
import type { Hearing } from '../language/reference.ts'
import { References } from '../language/reference.ts'
import { prune } from '../model/prune.ts'
import { Refusal } from '../model/refusal.ts'
import type { Editor } from './editor.ts'
import type { Perform } from './verbs.ts'
import { VERB_ACTIONS } from './verbs.ts'

/** All the clauses of an instruction are one command: it is done whole or not at all, and undone in one step. */
const following =
  (clauses: readonly Clause[], hearing: Hearing): Command =>
  async (start) => {
    const references = new References(hearing)
    const outcomes: Outcome[] = []
    let context = start
    const perform: Perform = async (command) => {
      const outcome = await command(context)
      const { document } = outcome
      context = {
        ...context,
        ...(rearranged(context, document, true) ?? (await evaluate(prune(document), context.bodies, context.document))),
      }
      references.topic = outcome.select ?? references.topic
      outcomes.push(outcome)
      return context
    }
    for (const clause of clauses) {
      if (clause.verb === 'undo' || clause.verb === 'redo') throw new Refusal(`Say "${clause.verb}" by itself.`)
      await VERB_ACTIONS[clause.verb]({ clause, references, context, perform })
    }
    return {
      document: context.document,
      summary: outcomes.map(({ summary }) => summary).join('. '),
      warnings: outcomes.flatMap(({ warnings = [] }) => warnings),
      select: context.document.instances.has(references.topic ?? '') ? references.topic : undefined,
    }
  }

/** Does what a sentence says. The summary tells what was understood, and `select` is what "it" means next. */
export async function instruct(
  editor: Editor,
  text: string,
  hearing: Hearing = {},
): Promise<Omit<Outcome, 'document'>> {
  const { parts, groups, instances } = editor.state.model.document
  const clauses = parseInstruction(text, [
    ...[...parts.values(), ...groups.values()].map(({ name }) => name),
    ...instances.keys(),
  ])
  const { verb, ...rest } = clauses[0]!
  if (clauses.length > 1 || (verb !== 'undo' && verb !== 'redo') || Object.values(rest).some(Boolean))
    return editor.run(following(clauses, hearing))
  return { summary: verb === 'undo' ? `Undone: ${await editor.undo()}` : `Redone: ${await editor.redo()}` }
}
