import type { MenuIcon } from '../icons/icons.ts'
import type { Picture } from '../studio/state/picture.ts'
import type { Studio } from '../studio/studio.ts'

/** The menus are data. Each is declared once, and the headset and the desktop both draw it. */

export interface Entry {
  readonly label: string
  readonly icon: MenuIcon
  /** One sentence on what it does. */
  readonly hint?: string
  /** Set for a mode or a switch: whether it is on. */
  readonly active?: boolean
  readonly disabled?: boolean
  /** A colour to show in place of the icon. */
  readonly swatch?: string
  readonly run: () => unknown
  /** For a button that works while it is held: starts, and gives the way to stop. */
  readonly hold?: () => () => void
}

export interface ValueRow {
  readonly type: 'value'
  readonly label: string
  readonly text: string
  readonly unit: string
  /** What `text` comes to, where it is a formula. */
  readonly result?: string
  readonly placeholder?: string
  /** A size that is only measured so far. Entering it, even unchanged, makes it hold. */
  readonly loose?: boolean
  /** Whether it is mostly letters that will be typed. */
  readonly letters?: boolean
  /** A sentence gets the whole width, and is sent only by Enter. */
  readonly sentence?: boolean
  readonly submit: (text: string) => unknown
  readonly step?: (steps: number) => unknown
}

export interface ItemRow {
  readonly type: 'item'
  readonly label: string
  readonly icon: MenuIcon
  /** Shown in place of the icon. */
  readonly picture?: Picture
  readonly detail: string
  /** How far down a tree it is. */
  readonly depth?: number
  readonly active?: boolean
  /** Whether `detail` says what is wrong with it. */
  readonly faulty?: boolean
  readonly select?: () => unknown
  readonly actions: readonly Entry[]
}

export type Row =
  | { readonly type: 'heading' | 'note'; readonly text: string }
  | { readonly type: 'buttons'; readonly entries: readonly Entry[] }
  /** A picture that is meant to be scanned, with a few large words. */
  | { readonly type: 'picture'; readonly picture: Picture; readonly label: string; readonly detail: string }
  | ValueRow
  | ItemRow

export interface Page {
  readonly id: string
  readonly title: string
  readonly icon: MenuIcon
  readonly rows: (studio: Studio) => Row[]
}

export const heading = (text: string): Row => ({ type: 'heading', text })
export const note = (text: string): Row => ({ type: 'note', text })
export const buttons = (...entries: Entry[]): Row => ({ type: 'buttons', entries })

/** An item that is only to be read. */
export const reading = (icon: MenuIcon, label: string, detail: string): ItemRow => ({
  type: 'item',
  icon,
  label,
  detail,
  actions: [],
})
