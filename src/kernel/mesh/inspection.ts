import { areaVector, type Body, segmentsOf, type Triangle, trianglesOf } from '../../geometry/body.ts'
import { type Element, isEdge, isFace } from '../../geometry/element.ts'
import { type Pose, toWorld } from '../../geometry/pose.ts'
import { sum } from '../../geometry/scalar.ts'
import { addScaled, distance, norm } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Inspection } from '../kernel.ts'
import { gapBetweenTriangles } from './gap.ts'

export interface DrawnElement {
  readonly drawn: Pick<Body, 'mesh' | 'segments'>
  readonly element: Element
  readonly pose: Pose
}

function trianglesFor({ drawn, element }: DrawnElement): Triangle[] {
  const { type, spans, origin, direction, length } = element
  if (isFace(element)) return trianglesOf(drawn.mesh, spans)
  if (isEdge(element)) return segmentsOf(drawn.segments, spans).map(([from, to]) => [from, to, to])
  const [from, to] = [-0.5, 0.5].map((share) => addScaled(origin, direction, type === 'axis' ? share * length : 0))
  return [[from!, to!, to!]]
}

/** Measures elements by their triangles and segments. */
export function inspectTriangles(picks: readonly DrawnElement[]): Inspection {
  const placed = picks.map((pick) =>
    trianglesFor(pick).map(
      ([a, b, c]): Triangle => [toWorld(pick.pose, a), toWorld(pick.pose, b), toWorld(pick.pose, c)],
    ),
  )
  if (placed.some(({ length }) => length === 0))
    throw new Refusal('Only a face, an edge, an axis or a point can be measured.')
  const sizeOf = (corners: Triangle, index: number) =>
    isFace(picks[index]!.element) ? norm(areaVector(corners)) / 2 : distance(corners[0], corners[1])
  return {
    sizes: placed.map((triangles, index) => sum(triangles.map((corners) => sizeOf(corners, index)))),
    gap: placed[1] && gapBetweenTriangles(placed[0]!, placed[1]),
  }
}
