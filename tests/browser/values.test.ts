import { describe, expect, test } from 'vitest'
import { readMortise } from '../../src/files/mortise-file.ts'
import { block } from '../support/script.ts'
import { opening } from './app.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

const ABOVE = [0, -0.2, 200]

const labelOn = async (designer, wanted) => (await designer.labels()).find(({ text }) => text === wanted).at

describe.each([
  ['headset', inHeadset],
  ['mouse', atDesk],
])('%s', (name, begin) => {
  test('values are typed and dragged on the model, and regions are picked there', async () => {
    const designer = await begin()
    await designer.choose('Sketch', 'New sketch')
    await designer.answer('XY')
    await designer.choose('Sketch', 'Rectangle')
    for (const corner of [
      [-50, -30, 0],
      [50, 30, 0],
    ])
      await designer.click(corner, ABOVE)
    await designer.type('Width', '100')
    await designer.type('Height', '60')
    await designer.choose('Sketch', 'Circle')
    for (const point of [
      [45, 5, 0],
      [75, 5, 0],
    ])
      await designer.click(point, ABOVE)
    await designer.type('Diameter', '56')
    await designer.frames(4)
    await designer.click(await labelOn(designer, '60'), ABOVE)
    await designer.picture(`${name}-value-pad`)
    await designer.typeOnPad('70')
    await designer.frames(4)
    const [x, y] = await labelOn(designer, '100')
    await designer.grasp([x, y, 0])
    await designer.moveTo([x + 20, y, 0], 3)
    await designer.drop()
    await designer.says('Changed sketch-1')

    await designer.choose('Shape', 'Extrude')
    await designer.click([0, 10, 0], ABOVE)
    await designer.picture(`${name}-regions`)
    await designer.answer('Done')
    const { features } = readMortise((await designer.downloaded(() => designer.choose('File', 'Save'))).bytes)
    expect(features.get('sketch-1').values['length-2']).toBe(70)
    expect(features.get('sketch-1').values['length-1']).toBeCloseTo(120, -0.5)
    expect(features.get('extrude-1')).toMatchObject({ regions: [{}], built: [{}] })
  })
})

test('a sketch is stood as a board, true size is a press away, and the menu shows when it is looked at or pinned', async () => {
  const designer = await inHeadset()
  const { page } = designer
  const zoom = async () => 10 * (await designer.inRoom([100, 0, 0])).distanceTo(await designer.inRoom([0, 0, 0]))
  const upright = async () => (await designer.inRoom([0, 0, 1])).sub(await designer.inRoom([0, 0, 0])).normalize().y
  const menu = () =>
    page.evaluate(() => (({ visible, matrix }) => ({ visible, at: matrix.toArray() }))(window.seen.find('wrist-menu')))
  await designer.act('Sketch', [0, 0, 0])
  expect(await zoom()).toBeCloseTo(3)
  expect(await upright()).toBeLessThan(0.7)
  expect((await menu()).visible).toBe(false)
  await designer.tap('True size')
  expect(await zoom()).toBeCloseTo(1)
  await designer.act('Finish', [20, 20, 0])
  expect([await upright(), await zoom()]).toEqual([expect.closeTo(1), expect.closeTo(1)])

  await page.evaluate(() => window.device.quaternion.set(-0.29, 0.25, 0.08, 0.92))
  await designer.frames(3)
  expect((await menu()).visible).toBe(true)
  await designer.tap('Pin')
  const pinned = await menu()
  await designer.putTip(await designer.inRoom([0, 0, 50]), 'left')
  expect(await menu()).toEqual(pinned)
})

test('a grip moves the part that a press has selected, and the face that a second press has picked', async () => {
  const designer = await inHeadset(opening([block('brick', [40, 40, 20]), block('other', [10, 10, 10], [80, 0, 0])]))
  for (const [height, outcome] of [
    [20, 'Moved brick'],
    [50, 'Added move-face-1'],
  ]) {
    await designer.click([0, 0, height])
    await designer.grasp([0, 0, height])
    await designer.moveTo([0, 0, height + 30], 3)
    await designer.drop()
    await designer.says(outcome)
  }
})
