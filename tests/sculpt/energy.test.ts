import { expect, test } from 'vitest'
import { banded, entryIndex, solveBanded } from '../../src/geometry/banded.ts'
import { fitNet, valueAt } from '../../src/geometry/spline.ts'
import { ZERO } from '../../src/geometry/vector.ts'
import { domainOf, flatPatch } from '../../src/sculpt/domain.ts'
import { influenceOf } from '../../src/sculpt/influence.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'

const solve = async (matrix, sides) => solveBanded(matrix, sides)
const at = (place, role, values, holds = 'position') => ({
  id: 'icon',
  form: 'point',
  role,
  holds,
  side: 'outside',
  asleep: false,
  at: [place],
  values,
})
const load = (place, force) => at(place, 'load', [[0, 0, force], ZERO, ZERO])

async function deflection(patch, detail, icons, energy, place) {
  const domain = domainOf(patch, detail)
  const points = (await influenceOf(domain, icons, energy, solve)).displace(icons)
  return valueAt({ ...domain.grid, points }, place)[2]
}

test('a clamped beam under a point load bends by P·a³·b³ / 3EI·L³', async () => {
  const found = await deflection(
    flatPatch(200),
    20,
    [load([0.25, 0], 3)],
    { alpha: 0, beta: 7000, edges: 'tangent' },
    [0.25, 0],
  )
  expect(found / ((3 * 50 ** 3 * 150 ** 3) / (3 * 7000 * 200 ** 3))).toBeCloseTo(1, 5)
})

test('a taut string under a point load sags by P·L / 4T', async () => {
  const found = await deflection(
    flatPatch(200),
    100,
    [load([0.5, 0], 3)],
    { alpha: 50, beta: 1e-3, edges: 'held' },
    [0.5, 0],
  )
  expect(found / ((3 * 200) / (4 * 50))).toBeCloseTo(1, 2)
})

test.each([
  ['clamped', 'tangent', 0.0056],
  ['simply supported', 'held', 0.0116],
])('the centre of a %s square plate sinks to within 1%% of the closed form', async (_, edges, factor) => {
  const found = await deflection(flatPatch(80, 80), 40, [load([0.5, 0.5], 2)], { alpha: 0, beta: 5, edges }, [0.5, 0.5])
  expect(Math.abs(found / ((factor * 2 * 80 ** 2) / 5) - 1)).toBeLessThan(0.01)
})

test('with no load, nothing moves', async () => {
  const icons = [
    load([0.3, 0.6], 0),
    at([0.7, 0.2], 'constraint', [ZERO]),
    at([0.5, 0.5], 'constraint', [[0, 0, 1]], 'normal'),
  ]
  const influence = await influenceOf(
    domainOf(flatPatch(90, 40), 12),
    icons,
    { alpha: 1, beta: 1, edges: 'held' },
    solve,
  )
  expect(influence.displace(icons).every((value) => value === 0)).toBe(true)
})

test('a banded system is solved, and a singular one is not', () =>
  forAll(30, (random) => {
    const [size, width] = [Math.ceil(random.between(1, 30)), Math.floor(random.between(0, 6))]
    const [matrix, x, side] = [
      banded(size, width),
      Array.from({ length: size }, () => random.between(-1, 1)),
      new Float64Array(size),
    ]
    for (let i = 0; i < size; i++) {
      for (let j = Math.max(0, i - width); j <= i; j++) {
        const entry = (matrix.entries[entryIndex(matrix, i, j)] = i === j ? 2 * width + 1 : random.between(-1, 1))
        side[i] += entry * x[j]
        if (i !== j) side[j] += entry * x[i]
      }
    }
    expect([...solveBanded(matrix, [side])[0]]).toEqual(near(x, 1e-9))
    expect(solveBanded(banded(size, width), [side])).toBeUndefined()
  }))

test('a fitted net follows a cylinder to the tolerance that was asked for', () => {
  const cylinderAt = ([u, v]) => [30 * Math.cos(6 * u), 30 * Math.sin(6 * u), 50 * v]
  const { net } = fitNet(cylinderAt, [4, 4], 1e-4)
  return forAll(50, (random) => {
    const place = [random.between(0, 1), random.between(0, 1)]
    expect(valueAt(net, place)).toEqual(near(cylinderAt(place), 1e-4))
  })
})
