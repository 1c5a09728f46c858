import { allCollisions } from '../src/collision/collide.ts'
import type { ConstraintSystem } from '../src/constraints/system.ts'
import { randomJoint } from '../tests/support/joints.ts'
import { needSamples } from '../tests/support/peers.ts'
import { type Random, seeded } from '../tests/support/random.ts'
import { reassemble, seatedParts } from '../tests/support/reassembly.ts'
import { openSample, samples } from '../tests/support/shared.ts'
import type { Benchmark } from './measure.ts'

/** Other than the seeds with which the recogniser's weights were chosen: 1 to 8 for hands, and 1 to 80 for joints. */
const HANDS = [11, 12, 13, 14]
const JOINTS = Array.from({ length: 100 }, (_, index) => 101 + index)

interface Trial {
  readonly back: boolean
  readonly wrong: boolean
  /** Whether the part overlaps nothing as designed. */
  readonly clear: boolean
}

function trialsOf(system: ConstraintSystem, hands: readonly Random[]): Trial[] {
  const overlapping = new Set(allCollisions([...system.parts.values()]).flat())
  const seated = seatedParts(system)
  return hands.flatMap((random) =>
    seated.map((seating) => {
      const { miss, wrong } = reassemble(system, seating, random)
      return { back: miss <= 1e-3, wrong: wrong.length > 0, clear: !overlapping.has(seating.part.id) }
    }),
  )
}

function sharesOf(trials: readonly Trial[], what: string) {
  const share = (outcome: 'back' | 'wrong') => (100 * trials.filter((trial) => trial[outcome]).length) / trials.length
  return [
    { name: `back to 0.001 mm, of ${trials.length} ${what}`, value: share('back'), unit: '%' },
    { name: 'of those, with a wrong constraint', value: share('wrong'), unit: '%' },
  ] as const
}

export const reassembly: Benchmark = async () => {
  needSamples()
  const real: Trial[] = []
  for (const [name] of samples().filter(([, { parts }]) => parts > 1))
    real.push(...trialsOf((await openSample(name)).state.model.system, HANDS.map(seeded)))
  const generated: Trial[] = []
  for (const random of JOINTS.map(seeded)) generated.push(...trialsOf(await randomJoint(random), [random]))

  const [back, wrong] = sharesOf(real, 'trials in the samples')
  const clear = real.filter((trial) => trial.clear)
  return [
    { ...back, atLeast: 95 },
    { ...wrong, atMost: 2 },
    ...sharesOf(clear, 'whose part overlaps nothing'),
    ...sharesOf(generated, 'in random bolted joints'),
  ]
}
