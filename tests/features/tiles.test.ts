import { expect, test } from 'vitest'
import { partPage } from '../../src/menus/part-page.ts'
import { shapePage } from '../../src/menus/shape-page.ts'
import { DONE } from '../../src/tools/picking.ts'
import { atPrompts } from '../support/prompts.ts'
import { block } from '../support/script.ts'

const labelsOf = (studio) =>
  partPage.rows(studio).flatMap((row) => (row.type === 'value' ? `${row.label} ${row.unit}`.trim() : []))

test("a definition gives a feature's tile, its questions, its rows with their units, and its switches", async () => {
  const designer = await atPrompts([block('brick', [40, 30, 20])])
  await designer.use(shapePage, 'Shell', [[0, 0, 20], DONE])
  expect(designer.volume('brick')).toBeCloseTo(40 * 30 * 20 - 36 * 26 * 18)
  expect(labelsOf(designer.studio)).toEqual(['Thickness mm'])
  await designer.use(partPage, 'Outward')
  expect(designer.volume('brick')).toBeCloseTo(44 * 34 * 22 - 40 * 30 * 20)
})

test("a feature never shows the last one's values while its own arrows are being found", async () => {
  const designer = await atPrompts([
    block('brick', [40, 30, 20]),
    { do: 'hole', id: 'bore', part: 'brick', at: [5, 5, 20] },
  ])
  await designer.use(shapePage, 'Circular pattern', [[0, 0, 20], DONE, 'Z'])
  expect(labelsOf(designer.studio)).toEqual(['Count', 'Angle °'])
  designer.studio.selection.selectFeature('bore')
  expect(labelsOf(designer.studio)).toEqual(['Diameter mm', 'X mm', 'Y mm', 'Screw'])
})

test('a length that is too large is said to be so', async () => {
  const designer = await atPrompts([
    block('brick', [40, 30, 20]),
    { do: 'push', id: 'far', part: 'brick', face: [0, 0, 20], distance: 1e9 },
  ])
  expect(designer.studio.editor.state.model.faults.get('far')).toMatch(/^The distance must be at most \d+ mm/)
})
