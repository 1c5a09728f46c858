import fc from 'fast-check'
import { type Random, seeded } from './random.ts'

export const SEED = 20020710

/** Checks a property for `runs` repeatable streams of random numbers. A failure names its seed. */
export const forAll = (runs: number, property: (random: Random) => unknown) =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
      await property(seeded(seed))
    }),
    { seed: SEED, numRuns: runs, endOnFailure: true },
  )

export const randomPose = (random: Random) => ({ position: random.within(300), rotation: random.rotation() })
