import type { StockKind } from '../assembly/library.ts'
import { STOCK_KINDS, STOCK_SIZES, stockPart } from '../assembly/library.ts'
import { addStock } from '../commands/library.ts'
import type { IconName } from '../icons/icons.ts'
import { numberOf } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import { sentenceCase } from '../model/wording.ts'
import type { Page } from './menu.ts'
import { buttons, note } from './menu.ts'
import { textRow, valueRow } from './value-row.ts'

const KINDS: Record<StockKind, readonly [IconName, hint: string]> = {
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
    const { stock } = studio.state.modes
    const { document } = studio.editor.state.model
    const choose = (change: Partial<typeof stock>) => {
      // What the library would refuse is refused here, where it can still be put right.
      stockPart({ ...stock, ...change, kind: 'screw' }, (stem) => stem)
      studio.modes.set({ stock: { ...stock, ...change } })
    }
    const sized = (text: string) => {
      const size = STOCK_SIZES.find((name) => name === `M${text.trim().replace(/^m/i, '')}`)
      if (!size) throw new Refusal(`The sizes are ${STOCK_SIZES.join(', ')}.`)
      choose({ size })
    }
    return [
      buttons(
        ...STOCK_KINDS.map((kind) => ({
          label: sentenceCase(kind),
          icon: KINDS[kind][0],
          hint: KINDS[kind][1],
          run: () => studio.run(addStock({ ...stock, kind })),
        })),
      ),
      {
        ...textRow('Size', stock.size, sized),
        letters: false,
        step: (steps) => choose({ size: STOCK_SIZES[STOCK_SIZES.indexOf(stock.size) + steps] ?? stock.size }),
      },
      {
        ...valueRow(studio, { label: 'Length', value: stock.length, measure: 'length' }, (length) =>
          choose({ length: numberOf(document, length) }),
        ),
        step: (steps) => choose({ length: stock.length + 2 * steps }),
      },
      valueRow(studio, { label: 'Holes in a bar', value: stock.holes, measure: 'count' }, (holes) =>
        choose({ holes: numberOf(document, holes) }),
      ),
      note('Bring a part to a hole that fits it, and let go.'),
    ]
  },
}
