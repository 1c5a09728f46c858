import { expect, test } from 'vitest'
import { cylinderVolume, near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { block, drilled, play } from '../support/script.ts'
import { measureStl } from '../support/stl.ts'

const stlOf = async (steps) => measureStl((await (await play(steps)).editor.write('part.STL')).bytes)

test('a drilled plate is watertight with the right volume, wherever its holes are', () =>
  forAll(10, async (random) => {
    const radius = random.between(0.5, 6)
    const holes = [-20, 0, 20].map((x) => [x + random.between(-3, 3), random.between(-12, 12)])
    const { openEdges, volume } = await stlOf(drilled('plate', [60, 40, 5], radius, holes))
    expect(openEdges).toBe(0)
    expect(volume / (12_000 - 3 * cylinderVolume(radius, 5))).toBeCloseTo(1, 2.5)
  }))

test('a block is written in millimetres with Z up, where it stands', async () => {
  expect(await stlOf([block('brick', [10, 20, 30], [100, 0, 0])])).toMatchObject({
    min: near([95, -10, 0]),
    max: near([105, 10, 30]),
  })
})
