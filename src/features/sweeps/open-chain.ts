import { isLoop } from '../../geometry/mitred-offset.ts'
import { apart } from '../../geometry/planar.ts'
import { reversed, type Stroke } from '../../geometry/stroke.ts'
import type { Sketch } from '../../model/feature.ts'
import { strokeIn } from '../../sketch/drawing.ts'
import { pathOf } from '../../sketch/profile.ts'
import { hasLooseEnd } from './sweep.ts'

/** The one run of curves of a sketch that has loose ends, the way that the first of them was drawn. */
export function openChainOf(sketch: Sketch): Stroke[] | undefined {
  if (!hasLooseEnd(sketch)) return undefined
  const chain = pathOf(sketch, [0, 0], 1)
  if (isLoop(chain)) return undefined
  const [first] = sketch.drawing.curves.flatMap(({ id }) => chain.find((stroke) => stroke.id === id) ?? [])
  const drawn = strokeIn(sketch.drawing, first!.id)
  return apart(first!.from, drawn.from) < apart(first!.from, drawn.to) ? chain : reversed(chain)
}
