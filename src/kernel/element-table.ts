import { type Box, boxAround } from '../geometry/box.ts'
import { cluster, components, distinct, groupBy } from '../geometry/collections.ts'
import { type Element, type Geometry, geometry, rankOf, type Span } from '../geometry/element.ts'
import { axisId, meetingId } from '../geometry/element-id.ts'
import { coincide, span } from '../geometry/fit.ts'
import { addScaled, Z_AXIS } from '../geometry/vector.ts'
import { boxOfSegments, boxOfTriangles } from './extents.ts'
import { withPieces } from './split-elements.ts'
import type { Tessellation } from './tessellation.ts'
import type { TopologyGraph } from './topology-graph.ts'

/** An edge or vertex before it has a name: the faces that meet there give it one. */
interface Meeting {
  readonly faces: readonly Element[]
  readonly geometry: Geometry
  readonly bounds: Box
  readonly spans: readonly Span[]
}

/** The faces, axes, edges and vertices of a shape, with split faces and edges joined and seams left out. */
export function elementTable(graph: TopologyGraph, { mesh, segments }: Pick<Tessellation, 'mesh' | 'segments'>) {
  const elementOfEdge: (Element | undefined)[] = []
  const elementOfFace: Element[] = []
  const faces = joinFaces(graph).map((members) => {
    const pieces = members.map((index) => graph.faces[index]!)
    const spans = pieces.flatMap((piece) => piece.spans)
    const whole = span(pieces.map((piece) => piece.geometry))
    const bounds = spans.length > 0 ? boxOfTriangles(mesh, spans) : boxAround([whole.origin])
    const face = element(distinct(pieces.flatMap(({ ids }) => ids)), whole, bounds, spans)
    for (const index of members) elementOfFace[index] = face
    return face
  })
  const meetingAt = (indices: readonly number[]) => distinct(indices.map((index) => elementOfFace[index]!))
  const keyOf = (meeting: readonly Element[]) => meetingId(meeting.map(({ id }) => id))

  // An edge with the same element on both sides is a seam; one with a single side bounds an open shell.
  const creases = graph.edges.filter((edge) => edge.faces.length === 1 || meetingAt(edge.faces).length > 1)
  const edges = [...groupBy(creases, (edge) => keyOf(meetingAt(edge.faces))).values()].flatMap((between) => {
    const elements = named(
      cluster(between, (a, b) => coincide(a.geometry, b.geometry)).map((pieces): Meeting => {
        const spans = pieces.flatMap((piece) => piece.spans)
        const whole = span(pieces.map((piece) => piece.geometry))
        const bounds = spans.length > 0 ? boxOfSegments(segments, spans) : boxAround([whole.origin])
        return { faces: meetingAt(pieces[0].faces), geometry: whole, bounds, spans }
      }),
      'edge',
    )
    for (const { index, spans } of between) {
      elementOfEdge[index] = elements.find((edge) => edge.spans.includes(spans[0]!))
    }
    return elements
  })

  const corners = graph.vertices.flatMap(({ faces: indices, point, apex }): Meeting[] => {
    const meeting = meetingAt(indices)
    if (meeting.length < 3 && !(apex && meeting[0]?.type === 'cone')) return []
    return [{ faces: meeting, geometry: geometry('point', point, Z_AXIS), bounds: boxAround([point]), spans: [] }]
  })
  const vertices = [...groupBy(corners, (corner) => keyOf(corner.faces)).values()].flatMap((same) =>
    named(same, 'vertex'),
  )

  const elements = [...faces, ...faces.flatMap(axisOf), ...edges, ...vertices]
  return { elements: withPieces({ elements, elementOfFace, elementOfEdge }, graph, { mesh, segments }), elementOfEdge }
}

function element([id, ...aliases]: readonly string[], form: Geometry, bounds: Box, spans: readonly Span[]): Element {
  // Spreading `form` would give each element a hidden class of its own in V8, and slow every search over them.
  const { type, origin, direction, radius, length, hollow } = form
  return { type, origin, direction, radius, length, hollow, id: id!, aliases, bounds, spans }
}

/** Groups the faces that are pieces of one: those with an id in common, and neighbours on one surface. */
function joinFaces({ faces, edges }: TopologyGraph): number[][] {
  const seams = groupBy(
    edges.flatMap((edge) => {
      const [a, b] = edge.faces
      const isSeam = a !== undefined && b !== undefined && coincide(faces[a]!.geometry, faces[b]!.geometry)
      return isSeam ? [a, b].map((face) => ({ face, seam: edge.index })) : []
    }),
    ({ face }) => face,
  )
  return components([...faces.keys()], (face) => [
    ...faces[face]!.ids,
    ...(seams.get(face) ?? []).map(({ seam }) => seam),
  ])
}

function axisOf(face: Element): Element[] {
  if (face.type !== 'cylinder' && face.type !== 'cone' && face.type !== 'torus') return []
  const ends = [-0.5, 0.5].map((share) => addScaled(face.origin, face.direction, share * face.length))
  const axis = geometry('axis', face.origin, face.direction, face)
  return [element([face.id, ...face.aliases].map(axisId), axis, boxAround(ends), face.spans)]
}

/**
 * Names the edges or vertices where one set of faces meets. Several are numbered in order along a fixed direction,
 * with their count in the name: if one appears or goes, references to the others are lost, not moved.
 */
function named(meetings: readonly Meeting[], noun: 'edge' | 'vertex'): Element[] {
  return meetings
    .toSorted((a, b) => rankOf(a.bounds) - rankOf(b.bounds))
    .map(({ faces, geometry: form, bounds, spans }, index) => {
      const names = faces.reduce<string[][]>(
        (sets, face) => sets.flatMap((set) => [face.id, ...face.aliases].map((id) => [...set, id])).slice(0, 64),
        [[]],
      )
      const suffix = meetings.length > 1 ? `${noun}-${index + 1}-of-${meetings.length}` : noun
      return element(
        names.map((ids) => `${meetingId(ids)}@${suffix}`),
        form,
        bounds,
        spans,
      )
    })
}
