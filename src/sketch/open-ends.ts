import { buildBoxTree, itemsNear } from '../geometry/box-tree.ts'
import { memoised } from '../geometry/memo.ts'
import { apart, type Vec2 } from '../geometry/planar.ts'
import { boxAt, boxOf, type Stroke } from '../geometry/stroke.ts'
import { isOn, SAME_POINT } from '../geometry/stroke-meetings.ts'
import type { Drawing } from '../model/sketch.ts'
import { profileStrokesOf } from './profile-strokes.ts'

/** The ends that touch no other stroke. */
export function openEndsOf(strokes: readonly Stroke[]): Vec2[] {
  const tree = buildBoxTree(strokes, boxOf)
  const touches = (own: Stroke, end: Vec2) =>
    itemsNear(tree, boxAt(end), SAME_POINT).some((other) => other !== own && isOn(other, end))
  return strokes.flatMap((stroke) =>
    apart(stroke.from, stroke.to) < SAME_POINT ? [] : [stroke.from, stroke.to].filter((end) => !touches(stroke, end)),
  )
}

export const openEndsIn = memoised((drawing: Drawing) => openEndsOf(profileStrokesOf(drawing)))
