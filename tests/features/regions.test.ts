import { expect, test } from 'vitest'
import { designerAt } from '../support/pointing.ts'
import { play } from '../support/script.ts'
import { dimension, draw, extrude, set, sketch } from '../support/sketching.ts'

const { PI, acos, sqrt } = Math

const circle = (x, radius) =>
  draw('s', 'circle', [
    [x, 0],
    [x, radius],
  ])
const line = (...points) => draw('s', 'line', points)

/** Two circles of radius 10, one at the origin and the other "apart" from it. */
const PAIR = [
  sketch('s'),
  circle(0, 10),
  circle(12, 10),
  dimension('s', 'radius', ['circle-1'], 10),
  dimension('s', 'radius', ['circle-2'], 10),
  dimension('s', 'y', [[12, 0]], 0),
  dimension('s', 'x', [[12, 0]], 12, 'apart'),
]
const lens = (apart) => 200 * acos(apart / 20) - (apart / 2) * sqrt(400 - apart ** 2)
const raised = (...regions) => extrude('solid', 's', { depth: 5, regions })
const volumeIn = (editor) => editor.state.model.system.instances.get('part').body.volume

test.for([
  ['what both enclose', [[6, 0]], lens(12)],
  ['one without the other', [[-5, 0]], 100 * PI - lens(12)],
  [
    'neighbours, as one',
    [
      [-5, 0],
      [6, 0],
      [17, 0],
    ],
    200 * PI - lens(12),
  ],
  [
    'one that is named twice',
    [
      [6, 0],
      [6, 1],
    ],
    lens(12),
  ],
])('of loops that overlap, a feature takes %s', async ([, regions, area]) => {
  const { editor } = await play([PAIR, extrude('solid', 's', { depth: 5, regions })])
  expect(editor.state.model.faults.size).toBe(0)
  expect(volumeIn(editor)).toBeCloseTo(5 * area, 4)
})

test('a region follows its curves away from the place that was picked, and is lost when they part', async () => {
  const { editor } = await play([PAIR, raised([3, 0]), set('s', { apart: 18 })])
  expect(volumeIn(editor)).toBeCloseTo(5 * lens(18), 4)
  await play([set('s', { apart: 30 })], editor)
  expect(editor.state.model.faults.get('solid')).toMatch(/^Lost: .* Pick its regions again/)
  expect(volumeIn(editor)).toBeCloseTo(5 * lens(18), 4)
  await play([set('s', { apart: 4 })], editor)
  expect(editor.state.model.faults.size).toBe(0)
  expect(volumeIn(editor)).toBeCloseTo(5 * lens(4), 4)
})

test('a line with loose ends halves a circle, and the half is revolved', async () => {
  const { editor } = await play([
    sketch('s'),
    circle(0, 10),
    line([0, -15], [0, 15]),
    { do: 'revolve', sketch: 's', axis: 'y', regions: [[5, 0]] },
  ])
  expect(volumeIn(editor)).toBeCloseTo((4000 * PI) / 3, 4)
})

test('one sketch gives features of different heights', async () => {
  const { editor } = await play([
    sketch('s'),
    circle(0, 20),
    circle(0, 10),
    raised([15, 0]),
    extrude('boss', 's', { depth: 30, regions: [[1, 0]] }),
  ])
  expect(volumeIn(editor)).toBeCloseTo(300 * PI * 5 + 100 * PI * 30, 4)
})

test.for([
  [[40, 0], '"s" encloses no region at [40,0].'],
  [[10, 0], '[10,0] is on "circle-1". Give a place inside the region.'],
])('the place %j is refused', async ([at, reason]) => {
  await expect(play([PAIR, raised(at)])).rejects.toThrow(reason)
})

test('the tile asks for regions where loops overlap, the history picks them again, and that can be undone', async () => {
  const { studio, editor, press, click, answer } = await designerAt(PAIR)
  studio.selection.selectInstance('part')
  await press('shape', 'Extrude')
  for (const x of [-5, 40, 6, -5]) await click([x, 0, 0])
  await answer('Done')
  expect(volumeIn(editor)).toBeCloseTo(10 * lens(12), 4)
  await press('part', 'Regions')
  await click([17, 0, 0])
  await answer('Done')
  expect(studio.selection.sketch).toBeUndefined()
  expect(volumeIn(editor)).toBeCloseTo(1000 * PI, 4)
  await studio.undo()
  expect(volumeIn(editor)).toBeCloseTo(10 * lens(12), 4)
})
