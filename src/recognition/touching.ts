import type { PlacedInstance } from '../constraints/system.ts'
import type { Body } from '../geometry/body.ts'
import { trianglesOf } from '../geometry/body.ts'
import { boxAround, gapToPoint } from '../geometry/box.ts'
import { buildBoxTree, itemsNear } from '../geometry/box-tree.ts'
import { type Element, place } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { relativeTo, toLocal } from '../geometry/pose.ts'
import { distanceToTriangle } from '../geometry/proximity.ts'
import { addScaled, dot, subtract, type Vec3 } from '../geometry/vector.ts'
import type { Candidate } from './candidates.ts'
import { overlapOf } from './overlap.ts'

/**
 * Whether the faces of a contact overlap at these poses. Being coplanar is not enough: a bolt's tip over a hole fails.
 */
export function touches({ kind, a, b }: Candidate, held: PlacedInstance, other: PlacedInstance): boolean {
  if (kind === 'against') return overlapOf(held.body, a, other.body, b, relativeTo(other.pose, held.pose)) !== undefined
  if (kind !== 'tangent') return true
  return a.type === 'plane' ? liesOn(other, b, held, a) : liesOn(held, a, other, b)
}

const trianglesIn = memoised(({ mesh }: Body) =>
  memoised(({ spans }: Element) => buildBoxTree(trianglesOf(mesh, spans), boxAround)),
)

function isOn({ body, pose }: PlacedInstance, face: Element, point: Vec3): boolean {
  const local = toLocal(pose, point)
  const reach = 2 * body.mesh.deflection + 1e-3
  if (gapToPoint(face.bounds, local) > reach) return false
  const near = itemsNear(trianglesIn(body)(face), { min: local, max: local }, reach)
  return near.some((triangle) => distanceToTriangle(local, triangle) <= reach)
}

/** Whether a cylinder's line of contact with a plane is on both faces: at its middle, near its ends, or by the plane's middle. */
function liesOn(round: PlacedInstance, cylinder: Element, flat: PlacedInstance, plane: Element): boolean {
  const [axis, face] = [place(cylinder, round.pose), place(plane, flat.pose)]
  const middle = addScaled(axis.origin, face.direction, -axis.radius)
  return [0, -0.4 * axis.length, 0.4 * axis.length, dot(subtract(face.origin, middle), axis.direction)]
    .map((along) => addScaled(middle, axis.direction, along))
    .some((point) => isOn(flat, plane, point) && isOn(round, cylinder, point))
}
