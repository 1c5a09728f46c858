import { describe, expect, test } from 'vitest'
import { readMortise } from '../../src/files/mortise-file.ts'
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
