import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { primitiveRecipe } from '../src/model/recipe.ts'
import type { Benchmark } from './measure.ts'
import { supervisedKernel } from './supervised.ts'

const SLOW_MS = 10_000
const VERDICTS = ['right', 'wrong', 'refused', 'no answer', 'touching', 'unjudged']

/** Random histories, each operation of them against the judge. The seeds lie above those of the test. */
export const histories: Benchmark = async () => {
  // Loaded here, so that the other benchmarks run without manifold in their heap.
  const { trial } = await import('../tests/support/judge/trial.ts')
  const { MORTISE_FIRST_SEED = 500_000, MORTISE_HISTORIES = 2000, MORTISE_FAILURES: folder } = process.env
  const [first, count] = [Number(MORTISE_FIRST_SEED), Number(MORTISE_HISTORIES)]
  const kernel = supervisedKernel(SLOW_MS + 500)
  const tally = {}
  const note = (kind, verdict) => {
    for (const row of ['all', kind]) (tally[row] ??= Object.fromEntries(VERDICTS.map((name) => [name, 0])))[verdict]++
  }
  const times = []
  const began = performance.now()
  if (folder) mkdirSync(folder, { recursive: true })
  for (let seed = first; seed < first + count; seed++) {
    // Starting a thread after a hang is no part of the next history's time.
    await kernel.build(primitiveRecipe({ shape: 'sphere', radius: 1 }))
    const { outcomes, script } = await trial(seed, kernel, (kind) => note(kind, 'unjudged'))
    for (const { kind, verdict } of outcomes) note(kind, verdict)
    times.push(outcomes.reduce((sum, { ms }) => sum + ms, 0))
    const { kind, verdict } = outcomes.at(-1)
    const fault = verdict === 'wrong' || verdict === 'refused' ? verdict : times.at(-1) > SLOW_MS && 'slow'
    if (folder && fault) writeFileSync(join(folder, `${fault}-${kind.replace(' ', '-')}-${seed}.jsonl`), script)
  }
  const row = (name, cells) =>
    console.log(`  ${name.padEnd(16)}${cells.map((cell) => `${cell}`.padStart(11)).join('')}`)
  row(`seeds ${first}…`, VERDICTS)
  for (const kind of Object.keys(tally).sort()) row(kind, Object.values(tally[kind]))
  const { right, wrong, refused } = tally.all
  const product = times.reduce((sum, ms) => sum + ms, 0)
  return [
    { name: `wrong solids in ${count} histories`, value: wrong, unit: '', atMost: 0 },
    { name: 'histories over 10 s', value: times.filter((ms) => ms > SLOW_MS).length, unit: '', atMost: 0 },
    {
      name: `refused: ${refused} of ${right + wrong + refused} operations that have an answer`,
      value: (100 * refused) / (right + wrong + refused),
      unit: '%',
      atMost: 2,
    },
    { name: 'the slowest history', value: Math.max(...times) / 1000, unit: 's' },
    { name: 'a history, on average', value: product / count / 1000, unit: 's' },
    { name: 'making and judging one', value: (performance.now() - began - product) / count / 1000, unit: 's' },
  ]
}
