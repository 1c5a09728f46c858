import type { PlacedInstance } from '../../constraints/system.ts'
import { sortedBy } from '../../geometry/collections.ts'
import { memoised } from '../../geometry/memo.ts'
import { distance } from '../../geometry/vector.ts'
import { type Candidate, retest } from '../candidates.ts'
import type { Situation } from '../situation.ts'
import { TOUCHING } from '../stops.ts'

const MOST_TWINS = 8
const NEARLY = { linear: 0.1, angular: 0.01 }

/** The nearest other instances of the held part, each with the parts that it touches. */
export const twinsIn = memoised(({ linkage: { system }, part, gesture, near }: Situation) => {
  const { body } = system.instances.get(part)!
  const twins: PlacedInstance[] = []
  for (const other of system.instances.values()) if (other.body === body && other.id !== part) twins.push(other)
  return sortedBy(twins, ({ pose }) => distance(pose.position, gesture.pose.position))
    .slice(0, MOST_TWINS)
    .map((twin) => ({ twin, around: near(twin.pose, TOUCHING).filter(({ id }) => id !== twin.id && id !== part) }))
})

/** How many twins of the held part rest with the same face on the same face of a like part. */
export function seatedAlike(situation: Situation, candidate: Candidate): number {
  const { body } = situation.linkage.system.instances.get(candidate.part)!
  const restsOn = (twin: PlacedInstance, support: PlacedInstance) =>
    support.body === body && (retest(candidate, twin, support, NEARLY)?.gap ?? Infinity) < TOUCHING
  return twinsIn(situation).filter(({ twin, around }) => around.some((support) => restsOn(twin, support))).length
}
