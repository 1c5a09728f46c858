import { expect, test } from 'vitest'
import { bored, ring, slab } from '../support/joints.ts'
import { near } from '../support/matchers.ts'
import { block, cylinder, fix, subtract } from '../support/script.ts'
import { openApp, opening } from './app.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

/** A spacer fits on a post inside a housing, between its floor at 10 and its lid at 21, with 1 mm to spare. */
const HOUSING = [
  slab('housing', 70, 0, 21),
  block('bay', [50, 60, 20], [0, -10, 10]),
  subtract('housing', 'bay'),
  slab('lid', 70, 21, 25),
  bored('lid', [5, 20, 26]),
  cylinder('post', 5, 25, [0, 0, 10]),
  ['housing', 'lid', 'post'].map(fix),
  ring('spacer', 5, [14, 10, 20]),
  { do: 'shift', part: 'spacer', by: [70, 0, 0] },
]

/** Carries the spacer in, steps to its other seat after the dwell, and lets go. Gives the heights of both. */
async function seatsTaken(designer, name, grip, pressNext) {
  const height = async () => (await designer.poseOf('spacer')).position[2]
  const isSeated = async () => Math.hypot(...(await designer.poseOf('spacer')).position.slice(0, 2)) < 1e-6
  await designer.grasp(grip)
  await designer.moveTo([grip[0] - 69, grip[1], grip[2] + 0.5])
  await expect.poll(isSeated, { timeout: 60_000 }).toBe(true)
  const first = await height()
  await designer.picture(`${name}-first-seat`)
  await pressNext()
  await designer.picture(`${name}-next`)
  await designer.drop()
  await designer.says('Placed spacer')
  return [first, await height()].sort((a, b) => a - b)
}

test('the free controller’s trigger takes the next placement', async () => {
  const designer = await inHeadset(opening(HOUSING))
  expect(await seatsTaken(designer, 'headset', [80, 0, 20], () => designer.press('trigger', 'left'))).toEqual(
    near([10, 11]),
  )
})

test('so does Next, on the strip of a bare hand', async () => {
  const designer = await inHeadset(opening(HOUSING), { bare: true })
  expect(await seatsTaken(designer, 'hands', [80, 0, 20], () => designer.tapToolbar('Next'))).toEqual(near([10, 11]))
})

test('so does N on the desktop, which says when there is no other', async () => {
  const designer = await atDesk(await openApp())
  await opening(HOUSING)(designer)
  await designer.grasp([80, 0, 20])
  await designer.moveTo([80, 0, 60])
  await designer.page.keyboard.press('n')
  await designer.says('There is no other placement here.')
  await designer.page.keyboard.press('Escape')
  await designer.page.mouse.up()
  expect(await seatsTaken(designer, 'desktop', [80, 0, 20], () => designer.page.keyboard.press('n'))).toEqual(
    near([10, 11]),
  )
})
