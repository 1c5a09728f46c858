import { writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { summarise } from '../../src/files/summary.ts'
import { scratchFolder } from '../support/command.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { peer, Skip } from '../support/peers.ts'
import { kernel } from '../support/shared.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

/** An L of 50 by 55, 50 wide, less a pilot hole and four M3 holes, with a fillet of 4 in its corner. */
const volumeAt = (thickness) =>
  (50 + 55 - thickness) * thickness * 50 -
  cylinderVolume(11.5, thickness) -
  4 * cylinderVolume(1.7, thickness) +
  (1 - Math.PI / 4) * 4 ** 2 * 50

/** It is drawn 15 thick, since a hand cannot tell corners 4 mm apart, and then given its sizes. */
async function makeBracket(designer, name) {
  const above = [0, -0.2, 200]
  await designer.turnTo('Shape')
  await designer.type('New', 't=15')
  await designer.choose('Sketch', 'New sketch')
  await designer.answer('XY')
  await designer.choose('Sketch', 'Line')
  for (const corner of [
    [1, -1],
    [50.3, 1],
    [51, 15],
    [15, 16],
    [16, 55],
    [0, 55.3],
    [1, 1],
  ])
    await designer.click([...corner, 0], above)
  await designer.picture(`${name}-sketch`)
  for (const [line, size, text] of [
    [[25, 0, 0], 'Width', '50'],
    [[0, 30, 0], 'Height', '55'],
    [[50, 7.5, 0], 'Height', 't'],
    [[7.5, 55, 0], 'Width', 't'],
  ]) {
    await designer.click(line, above)
    await designer.type(size, text)
  }
  await designer.picture(`${name}-dimensioned`)
  await designer.turnTo('Shape')
  await designer.type('t', '8')
  await designer.choose('Shape', 'Extrude')
  await designer.grasp([25, 27.5, 22])
  await designer.moveTo([25, 27.5, 45], 2)
  await designer.drop()
  await designer.says('Changed extrude-1')
  await designer.type('Depth', '50')
  await designer.picture(`${name}-extrude`)

  const inside = [200, 90, 60]
  await designer.choose('Shape', 'Hole')
  await designer.click([8, 32, 25], inside)
  await designer.type('Diameter', '23')
  await designer.type('X', '32')
  await designer.type('Y', '25')
  await designer.choose('Shape', 'Hole')
  await designer.click([8, 47.5, 40.5], inside)
  await designer.type('Screw', '3')
  await designer.type('X', '47.5')
  await designer.type('Y', '40.5')
  await designer.picture(`${name}-hole`)
  await designer.choose('Shape', 'Circular pattern')
  await designer.click([7, 47.5, 38.8], [100, 0, 150])
  await designer.answer('Done')
  await designer.click([5, 32, 13.5], [100, 0, 150])
  await designer.type('Count', '4')
  await designer.choose('Shape', 'Fillet')
  await designer.click([8, 8, 25], [150, 150, 0])
  await designer.picture(`${name}-picking`)
  await designer.answer('Done')
  await designer.type('Radius', '4')
  await designer.picture(`${name}-fillet`)
}

describe.each([
  ['headset', inHeadset],
  ['mouse', atDesk],
])('%s', (name, begin) => {
  test('a motor bracket is made from sketch to fillet, and its thickness is changed', async () => {
    const designer = await begin()
    await makeBracket(designer, name)
    await designer.turnTo('Shape')
    await designer.type('t', '4')
    await designer.picture(`${name}-bracket`)

    const step = await designer.downloaded(() => designer.choose('File', 'STEP'))
    const facts = { valid: true, solids: 1, volume: expect.closeTo(volumeAt(4), 3) }
    expect(await summarise(await readFile(step, kernel), kernel)).toMatchObject(facts)
    try {
      const path = scratchFolder()(step.name)
      writeFileSync(path, step.bytes)
      expect(peer('occt')(path)).toMatchObject(facts)
    } catch (error) {
      if (!(error instanceof Skip)) throw error
      console.warn(`Skipped reading the bracket with native OpenCASCADE: ${error.message}.`)
    }
  })
})
