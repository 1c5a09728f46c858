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

// It fails now and then, for a cause that is not known.
test('the paste sleeve is made with controllers alone', { retry: 1 }, async () => {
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
    await designer.answer(kind)
    await designer.type(kind, value)
  }
  await designer.choose('Sketch', 'New sketch')
  await designer.answer('XZ')
  await designer.page.mouse.move(650, 380)
  await designer.page.mouse.wheel(0, -500)
  await designer.choose('Sketch', 'Line')
  // No two sides are drawn alike, or they would be recognised as equal.
  const outline = [35, 1, 68, 1, 68, 10, 46, 10, 46, 30, 21, 30, 21, 59, 9, 59, 9, 18, 35, 18, 35, 1]
  for (let i = 0; i < outline.length; i += 2) await click(outline[i], outline[i + 1])
  await dimension([68, 5.5], 'Y axis', 'Diameter', '130')
  await dimension([46, 20], 'Y axis', 'Diameter', '84')
  await dimension([21, 45], 'Y axis', 'Diameter', '35')
  await dimension([9, 40], 'Y axis', 'Diameter', '20')
  await dimension([35, 8], 'Y axis', 'Diameter', '73')
  await click(36.5, 1)
  await designer.type('Y', '0')
  await dimension([54, 10], 'X axis', 'Distance', '8')
  await dimension([23, 18], 'X axis', 'Distance', '18')
  await dimension([30, 30], 'X axis', 'Distance', '25')
  await dimension([13.7, 59], 'X axis', 'Distance', '52')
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
  await click(35, 28)
  await click(20, 45)
  await designer.answer('Done')
  await dimension([20, 45], 'Y axis', 'Diameter', '35')
  await click(35, 28)
  await designer.type('X', '84/2-8')
  await designer.type('Y', '25')
  await dimension([25.75, 35], 'X axis', 'Angle', '45')
  await designer.choose('Shape', 'Rib')
  await designer.type('Thickness', '3')
  await designer.type('Draft', '20/2')
  await designer.choose('Shape', 'Circular pattern')
  await designer.click([25, 0, 34], [200, 0, 200])
  await designer.answer('Done')
  await designer.answer('Z')
  await designer.type('Count', '3')

  await designer.choose('Shape', 'Hole')
  await designer.click([54, 0, 8], [100, 0, 200])
  await designer.choose('Part', 'C’bore')
  await designer.picture('mouse-hub-hole')
  for (const [label, size] of Object.entries({
    X: '107.95/2',
    Y: '0',
    Diameter: '6',
    'Head diameter': '13',
    'Head depth': '4',
  }))
    await designer.type(label, size)
  await designer.choose('Shape', 'Circular pattern')
  await designer.click([49, 0, 4], [100, 0, 200])
  await designer.answer('Done')
  await designer.answer('Z')
  await designer.type('Count', '6')
  await designer.picture('mouse-hub')
  await expectMass(designer, 2.7, 372.99)
})
