import { describe, expect, test } from 'vitest'
import { near } from '../support/matchers.ts'
import { block } from '../support/script.ts'
import { circle, extrude } from '../support/sketching.ts'
import { expectVolume, on } from '../support/volumes.ts'

const { PI } = Math
const PLATE = block('part', [100, 60, 10])
const hole = (fields = {}) => on('hole', { id: 'bore', at: [30, -20, 10], diameter: 8, ...fields })
const row = (features, spacing) => on('linear-pattern', { id: 'row', features, along: 'Y', count: 2, spacing })
const boundsOf = ({ editor }, tag) =>
  editor.state.model.system.instances.get('part').body.elements.find(({ id }) => id.startsWith(tag)).bounds

describe('a pattern repeats a feature as it is now', () => {
  test.each([0.25, 2])('a blind hole and a hole through all, scaled by %d', async (factor) => {
    const scaled = [on('scale', { percent: 100 * factor }), row(['bore'], 30 * factor)]
    await expectVolume([PLATE, hole({ depth: 4 }), scaled], (60_000 - 128 * PI) * factor ** 3)
    await expectVolume([PLATE, hole(), scaled], (60_000 - 320 * PI) * factor ** 3)
  })

  test('a boss through all, scaled', () =>
    expectVolume(
      [
        PLATE,
        circle('ring', 5, [50, -20]),
        extrude('lug', 'ring', { extent: 'through' }),
        on('scale', { percent: 50 }),
        row(['lug'], 15),
      ],
      (60_000 + 250 * PI) / 8,
    ))

  test('a hole and its chamfer, reflected and scaled, with each distance on its own face', async () => {
    const played = await expectVolume(
      [
        PLATE,
        hole(),
        on('chamfer', { id: 'bevel', edges: [[34, -20, 10]], distance: 1, secondDistance: 3 }),
        on('reflect', { plane: 'YZ' }),
        on('scale', { percent: 200 }),
        row(['bore', 'bevel'], 60),
      ],
      8 * (60_000 - 2 * (160 * PI + 3 * PI * (4 + 1 / 3))),
    )
    expect(boundsOf(played, 'row/bevel/')).toEqual({ min: near([-70, 10, 14], 0.2), max: near([-50, 30, 20], 0.2) })
  })
})
