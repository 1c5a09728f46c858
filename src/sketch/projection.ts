import { type Body, elementsOfType, findElement } from '../geometry/body.ts'
import type { Element } from '../geometry/element.ts'
import { facesMeetingAt } from '../geometry/element-id.ts'
import { along, apart, flatten, minus, normalOf } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import { addScaled, cross, distance, norm } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import type { Drawing } from '../model/sketch.ts'
import { strokeOf } from './drawing.ts'
import { Pencil } from './pencil.ts'

const endsOf = ({ origin, direction, length }: Element) =>
  [-0.5, 0.5].map((share) => addScaled(origin, direction, share * length))

function shadowOf(frame: Pose, stock: Body, reference: string) {
  const edge = findElement(stock, reference)
  if (!edge) throw new Refusal('Lost: an edge that it projects is gone.')
  const ends = endsOf(edge).map((end) => flatten(frame, end))
  if (edge.type === 'line' && apart(ends[0]!, ends[1]!) > 1e-3) return { edge, shadow: ends }
  if (edge.type === 'circle' && norm(cross(edge.direction, normalOf(frame))) < 1e-6)
    return { edge, shadow: ends.slice(0, 1) }
  throw new Refusal(
    'Only a straight edge that is not end-on, or a round one that is parallel to the sketch, can be projected.',
  )
}

/** For each end of a straight edge, the faces that it meets there and not at the other. */
function facesAtEnds(stock: Body, edge: Element): string[][] {
  const meeting = endsOf(edge).map((end) =>
    elementsOfType(stock, 'point')
      .filter(({ origin }) => distance(origin, end) < 1e-4)
      .flatMap(({ id, aliases }) => [id, ...aliases].flatMap(facesMeetingAt)),
  )
  return meeting.map((faces, end) => faces.filter((face) => !meeting[1 - end]!.includes(face)))
}

/** Adds an edge of the part to a drawing, as construction geometry. An arc is projected as its whole circle. */
export function project(drawing: Drawing, frame: Pose, stock: Body, reference: string): Drawing {
  const pencil = new Pencil(drawing)
  const { edge, shadow } = shadowOf(frame, stock, reference)
  const [first, second] = shadow.map((at) => pencil.point(at).id)
  const common = { construction: true, projects: reference }
  pencil.curve(
    second
      ? { ...common, type: 'line', from: first!, to: second }
      : { ...common, type: 'circle', centre: first!, radius: edge.radius },
  )
  return pencil.drawing
}

/** Moves the projected curves to where their edges are now. Each end of a line goes with its own end of the edge. */
export function reproject(drawing: Drawing, frame: Pose, stock: Body): Drawing {
  const positions = new Map(drawing.points.map(({ id, at }) => [id, at]))
  const curves = drawing.curves.map((curve) => {
    if (!curve.projects) return curve
    const { edge, shadow } = shadowOf(frame, stock, curve.projects)
    if (edge.type !== curve.type) throw new Refusal('Lost: an edge that it projects has changed its kind.')
    if (curve.type === 'circle') {
      positions.set(curve.centre, shadow[0]!)
      return { ...curve, radius: edge.radius }
    }
    const [was, faces] = [strokeOf(drawing, curve), facesAtEnds(stock, edge)]
    const known = faces.findIndex((own) => own.includes(curve.starts ?? ''))
    const start = known >= 0 ? known : Number(along(minus(was.to, was.from), minus(shadow[1]!, shadow[0]!)) < 0)
    positions.set(curve.from, shadow[start]!).set(curve.to, shadow[1 - start]!)
    return known >= 0 || !faces[start]![0] ? curve : { ...curve, starts: faces[start]![0] }
  })
  return { ...drawing, curves, points: Array.from(positions, ([id, at]) => ({ id, at })) }
}
