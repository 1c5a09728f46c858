import { diameter } from './diameter.ts'
import { moveFace } from './move-face.ts'
import { push } from './push.ts'
import { reflect } from './reflect.ts'
import { removeFaces } from './remove-faces.ts'
import { scale } from './scale.ts'
import { split } from './split.ts'

/** Edits that need no history, and so suit imported parts too. */
export const DIRECT_EDITS = {
  push,
  'move-face': moveFace,
  diameter,
  'remove-faces': removeFaces,
  split,
  scale,
  reflect,
}
