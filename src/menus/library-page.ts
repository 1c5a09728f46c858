import type { StandardKind } from '../assembly/library.ts'
import { STANDARD_KINDS, STANDARD_SIZES, standardPartOf } from '../assembly/library.ts'
import { addStandardPart } from '../commands/library.ts'
import type { IconName } from '../icons/icons.ts'
import { numberOf } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import { sentenceCase } from '../model/wording.ts'
import type { Page } from './menu.ts'
import { buttons, note } from './menu.ts'
import { textRow, valueRow } from './value-row.ts'

const KINDS: Record<StandardKind, readonly [IconName, hint: string]> = {
  screw: ['Screw', 'A hexagon head screw, ISO 4017.'],
  nut: ['Bolt', 'A hexagon nut, ISO 4032.'],
  washer: ['CircleDot', 'A plain washer, ISO 7089.'],
  pin: ['Rod', 'A plain pin or axle.'],
  bar: ['Perforated', 'A perforated bar.'],
  cube: ['Box', 'A cube with three threads through it.'],
  wheel: ['LifeBuoy', 'A wheel that turns on a screw or a pin.'],
}

export const libraryPage: Page = {
  id: 'library',
  title: 'Library',
  icon: 'Bolt',
  rows(studio) {
    const { standardPart } = studio.state.modes
    const { document } = studio.editor.state.model
    const choose = (change: Partial<typeof standardPart>) => {
      // What the library would refuse is refused here, where it can still be put right.
      standardPartOf({ ...standardPart, ...change, kind: 'screw' }, (stem) => stem)
      studio.modes.set({ standardPart: { ...standardPart, ...change } })
    }
    const sized = (text: string) => {
      const size = STANDARD_SIZES.find((name) => name === `M${text.trim().replace(/^m/i, '')}`)
      if (!size) throw new Refusal(`The sizes are ${STANDARD_SIZES.join(', ')}.`)
      choose({ size })
    }
    return [
      buttons(
        ...STANDARD_KINDS.map((kind) => ({
          label: sentenceCase(kind),
          icon: KINDS[kind][0],
          hint: KINDS[kind][1],
          run: () => studio.run(addStandardPart({ ...standardPart, kind })),
        })),
      ),
      {
        ...textRow('Size', standardPart.size, sized),
        letters: false,
        step: (steps) =>
          choose({ size: STANDARD_SIZES[STANDARD_SIZES.indexOf(standardPart.size) + steps] ?? standardPart.size }),
      },
      {
        ...valueRow(studio, { label: 'Length', value: standardPart.length, measure: 'length' }, (length) =>
          choose({ length: numberOf(document, length) }),
        ),
        step: (steps) => choose({ length: standardPart.length + 2 * steps }),
      },
      valueRow(studio, { label: 'Holes in a bar', value: standardPart.holes, measure: 'count' }, (holes) =>
        choose({ holes: numberOf(document, holes) }),
      ),
      note('Bring a part to a hole that fits it, and let go.'),
    ]
  },
}
