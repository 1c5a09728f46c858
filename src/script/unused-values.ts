import type { Outcome } from '../commands/command.ts'
import type { Editor } from '../editor/editor.ts'
import { valuesInUse } from '../features/table.ts'

/** The menu shows only the values that matter to a feature. A script can give the others, and is warned of them. */
export function withUnusedValues({ state }: Editor, outcome: Outcome, id: string, given: readonly string[]): Outcome {
  const feature = state.model.document.features.get(id)
  if (!feature || !('built' in feature) || feature.type === 'sketch') return outcome
  const unused = given.filter((name) => !valuesInUse(feature).includes(name))
  const warnings = unused.map((name) => `${id}: "${name}" has no effect with the options that it has.`)
  return { ...outcome, warnings: [...(outcome.warnings ?? []), ...warnings] }
}
