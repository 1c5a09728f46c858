import { components, distinct, groupBy } from '../geometry/collections.ts'
import { type Element, isFace, type Piece } from '../geometry/element.ts'
import { asMark, partingMark, unparted } from '../geometry/element-id.ts'
import { span } from '../geometry/fit.ts'
import { familyIn } from '../geometry/references.ts'
import { boxOfSegments, boxOfTriangles } from './extents.ts'
import type { Tessellation } from './tessellation.ts'
import type { TopologyGraph } from './topology-graph.ts'

/** A face or an edge of the B-rep. Two that share one of their `joints` (edges, or vertices) are connected. */
interface Member extends Pick<TopologyGraph['faces'][number], 'geometry' | 'spans'> {
  readonly index: number
  readonly element: Element | undefined
  readonly joints: readonly number[]
  /** The faces that it is, or lies between. */
  readonly faces: readonly number[]
}

interface Table {
  readonly elements: readonly Element[]
  readonly elementOfFace: readonly Element[]
  readonly elementOfEdge: readonly (Element | undefined)[]
}

/** The elements, with the pieces of those that are split, or that a piece has been parted from. */
export function withPieces(
  { elements, elementOfFace, elementOfEdge }: Table,
  { faces, edges, vertices }: TopologyGraph,
  { mesh, segments }: Pick<Tessellation, 'mesh' | 'segments'>,
): Element[] {
  const sides = groupBy(
    edges.flatMap((edge, joint) => edge.faces.map((face) => ({ face, joint }))),
    ({ face }) => face,
  )
  const membersOf = groupBy<Member, Element | undefined>(
    [
      ...faces.map(({ geometry, spans }, index) => {
        const joints = (sides.get(index) ?? []).map(({ joint }) => joint)
        return { geometry, spans, index, element: elementOfFace[index], joints, faces: [index] }
      }),
      ...edges.map(({ geometry, spans, index, ends, faces: beside }) => ({
        geometry,
        spans,
        index,
        element: elementOfEdge[index],
        joints: ends,
        faces: beside,
      })),
    ],
    ({ element }) => element,
  )
  const idsOf = (indices: readonly number[]) => distinct(indices.flatMap((index) => faces[index]!.ids.map(unparted)))

  function pieceOf(element: Element, members: readonly Member[]): Piece {
    const spans = members.flatMap((member) => member.spans)
    const [own, joints] = [members.flatMap((member) => member.faces), members.flatMap((member) => member.joints)]
    const holders = distinct(own.map((index) => elementOfFace[index]))
    const around = joints.flatMap((joint) => (isFace(element) ? edges : vertices)[joint]!.faces)
    const neighbours = around.filter((index) => !holders.includes(elementOfFace[index]))
    const bounds = isFace(element) ? boxOfTriangles(mesh, spans) : boxOfSegments(segments, spans)
    return {
      ...element,
      ...span(members.map(({ geometry }) => geometry)),
      bounds: spans.length > 0 ? bounds : element.bounds,
      spans,
      members: members.map(({ index }) => index),
      faces: idsOf(own),
      borders: distinct([...own.map((index) => partingMark(faces[index]!.ids[0]!)), ...idsOf(neighbours).map(asMark)]),
      rim: isFace(element) ? joints.flatMap((joint) => edges[joint]!.spans) : [],
    }
  }

  const hasParted = faces.some(({ ids }) => ids.some((id) => unparted(id) !== id))
  return elements.map((element) => {
    const own = membersOf.get(element) ?? []
    if (own.length < 2 && !hasParted) return element
    const groups = components(own, ({ joints }) => joints)
    const hasKin =
      hasParted && [element.id, ...element.aliases].some((id) => familyIn(elements, unparted(id)).length > 1)
    return groups.length > (hasKin ? 0 : 1)
      ? { ...element, pieces: groups.map((members) => pieceOf(element, members)) }
      : element
  })
}
