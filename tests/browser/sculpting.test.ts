import { expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { summarise } from '../../src/files/summary.ts'
import { kernel } from '../support/shared.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

async function heightOf(designer) {
  const step = await designer.downloaded(() => designer.choose('Export', 'STEP'))
  const { valid, bbox } = await summarise(await readFile(step, kernel), kernel)
  expect(valid).toBe(true)
  return bbox.max[2]
}

test('in the headset two controllers sculpt a face at once, feel it, and commit', async () => {
  const designer = await inHeadset()
  await designer.choose('Add', 'Block')
  await designer.choose('Sculpt', 'Face')
  await designer.click([0, 0, 20])
  for (const x of [25, -25]) {
    await designer.tap('Pin')
    await designer.click([x, 0, 20])
  }
  await designer.grasp([25, 0, 20])
  await designer.putTip(await designer.inRoom([-25, 0, 20]), 'left')
  await designer.button('squeeze', 1, 'left')
  await designer.putTip(await designer.inRoom([-25, 0, 50]), 'left')
  await designer.moveTo([25, 0, 28], 2)
  await designer.frames(30)
  await designer.picture('headset-sculpt')
  expect(await designer.pulses()).toEqual({ left: expect.closeTo(30 / 80, 1), right: expect.closeTo(8 / 80, 1) })
  await designer.drop()
  await designer.button('squeeze', 0, 'left')
  await designer.says('Sculpted sculpt-1')
  await designer.wearMenu()
  await designer.tap('Commit')
  await designer.says('Committed sculpt-1')
  expect(await heightOf(designer)).toBeCloseTo(50.5, 0)
})

test('at the desk the surface is pulled, and every sort of icon is placed, changed and reopened', async () => {
  const designer = await atDesk()
  await designer.choose('Add', 'Block')
  await designer.page.keyboard.press('f')
  await designer.choose('Sculpt', 'Face')
  await designer.click([0, 0, 20])
  await designer.choose('Sculpt', 'Curve')
  await designer.click([-35, -18, 20])
  await designer.moveTo([-25, 0, 20])
  await designer.click([-35, 18, 20])
  await designer.choose('Sculpt', 'Region')
  await designer.click([25, -18, 20])
  await designer.click([38, -5, 20])
  await designer.choose('Sculpt', 'As load')
  for (const [at, change] of [
    [[30, 18, 20], 'Normal'],
    [[-5, -22, 20], 'Slope R'],
    [[-10, 20, 20], 'Sleep'],
  ]) {
    await designer.choose('Sculpt', 'Pin')
    await designer.click(at)
    await designer.choose('Sculpt', change)
  }
  await designer.grasp([5, 0, 20])
  await designer.moveTo([5, 0, 21], 3)
  await designer.moveTo([5, 0, 34])
  await designer.drop()
  await designer.says('Sculpted sculpt-1')
  await designer.picture('desk-sculpt')
  await designer.choose('Sculpt', 'Close')
  await designer.choose('Sculpt', 'Zebra')
  await designer.picture('desk-zebra')
  await designer.choose('Sculpt', 'Commit')
  expect(Math.abs((await heightOf(designer)) - 34)).toBeLessThan(0.2 * 14)

  await designer.turnTo('Sculpt')
  await designer.page.getByRole('tabpanel').getByRole('button', { name: 'sculpt-1' }).click()
  await expect
    .poll(() => designer.page.getByRole('tabpanel').textContent())
    .toMatch(/Region load.*normal.*slope r.*asleep.*Point load/)
})
