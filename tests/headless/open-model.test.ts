import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { openModel, Refusal } from 'mortise/headless'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../support/command.ts'
import { block } from '../support/script.ts'

const BRICK = block('brick', [10, 20, 30])
const TOO_ROUND = { do: 'fillet', id: 'round', part: 'brick', edges: [[5, 10, 15]], radius: 50 }

test('save takes the parts to write', async () => {
  const [model, path] = [await openModel(), scratchFolder()('cube.step')]
  await model.play([BRICK, block('cube', [10, 10, 10], [50, 0, 0])])
  await model.save(path, { only: ['cube'] })
  expect((await openModel(path)).report().parts).toMatchObject([{ name: 'cube', volume: expect.closeTo(1000) }])
})

test('a model is played on, saved, and opened again, and gives what its steps print', async () => {
  const path = scratchFolder()('brick.step')
  const model = await openModel()
  expect(await model.play([BRICK, { do: 'measure', part: 'brick' }])).toEqual([
    { volume: expect.closeTo(6000), area: expect.closeTo(2200) },
  ])
  await model.save(path)
  const again = await openModel(path)
  expect(again.report().parts).toMatchObject([{ name: 'brick', volume: expect.closeTo(6000), valid: true }])
  await expect(again.play([{ do: 'undo' }])).rejects.toThrow(/nothing to undo/i)
})

test('a refusal names its step and keeps those before it, and calls take turns', async () => {
  const model = await openModel()
  const refused = model.play([BRICK, { do: 'fix', part: 'no' }, block('never', [1, 1, 1])])
  const measured = model.play([{ do: 'measure', part: 'brick' }])
  await expect(refused).rejects.toEqual(new Refusal('line 2: There is no part "no".'))
  expect(await measured).toHaveLength(1)
  expect(model.report().parts.map(({ id }) => id)).toEqual(['brick'])
  await expect(model.play(BRICK)).rejects.toThrow('Give the steps as an array.')
  await expect(openModel('nowhere.step')).rejects.toThrow('Cannot read nowhere.step: no such file or directory.')
})

test('a marked feature is a warning, or when strict a refusal', async () => {
  const [lax, strict] = [await openModel(), await openModel(undefined, { strict: true })]
  await lax.play([BRICK, TOO_ROUND])
  expect(lax.warnings).toEqual([expect.stringMatching(/^line 2: round: /)])
  await expect(strict.play([BRICK, { ...TOO_ROUND, try: true }])).rejects.toThrow(/^line 2: "round" is marked: /)
  await expect(strict.save(scratchFolder()('brick.step'))).rejects.toThrow(/"round" is marked/)
  await strict.play([{ do: 'set', id: 'round', radius: 2 }])
  expect(strict.report().parts[0].volume).toBeCloseTo(6000 - 30 * (4 - Math.PI))
})

test("the example's types check against the built package, and wrong steps do not", () => {
  // It has to lie within the package, to import that by its name.
  const path = '.cache/typed/wrong.ts'
  mkdirSync('.cache/typed', { recursive: true })
  onTestFinished(() => rmSync('.cache/typed', { recursive: true }))
  const wrong = [
    "{ do: 'explode-all' }",
    "{ do: 'fillet', part: 'a', edges: [[0, 0, 0]] }",
    "{ do: 'fillet', part: 'a', radius: 1, folow: false }",
    "{ do: 'mirror', part: 'a', plane: [0, 0, 1] }",
    "{ do: 'move', by: [1, 2], ms: 10 }",
  ]
  const lines = wrong.map((step, index) => `export const step${index}: ScriptStep = ${step}`)
  writeFileSync(path, ["import type { ScriptStep } from 'mortise/headless'", ...lines].join('\n'))
  const options = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --pretty false'.split(' ')
  const { stdout } = spawnSync(
    process.execPath,
    ['node_modules/typescript/lib/tsc.js', ...options, path, 'examples/mechanism.test.ts'],
    { encoding: 'utf8' },
  )
  expect(stdout.match(/^\S+\(\d+/gm)).toEqual(wrong.map((_, index) => `${path}(${index + 2}`))
})
