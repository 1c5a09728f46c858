import { expect, test } from 'vitest'
import { createThreadKernel } from '../../src/headless/thread-kernel.ts'
import { trial } from '../support/judge/trial.ts'

const HISTORIES = 24
const MOST_REFUSED = 0.03

test('random histories give no wrong solid, and few operations that have an answer are refused', async () => {
  const patience = { modelling: 30_000, perMegabyte: 0, exporting: 30_000 }
  const kernel = createThreadKernel(new URL('../../dist/node/kernel.js', import.meta.url), patience)
  const trials = []
  for (let seed = 0; seed < HISTORIES; seed++) trials.push(await trial(seed, kernel))
  const endingIn = (verdict) =>
    trials.filter(({ outcomes }) => outcomes.at(-1).verdict === verdict).map(({ script }) => script)
  const right = trials.flatMap(({ outcomes }) => outcomes).filter(({ verdict }) => verdict === 'right')

  expect(endingIn('wrong').join('\n')).toBe('')
  const refused = endingIn('refused')
  expect(refused.length > MOST_REFUSED * right.length ? refused.join('\n') : '').toBe('')
  expect(right.length).toBeGreaterThan(3 * HISTORIES)
}, 300_000)
