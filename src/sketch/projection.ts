import { type Others, otherIn } from '../features/linked/others.ts'
import { type Body, elementsOfType, findElement } from '../geometry/body.ts'
import { type Element, isEdge, isPiece, place } from '../geometry/element.ts'
import { facesMeetingAt, splitReference } from '../geometry/element-id.ts'
import { along, apart, flatten, minus, normalOf, type Vec2 } from '../geometry/planar.ts'
import { invert, type Pose, relativeTo } from '../geometry/pose.ts'
import { pieceIn, referenceFor } from '../geometry/references.ts'
import { addScaled, cross, distance, type Vec3 } from '../geometry/vector.ts'
import type { Link } from '../model/features/linked.ts'
import { linkedReference, splitLink } from '../model/links.ts'
import { Refusal } from '../model/refusal.ts'
import type { Drawing } from '../model/sketch.ts'
import { newIdIn, strokeOf } from './drawing.ts'
import { arcsOf, extremesAlong, vertexNear } from './edge-ends.ts'
import { Pencil } from './pencil.ts'

/** A sketch's own solid, with the other parts that it projects. */
export type Surroundings = Body & { readonly others?: Others }

/**
 * Ends a reference that means an edge just as far as it goes. Without it, an arc stands for its whole circle, and a
 * straight edge runs across any gaps in it.
 */
const TRIMMED = '@trimmed'

/** A body, and the sketch's frame in that body's coordinates. */
interface View {
  readonly body: Body
  readonly frame: Pose
}

function viewOf(frame: Pose, stock: Surroundings, link: Link | undefined): View | undefined {
  if (!link) return { body: stock, frame }
  const other = otherIn(stock.others, link)
  return other && { body: other.body, frame: relativeTo(other.pose, frame) }
}

/**
 * An edge in the sketch's plane. Its `points` are in the order of a curve's: the centre, if any, and then the ends.
 * A straight edge that is seen end-on is a point, and a round one that is seen edge-on is a line.
 */
interface Shadow {
  readonly type: 'point' | 'line' | 'circle' | 'arc'
  readonly edge: Element
  readonly points: readonly Vec2[]
}

const endsOf = ({ origin, direction, length }: Element) =>
  [-0.5, 0.5].map((share) => addScaled(origin, direction, share * length))

const pieceOf = (body: Body, reference: string) =>
  splitReference(reference).key ? pieceIn(body.elements, reference) : findElement(body, reference)

