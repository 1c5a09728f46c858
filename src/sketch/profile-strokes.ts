import type { Stroke } from '../geometry/stroke.ts'
import type { Drawing } from '../model/sketch.ts'
import { strokeOf } from './drawing.ts'
import { lettersIn } from './text.ts'

/** All of a drawing that counts towards a profile. */
export const profileStrokesOf = (drawing: Drawing): Stroke[] => [
  ...drawing.curves.flatMap((curve) => (curve.construction ? [] : strokeOf(drawing, curve))),
  ...lettersIn(drawing),
]
