import { memoised } from '../geometry/memo.ts'
import { minus, plus, type Vec2 } from '../geometry/planar.ts'
import { mappedStroke, type Stroke } from '../geometry/stroke.ts'
import { Refusal } from '../model/refusal.ts'
import { type Curve, type Drawing, isAxis } from '../model/sketch.ts'
import { curveIn, strokeOf } from './drawing.ts'

/** The outlines of a line's text. The line is the left side of its first capital, from the foot to the top. */
function lettersOn(drawing: Drawing, curve: Curve): Stroke[] {
  if (curve.type !== 'line' || !curve.text) return []
  const { height, strokes } = curve.text
  const { from, to } = strokeOf(drawing, curve)
  const up = minus(to, from)
  const place = ([x, y]: Vec2) => plus(plus(from, [up[1], -up[0]], x / height), up, y / height)
  return strokes.map((stroke) => ({ ...mappedStroke(stroke, place), id: `${curve.id}.${stroke.id}` }))
}

/** The outlines of all of a drawing's texts. */
export const lettersIn = memoised((drawing: Drawing) => drawing.curves.flatMap((curve) => lettersOn(drawing, curve)))

/** Writes beside a line, which becomes construction; or with no words, takes its text away. */
export async function withText(drawing: Drawing, line: string, words: string): Promise<Drawing> {
  const curve = curveIn(drawing, line)
  if (curve?.type !== 'line' || isAxis(line)) throw new Refusal(`Text stands on a drawn line, which "${line}" is not.`)
  const { letter } = await import('./lettering.ts')
  const text = words.trim() === '' ? undefined : { words, ...(await letter(words)) }
  const written = { ...curve, ...(text && { construction: true }), text }
  return { ...drawing, curves: drawing.curves.map((other) => (other === curve ? written : other)) }
}
