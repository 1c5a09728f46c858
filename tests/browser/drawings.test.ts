import { expect, test } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

/** Both drawings, with their masses, are by Too Tall Toby. `examples/` has them as scripts. */

const ABOVE = [0, -0.2, 200]
const FRONT = [0, -200, 1]

/** What is saved is one valid part of this mass, from fully constrained sketches. */
async function expectMass(designer, density, grams) {
  const editor = new Editor(kernel)
  await editor.run(openFile(await designer.downloaded(() => designer.choose('File', 'Save'))))
  const { parts, faults, sketches } = (await play([], editor)).report
  expect({ faults, loose: sketches.filter(({ dof }) => dof > 0) }).toEqual({ faults: [], loose: [] })
  expect(parts).toMatchObject([{ valid: true, volume: expect.closeTo((1000 * grams) / density, -2) }])
}

test('the paste sleeve is made with controllers alone', async () => {
  const designer = await inHeadset()
  async function slot(z, length, width) {
    await designer.choose('Sketch', 'Slot')
    for (const point of [
      [-30, 20],
      [30, 21],
      [0, 35],
    ])
      await designer.click([...point, z], ABOVE)
    await designer.choose('Sketch', 'Relate')
    for (const point of [
      [0, 0],
      [15, 20],
    ])
      await designer.click([...point, z], ABOVE)
    await designer.answer('Midpoint')
    await designer.click([15, 0, z], ABOVE)
    await designer.type('Slot width', width)
    await designer.type('Overall length', length)
    await designer.picture(`headset-slot-${length}`)
    await designer.choose('Sketch', 'Finish')
  }
  await designer.choose('Sketch', 'New sketch')
  await designer.answer('XY')
  await slot(0, '45', '38')
  await designer.choose('Shape', 'Extrude')
  await designer.type('Depth', '30')

  await designer.choose('Sketch', 'New sketch')
  await designer.click([8, 8, 30], ABOVE)
  await designer.choose('Sketch', 'Project')
  await designer.answer('As profile')
  await designer.click([8, 8, 30], ABOVE)
  await designer.choose('Sketch', 'Finish')
  await designer.choose('Sketch', 'New sketch')
  await designer.answer('XY')
  await designer.type('Plane offset', '133')
  await slot(133, '60', '4')
  await designer.picture('headset-shape-page')
  await designer.choose('Shape', 'Loft')

  await designer.choose('Shape', 'Shell')
  await designer.click([10, 0, 133], ABOVE)
  await designer.click([8, 8, 0], [0, -20, -100])
  await designer.answer('Done')
  await designer.tap('Outward')
  await designer.type('Thickness', '3')
  await designer.picture('headset-paste-sleeve')
  await expectMass(designer, 1.02, 57.08)
})

test('the flanged hub is made with the mouse alone', async () => {
  const designer = await atDesk()
  const click = (x, z) => designer.click([x, 0, z], FRONT)
  async function dimension([x, z], axis, kind, value) {
    await designer.choose('Sketch', 'Dimension')
    await click(x, z)
    await designer.answer(axis)
    if (kind !== 'Distance' || (await designer.page.getByRole('alert').count()) > 0) await designer.answer(kind)
    await designer.type(kind, value)
  }
  await designer.choose('Sketch', 'New sketch')
  await designer.answer('XZ')
  await designer.choose('Sketch', 'Line')
  for (const [x, z] of [
    [36, 1],
    [66, 1],
    [66, 11],
    [46, 11],
    [46, 29],
    [21, 29],
    [21, 54],
    [10, 54],
    [10, 19],
    [36, 19],
    [36, 1],
  ])
    await click(x, z)
  await designer.picture('mouse-hub-drawn')
  for (const [line, diameter] of [
    [[66, 6], '130'],
    [[46, 20], '84'],
    [[21, 42], '35'],
    [[10, 36], '20'],
    [[36, 10], '73'],
  ])
    await dimension(line, 'Y axis', 'Diameter', diameter)
  await click(36.5, 1)
  await designer.type('Y', '0')
  for (const [line, height] of [
    [[54, 11], '8'],
    [[23, 19], '18'],
    [[30, 29], '25'],
    [[13.7, 54], '52'],
  ])
    await dimension(line, 'X axis', 'Distance', height)
  await designer.picture('mouse-hub-section')
  await designer.choose('Shape', 'Revolve')
  await designer.answer('Y')

  await designer.choose('Shape', 'Fillet')
  for (const [y, z] of [
    [-65, 8],
    [-42, 8],
    [-42, 25],
    [-17.5, 25],
  ])
    await designer.click([0, y, z], [0, -200, 150])
  await designer.click([0, 36.5, 18], [0, -150, -200])
  await designer.answer('Done')
  await designer.type('Radius', '3')

  await designer.choose('Sketch', 'New sketch')
  await designer.answer('XZ')
  await designer.choose('Sketch', 'Line')
  await click(40, 28)
  await click(22, 48)
  await designer.answer('Done')
  await click(40, 28)
  await designer.type('X', '84/2-8')
  await designer.type('Y', '25')
  await designer.choose('Sketch', 'Dimension')
  await click(28, 36.5)
  await designer.picture('mouse-hub-slope')
})
