import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import { lift } from '../../src/geometry/planar.ts'
import { STEPS } from '../../src/script/steps.ts'
import { near } from '../support/matchers.ts'
import { block, holds, play } from '../support/script.ts'

const schema = createRequire(import.meta.url)('mortise/step.schema.json')
const isValid = new Ajv2020({ strict: false, validateFormats: false }).compile(schema)

test('the published schema accepts every line of every example', () => {
  const scripts = readdirSync('examples').filter((name) => name.endsWith('.jsonl'))
  const lines = scripts.flatMap((name) => readFileSync(`examples/${name}`, 'utf8').match(/^\{.*/gm))
  expect(lines.length).toBeGreaterThan(300)
  expect(lines.filter((line) => !isValid(JSON.parse(line)))).toEqual([])
})

test.each([
  { do: 'explode-all' },
  { do: 'fillet', part: 'brick', edges: [[5, 10, 15]] },
  { do: 'fillet', part: 'brick', radius: 1, folow: false },
  { do: 'mirror', part: 'brick', plane: [0, 0, 1] },
  { do: 'shift', part: 'brick', by: [1, 2] },
  { do: 'set', id: 'brick', length: true },
])('the schema and the player both refuse %j', async (step) => {
  expect(isValid(step)).toBe(false)
  await expect(play([block('brick', [10, 20, 30]), step])).rejects.toThrow(/^line 2: /)
})

test('the manual has a row for every step', () => {
  const rows = readFileSync('docs/scripting.md', 'utf8')
    .match(/^\| `[^|]*/gm)
    .join()
  expect([...STEPS.keys()].filter((name) => !rows.includes(`\`${name}\``))).toEqual([])
})

test('a mass and a volume are expected to a millionth, or within a tolerance', async () => {
  const brick = block('brick', [10, 20, 30])
  const steel = [brick, { do: 'density', part: 'brick', value: 7.85 }]
  await play([
    steel,
    holds({ part: 'brick', mass: 47.1 }),
    holds({ part: 'brick', mass: 47, volume: 6010, tolerance: 0.003 }),
  ])
  await expect(play([steel, holds({ part: 'brick', mass: 47 })])).rejects.toThrow('Expected mass of "brick" to be 47,')
  await expect(play([brick, holds({ part: 'brick', volume: 6030, tolerance: 0.003 })])).rejects.toThrow(
    'Expected volume',
  )
  await expect(play([brick, holds({ part: 'brick', mass: 0 })])).rejects.toThrow('"brick" has no mass')
})

const drawn = async (shape, points) => {
  const { document } = await play([
    { do: 'sketch', id: 's', part: 'p' },
    { do: 'draw', sketch: 's', shape, points, sides: 3 },
  ])
  const { drawing } = document.features.get('s')
  return { at: Object.fromEntries(drawing.points.map(({ id, at }) => [id, at])), curves: drawing.curves }
}

test('sketch items are numbered as the manual says', async () => {
  const { at, curves } = await drawn('rectangle', [
    [1, 2],
    [11, 22],
  ])
  expect(at).toEqual({ origin: [0, 0], 'point-1': [1, 2], 'point-2': [11, 22], 'point-3': [11, 2], 'point-4': [1, 22] })
  expect(curves.map(({ id, from }) => [id, at[from]])).toEqual([
    ['line-1', [1, 2]],
    ['line-2', [11, 2]],
    ['line-3', [11, 22]],
    ['line-4', [1, 22]],
  ])
  const idsOf = async (shape, points) => (await drawn(shape, points)).curves.map(({ id }) => id)
  expect(
    await idsOf('slot', [
      [1, 1],
      [21, 1],
      [5, 4],
    ]),
  ).toEqual(['line-1', 'arc-1', 'arc-2', 'line-2', 'line-3'])
  expect(
    await idsOf('polygon', [
      [1, 1],
      [9, 1],
    ]),
  ).toEqual(['circle-1', 'line-1', 'line-2', 'line-3'])
})

test.each([
  ['top', [0, 0, 30], [2, 3, 30]],
  ['bottom', [0, 0, 0], [2, -3, 0]],
  ['front', [0, -10, 15], [2, -10, 3]],
  ['back', [0, 10, 15], [-2, 10, 3]],
  ['right', [5, 0, 15], [5, 2, 3]],
  ['left', [-5, 0, 15], [-5, -2, 3]],
])("on a block's %s face, [2, 3] is where the manual's axes put it", async (_, face, expected) => {
  const { document } = await play([block('brick', [10, 20, 30]), { do: 'sketch', id: 's', part: 'brick', face }])
  expect(lift(document.features.get('s').frame, [2, 3])).toEqual(near(expected))
})

test('a value that has no effect is warned of', async () => {
  const { warnings } = await play([
    block('brick', [10, 20, 30]),
    { do: 'hole', id: 'bore', part: 'brick', at: [0, 0, 30], x: 1, pointAngle: 118 },
    { do: 'set', id: 'bore', diameter: 4, headDepth: 2 },
  ])
  expect(warnings).toEqual([
    expect.stringMatching(/^line 2: bore: "pointAngle" has no/),
    expect.stringMatching(/^line 3: bore: "headDepth" has no/),
  ])
})
