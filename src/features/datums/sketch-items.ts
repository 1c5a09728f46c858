import { type Datum, datumElement, sketchItemId } from '../../geometry/datum.ts'
import { type Geometry, geometry } from '../../geometry/element.ts'
import { memoised } from '../../geometry/memo.ts'
import { lift, normalOf } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import { isStraight, lengthOf, polylineOf, type Stroke } from '../../geometry/stroke.ts'
import { lerp, subtract, unit } from '../../geometry/vector.ts'
import { type Sketch, tagOf } from '../../model/feature.ts'
import { radiusOf, strokeOf } from '../../sketch/drawing.ts'

function formOf(frame: Pose, stroke: Stroke): Geometry {
  const [from, to] = [lift(frame, stroke.from), lift(frame, stroke.to)]
  if (isStraight(stroke))
    return geometry('line', lerp(from, to, 0.5), unit(subtract(to, from)), { length: lengthOf(stroke) })
  return stroke.arc
    ? geometry('circle', lift(frame, stroke.arc.centre), normalOf(frame), { radius: radiusOf(stroke) })
    : geometry('curve', from, normalOf(frame))
}

/** A sketch's points and curves, as elements in its part's coordinates. */
export const itemsOf = memoised((sketch: Sketch): readonly Datum[] => {
  const { frame, drawing } = sketch
  const points = drawing.points.map(({ id, at }) => ({
    id,
    form: geometry('point', lift(frame, at), normalOf(frame)),
    outline: [at],
  }))
  const curves = drawing.curves.map((curve) => {
    const stroke = strokeOf(drawing, curve)
    return { id: curve.id, form: formOf(frame, stroke), outline: polylineOf(stroke, 48) }
  })
  return [...points, ...curves].map(({ id, form, outline }) =>
    datumElement(
      sketchItemId(tagOf(sketch), id),
      form,
      outline.map((at) => lift(frame, at)),
    ),
  )
})
