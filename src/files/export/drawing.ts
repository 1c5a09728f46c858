import { extentOf, uniteAll } from '../../geometry/box.ts'
import { groupBy } from '../../geometry/collections.ts'
import type { Vec2 } from '../../geometry/planar.ts'
import { unit, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector.ts'
import type { Kernel, Polyline, Viewpoint } from '../../kernel/kernel.ts'
import { type Document, LENGTH_UNITS } from '../../model/document.ts'
import { recipeOf } from '../../model/recipe.ts'
import { type Markup, tag, xmlFile } from './xml.ts'

/** A3, in millimetres, with Y down. */
const SHEET = { width: 420, height: 297, margin: 10, gap: 26, titleWidth: 180, titleHeight: 22 }
/** The scales of ISO 5455, largest first. */
const SCALES = [2, 1, 0, -1, -2, -3, -4, -5, -6, -7].flatMap((power) => [5, 2, 1].map((digit) => digit * 10 ** power))

const VIEWPOINTS = {
  front: { eye: [0, -1, 0], right: X_AXIS },
  top: { eye: Z_AXIS, right: X_AXIS },
  right: { eye: X_AXIS, right: Y_AXIS },
  isometric: { eye: unit([1, -1, 1]), right: unit([1, 1, 0]) },
} as const satisfies Record<string, Viewpoint>

const rounded = (value: number, places = 2) => Number(value.toFixed(places))
const pathOf = (lines: readonly Polyline[], attributes = {}) =>
  tag('path', {
    ...attributes,
    d: lines.map((line) => `M${line.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join('L')}`).join(''),
  })
const textAt = ([x, y]: Vec2, text: string, attributes = {}) =>
  tag('text', { x: rounded(x), y: rounded(y), fill: 'black', stroke: 'none', ...attributes }, text)

function boundsOf(lines: readonly Polyline[]): { middle: Vec2; size: Vec2 } {
  const [x, y] = [0, 1].map((axis) => {
    const values = lines.flat().map((point) => point[axis]!)
    return [
      values.reduce((a, b) => Math.min(a, b), Infinity),
      values.reduce((a, b) => Math.max(a, b), -Infinity),
    ] as const
  })
  return { middle: [(x![0] + x![1]) / 2, (y![0] + y![1]) / 2], size: [x![1] - x![0], y![1] - y![0]] }
}

/** The dimension of a side of a view, drawn along X and below it, and then turned to lie along the side. */
function dimension([x, y]: Vec2, degrees: number, length: number, text: string): Markup {
  const half = length / 2
  const marks = [-1, 1].flatMap((way): Polyline[] => {
    // Arrows that would not fit between the extension lines point in from outside.
    const barb = way * (half + (length < 8 ? 3 : -3))
    return [
      [
        [way * half, 1.5],
        [way * half, 12],
      ],
      [
        [barb, 9.4],
        [way * half, 10],
        [barb, 10.6],
      ],
      [
        [0, 10],
        [way * (half + (length < 8 ? 5 : 0)), 10],
      ],
    ]
  })
  return tag('g', { class: 'dimension', transform: `translate(${rounded(x)} ${rounded(y)}) rotate(${degrees})` }, [
    pathOf(marks, { 'stroke-width': 0.18 }),
    textAt([0, length < 14 ? 16 : 8.8], text, { 'text-anchor': 'middle' }),
  ])
}

function frameAndTitle(title: string, facts: readonly string[]): Markup[] {
  const { width, height, margin, titleWidth, titleHeight } = SHEET
  const [x, y] = [width - margin - titleWidth, height - margin - titleHeight]
  const pitch = titleWidth / facts.length
  const shown = Array.from(title).length > 48 ? `${Array.from(title).slice(0, 47).join('')}…` : title
  return [
    tag('rect', { x: margin, y: margin, width: width - 2 * margin, height: height - 2 * margin }),
    tag('rect', { x, y, width: titleWidth, height: titleHeight }),
    textAt([x + 3, y + 9], shown, { 'font-size': 6 }),
    ...facts.flatMap((fact, index) => [
      tag('rect', { x: x + index * pitch, y: y + 13, width: pitch, height: titleHeight - 13, 'stroke-width': 0.25 }),
      textAt([x + index * pitch + 3, y + 18.8], fact),
    ]),
  ]
}

const ratioOf = (scale: number) => (scale >= 1 ? `${scale}:1` : `1:${Math.round(1 / scale)}`)

/** Front, top and right views in third-angle projection, with hidden lines and overall sizes, and an isometric. */
export async function writeDrawing(document: Document, kernel: Kernel, title: string): Promise<Uint8Array> {
  const parts = Array.from(
    groupBy(document.instances.values(), ({ part }) => part),
    ([id, instances]) => ({ recipe: recipeOf(document, id)!, poses: instances.map(({ pose }) => pose) }),
  )
  const measures = await Promise.all(parts.map(({ recipe, poses }) => kernel.measure(recipe, poses)))
  const [length, depth, height] = extentOf(uniteAll(measures.map(({ bounds }) => bounds)))
  const placed = parts.flatMap(({ recipe, poses }) => poses.map((pose) => ({ recipe, pose })))
  const isometric = await kernel.project(placed, VIEWPOINTS.isometric)
  const [isoWidth, isoHeight] = boundsOf(isometric.visible).size

  // Two columns and two rows. The isometric shares the top right cell, and may be drawn one scale smaller to fit.
  const { gap, margin } = SHEET
  const room = [SHEET.width - 2 * margin - 3 * gap, SHEET.height - 2 * margin - SHEET.titleHeight - 2.5 * gap] as const
  const cells = (isoShare: number) => ({
    wide: Math.max(depth, isoShare * isoWidth),
    high: Math.max(depth, isoShare * isoHeight),
  })
  const fits = (scale: number, isoScale: number) => {
    const { wide, high } = cells(isoScale / scale)
    return scale * (length + wide) <= room[0] && scale * (height + high) <= room[1]
  }
  const [scale, isoScale] = SCALES.flatMap((each, index) => [
    [each, each] as const,
    [each, SCALES[index + 1] ?? each] as const,
  ]).find((scales) => fits(...scales)) ?? [SCALES.at(-1)!, SCALES.at(-1)!]
  const { wide, high } = cells(isoScale / scale)
  const [spareX, spareY] = [(room[0] - scale * (length + wide)) / 3, (room[1] - scale * (height + high)) / 3]
  const left = margin + gap + spareX + (scale * length) / 2
  const right = left + (scale * (length + wide)) / 2 + gap + spareX
  const top = margin + gap / 2 + spareY + (scale * high) / 2
  const bottom = top + (scale * (high + height)) / 2 + gap + spareY

  const view = async (name: keyof typeof VIEWPOINTS, [x, y]: Vec2, size: number) => {
    const { visible, hidden } =
      name === 'isometric' ? { ...isometric, hidden: [] } : await kernel.project(placed, VIEWPOINTS[name])
    const { middle } = boundsOf(visible)
    const onSheet = (lines: readonly Polyline[]) =>
      lines.map((line) => line.map(([u, v]): Vec2 => [x + size * (u - middle[0]), y - size * (v - middle[1])]))
    return tag('g', { id: name }, [
      pathOf(onSheet(hidden), { class: 'hidden', 'stroke-width': 0.18, 'stroke-dasharray': '2 1' }),
      pathOf(onSheet(visible), { class: 'visible' }),
    ])
  }
  const shown = (size: number) => String(rounded(size / LENGTH_UNITS[document.unit], document.unit === 'in' ? 3 : 2))
  const facts = [
    `Scale ${ratioOf(scale)}`,
    `Isometric ${ratioOf(isoScale)}`,
    `Sizes in ${document.unit}`,
    'Third angle, A3',
  ]
  const style = {
    fill: 'none',
    stroke: 'black',
    'stroke-width': 0.35,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  }
  const content = [
    ...frameAndTitle(title, facts),
    await view('front', [left, bottom], scale),
    await view('top', [left, top], scale),
    await view('right', [right, bottom], scale),
    await view('isometric', [right, top], isoScale),
    dimension([left, bottom + (scale * height) / 2], 0, scale * length, shown(length)),
    dimension([left + (scale * length) / 2, bottom], -90, scale * height, shown(height)),
    dimension([right, bottom + (scale * height) / 2], 0, scale * depth, shown(depth)),
  ]
  const sheet = {
    width: `${SHEET.width}mm`,
    height: `${SHEET.height}mm`,
    viewBox: `0 0 ${SHEET.width} ${SHEET.height}`,
  }
  return xmlFile(
    tag('svg', { xmlns: 'http://www.w3.org/2000/svg', ...sheet }, [
      tag('title', {}, title),
      tag('rect', { width: '100%', height: '100%', fill: 'white' }),
      tag('g', { ...style, 'font-family': 'sans-serif', 'font-size': 3.5 }, content),
    ]),
  )
}
