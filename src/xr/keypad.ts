import type { ValueRow } from '../editor/menu/menu.ts'
import { band, cellsAcross, type Line } from './panel-layout.ts'

/** A value that is being typed. The headset may have no keyboard of its own, so the menu has one. */
export interface Typing {
  readonly row: ValueRow
  readonly text: string
  /** Until the first key, the old value stands as if selected, and a digit replaces it. */
  readonly fresh: boolean
}

const DIGITS = [
  ['7', '8', '9', '/', 'mm'],
  ['4', '5', '6', '*', 'in'],
  ['1', '2', '3', '-', '('],
  ['0', '.', 'Space', '+', ')'],
]
const KEY_HEIGHT = 72

function typed({ row, text, fresh }: Typing, key: string): Typing {
  const letters = key === 'Space' ? ' ' : key === 'mm' || key === 'in' ? ` ${key}` : key
  const replaces = fresh && !/^[/*+ ]/.test(letters)
  return { row, text: (replaces ? '' : text) + letters, fresh: false }
}

export function keypadLines(typing: Typing, change: (typing: Typing | undefined) => void): Line[] {
  const { row, text } = typing
  const keys = (labelled: readonly { label: string; run: () => unknown; active?: boolean }[]): Line => {
    const cells = cellsAcross(band(0, KEY_HEIGHT), labelled.length)
    return { height: KEY_HEIGHT, widgets: labelled.map((key, index) => ({ ...key, look: 'key', ...cells[index]! })) }
  }
  const enter = async () => {
    await row.submit(text)
    change(undefined)
  }
  return [
    {
      height: KEY_HEIGHT,
      widgets: [
        {
          look: 'field',
          label: `${row.label} (${row.unit})`,
          detail: `${text}|`,
          active: true,
          ...band(0, KEY_HEIGHT),
        },
      ],
    },
    ...DIGITS.map((line) => keys(line.map((label) => ({ label, run: () => change(typed(typing, label)) })))),
    keys([
      { label: 'Cancel', run: () => change(undefined) },
      { label: 'Erase', run: () => change({ row, text: typing.fresh ? '' : text.slice(0, -1), fresh: false }) },
      { label: 'Enter', active: true, run: enter },
    ]),
  ]
}
