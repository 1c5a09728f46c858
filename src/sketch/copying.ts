import { apart, type Vec2 } from '../geometry/planar.ts'
import { Refusal } from '../model/refusal.ts'
import type { Curve } from '../model/sketch.ts'
import { curveIn, positionOf } from './drawing.ts'
import { SLACK } from './form.ts'
import type { Pencil } from './pencil.ts'

/** A curve on other points. A mirrored arc runs from the image of its end, so as to stay anticlockwise. */
export function rebuilt(
  { projects: _, ...curve }: Curve,
  imageOf: (point: string) => string,
  isMirrored = false,
): Curve {
  const ends = (from: string, to: string) =>
    isMirrored ? { from: imageOf(to), to: imageOf(from) } : { from: imageOf(from), to: imageOf(to) }
  switch (curve.type) {
    case 'line':
      if (curve.text && isMirrored) throw new Refusal('Text is not mirrored in a sketch. Mirror the feature instead.')
      return {
        ...(curve.text && { text: curve.text }),
        id: curve.id,
        type: 'line',
        construction: curve.construction,
        from: imageOf(curve.from),
        to: imageOf(curve.to),
      }
    case 'spline':
      return { ...curve, from: imageOf(curve.from), through: curve.through.map(imageOf), to: imageOf(curve.to) }
    case 'circle':
      return { ...curve, centre: imageOf(curve.centre) }
    case 'arc':
      return { ...curve, centre: imageOf(curve.centre), ...ends(curve.from, curve.to) }
    case 'ellipse':
      return {
        ...curve,
        centre: imageOf(curve.centre),
        first: imageOf(curve.first),
        second: imageOf(curve.second),
        ...(curve.from && curve.to && ends(curve.from, curve.to)),
      }
  }
}

/** A projected curve is a guide unless it is made otherwise, but a copy of one is drawn to be used. */
export const isGuide = ({ construction, projects }: Curve): boolean => Boolean(construction && !projects)

/** Draws the images of some items, and gives their ids. A point that `stays` is shared with its image. */
export function copyItems(
  pencil: Pencil,
  items: readonly string[],
  place: (at: Vec2) => Vec2,
  stays: (at: Vec2) => boolean,
  isMirrored = false,
): string[] {
  const images = new Map<string, string>()
  const imageOf = (point: string) => {
    const at = positionOf(pencil.drawing, point)
    if (!images.has(point)) images.set(point, stays(at) ? point : pencil.point(place(at)).id)
    return images.get(point)!
  }
  return items.map((item) => {
    const curve = curveIn(pencil.drawing, item)
    if (curve)
      return pencil.curve({ ...rebuilt(curve, imageOf, isMirrored), construction: isGuide(curve) || undefined })
    pencil.keep(imageOf(item))
    return imageOf(item)
  })
}

export const isSamePlace = (a: Vec2, b: Vec2): boolean => apart(a, b) < SLACK
