import { expect, test } from 'vitest'
import { placeBox } from '../../src/geometry/box.ts'
import { buildBoxTree, itemsNear } from '../../src/geometry/box-tree.ts'
import { inner, leastSquares, nullSpace, transpose } from '../../src/geometry/linear-algebra.ts'
import { compose, invert, toWorld, turnAbout } from '../../src/geometry/pose.ts'
import { aboutAxis, fromTurn, multiply, turnBetween } from '../../src/geometry/rotation.ts'
import { exponential, twistAt } from '../../src/geometry/twist.ts'
import { distance, scale } from '../../src/geometry/vector.ts'
import { near } from '../support/matchers.ts'
import { forAll, randomPose } from '../support/properties.ts'

test('a pose followed by its inverse moves nothing', () =>
  forAll(100, (random) => {
    const [pose, point] = [randomPose(random), random.within(100)]
    expect(toWorld(compose(invert(pose), pose), point)).toEqual(near(point, 1e-10))
  }))

test('the turn between two orientations leads from one to the other', () =>
  forAll(100, (random) => {
    const [from, turn] = [random.rotation(), random.within(3)]
    expect(turnBetween(from, multiply(fromTurn(turn), from))).toEqual(near(turn, 1e-10))
  }))

test('following a screw twist turns about its axis and travels along it, for tiny and large angles', () =>
  forAll(200, (random) => {
    const [pivot, axis, point] = [random.within(200), random.direction(), random.within(100)]
    const [angle, travel] = [10 ** random.between(-8, 0.5), random.between(-20, 20)]
    const screw = exponential(twistAt(pivot, scale(axis, travel), scale(axis, angle)))
    expect(toWorld(screw, point)).toEqual(
      near(toWorld(turnAbout(pivot, aboutAxis(axis, angle), scale(axis, travel)), point), 1e-9),
    )
  }))

test('a null space has the dimension that the rank leaves, and every row maps it to zero', () =>
  forAll(100, (random) => {
    const rank = random.pick([1, 2, 3, 4, 5])
    const free = Array.from({ length: rank }, () => [...random.direction(), ...random.direction()])
    const rows = [...free, free[0].map((value, i) => 2 * value - free.at(-1)[i])]
    const space = nullSpace(rows, 6, 1e-9)
    expect(space).toHaveLength(6 - rank)
    for (const vector of space)
      expect(rows.map((row) => inner(row, vector))).toEqual(
        near(
          rows.map(() => 0),
          1e-9,
        ),
      )
  }))

test('least squares leaves a residual square to every column, whatever the shape of the matrix', () =>
  forAll(100, (random) => {
    const [height, width] = [random.pick([2, 4, 7]), random.pick([2, 4, 7])]
    const rows = Array.from({ length: height }, () => Array.from({ length: width }, () => random.between(-1, 1)))
    const target = rows.map(() => random.between(-1, 1))
    const solution = leastSquares(rows, target)
    const residual = rows.map((row, i) => inner(row, solution) - target[i])
    expect(transpose(rows).map((column) => inner(column, residual))).toEqual(
      near(
        solution.map(() => 0),
        1e-6,
      ),
    )
  }))

test('a placed box is the tightest one around its eight placed corners', () =>
  forAll(50, (random) => {
    const pose = randomPose(random)
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
      toWorld(pose, [bits & 1 ? 4 : -1, bits & 2 ? 9 : 2, bits & 4 ? 0 : -3]),
    )
    const extreme = (pick) => [0, 1, 2].map((axis) => pick(...corners.map((corner) => corner[axis])))
    expect(placeBox({ min: [-1, 2, -3], max: [4, 9, 0] }, pose)).toEqual({
      min: near(extreme(Math.min)),
      max: near(extreme(Math.max)),
    })
  }))

test('a box tree finds exactly the points within reach', () =>
  forAll(20, (random) => {
    const points = Array.from({ length: 200 }, () => random.within(100))
    const centre = random.within(100)
    const tree = buildBoxTree(points, (point) => ({ min: point, max: point }))
    expect(new Set(itemsNear(tree, { min: centre, max: centre }, 40))).toEqual(
      new Set(points.filter((point) => distance(point, centre) <= 40)),
    )
  }))
