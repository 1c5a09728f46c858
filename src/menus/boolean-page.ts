import { collide } from '../collision/collide.ts'
import { combine } from '../commands/booleans.ts'
import { supportsOf } from '../constraints/system.ts'
import { distinct } from '../geometry/collections.ts'
import type { IconName } from '../icons/icons.ts'
import type { BooleanOperation } from '../model/operations/combine.ts'
import type { Studio } from '../studio/studio.ts'
import { buttons, heading, type Page } from './menu.ts'

const BOOLEANS: readonly (readonly [BooleanOperation, label: string, IconName, preposition: string])[] = [
  ['union', 'Unite', 'SquaresUnite', 'with'],
  ['subtract', 'Subtract', 'SquaresSubtract', 'from'],
  ['intersect', 'Intersect', 'SquaresIntersect', 'with'],
]

/** The selected part is the tool. The other is what it stands on or runs into, and is asked for only if unclear. */
async function combineSelected(
  studio: Studio,
  operation: BooleanOperation,
  verb: string,
  preposition: string,
): Promise<void> {
  const askPart = async (message: string) => (await studio.ask({ on: 'part', message })).part!
  const tool = studio.state.selection.instance ?? (await askPart(`Pick the part to ${verb}`))
  const { system } = studio.editor.state.model
  const held = system.instances.get(tool)!
  const overlapped = [...system.instances.values()]
    .filter((other) => other !== held && collide(held, other))
    .map(({ id }) => id)
  const [only, ...rivals] = distinct([...supportsOf(system, tool), ...overlapped])
  const part =
    only !== undefined && rivals.length === 0 ? only : await askPart(`Pick the part to ${verb} ${tool} ${preposition}`)
  await studio.run(combine(operation, part, tool))
}

export const booleanPage: Page = {
  id: 'boolean',
  title: 'Boolean',
  icon: 'SquaresUnite',
  rows(studio) {
    const disabled = studio.editor.state.model.system.instances.size < 2
    return [
      heading('Make one part'),
      buttons(
        ...BOOLEANS.map(([operation, label, icon, preposition]) => ({
          label,
          icon,
          disabled,
          hint: `${label} the selected part ${preposition} the one that it is on.`,
          run: () => combineSelected(studio, operation, label.toLowerCase(), preposition),
        })),
      ),
    ]
  },
}
