import { type Font, type Glyph, parse } from 'opentype.js/dist/opentype.mjs'
import { cellsOf, outlinesOf, pointIn } from '../geometry/arrangement.ts'
import { apart, between, type Vec2 } from '../geometry/planar.ts'
import { sum } from '../geometry/scalar.ts'
import { type Stroke, windingOf } from '../geometry/stroke.ts'
import { Refusal } from '../model/refusal.ts'
import { fromBase64 } from '../model/text-encoding.ts'

const MOST_LETTERS = 40

/** Inter, semi-bold, which prints and engraves well. Each script's file is loaded when a letter first needs it. */
const FILES = [
  () => import('@fontsource/inter/files/inter-latin-600-normal.woff?inline'),
  () => import('@fontsource/inter/files/inter-latin-ext-600-normal.woff?inline'),
  () => import('@fontsource/inter/files/inter-greek-600-normal.woff?inline'),
  () => import('@fontsource/inter/files/inter-cyrillic-600-normal.woff?inline'),
]
const fonts: Font[] = []

async function fontWith(letter: string): Promise<Font> {
  for (const [index, load] of FILES.entries()) {
    fonts[index] ??= parse(fromBase64((await load()).default.split(',')[1]!).buffer)
    if (fonts[index].charToGlyphIndex(letter) > 0) return fonts[index]
  }
  throw new Refusal(`The font has no ${JSON.stringify(letter)}. It has Latin, Greek and Cyrillic letters.`)
}

/** A glyph's contours in the font's units, `left` along the line. */
function contoursOf({ path }: Glyph, left: number): Stroke[][] {
  const contours: Stroke[][] = []
  let pen: Vec2 = [0, 0]
  const draw = (to: Vec2, controls?: readonly [Vec2, Vec2]) => {
    const free = controls && ({ type: 'spline', poles: [pen, ...controls, to], knots: [0, 1], range: [0, 1] } as const)
    if (apart(pen, to) > 0) contours.at(-1)!.push({ id: '', from: pen, to, ...(free && { free }) })
    pen = to
  }
  const close = () => contours.at(-1)?.[0] && draw(contours.at(-1)![0]!.from)
  for (const command of path.commands) {
    if (command.type === 'Z') continue
    const to: Vec2 = [left + command.x, command.y]
    if (command.type === 'M') {
      close()
      contours.push([])
      pen = to
    } else if (command.type === 'L') draw(to)
    else {
      const first: Vec2 = [left + command.x1, command.y1]
      // A quadratic curve is the cubic whose controls are two thirds of the way to its own.
      draw(
        to,
        command.type === 'C'
          ? [first, [left + command.x2, command.y2]]
          : [between(pen, first, 2 / 3), between(to, first, 2 / 3)],
      )
    }
  }
  close()
  return contours
}

/** The outlines of one line of text, in the font's units, and the height of a capital in those. */
export async function letter(words: string): Promise<{ height: number; strokes: Stroke[] }> {
  const letters = Array.from(words.normalize('NFC'))
  if (letters.length > MOST_LETTERS)
    throw new Refusal(`A text has at most ${MOST_LETTERS} letters, not ${letters.length}.`)
  const contours: Stroke[][] = []
  let left = 0
  for (const each of letters) {
    const glyph = (await fontWith(each)).charToGlyph(each)
    contours.push(...contoursOf(glyph, left))
    left += glyph.advanceWidth ?? 0
  }
  // The contours of a letter may overlap each other and the next letter's. Ink is wherever they wind round at all.
  const isInked = (point: Vec2) => sum(contours.map((contour) => windingOf(contour, point))) !== 0
  const outlines = outlinesOf(cellsOf(contours.flat()).filter((cell) => isInked(pointIn(cell)))).flat(2)
  if (outlines.length === 0) throw new Refusal('The text has no letters to draw.')
  const height = (await fontWith('H')).charToGlyph('H').getBoundingBox().y2
  return { height, strokes: outlines.map((stroke, index) => ({ ...stroke, id: String(index + 1) })) }
}
