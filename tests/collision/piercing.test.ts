import { expect, test } from 'vitest'
import { Piercing } from '../../src/collision/piercing.ts'
import { surfaceOf, wrapOf } from '../../src/collision/surface-samples.ts'
import { elementsOfType } from '../../src/geometry/body.ts'
import { addScaled } from '../../src/geometry/vector.ts'
import { forAll } from '../support/properties.ts'
import { block, cylinder, drilled, play, subtract } from '../support/script.ts'

const bodyOf = async (id, steps) => (await play(steps)).editor.state.model.system.instances.get(id).body
const PLATE = drilled('plate', [40, 20, 10], 4, [[0, 0]])
/** How far a point is inside the plate. It is negative outside. */
const inside = ([x, y, z]) => Math.min(20 - Math.abs(x), 10 - Math.abs(y), z, 10 - z, Math.hypot(x, y) - 4)

test('a line is inside a drilled plate just where its formula says', async () => {
  const body = await bodyOf('plate', PLATE)
  const piercing = new Piercing()
  const places = Array.from({ length: 21 }, (_, i) => i - 10)
  const depths = new Float64Array(places.length)
  await forAll(200, (random) => {
    const [origin, direction] = [random.within(20), random.pick([random.direction(), [0, 0, 1], [-1, 0, 0]])]
    piercing.cast(body, origin, direction, [-10, 10])
    piercing.writeDepths(places, depths)
    const truths = places.map((place) => inside(addScaled(origin, direction, place)))
    expect(places.filter((_, i) => Math.abs(truths[i]) > 0.1 && truths[i] > 0 !== depths[i] > 0)).toEqual([])
  })
})

test('samples lie inside their part, and are shared among its faces by area', async () => {
  const { area, points } = surfaceOf(await bodyOf('plate', PLATE))
  const top = 40 * 20 - Math.PI * 4 ** 2
  expect(area / (2 * top + 120 * 10 + 2 * Math.PI * 4 * 10)).toBeCloseTo(1, 2)
  expect(points.filter((point) => inside(point) <= 0)).toEqual([])
  expect(points.filter(([, , z]) => z > 9.9).length / points.length).toBeCloseTo(top / area, 1)
})

test('a hole goes all the way round its axis, and a notch in a corner a quarter of it', async () => {
  const notched = [block('tile', [20, 20, 5]), cylinder('notch', 4, 9, [10, 10, -2]), subtract('tile', 'notch')]
  const wraps = [await bodyOf('plate', PLATE), await bodyOf('tile', notched)].map((body) =>
    wrapOf(body, elementsOfType(body, 'axis')[0]),
  )
  expect(wraps).toEqual([expect.closeTo(1, 1), expect.closeTo(0.25, 1)])
})
