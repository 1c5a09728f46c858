import { expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { readMortise } from '../../src/files/mortise-file.ts'
import { summarise } from '../../src/files/summary.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { kernel } from '../support/shared.ts'
import { BORED_VOLUME, carry, holdsStillUntil } from './bush.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

const { PI } = Math

async function inHeadsetWith(bare: boolean) {
  const designer = await inHeadset(undefined, { bare })
  await designer.picture(`guide-welcome-${bare}`)
  await designer.answer('Start')
  return { ...designer, pressButton: designer.tap }
}

async function withMouse() {
  const designer = await atDesk()
  await designer.picture('guide-start')
  await designer.page.getByRole('button', { name: 'Make a first part' }).click()
  return { ...designer, pressButton: (label: string) => designer.choose('Part', label) }
}

test.each([
  ['controllers', () => inHeadsetWith(false)],
  ['bare hands', () => inHeadsetWith(true)],
  ['mouse', withMouse],
])('with %s, doing only what the guide says makes the bush', async (name, begin) => {
  const designer = await begin()
  const told = (text: RegExp) =>
    expect.poll(() => designer.page.getByRole('alert').textContent(), { timeout: 60_000 }).toMatch(text)
  const pressWhenTold = async (label: string) => {
    await told(new RegExp(`${label}\\.`))
    await designer.pressButton(label)
  }
  const seatWhenTold = async (id: string, by, to) => {
    await told(/to the ring/)
    await carry(designer, id, by, to)
    await holdsStillUntil(designer, /^1 degree/)
    await designer.picture(`guide-${name}-${id}`)
    await designer.drop()
  }

  await pressWhenTold('Disc')
  await designer.picture(`guide-${name}`)
  await pressWhenTold('Cylinder')
  await seatWhenTold('cylinder-1', [0, -15, 25], [1.5, -1, 12])
  await pressWhenTold('Unite')
  await pressWhenTold('Rod')
  await seatWhenTold('rod-1', [0, -6, 30], [1, -1, 52])
  await pressWhenTold('Insert')
  await told(/the rod down/)
  await designer.grasp([0, -6, 110])
  await designer.moveTo([0, -6, 62], 3)
  await designer.drop()
  await pressWhenTold('Subtract')
  await told(/Hole\./)
  await designer.act('Hole', [0, -28, 10])
  await told(/to round it/)
  await designer.click([10.6, -10.6, 50])
  await designer.grasp([10.6, -10.6, 50])
  await designer.moveTo([10.6, -10.6, 55], 3)
  await designer.drop()
  await told(/exact solid/)
  const step = await designer.downloaded(() => designer.pressButton('STEP'))
  const { features } = readMortise((await designer.downloaded(() => designer.choose('File', 'Save'))).bytes)
  const { radius } = features.get('fillet-1').values
  // By Pappus's theorem, from the area that a fillet takes and the centroid of that.
  const rounded = (1 - PI / 4) * radius ** 2 * 2 * PI * (15 - (radius * (10 - 3 * PI)) / (12 - 3 * PI))
  const summary = await summarise(await readFile(step, kernel), kernel)
  expect(summary).toMatchObject({
    parts: 1,
    valid: true,
    volume: expect.closeTo(BORED_VOLUME - cylinderVolume(2.75, 10) - rounded, 2),
  })
  await designer.answer('Finish')
  expect(await designer.page.getByRole('alert').count()).toBe(0)
})
