import { expect, test } from 'vitest'
import { translation } from '../../src/geometry/pose.ts'
import { add } from '../../src/geometry/vector.ts'
import { pageNamed } from '../../src/menus/pages.ts'
import { withRows } from '../../src/model/document.ts'
import { scriptOf } from '../../src/script/recording.ts'
import { treeRows } from '../../src/studio/tree-rows.ts'
import { beginGrasp, drop } from '../../src/tools/grasping.ts'
import { near } from '../support/matchers.ts'
import { designerAt } from '../support/pointing.ts'
import { block, fix, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

const ROW = ['a', 'b', 'c'].map((id, index) => block(id, [10, 20, 30], [50 * index, 0, 0]))
const top = (index) => [50 * index, 0, 30]
const AXLE = { do: 'group', id: 'axle', name: 'Front axle', parts: ['a', 'b'] }
const items = (studio, page) =>
  pageNamed(page)
    .rows(studio)
    .filter(({ type }) => type === 'item')
const listed = (studio) => items(studio, 'tree').map(({ label, depth }) => '-'.repeat(depth) + label)

test('with Several on, a pick adds a part or takes it out, and a miss changes nothing', async () => {
  const { studio, press, click } = await designerAt(ROW)
  await press('tree', 'Several')
  for (const index of [2, 0, 1, 7]) await click(top(index))
  expect(studio.state.selection).toMatchObject({ instances: ['c', 'a', 'b'], instance: 'b' })
  await click(top(1))
  expect(studio.state.selection).toMatchObject({ instances: ['c', 'a'], instance: 'a' })
  await press('tree', 'Several')
  await click(top(0))
  expect(studio.state.selection.instances).toEqual(['a'])
})

test('the selection lets go of a part that is deleted, and keeps the rest', async () => {
  const { studio, editor } = await designerAt(ROW)
  studio.selection.selectAll(['a', 'b', 'c'])
  await play([{ do: 'delete', part: 'c' }], editor)
  expect(studio.state.selection).toMatchObject({ instances: ['a', 'b'], instance: 'b' })
})

test('the Part page groups, colours, duplicates and ungroups what is selected, each in one step', async () => {
  const { studio, editor, press, type } = await designerAt(ROW)
  studio.selection.selectAll(['a', 'c'])
  await press('part', 'Group')
  await type('Name', 'Ends')
  await press('part', 'Red')
  expect([...editor.state.model.document.parts.values()].map(({ colour }) => colour)).toEqual([
    '#c8574d',
    undefined,
    '#c8574d',
  ])
  await press('part', 'Duplicate')
  expect(studio.state.selection.instances).toEqual(['a-1', 'c-1'])
  await press('part', 'Ungroup')
  expect(listed(studio)).toEqual(['b', 'a-1', 'c-1', 'Ends', '-a', '-c'])
  expect(editor.state.past).toHaveLength(ROW.length + 5)
})

test('the total mass says when it leaves parts out', async () => {
  const { studio, type } = await designerAt([...ROW, { do: 'density', part: 'a', value: 8 }])
  const mass = () => items(studio, 'part').find(({ label }) => label === 'Total mass').detail
  studio.selection.selectAll(['a', 'b', 'c'])
  expect(mass()).toBe('At least 48 g: no density for 2 parts')
  await type('Density', '2.5')
  expect(mass()).toBe('45 g')
})

test('a grasp of one selected part moves them all and replays, and a grasp of another moves that alone', async () => {
  const { studio, editor, aimAt } = await designerAt(ROW)
  const lift = async (point) => {
    await beginGrasp(studio, aimAt(point), translation(point), { steady: true, onCue() {} })
    studio.recorder.move(translation(add(point, [0, 0, 70])), 11)
    await drop(studio)
    return [...editor.state.model.document.instances.values()].map(({ pose }) => pose.position[2])
  }
  studio.selection.selectAll(['a', 'b'])
  expect(await lift(top(0))).toEqual(near([70, 70, 0]))
  expect(studio.state.selection.instances).toEqual(['b', 'a'])
  expect(await lift(top(2))).toEqual(near([70, 70, 70]))
  expect(studio.state.selection.instances).toEqual(['c'])
  const { document } = await play(await scriptOf(studio.recorder.takes, kernel))
  expect(document.instances).toEqual(editor.state.model.document.instances)
})

test('the tree nests, marks and folds, and a search looks inside the folds', async () => {
  const { studio, press } = await designerAt([...ROW, AXLE, fix('a'), { do: 'hide', part: 'axle' }])
  expect(items(studio, 'tree').map(({ detail }) => detail)).toEqual([
    '',
    '2 parts, axle, partly fixed, hidden',
    'fixed, hidden',
    'hidden',
  ])
  await press('tree', 'Fold all')
  expect(listed(studio)).toEqual(['c', 'Front axle'])
  studio.tree.set({ search: 'B' })
  expect(listed(studio)).toEqual(['Front axle', '-b'])
  await press('tree', 'Select found')
  expect(studio.state.selection.instances).toEqual(['b'])
  studio.tree.set({ search: 'axle front' })
  expect(listed(studio)).toEqual(['Front axle', '-a', '-b'])
  items(studio, 'tree')[0].select()
  expect(studio.state.selection).toMatchObject({ instances: ['a', 'b'], group: 'axle' })
})

test('a thousand parts are searched, selected, moved and duplicated', async () => {
  const { studio, editor, press, aimAt } = await designerAt([block('a', [5, 5, 5])])
  const numbers = Array.from({ length: 1000 }, (_, index) => index)
  await editor.run(({ document }) => ({
    document: withRows(document, {
      groups: numbers.slice(0, 10).map((index) => ({ id: `g${index}`, name: `Row ${index}` })),
      instances: numbers.map((index) => ({
        ...document.instances.get('a'),
        id: `a-${index}`,
        group: `g${index % 10}`,
        pose: translation([10 * (index % 10), 10 * Math.floor(index / 10), 20]),
      })),
    }),
    summary: '',
  }))
  expect(treeRows(editor.state.model.document, { search: 'row 7', folded: new Set() })).toHaveLength(101)
  studio.selection.selectAll(numbers.slice(0, 10).map((index) => `g${index}`))
  await press('part', 'Group')
  await beginGrasp(studio, aimAt([0, 0, 25]), translation([0, 0, 25]), { steady: true, onCue() {} })
  studio.recorder.move(translation([0, 0, 75]), 11)
  await drop(studio)
  await press('part', 'Duplicate')
  const heights = [...editor.state.model.document.instances.values()].map(({ pose }) => Math.round(pose.position[2]))
  expect([70, 0].map((height) => heights.filter((each) => each === height).length)).toEqual([1000, 1001])
})
