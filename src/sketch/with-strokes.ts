import { plus, type Vec2 } from '../geometry/planar.ts'
import { backwards, isCircle, type Stroke } from '../geometry/stroke.ts'
import { runningIds } from '../model/ids.ts'
import type { Curve, Drawing } from '../model/sketch.ts'
import { radiusOf } from './drawing.ts'
import { isClosedCurve } from './healing.ts'

/** Adds lines, arcs, circles and anticlockwise ellipses, with no relations. Ends at the same place share a point. */
export function withStrokes(drawing: Drawing, strokes: readonly Stroke[]): Drawing {
  const taken = new Set([...drawing.points, ...drawing.curves, ...drawing.relations].map(({ id }) => id))
  const counting = runningIds()
  const newId = (stem: string) => counting(stem, (id) => taken.has(id))
  const points = [...drawing.points]
  const pointAt = (at: Vec2) => points[points.push({ id: newId('point'), at }) - 1]!.id
  const shared = new Map<string, string>()
  const endAt = (at: Vec2) => shared.get(String(at)) ?? shared.set(String(at), pointAt(at)).get(String(at))!
  const endsOf = ({ from, to }: Stroke) => ({ from: endAt(from), to: endAt(to) })

  function curveOf(stroke: Stroke): Curve {
    const { arc, free } = stroke
    if (free?.type === 'ellipse') {
      const { centre, u, v, range } = free
      const axes = { centre: pointAt(centre), first: pointAt(plus(centre, u)), second: pointAt(plus(centre, v)) }
      const ends = !isClosedCurve(stroke) && endsOf(range[0] < range[1] ? stroke : backwards(stroke))
      return { id: newId('ellipse'), type: 'ellipse', ...axes, ...ends }
    }
    if (!arc) return { id: newId('line'), type: 'line', ...endsOf(stroke) }
    const centre = pointAt(arc.centre)
    if (isCircle(stroke)) return { id: newId('circle'), type: 'circle', centre, radius: radiusOf(stroke) }
    return { id: newId('arc'), type: 'arc', centre, ...endsOf(arc.sweep > 0 ? stroke : backwards(stroke)) }
  }
  const curves = strokes.map(curveOf)
  return { ...drawing, points, curves: [...drawing.curves, ...curves] }
}
