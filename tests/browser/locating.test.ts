import { expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { summarise } from '../../src/files/summary.ts'
import { add } from '../../src/geometry/vector.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { carry } from './bush.ts'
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
  await designer.choose('Boolean', 'Unite')

  // Placement and line alignment.
  await designer.choose('Add', 'Rod')
  await take('rod-1', 'Auto', [-29, 1, 62])
  await take('rod-1', 'Insert', [-30, 0, 1])
  await designer.choose('Boolean', 'Subtract')

  // Placement and two face-line distances.
  await designer.choose('Add', 'Rod')
  await take('rod-2', 'Place', [36, 0, 22])
  await space('rod-2', [40, 0, 20], 0, ['1', '/', '2', 'in'])
  await space('rod-2', [37.3, -18, 20], 1, ['1', '4', ',', '5'])
  await designer.stick(-2)
  await expect.poll(() => positionOf('rod-2')).toEqual(near([37.3, -16.5, 20]))
  await take('rod-2', 'Insert', [37.3, -16.5, 1])
  await designer.choose('Boolean', 'Subtract')
  await designer.says('Subtracted rod-2 from block-1')

  await designer.choose('Grasp', 'Resize')
  await designer.grasp([50, 10, 10])
  await designer.moveTo([80, 10, 10], 2)
  await designer.frames(12)
  await designer.picture('headset-resize')
  await designer.drop()
  await designer.says('Resized block-1')

  const step = await designer.downloaded(() => designer.choose('Export', 'STEP'))
  const volume = 130 * 60 * 20 + cylinderVolume(15, 40) - cylinderVolume(6, 60) - cylinderVolume(6, 20)
  expect(await summarise(await readFile(step, kernel), kernel)).toMatchObject({
    valid: true,
    volume: expect.closeTo(volume, 2),
    bbox: { min: near([-50, -30, 0], 1e-3), max: near([80, 30, 60], 1e-3) },
  })
})

test('a collision is felt, and a solid part stops at contact', async () => {
  const designer = await inHeadset()
  const heightOfRod = async () => (await designer.poseOf('rod-1')).position[2]
  await designer.choose('Add', 'Block')
  await designer.choose('Add', 'Rod')
  // An upright rod has no edge to share with the block, so no proposal gives a pulse of its own.
  await designer.choose('Grasp', 'Edges')
  await carry(designer, 'rod-1', [0, 0, 50], [0, 0, 8])
  await expect.poll(heightOfRod).toBeCloseTo(8, 0)
  expect((await designer.pulses()).right).toBeCloseTo(0.6)
  await designer.picture('headset-collision')
  await designer.moveTo([0, 0, 90])
  await designer.drop()

  await designer.choose('Grasp', 'Solid')
  await carry(designer, 'rod-1', [0, 0, 50], [0, 0, 8])
  await designer.drop()
  expect(await heightOfRod()).toBeCloseTo(20, 0)
})

test('a hole in a finished part is grasped and slid', async () => {
  const designer = await inHeadset()
  await designer.choose('Add', 'Block')
  await designer.choose('Add', 'Rod')
  await carry(designer, 'rod-1', [0, 0, 30], [20, 0, 21])
  await designer.drop()
  await designer.choose('Grasp', 'Insert')
  await designer.grasp([20, 0, 50])
  await designer.moveTo([20, 0, 31])
  await designer.drop()
  await designer.choose('Boolean', 'Subtract')
  await designer.says('Subtracted rod-1 from block-1')

  await designer.choose('Grasp', 'Feature')
  await designer.grasp([14, 0, 10])
  await designer.moveTo([-26, 0, 10])
  await designer.picture('headset-feature')
  await designer.drop()
  await designer.says(/(Moved|Placed) rod-1/)
  const step = await designer.downloaded(() => designer.choose('Export', 'STEP'))
  const bore = cylinderVolume(6, 20)
  const { report } = await play([{ do: 'open', name: step.name, base64: step.bytes.toString('base64') }])
  // The hole pushes the centroid the other way, by its share of the volume.
  const [x, y] = report.parts[0].centroid.map((offset) => (-offset * (100 * 60 * 20 - bore)) / bore)
  expect([x, y]).toEqual(near([-20, 0], 0.5))
})
