import { type MenuIcon, nodesOf } from '../icons/icons.ts'
import type { Palette } from '../scene/look/palette.ts'
import { FONT, THEME } from '../scene/theme.ts'
import type { Picture } from '../studio/state/picture.ts'
import { PANEL, type Rectangle, type Widget } from './panel-layout.ts'

type Context = CanvasRenderingContext2D

function pathOf([tag, attributes]: ReturnType<typeof nodesOf>[number]): Path2D {
  const number = (name: string) => Number(attributes[name] ?? 0)
  if (tag === 'path') return new Path2D(String(attributes.d))
  if (tag === 'line') return new Path2D(`M${number('x1')} ${number('y1')}L${number('x2')} ${number('y2')}`)
  if (tag === 'polyline' || tag === 'polygon') return new Path2D(`M${attributes.points}${tag === 'polygon' ? 'Z' : ''}`)
  const path = new Path2D()
  if (tag === 'rect') path.roundRect(number('x'), number('y'), number('width'), number('height'), number('rx'))
  else
    path.ellipse(
      number('cx'),
      number('cy'),
      number('r') || number('rx'),
      number('r') || number('ry'),
      0,
      0,
      2 * Math.PI,
    )
  return path
}

function paintIcon(context: Context, name: MenuIcon, x: number, y: number, size: number): void {
  context.save()
  context.translate(x - size / 2, y - size / 2)
  context.scale(size / 24, size / 24)
  Object.assign(context, { strokeStyle: context.fillStyle, lineWidth: 1.9, lineCap: 'round', lineJoin: 'round' })
  for (const node of nodesOf(name)) context.stroke(pathOf(node))
  context.restore()
}

function paintPicture(context: Context, { pixels, width, height }: Picture, x: number, y: number, high: number): void {
  const canvas = new OffscreenCanvas(width, height)
  canvas.getContext('2d')!.putImageData(new ImageData(pixels, width, height), 0, 0)
  context.drawImage(canvas, x, y, (high * width) / height, high)
}

function paintBox(context: Context, { x, y, width, height }: Rectangle, colour: string, radius = 10): void {
  context.fillStyle = colour
  context.beginPath()
  context.roundRect(x, y, width, height, radius)
  context.fill()
}

/** Text that is too wide is squeezed a little, and beyond that cut short. */
function paintText(
  context: Context,
  text: string,
  x: number,
  y: number,
  width: number,
  font: string,
  align: CanvasTextAlign,
): void {
  Object.assign(context, { font: `${font} ${FONT}`, textAlign: align, textBaseline: 'middle' })
  let shown = text.slice(0, 200)
  while (shown.length > 1 && context.measureText(shown).width > 1.3 * width) shown = `${shown.slice(0, -2)}…`
  context.fillText(shown, x, y, width)
}

function paintParagraph(context: Context, text: string, { x, y, width, height }: Rectangle): void {
  context.font = `19px ${FONT}`
  const lines = ['']
  const most = Math.floor(height / 23)
  for (const word of text.split(' ')) {
    if (lines.length < most && context.measureText(lines.at(-1) + word).width > width) lines.push('')
    lines[lines.length - 1] += `${word} `
  }
  for (const [index, line] of lines.entries())
    paintText(context, line.trim(), x, y + height / 2 + 23 * (index - (lines.length - 1) / 2), width, '19px', 'left')
}

/** A long name has a line for each word. */
function paintWords(context: Context, label: string, x: number, y: number, width: number): void {
  const lines = label.length > 10 ? label.split(' ') : [label]
  for (const [index, line] of lines.entries())
    paintText(context, line, x, y + 25 * (index - (lines.length - 1) / 2), width, '600 26px', 'center')
}

