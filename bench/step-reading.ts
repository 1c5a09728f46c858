import { readdirSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { readFile } from '../src/files/formats.ts'
import { createPooledKernel } from '../src/headless/thread-kernel.ts'
import { peer } from '../tests/support/peers.ts'
import { SHARED, samplePath, samples } from '../tests/support/shared.ts'
import { type Benchmark, median, timedAsync } from './measure.ts'

/** From bytes to a document of named, coloured B-reps, beside native OpenCASCADE's XCAF reader. Both are timed once started. */
export const stepReading: Benchmark = async () => {
  const native = peer('occt')
  const kernel = createPooledKernel(pathToFileURL('dist/node/kernel.js'))
  const read = (path: string) => readFile({ name: path, bytes: readFileSync(path) }, kernel)
  const compare = async (paths: string[]) => {
    const theirs = paths.map((path) => native(path, 'quick'))
    await read(samplePath('robot-arm.step'))
    const ours: number[] = []
    for (const path of paths) ours.push(await timedAsync(() => read(path)))
    return theirs.map(({ nativeSeconds, distinctParts }, index) => ({
      ours: ours[index]!,
      theirs: 1000 * nativeSeconds,
      distinctParts,
    }))
  }
  const folder = resolve(SHARED, 'assemblies')
  const further = readdirSync(folder).filter((name) => name.endsWith('.step'))
  const first = await compare(samples().map(([name]) => samplePath(name)))
  const sets = {
    'sample assemblies': first.filter(({ distinctParts }) => distinctParts > 1),
    'further assemblies': await compare(further.map((name) => resolve(folder, name))),
    'single parts': first.filter(({ distinctParts }) => distinctParts === 1),
  }
  return Object.entries(sets).flatMap(([name, files]) => {
    const total = (side: 'ours' | 'theirs') => files.reduce((sum, file) => sum + file[side], 0)
    return [
      { name: `reading ${files.length} ${name}`, value: total('ours') / 1000, unit: 's' },
      {
        name: 'against native OpenCASCADE',
        value: total('ours') / total('theirs'),
        unit: '×',
        atMost: name === 'single parts' ? 1.3 : 0.75,
      },
      { name: 'the median file', value: median(files.map(({ ours, theirs }) => ours / theirs)), unit: '×' },
    ]
  })
}
