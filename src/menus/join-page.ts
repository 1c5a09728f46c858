import { collide } from '../collision/collide.ts'
import { combine } from '../commands/booleans.ts'
import { addConstraint } from '../commands/constraints.ts'
import { KINDS } from '../constraints/kinds/table.ts'
import { supportsOf } from '../constraints/system.ts'
import { distinct } from '../geometry/collections.ts'
import { ELEMENT_TYPES } from '../geometry/element.ts'
import type { IconName } from '../icons/icons.ts'
import { CONSTRAINT_KINDS, type ConstraintKind } from '../model/constraint.ts'
import type { BooleanOperation } from '../model/operation.ts'
import { sentenceCase } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { askElement } from '../tools/picking.ts'
import { buttons, heading, type Page } from './menu.ts'

const BOOLEANS: readonly (readonly [BooleanOperation, label: string, IconName, preposition: string])[] = [
  ['union', 'Unite', 'SquaresUnite', 'with'],
  ['subtract', 'Subtract', 'SquaresSubtract', 'from'],
  ['intersect', 'Intersect', 'SquaresIntersect', 'with'],
]

export const KIND_ICONS: Record<ConstraintKind, IconName> = {
  against: 'ArrowDownToLine',
  aligned: 'AlignStartVertical',
  coaxial: 'CircleDot',
  distance: 'RulerDimensionLine',
  parallel: 'Equal',
  perpendicular: 'Perpendicular',
  angle: 'DraftingCompass',
  tangent: 'Tangent',
  concentric: 'Target',
  coedge: 'Combine',
  cocircle: 'Circle',
  welded: 'Flame',
}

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
  const held = system.parts.get(tool)!
  const overlapped = [...system.parts.values()]
    .filter((other) => other !== held && collide(held, other))
    .map(({ id }) => id)
  const [only, ...rivals] = distinct([...supportsOf(system, tool), ...overlapped])
  const part =
    only !== undefined && rivals.length === 0 ? only : await askPart(`Pick the part to ${verb} ${tool} ${preposition}`)
  await studio.run(combine(operation, part, tool))
}

async function constrainByPicking(studio: Studio, kind: ConstraintKind): Promise<void> {
  const { accepts, needs } = KINDS[kind]
  const a = await askElement(studio, `${sentenceCase(kind)} joins ${needs}. Pick the one that moves`, (element) =>
    ELEMENT_TYPES.some((type) => accepts(element, { ...element, type })),
  )
  const b = await askElement(studio, 'Pick the one that it moves to', (element) => accepts(a.element, element), [a])
  await studio.run(addConstraint({ kind, a, b }))
  studio.selection.selectInstance(a.instance)
  studio.selection.selectConstraint(studio.editor.state.model.system.constraints.at(-1)?.id)
}

export const joinPage: Page = {
  id: 'join',
  title: 'Join',
  icon: 'SquaresUnite',
  rows(studio) {
    const disabled = studio.editor.state.model.system.parts.size < 2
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
      heading('Constrain by picking'),
      buttons(
        ...CONSTRAINT_KINDS.map((kind) => ({
          label: sentenceCase(kind),
          icon: KIND_ICONS[kind],
          disabled,
          hint: `Pick ${KINDS[kind].needs}.`,
          run: () => constrainByPicking(studio, kind),
        })),
      ),
    ]
  },
}
