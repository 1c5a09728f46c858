import { buildBoxTree, itemsNear } from '../geometry/box-tree.ts'
import { apart, between, type Vec2 } from '../geometry/planar.ts'
import { boxOf, pointAlong, type Stroke } from '../geometry/stroke.ts'
import { footOn, isOn, meetingsOf, SAME_POINT } from '../geometry/stroke-meetings.ts'

/** Where they meet besides at `joint`. It is found by reflection, since a square root is too coarse at a tangent. */
function meetingsBeyond(joint: Vec2, a: Stroke, b: Stroke): Vec2[] {
  if (!b.arc || (a.arc && apart(a.arc.centre, b.arc.centre) < SAME_POINT)) return []
  const halfway = a.arc ? footOn(a.arc.centre, b.arc.centre, joint) : footOn(a.from, a.to, b.arc.centre)
  return [between(joint, halfway, 2)]
}

/** A point where two strokes cross, touch or overlap, other than the `joints` at which one runs on into the other. */
function crossingOf(one: Stroke, other: Stroke, joints: readonly Vec2[]): Vec2 | undefined {
  const [a, b] = one.arc ? [other, one] : [one, other]
  const overlaps = [a, b].flatMap((stroke) => [stroke.from, stroke.to, pointAlong(stroke, 0.5)])
  const isFree = a.free !== undefined || b.free !== undefined
  const meetings = joints[0] && !isFree ? meetingsBeyond(joints[0], a, b) : meetingsOf(a, b)
  return [...meetings, ...overlaps].find(
    (point) => joints.every((joint) => apart(joint, point) > 10 * SAME_POINT) && isOn(a, point) && isOn(b, point),
  )
}

/** A point where closed loops cross or touch themselves or each other, if there is one. */
export function crossingIn(loops: readonly (readonly Stroke[])[]): Vec2 | undefined {
  const sides = loops.flatMap((loop) =>
    loop.map((stroke, index) => ({
      stroke,
      next: loop[(index + 1) % loop.length],
      box: boxOf(stroke),
    })),
  )
  const tree = buildBoxTree(sides.keys(), (index) => sides[index]!.box)
  for (const [index, one] of sides.entries()) {
    const later = itemsNear(tree, one.box, SAME_POINT).filter((near) => near > index)
    for (const other of later.sort((a, b) => a - b).map((near) => sides[near]!)) {
      const joints = [
        ...(one.next === other.stroke ? [one.stroke.to] : []),
        ...(other.next === one.stroke ? [other.stroke.to] : []),
      ]
      const crossing = crossingOf(one.stroke, other.stroke, joints)
      if (crossing) return crossing
    }
  }
  return undefined
}
