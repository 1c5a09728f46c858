import type { ValueRow } from '../menus/menu.ts'
import { band, keyLine, type Line } from './panel-layout.ts'
import { openSystemKeyboard } from './system-keyboard.ts'

/** A value that is being typed. The headset may have no keyboard of its own, so the menu has one. */
export interface Typing {
  readonly row: ValueRow
  readonly text: string
  /** Until the first key, the old value stands as if selected, and a digit replaces it. */
  readonly fresh: boolean
  readonly keys: 'digits' | 'letters' | 'capitals'
}

const DIGITS = ['7 8 9 / mm', '4 5 6 * in', '1 2 3 - (', '0 . , + )']
const LETTERS = ['1 2 3 4 5 6 7 8 9 0', 'q w e r t y u i o p', 'a s d f g h j k l _', 'z x c v b n m = . -']

function typed(typing: Typing, key: string): Typing {
  const letters = key === 'Space' ? ' ' : key === 'mm' || key === 'in' ? ` ${key}` : key
  const replaces = typing.fresh && !/^[/*+ ]/.test(letters)
  return { ...typing, text: (replaces ? '' : typing.text) + letters, fresh: false }
}

export function keypadLines(
  typing: Typing,
  change: (typing: Typing | undefined) => void,
  hasSystemKeyboard: boolean,
): Line[] {
  const { row, text, keys } = typing
  const key = (label: string) => ({ label, run: () => change(typed(typing, label)) })
  const switchTo = (label: string, next: Typing['keys']) => ({ label, run: () => change({ ...typing, keys: next }) })
  const enter = async () => {
    // A sentence may ask something back, and the question needs the panel.
    if (row.sentence) change(undefined)
    await row.submit(text)
    change(undefined)
  }
  const dictate = {
    label: 'Dictate',
    run: () => openSystemKeyboard((said) => change({ ...typing, text: said, fresh: false })),
  }
  const layout = keys === 'digits' ? DIGITS : LETTERS.map((line) => (keys === 'capitals' ? line.toUpperCase() : line))
  const title = row.unit ? `${row.label} (${row.unit})` : row.label
  return [
    {
      height: 64,
      widgets: [
        {
          look: 'field',
          label: title,
          detail: `${text.length > 34 ? `…${text.slice(-33)}` : text}|`,
          active: true,
          ...band(0, 64),
        },
      ],
    },
    ...layout.map((line) => keyLine(line.split(' ').map(key))),
    ...(keys === 'digits'
      ? []
      : [
          keyLine(
            [
              switchTo('Shift', keys === 'letters' ? 'capitals' : 'letters'),
              key('Space'),
              ...(hasSystemKeyboard ? [dictate] : []),
            ],
            56,
          ),
        ]),
    keyLine([
      { label: 'Cancel', run: () => change(undefined) },
      ...(keys === 'digits' ? [switchTo('abc', 'letters'), key('Space')] : [switchTo('123', 'digits')]),
      { label: 'Erase', run: () => change({ ...typing, text: typing.fresh ? '' : text.slice(0, -1), fresh: false }) },
      { label: 'Enter', active: true, run: enter },
    ]),
  ]
}
