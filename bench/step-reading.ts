import { peer } from '../tests/support/peers.ts'
import { kernel, sample, samplePath, samples } from '../tests/support/shared.ts'
import { type Benchmark, timedAsync } from './measure.ts'

/** From bytes to a tree of named, coloured B-reps, beside native OpenCASCADE's XCAF reader. */
export const stepReading: Benchmark = async () => {
  const native = peer('occt')
  await kernel.readStep(sample('cube-inch.step').bytes)
  let [ours, theirs] = [0, 0]
  for (const [name] of samples()) {
    const { bytes } = sample(name)
    ours += await timedAsync(() => kernel.readStep(bytes))
    theirs += 1000 * native(samplePath(name), 'quick').nativeSeconds
  }
  return [
    { name: `reading ${samples().length} files`, value: ours / 1000, unit: 's' },
    { name: 'against native OpenCASCADE', value: ours / theirs, unit: '×', atMost: 1.3 },
  ]
}
