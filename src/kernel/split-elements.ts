import { segmentsOf, trianglesOf } from '../geometry/body.ts'
import { boxAround } from '../geometry/box.ts'
import { components, distinct, groupBy } from '../geometry/collections.ts'
import { type Element, isFace, type Piece } from '../geometry/element.ts'
import { asMark, partingMark, unparted } from '../geometry/element-id.ts'
import { span } from '../geometry/fit.ts'
import { familyIn } from '../geometry/references.ts'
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
      ...faces.map((face, index) => {
        const joints = (sides.get(index) ?? []).map(({ joint }) => joint)
        return { ...face, index, element: elementOfFace[index], joints, faces: [index] }
      }),
      ...edges.map((edge) => ({ ...edge, element: elementOfEdge[edge.index], joints: edge.ends })),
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
    const points = isFace(element) ? trianglesOf(mesh, spans).flat() : segmentsOf(segments, spans).flat()
    return {
      ...element,
      ...span(members.map(({ geometry }) => geometry)),
      bounds: points.length > 0 ? boxAround(points) : element.bounds,
      spans,
      members: members.map(({ index }) => index),
      faces: idsOf(own),
      borders: distinct([...own.map((index) => partingMark(faces[index]!.ids[0]!)), ...idsOf(neighbours).map(asMark)]),
      rim: isFace(element) ? joints.flatMap((joint) => edges[joint]!.spans) : [],
    }
  }

  const hasParted = faces.some(({ ids }) => ids.some((id) => unparted(id) !== id))
  return elements.map((element) => {
    const groups = components(membersOf.get(element) ?? [], ({ joints }) => joints)
    const hasKin =
      hasParted && [element.id, ...element.aliases].some((id) => familyIn(elements, unparted(id)).length > 1)
    return groups.length > (hasKin ? 0 : 1)
      ? { ...element, pieces: groups.map((members) => pieceOf(element, members)) }
      : element
  })
}
