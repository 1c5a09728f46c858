import { Vector3 } from 'three'
import { expect, test } from 'vitest'
import { near } from '../support/matchers.ts'
import { inHeadset } from './headset.ts'

const benchOf = ({ page }) =>
  page.evaluate(() => ({ at: window.seen.inRoom([0, 0, 0]).toArray(), zoom: 1000 * window.seen.find('model').scale.x }))

test('a quick pinch selects, and the other hand has the buttons while one holds', async () => {
  const designer = await inHeadset(undefined, { bare: true })
  await designer.choose('Add', 'Disc')
  await designer.choose('Add', 'Cylinder')
  await designer.click([0, 0, 10])
  expect(await designer.page.getByRole('navigation').getByRole('button', { pressed: true }).textContent()).toBe(
    'disc-1',
  )
  await designer.says('Added cylinder-1')
  expect(await designer.page.evaluate(() => window.session.renderState.depthNear)).toBeCloseTo(0.02)

  for (const [side, x] of [
    ['left', -0.1],
    ['right', 0.1],
  ])
    await designer.putTip(new Vector3(x, 1.9, -0.3), side)
  for (const closed of [1, 0]) for (const side of ['right', 'left']) await designer.button('trigger', closed, side)
  expect(await designer.page.getByRole('navigation').getByRole('button', { pressed: true }).count()).toBe(1)

  const { position } = await designer.poseOf('cylinder-1')
  const overDisc = async () => {
    await designer.grasp([position[0], position[1] - 15, 25])
    await designer.tapToolbar('No snap')
    await designer.moveTo([2, -16, 38])
  }
  await overDisc()
  await designer.picture('grasp-toolbar')
  await designer.tapToolbar('Cancel')
  await designer.drop()
  expect((await designer.poseOf('cylinder-1')).position).toEqual(position)
  await overDisc()
  await designer.drop()
  await designer.says('Moved cylinder-1')
})

test('passthrough is at true size on the desk that is touched, precision gears the hand, and settings are kept', async () => {
  const designer = await inHeadset(
    async ({ page, settled }) => {
      await page.getByRole('button', { name: 'Sphere' }).click()
      await settled()
    },
    { entrance: 'Passthrough' },
  )
  const { page } = designer
  expect(await page.evaluate(() => [window.session.environmentBlendMode, window.seen.scenes[0].background])).toEqual([
    'alpha-blend',
    null,
  ])
  const seated = await benchOf(designer)
  await designer.choose('Setup', 'Standing')
  expect((await benchOf(designer)).at[1]).toBeCloseTo(seated.at[1] - 0.1)
  await designer.picture('setup')

  await designer.tap('On desk')
  await designer.putTip(new Vector3(0.1, 1.15, -0.5))
  await designer.press('trigger')
  await designer.tap('Increase Raise the bench')
  expect(await benchOf(designer)).toEqual({ at: near([0.1, 1.175, -0.5], 1e-5), zoom: expect.closeTo(1) })

  await designer.tap('Precision')
  const [x, y, z] = (await designer.poseOf('sphere-1')).position
  await designer.grasp([x, y, z])
  await designer.moveTo([x + 40, y, z + 80])
  await designer.drop()
  expect((await designer.poseOf('sphere-1')).position).toEqual(near([x + 10, y, z + 20], 0.2))

  await designer.tap('Left hand')
  await page.reload()
  await page.getByRole('tab', { name: 'View' }).click()
  await page.getByRole('tab', { name: 'Setup' }).click()
  expect(await page.getByRole('tabpanel').getByRole('button', { pressed: true }).allTextContents()).toEqual([
    'Left hand',
    'Standing',
    'Precision',
    'Auto view',
    'Labels',
    'System',
  ])
})
