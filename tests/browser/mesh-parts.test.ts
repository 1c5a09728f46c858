import { expect, test } from 'vitest'
import { binaryStl, meshXml, modelXml, threeMf, tube } from '../support/meshes.ts'
import { atDesk } from './desk.ts'

test('an STL is asked for its unit, opens as a mesh part, and is grasped', async () => {
  const designer = await atDesk()
  const pick = (name, bytes) =>
    designer.open({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) })
  await pick(
    'ring.3mf',
    threeMf(modelXml(`<object id="1">${meshXml(tube(5, 9, 4, 16))}</object>`, '<item objectid="1"/>')),
  )
  await designer.says(/^Opened ring.3mf$/)

  await pick('washer.stl', binaryStl(tube(0.8, 3, 1, 32)))
  await designer.page.getByRole('alert').getByText('6 × 6 × 1').waitFor()
  await designer.picture('mesh-unit')
  await designer.answer('cm')
  await designer.says(/^Opened washer.stl$/)
  await designer.grasp([20, 0, 10])
  await designer.moveTo([20, 15, 25])
  await designer.drop()
  expect(Math.hypot(...(await designer.poseOf('washer-1')).position)).toBeGreaterThan(5)
  await designer.page.getByText(/^Mesh, .* 4 faces/).waitFor()
  await designer.picture('mesh-part')
})
