import { allCollisions } from '../src/collision/collide.ts'
import { needSamples } from '../tests/support/peers.ts'
import { seeded } from '../tests/support/random.ts'
import { reassemble, seatedParts } from '../tests/support/reassembly.ts'
import { openSample, samples } from '../tests/support/shared.ts'
import type { Benchmark } from './measure.ts'

/** Other than the seeds 1 to 3, with which the recogniser's weights were chosen. */
const SEEDS = [11, 12]

export const reassembly: Benchmark = async () => {
  needSamples()
  const trials: { back: boolean; wrong: boolean; clear: boolean }[] = []
  for (const [name] of samples().filter(([, { parts }]) => parts > 1)) {
    const { system } = (await openSample(name)).state.model
    const overlapping = new Set(allCollisions([...system.parts.values()]).flat())
    const seated = seatedParts(system)
    for (const random of SEEDS.map(seeded)) {
      for (const seating of seated) {
        const { miss, wrong } = reassemble(system, seating, random)
        trials.push({ back: miss <= 1e-3, wrong: wrong.length > 0, clear: !overlapping.has(seating.part.id) })
      }
    }
  }
  const share = (some: typeof trials, outcome: 'back' | 'wrong') =>
    (100 * some.filter((trial) => trial[outcome]).length) / some.length
  const clear = trials.filter((trial) => trial.clear)
  return [
    { name: `back to 0.001 mm, of ${trials.length} trials`, value: share(trials, 'back'), unit: '%', atLeast: 95 },
    { name: 'with a wrong constraint', value: share(trials, 'wrong'), unit: '%', atMost: 2 },
    {
      name: `back, of the ${clear.length} whose part overlaps nothing in the file`,
      value: share(clear, 'back'),
      unit: '%',
    },
    { name: 'of those, with a wrong constraint', value: share(clear, 'wrong'), unit: '%' },
  ]
}