function paintWidget(context: Context, palette: Palette, widget: Widget, hovered: boolean): void {
  const { x, y, width, height, look, label, icon, detail = '', active, faulty } = widget
  const [middleX, middleY] = [x + width / 2, y + height / 2]
  const filled = active && look !== 'field' && look !== 'item' && look !== 'page'
  context.globalAlpha = widget.disabled ? 0.35 : 1
  if (hovered || widget.beckons)
    paintBox(
      context,
      { x: x - 4, y: y - 4, width: width + 8, height: height + 8 },
      hovered ? palette.ink : THEME.proposal,
      14,
    )
  if (look !== 'heading' && look !== 'note') {
    paintBox(
      context,
      widget,
      filled ? THEME.accent : active || hovered ? palette.highlight : look === 'tab' ? palette.panel : palette.tile,
    )
  }
  context.fillStyle = filled ? 'white' : palette.ink
  switch (look) {
    case 'tab':
    case 'tile':
      if (widget.swatch)
        paintBox(context, { x: middleX - 15, y: y + 0.36 * height - 15, width: 30, height: 30 }, widget.swatch, 15)
      else paintIcon(context, icon!, middleX, y + 0.36 * height, 0.42 * height)
      context.fillStyle = filled ? 'white' : palette.ink
      return look === 'tab'
        ? paintText(context, label, middleX, y + 0.79 * height, width - 2, '500 15px', 'center')
        : paintText(
            context,
            label,
            middleX,
            y + 0.79 * height,
            width - 6,
            label.length > 13 ? '500 15px' : '500 18px',
            'center',
          )
    case 'choice':
      paintIcon(context, icon!, middleX, y + 0.28 * height, 0.36 * height)
      return paintWords(context, label, middleX, y + 0.72 * height, width - 10)
    case 'page':
      return paintText(context, label, middleX, middleY, width - 8, active ? '700 20px' : '20px', 'center')
    case 'icon':
      return paintIcon(context, icon!, middleX, middleY, 28)
    case 'key':
      return paintText(context, label, middleX, middleY, width - 8, '500 26px', 'center')
    case 'field': {
      paintText(context, label, x + 14, middleY, 0.45 * width, '21px', 'left')
      const room = width - 44 - Math.min(0.45 * width, context.measureText(label).width)
      return paintText(context, detail, x + width - 14, middleY, room, '600 24px', 'right')
    }
    case 'item': {
      const indent = widget.picture ? 112 : 54
      if (widget.picture) paintPicture(context, widget.picture, x + 8, y + 2, height - 4)
      else paintIcon(context, icon!, x + 28, middleY, 28)
      paintText(context, label, x + indent, detail ? middleY - 11 : middleY, width - indent - 10, '600 20px', 'left')
      context.fillStyle = faulty ? palette.fault : palette.muted
      return paintText(context, detail, x + indent, middleY + 13, width - indent - 10, '17px', 'left')
    }
    case 'poster':
      context.imageSmoothingEnabled = false
      paintPicture(context, widget.picture!, x + 6, y + 6, height - 12)
      context.imageSmoothingEnabled = true
      paintText(context, label, x + height + 10, middleY - 18, width - height - 20, '700 52px', 'left')
      return paintText(context, detail, x + height + 10, middleY + 32, width - height - 20, '19px', 'left')
    case 'heading':
      context.fillStyle = palette.muted
      return paintText(context, label, x + 2, middleY + 2, width, '600 18px', 'left')
    case 'note':
      context.fillStyle = faulty ? palette.fault : palette.ink
      return paintParagraph(context, label, widget)
  }
}

export function paintPanel(
  canvas: HTMLCanvasElement,
  palette: Palette,
  widgets: readonly Widget[],
  hovered: Widget | undefined,
  hasBacking: boolean,
): void {
  const context = canvas.getContext('2d')!
  const resolution = canvas.width / PANEL.width
  const height = canvas.height / resolution
  context.reset()
  context.scale(resolution, resolution)
  if (hasBacking) {
    paintBox(context, { x: 0, y: 0, width: PANEL.width, height }, palette.line, 24)
    paintBox(context, { x: 2, y: 2, width: PANEL.width - 4, height: height - 4 }, palette.panel, 22)
  }
  for (const widget of widgets) paintWidget(context, palette, widget, widget === hovered)
}
