import { expect, test } from 'vitest'
import { near } from '../support/matchers.ts'
import { block, cylinder, fix } from '../support/script.ts'
import { opening } from './app.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

const CART = [
  block('deck', [40, 30, 10], [0, 70, 0]),
  fix('deck'),
  cylinder('left', 12, 20, [-40, 0, 0]),
  cylinder('right', 12, 20, [40, 0, 0]),
  block('spare', [10, 10, 10], [-70, 70, 0]),
  { do: 'hide', part: 'spare' },
]

async function expectMovedAsOne({ poseOf }) {
  const [left, right] = [(await poseOf('left')).position, (await poseOf('right')).position]
  expect(left[2]).toBeGreaterThan(15)
  expect(right).toEqual(near([left[0] + 80, left[1], left[2]], 0.01))
}

test('with the mouse and keys, two parts are selected, dragged, grouped, found and deleted', async () => {
  const designer = await atDesk()
  const { page } = designer
  const tree = page.getByRole('navigation', { name: 'Parts' })
  await opening(CART)(designer)
  await designer.click([-40, 0, 20])
  await page.keyboard.down('Control')
  await designer.click([40, 0, 20])
  await page.keyboard.up('Control')
  await designer.grasp([-40, 0, 20])
  await designer.moveTo([-40, 0, 35], 3)
  await designer.moveTo([-40, 0, 50], 3)
  await designer.drop()
  await expectMovedAsOne(designer)

  await designer.choose('Part', 'Group')
  await designer.type('Name', 'Front axle')
  await designer.choose('Part', 'Duplicate')
  await designer.picture('several-desktop')
  expect((await tree.boundingBox()).height).toBeGreaterThan(170)
  await tree.getByRole('checkbox', { name: 'Front axle', exact: true }).click()
  await page.keyboard.press('ArrowLeft')
  expect(await designer.parts()).toEqual(['deck', 'spare', 'left-1', 'right-1'])
  await page.keyboard.press('Home')
  await page.keyboard.press('Shift+ArrowDown')
  expect(await tree.getByRole('button', { pressed: true }).allTextContents()).toEqual(['deck', 'spare'])

  await designer.type('Search parts', 'left')
  expect(await designer.parts()).toEqual(['left', 'left-1'])
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Delete')
  await designer.says('Deleted 2 parts')
})

test('in the headset, the trigger adds a part while Several is on, and the grip lifts both', async () => {
  const designer = await inHeadset(opening(CART))
  await designer.choose('Tree', 'Several')
  await designer.tap('left')
  await designer.click([40, 0, 20])
  await designer.grasp([-40, 0, 20])
  await designer.moveTo([-40, 0, 60], 3)
  await designer.drop()
  await expectMovedAsOne(designer)
  await designer.choose('Part', 'Group')
  await designer.says('Grouped 2 parts')
  await designer.picture('several-part-page')
  await designer.turnTo('Tree')
  await designer.picture('several-tree-page')
  await designer.tap('Hide group-1')
  await designer.says('Hid group-1')
})
