import type { PlacedPart } from '../../constraints/system.ts'
import { gapBetween, placeBox } from '../../geometry/box.ts'
import { sortedBy } from '../../geometry/collections.ts'
import { place, planeGap } from '../../geometry/element.ts'
import { memoised } from '../../geometry/memo.ts'
import { relativeTo } from '../../geometry/pose.ts'
import { distance, dot } from '../../geometry/vector.ts'
import type { Candidate } from '../candidates.ts'
import type { Situation } from '../situation.ts'
import { TOUCHING } from '../stops.ts'

const MOST_TWINS = 8

/** The nearest other instances of the held part, each with the parts that it touches. */
export const twinsIn = memoised(({ linkage: { system }, part, gesture, near }: Situation) => {
  const { body } = system.parts.get(part)!
  const twins: PlacedPart[] = []
  for (const other of system.parts.values()) if (other.body === body && other.id !== part) twins.push(other)
  return sortedBy(twins, ({ pose }) => distance(pose.position, gesture.pose.position))
    .slice(0, MOST_TWINS)
    .map((twin) => ({ twin, around: near(twin.pose, TOUCHING).filter(({ id }) => id !== twin.id && id !== part) }))
})

/** How many twins of the held part rest with the same face on the same face of a like part. */
export function seatedAlike(situation: Situation, { a, b, part }: Candidate): number {
  const { body } = situation.linkage.system.parts.get(part)!
  return twinsIn(situation).filter(({ twin, around }) =>
    around.some((support) => {
      if (support.body !== body) return false
      const relative = relativeTo(support.pose, twin.pose)
      const face = place(a, relative)
      const facing = dot(face.direction, b.direction) < -0.999 && planeGap(face, b) < TOUCHING
      return facing && gapBetween(placeBox(a.bounds, relative), b.bounds) < 0.1
    }),
  ).length
}