function shadowOf({ body, frame }: View, reference: string): Shadow {
  const isTrimmed = reference.endsWith(TRIMMED)
  const edge = isTrimmed ? pieceOf(body, reference.slice(0, -TRIMMED.length)) : findElement(body, reference)
  if (!edge) throw new Refusal('Lost: an edge that it projects is gone.')
  if (isTrimmed && !isPiece(edge) && (edge.pieces?.length ?? 1) > 1)
    throw new Refusal('Lost: an edge that it projects has been cut into pieces.')
  const flat = (points: readonly Vec3[]) => points.map((point) => flatten(frame, point))
  const ends = flat(endsOf(edge).map((end) => (isTrimmed && vertexNear(body, end)) || end))
  if (edge.type === 'line')
    return apart(ends[0]!, ends[1]!) > 1e-3
      ? { type: 'line', edge, points: ends }
      : { type: 'point', edge, points: ends }
  const [x, y, z] = place(edge, invert(frame)).direction
  const isEdgeOn = Math.abs(z) < 1e-6
  if (edge.type !== 'circle' || (Math.hypot(x, y) >= 1e-6 && !isEdgeOn))
    throw new Refusal(
      'Only a straight edge, or a round one that is parallel or square to the sketch, can be projected.',
    )
  const [arc] = isTrimmed ? arcsOf(body, edge) : []
  if (isEdgeOn)
    return { type: 'line', edge, points: flat(extremesAlong(edge, arc, cross(edge.direction, normalOf(frame)))) }
  if (!arc) return { type: 'circle', edge, points: flat([edge.origin]) }
  return { type: 'arc', edge, points: flat([edge.origin, ...(z > 0 ? arc : arc.toReversed())]) }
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

/** References to the edges round a face, or round one piece of it, and round its holes. */
function outlineOf(body: Body, reference: string): string[] {
  const face = pieceOf(body, reference)
  if (!face) throw new Refusal('That face is not there yet, at the place of the sketch in the history.')
  const isOnRim = ({ spans }: Element) =>
    !isPiece(face) || spans.some(([start]) => face.rim.some(([other]) => other === start))
  return body.elements
    .filter((edge) => isEdge(edge) && facesMeetingAt(edge.id).includes(face.id))
    .flatMap((edge) =>
      (edge.pieces ?? [undefined])
        .filter((piece) => isOnRim(piece ?? edge))
        .map((piece) => referenceFor(body.elements, edge, edge.id, piece) + TRIMMED),
    )
}

export interface Projecting {
  /** An `edge` is taken whole, and so a round one as its circle. An `arc` ends where its edge does. */
  readonly sort: 'edge' | 'arc' | 'face'
  readonly reference: string
  /** Set if it is on another part. */
  readonly link?: Link
  /** Default: true. */
  readonly construction?: boolean
}

/** Adds an edge, or the outline of a face, to a drawing. An outline leaves out what is projected already. */
export function project(
  drawing: Drawing,
  frame: Pose,
  stock: Surroundings,
  { sort, reference, link, construction = true }: Projecting,
): Drawing {
  const view = viewOf(frame, stock, link)!
  const pencil = new Pencil(drawing)
  const edges = sort === 'face' ? outlineOf(view.body, reference) : [sort === 'arc' ? reference + TRIMMED : reference]
  for (const own of edges) {
    const common = { construction, projects: linkedReference(own, link) }
    const twin = sort === 'face' && drawing.curves.find(({ projects }) => projects === common.projects)
    if (twin) {
      const curves = pencil.drawing.curves.map((curve) => (curve === twin ? { ...curve, construction } : curve))
      pencil.drawing = { ...pencil.drawing, curves }
      continue
    }
    const { type, edge, points } = shadowOf(view, own)
    if (type === 'point') {
      const present = pencil.drawing.points
      if (present.some(({ projects }) => projects === common.projects)) continue
      const point = {
        id: newIdIn(pencil.drawing, 'point'),
        at: points[0]!,
        standalone: true,
        projects: common.projects,
      }
      pencil.drawing = { ...pencil.drawing, points: [...present, point] }
      continue
    }
    const [first, second, third] = points.map((at) => pencil.point(at).id) as [string, string, string]
    if (type === 'line') pencil.curve({ ...common, type, from: first, to: second })
    else if (type === 'arc') pencil.curve({ ...common, type, centre: first, from: second, to: third })
    else pencil.curve({ ...common, type, centre: first, radius: edge.radius })
  }
  return pencil.drawing
}

/** What a point or a curve projects, as that is now. None if it projects nothing, or no longer follows its part. */
function renewed(projects: string | undefined, type: string, frame: Pose, stock: Surroundings) {
  if (!projects) return undefined
  const { reference, link } = splitLink(projects)
  const view = viewOf(frame, stock, link)
  if (!view) return undefined
  const shadow = shadowOf(view, reference)
  if (shadow.type !== type) throw new Refusal('Lost: an edge that it projects has changed its kind.')
  return { ...shadow, body: view.body }
}

/** Moves the projected points and curves to where their edges are now. Each end of a line goes with its own end of the edge. */
export function reproject(drawing: Drawing, frame: Pose, stock: Surroundings): Drawing {
  const positions = new Map<string, Vec2>()
  const curves = drawing.curves.map((curve) => {
    const shadow = renewed(curve.projects, curve.type, frame, stock)
    if (!shadow) return curve
    const { body, edge, points } = shadow
    if (curve.type === 'circle') {
      positions.set(curve.centre, points[0]!)
      return { ...curve, radius: edge.radius }
    }
    if (curve.type === 'arc')
      positions.set(curve.centre, points[0]!).set(curve.from, points[1]!).set(curve.to, points[2]!)
    if (curve.type !== 'line') return curve
    const [was, faces] = [strokeOf(drawing, curve), facesAtEnds(body, edge)]
    const known = faces.findIndex((own) => own.includes(curve.starts ?? ''))
    const start = known >= 0 ? known : Number(along(minus(was.to, was.from), minus(points[1]!, points[0]!)) < 0)
    positions.set(curve.from, points[start]!).set(curve.to, points[1 - start]!)
    return known >= 0 || !faces[start]![0] ? curve : { ...curve, starts: faces[start]![0] }
  })
  const points = drawing.points.map((point) => ({
    ...point,
    at: renewed(point.projects, 'point', frame, stock)?.points[0] ?? positions.get(point.id) ?? point.at,
  }))
  return { ...drawing, curves, points }
}
