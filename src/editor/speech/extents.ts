import type { PlacedInstance } from '../../constraints/system.ts'
import { extentOf } from '../../geometry/box.ts'
import { rotate } from '../../geometry/rotation.ts'
import { areParallel, WORLD_AXES, Z_AXIS } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Conversation } from './conversation.ts'

/** Sizes that differ by less, in millimetres, are the same. */
export const SAME = 1e-3

export function isRound(talk: Conversation, part: string): boolean {
  const [base] = talk.history(part)
  return base?.type === 'primitive' && !('size' in base.primitive)
}

/**
 * The axis of a part that a size is along. A block's length and width are those of its menu, a height is upright, and a
 * thickness is the least size.
 */
export function axisFor(talk: Conversation, { id, body, pose }: PlacedInstance, noun: string): number | undefined {
  const sizes = extentOf(body.bounds)
  if (noun === 'thickness') return sizes.findLastIndex((size) => size < Math.min(...sizes) + SAME)
  if (noun === 'height') {
    const upright = WORLD_AXES.findIndex((axis) => areParallel(rotate(pose.rotation, axis), Z_AXIS))
    if (upright < 0) throw new Refusal(`"${id}" is tilted. Do you mean its length, its width or its thickness?`)
    return upright
  }
  if (noun !== 'length' && noun !== 'width') return undefined
  if (isRound(talk, id)) return noun === 'length' ? 2 : 0
  if (talk.history(id)[0]?.type === 'primitive' && talk.history(id).every(({ type }) => type !== 'boolean'))
    return noun === 'length' ? 0 : 1
  return [0, 1, 2].toSorted((a, b) => sizes[b]! - sizes[a]!)[noun === 'length' ? 0 : 1]
}
