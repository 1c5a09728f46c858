import { expect, test } from 'vitest'
import { translation } from '../../src/geometry/pose.ts'
import { overlapOf } from '../../src/recognition/overlap.ts'
import { forAll } from '../support/properties.ts'
import { block, drilled, play } from '../support/script.ts'

const facing = ({ elements }, z) => elements.find(({ type, direction }) => type === 'plane' && direction[2] * z > 0.99)

async function overlapAt() {
  const holes = [-12, 0, 12].map((x) => [x, 0])
  const { instances: parts } = (await play([block('lid', [40, 20, 2]), drilled('plate', [40, 20, 2], 4, holes)])).editor
    .state.model.system
  const [lid, plate] = [parts.get('lid').body, parts.get('plate').body]
  return (x, y) => overlapOf(lid, facing(lid, -1), plate, facing(plate, 1), translation([x, y, 2]))
}

test('the overlap of two faces leaves out their holes, and its witness lies on both', async () => {
  const at = await overlapAt()
  await forAll(50, (random) => {
    const [x, y] = [random.between(-3, 3), random.between(-5, 5)]
    const { area, witness } = at(x, y)
    const exact = (40 - Math.abs(x)) * (20 - Math.abs(y)) - 3 * Math.PI * 4 ** 2
    expect(area / exact).toBeCloseTo(1, 1)
    expect(Math.max(Math.abs(witness[0]), Math.abs(witness[0] - x))).toBeLessThan(20)
    expect(Math.max(Math.abs(witness[1]), Math.abs(witness[1] - y))).toBeLessThan(10)
    for (const centre of [-12, 0, 12]) expect(Math.hypot(witness[0] - centre, witness[1])).toBeGreaterThan(4)
  })
})

test('faces that only share an edge do not overlap', async () => {
  const at = await overlapAt()
  expect([at(40, 0), at(0, -20)]).toEqual([undefined, undefined])
})
