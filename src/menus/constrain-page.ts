import { addConstraint } from '../commands/constraints.ts'
import { KINDS } from '../constraints/kinds/table.ts'
import { ELEMENT_TYPES } from '../geometry/element.ts'
import type { IconName } from '../icons/icons.ts'
import { CONSTRAINT_KINDS, type ConstraintKind } from '../model/constraint.ts'
import { sentenceCase } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { askElementOrDatum } from '../tools/picking.ts'
import { buttons, heading, type Page } from './menu.ts'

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

async function constrainByPicking(studio: Studio, kind: ConstraintKind): Promise<void> {
  const { accepts, needs } = KINDS[kind]
  const a = await askElementOrDatum(
    studio,
    `${sentenceCase(kind)} joins ${needs}. Pick the one that moves`,
    (element) => ELEMENT_TYPES.some((type) => accepts(element, { ...element, type })),
  )
  const b = await askElementOrDatum(studio, 'Pick the one that it moves to', (element) => accepts(a.element, element), [
    a,
  ])
  await studio.run(addConstraint({ kind, a, b }))
  studio.selection.selectInstance(a.instance)
  studio.selection.selectConstraint(studio.editor.state.model.system.constraints.at(-1)?.id)
}

export const constrainPage: Page = {
  id: 'constrain',
  title: 'Constrain',
  icon: 'Link',
  rows(studio) {
    const disabled = studio.editor.state.model.system.instances.size < 2
    return [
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
