import { Vector3 } from 'three'
import { expect, test } from 'vitest'
import { near } from '../support/matchers.ts'
import { inHeadset } from './headset.ts'

test('a grasp is cancelled when the session ends or the room is recentred, and both grips scale the view only', async () => {
  const designer = await inHeadset()
  const { page } = designer
  const positionOf = async () => (await designer.poseOf('block-1')).position
  const lift = async () => {
    await designer.grasp([0, 0, 10])
    await designer.moveTo([0, 0, 70], 2)
    expect((await positionOf())[2]).toBeGreaterThan(30)
  }
  await designer.choose('Add', 'Block')

  await lift()
  await page.evaluate(() => window.device.recenter())
  await designer.says('cancelled')
  await designer.drop()
  expect(await positionOf()).toEqual(near([0, 0, 0]))

  await lift()
  await page.evaluate(() => window.session.end())
  await page.evaluate(() => window.device.controllers.right.updateButtonValue('squeeze', 0))
  await expect.poll(positionOf, { timeout: 30_000 }).toEqual(near([0, 0, 0]))
  await designer.enter()
  await lift()
  await designer.drop()
  await designer.says('Moved block-1')

  const moved = await positionOf()
  const zoom = () => page.evaluate(() => 1000 * window.seen.find('model').scale.x)
  const spread = async (metres) => {
    await designer.putTip(new Vector3(-metres / 2, 1.9, -0.3), 'left')
    await designer.putTip(new Vector3(metres / 2, 1.9, -0.3), 'right')
  }
  const before = await zoom()
  await spread(0.2)
  for (const hand of ['left', 'right']) await designer.button('squeeze', 1, hand)
  await spread(0.4)
  await designer.frames(4)
  expect([(await zoom()) / before, ...(await positionOf())]).toEqual(near([2, ...moved], 0.1))
})

test('tools follow handedness when the controllers reconnect in the other order', async () => {
  const designer = await inHeadset()
  const connect = async (side: string, connected: boolean) => {
    await designer.page.evaluate(([hand, is]) => (window.device.controllers[hand].connected = is), [side, connected])
    await designer.frames()
  }
  await designer.choose('Add', 'Block')
  await designer.grasp([0, 0, 10])
  for (const side of ['left', 'right']) await connect(side, false)
  await designer.says('cancelled')
  await designer.button('squeeze', 0)
  for (const side of ['right', 'left']) await connect(side, true)
  await designer.choose('Add', 'Cone')
  await designer.press('x-button', 'left')
  await designer.says('Undone: Added cone-1')
})
