import type { Element } from '../geometry/element.ts'
import { apart, flatten, normalOf } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import { addScaled, cross, norm } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, pointsOf } from '../model/sketch.ts'
import { Pencil } from './pencil.ts'

function shadowOf(frame: Pose, edge: Element) {
  const ends = [-0.5, 0.5].map((share) => flatten(frame, addScaled(edge.origin, edge.direction, share * edge.length)))
  if (edge.type === 'line' && apart(ends[0]!, ends[1]!) > 1e-3) return ends
  if (edge.type === 'circle' && norm(cross(edge.direction, normalOf(frame))) < 1e-6) return ends.slice(0, 1)
  throw new Refusal(
    'Only a straight edge that is not end-on, or a round one that is parallel to the sketch, can be projected.',
  )
}

/** Adds an edge of the part to a drawing, as a guide. An arc is projected as its whole circle. */
export function project(drawing: Drawing, frame: Pose, edge: Element): Drawing {
  const pencil = new Pencil(drawing)
  const [first, second] = shadowOf(frame, edge).map((at) => pencil.point(at).id)
  const common = { construction: true, projects: edge.id }
  pencil.curve(
    second
      ? { ...common, type: 'line', from: first!, to: second }
      : { ...common, type: 'circle', centre: first!, radius: edge.radius },
  )
  return pencil.drawing
}

/** Moves the projected curves to where their edges are now. */
export function reproject(drawing: Drawing, frame: Pose, edgeOf: (id: string) => Element): Drawing {
  const positions = new Map(drawing.points.map(({ id, at }) => [id, at]))
  const curves = drawing.curves.map((curve) => {
    if (!curve.projects) return curve
    const edge = edgeOf(curve.projects)
    const shadow = shadowOf(frame, edge)
    if (edge.type !== curve.type) throw new Refusal('Lost: an edge that it projects has changed its kind.')
    for (const [i, point] of pointsOf(curve).entries()) positions.set(point, shadow[i]!)
    return curve.type === 'circle' ? { ...curve, radius: edge.radius } : curve
  })
  return { ...drawing, curves, points: Array.from(positions, ([id, at]) => ({ id, at })) }
}
