import { expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { summarise } from '../../src/files/summary.ts'
import { add } from '../../src/geometry/vector.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { kernel } from '../support/shared.ts'
import { inHeadset } from './headset.ts'

test('a bracket with a boss and two holes is located with controllers alone, and then resized', async () => {
  const designer = await inHeadset()
  const positionOf = async (id) => (await designer.poseOf(id)).position
  /** Grasps a part on its axis, 30 mm up, and lets go with its origin at `to`. */
  const take = async (id, operation, to, beforeDrop = async () => {}) => {
    await designer.choose('Grasp', operation)
    await designer.grasp(add(await positionOf(id), [0, 0, 30]))
    await designer.moveTo(add(to, [0, 0, 30]), 2)
    await beforeDrop()
    await designer.drop()
  }
  /** Makes a distance by hand, and then types its value. */
  const space = async (id, to, nth, keys) => {
    await take(id, 'Distance', to)
    await designer.says(`Placed ${id}: distance`)
    await designer.choose('Part', 'Distance', 2 * nth + 1)
    await designer.keyIn(...keys)
  }

  await designer.choose('Add', 'Block')
  await designer.choose('Add', 'Cylinder')
  await take('cylinder-1', 'Place', [-31, 2, 22])
  await space('cylinder-1', [-36, 0, 20], 0, ['2', '0'])
  await take('cylinder-1', 'Distance', [-30, 6, 20], async () => {
    await designer.picture('headset-distance')
    await designer.stick(2)
  })
  await designer.choose('Part', 'Distance', 3)
  await designer.picture('headset-keypad')
  await designer.keyIn('3', '0')
  expect(await positionOf('cylinder-1')).toEqual(near([-30, 0, 20]))
  await designer.choose('Join', 'Unite')

  // Placement and line alignment.
  await designer.choose('Add', 'Rod')
  await take('rod-1', 'Auto', [-29, 1, 62])
  await take('rod-1', 'Insert', [-30, 0, 1])
  await designer.choose('Join', 'Subtract')

  // Placement and two face-line distances.
  await designer.choose('Add', 'Rod')
  await take('rod-2', 'Place', [36, 0, 22])
  await space('rod-2', [40, 0, 20], 0, ['1', '/', '2', 'in'])
  await space('rod-2', [37.3, -18, 20], 1, ['1', '4', ',', '5'])
  await designer.stick(-2)
  await expect.poll(() => positionOf('rod-2')).toEqual(near([37.3, -16.5, 20]))
  await take('rod-2', 'Insert', [37.3, -16.5, 1])
  await designer.choose('Join', 'Subtract')
  await designer.says('Subtracted rod-2 from block-1')

  await designer.choose('Grasp', 'Resize')
  await designer.grasp([50, 10, 10])
  await designer.moveTo([80, 10, 10], 2)
  await designer.frames(12)
  await designer.picture('headset-resize')
  await designer.drop()
  await designer.says('Resized block-1')

  const step = await designer.downloaded(() => designer.choose('File', 'STEP'))
  const volume = 130 * 60 * 20 + cylinderVolume(15, 40) - cylinderVolume(6, 60) - cylinderVolume(6, 20)
  expect(await summarise(await readFile(step, kernel), kernel)).toMatchObject({
    valid: true,
    volume: expect.closeTo(volume, 2),
    bbox: { min: near([-50, -30, 0], 1e-3), max: near([80, 30, 60], 1e-3) },
  })
})
