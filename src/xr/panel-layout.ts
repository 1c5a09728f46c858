import type { MenuIcon } from '../icons/icons.ts'
import type { Entry, Row, ValueRow } from '../menus/menu.ts'
import type { Picture } from '../studio/state/picture.ts'

/** The wrist menu is laid out in points, of which a millimetre has 2.5. */
export const PANEL = { width: 600, height: 720, pointsPerMetre: 2500, margin: 14, gap: 6 }

export interface Rectangle {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

export interface Widget extends Rectangle {
  readonly look: 'tab' | 'page' | 'tile' | 'choice' | 'icon' | 'key' | 'field' | 'item' | 'poster' | 'heading' | 'note'
  readonly label: string
  readonly icon?: MenuIcon
  readonly picture?: Picture
  /** A field's value, or an item's second line. */
  readonly detail?: string
  readonly hint?: string
  readonly active?: boolean
  readonly disabled?: boolean
  readonly faulty?: boolean
  /** Set on the button that the guide asks for. */
  readonly beckons?: boolean
  readonly swatch?: string
  readonly run?: () => unknown
  readonly hold?: Entry['hold']
  /** What the thumbstick does while the ray is on it. */
  readonly step?: (steps: number) => unknown
}

export const INNER_WIDTH = PANEL.width - 2 * PANEL.margin
const [TILE_HEIGHT, LINE_HEIGHT, TILES_ACROSS] = [72, 50, 5]
/** Deeper levels of a tree are indented no further, so that a name always has room. */
const [INDENT, MOST_LEVELS] = [26, 6]

/** `count` equal cells across a rectangle. */
export function cellsAcross({ x, y, width, height }: Rectangle, count: number): Rectangle[] {
  const pitch = (width + PANEL.gap) / count
  return Array.from({ length: count }, (_, index) => ({ x: x + index * pitch, y, width: pitch - PANEL.gap, height }))
}

export const band = (y: number, height: number): Rectangle => ({ x: PANEL.margin, y, width: INNER_WIDTH, height })

/** Widgets that belong side by side, laid out from y = 0. */
export interface Line {
  readonly height: number
  readonly widgets: readonly Widget[]
}

/** A wide widget followed by square buttons. */
function withIcons(main: Omit<Widget, keyof Rectangle>, actions: readonly Entry[], depth = 0): Line {
  const pitch = LINE_HEIGHT + PANEL.gap
  const width = INNER_WIDTH - actions.length * pitch
  const height = main.picture ? TILE_HEIGHT : LINE_HEIGHT
  const icons = actions.map((entry, index): Widget => {
    const x = PANEL.margin + width + PANEL.gap + index * pitch
    return { ...entry, hint: entry.hint ?? entry.label, look: 'icon', x, y: 0, width: LINE_HEIGHT, height }
  })
  const indent = INDENT * Math.min(depth, MOST_LEVELS)
  return {
    height,
    widgets: [{ ...main, ...band(0, height), x: PANEL.margin + indent, width: width - indent }, ...icons],
  }
}

/** A line of text buttons, all of one width. */
export function keyLine(keys: readonly Pick<Widget, 'label' | 'run' | 'active'>[], height = TILE_HEIGHT): Line {
  const cells = cellsAcross(band(0, height), keys.length)
  return { height, widgets: keys.map((key, index) => ({ ...key, look: 'key', ...cells[index]! })) }
}

export function linesOf(row: Row, type: (row: ValueRow) => void): Line[] {
  switch (row.type) {
    case 'heading':
    case 'note': {
      const height = row.type === 'heading' ? 26 : 56
      return [{ height, widgets: [{ look: row.type, label: row.text, ...band(0, height) }] }]
    }
    case 'buttons': {
      const cells = cellsAcross(band(0, TILE_HEIGHT), TILES_ACROSS)
      return Array.from({ length: Math.ceil(row.entries.length / TILES_ACROSS) }, (_, line) => ({
        height: TILE_HEIGHT,
        widgets: row.entries
          .slice(line * TILES_ACROSS, (line + 1) * TILES_ACROSS)
          .map((entry, index) => ({ ...entry, look: 'tile', ...cells[index]! })),
      }))
    }
    case 'picture':
      return [{ height: 210, widgets: [{ ...row, look: 'poster', ...band(0, 210) }] }]
    case 'value': {
      const { label, text, unit, result, placeholder = '', step } = row
      const hint = `Press to type${step ? ', or step it with the thumbstick' : ''}.`
      const detail = `${text || placeholder}${result ? ` = ${result}` : ''} ${unit}`.trim()
      const steppers: Entry[] = step
        ? [
            { label: `Decrease ${label}`, icon: 'Minus', run: () => step(-1) },
            { label: `Increase ${label}`, icon: 'Plus', run: () => step(1) },
          ]
        : []
      return [withIcons({ look: 'field', label, detail, hint, step, run: () => type(row) }, steppers)]
    }
    case 'item':
      return [
        withIcons({ ...row, look: 'item', hint: row.detail, run: row.select ?? (() => {}) }, row.actions, row.depth),
      ]
  }
}

/** Stacks lines between two heights, on as many sheets as they need. A heading stays with what follows it. */
export function paginate(lines: readonly Line[], top: number, bottom: number): Widget[][] {
  const sheets: Widget[][] = [[]]
  let y = top
  for (const [index, { height, widgets }] of lines.entries()) {
    const needed = height + (widgets[0]?.look === 'heading' ? PANEL.gap + (lines[index + 1]?.height ?? 0) : 0)
    if (y + needed > bottom) {
      sheets.push([])
      y = top
    }
    sheets.at(-1)!.push(...widgets.map((widget) => ({ ...widget, y })))
    y += height + PANEL.gap
  }
  return sheets
}

export const widgetAt = (widgets: readonly Widget[], x: number, y: number): Widget | undefined =>
  widgets.find(
    (widget) =>
      widget.run && x >= widget.x && x <= widget.x + widget.width && y >= widget.y && y <= widget.y + widget.height,
  )
