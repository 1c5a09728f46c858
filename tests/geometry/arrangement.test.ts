import { expect, test } from 'vitest'
import { cellHolds, cellsOf, outlinesOf, pointIn } from '../../src/geometry/arrangement.ts'
import { splineThrough } from '../../src/geometry/free-curve.ts'
import { sum } from '../../src/geometry/scalar.ts'
import { areaWithin, encloses, freeStroke, pointAlong } from '../../src/geometry/stroke.ts'
import { letter } from '../../src/sketch/lettering.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'

const circle = ([x, y], radius) => ({
  id: 'c',
  from: [x + radius, y],
  to: [x + radius, y],
  arc: { centre: [x, y], sweep: 2 * Math.PI },
})
const polygon = (...corners) => corners.map((from, i) => ({ id: `l${i}`, from, to: corners[(i + 1) % corners.length] }))
const box = (x, y, w, h) => polygon([x, y], [x + w, y], [x + w, y + h], [x, y + h])
const ellipse = (a, b) =>
  freeStroke('e', { type: 'ellipse', centre: [0, 0], u: [a, 0], v: [0, b], range: [0, 2 * Math.PI] })
const areaOf = (cells) => sum(outlinesOf(cells).flat().map(areaWithin))
const areasOf = (strokes) =>
  cellsOf(strokes)
    .map((cell) => areaOf([cell]))
    .sort((a, b) => a - b)

test('two circles that cross make a lens and two crescents, and together one outline of two arcs', () => {
  const circles = [circle([0, 0], 10), circle([10, 0], 10)]
  const lens = 100 * ((2 * Math.PI) / 3 - Math.sqrt(3) / 2)
  expect(areasOf(circles)).toEqual(near([lens, 100 * Math.PI - lens, 100 * Math.PI - lens]))
  expect(outlinesOf(cellsOf(circles)).flat(2)).toHaveLength(2)
})

test('a circle that touches a square on all sides leaves four corners; loose ends and bridges part nothing', () => {
  const strokes = [...box(-5, -5, 10, 10), circle([0, 0], 5), { id: 'loose', from: [0, 0], to: [9, 1] }]
  expect(areasOf(strokes).filter((area) => area > 4)).toHaveLength(5)
  expect(areaOf(cellsOf(strokes))).toBeCloseTo(100)
  const bridged = [...box(0, 0, 20, 20), ...box(5, 5, 10, 10), { id: 'bridge', from: [0, 10], to: [5, 10] }]
  expect(areasOf(bridged)).toEqual(near([100, 300]))
})

test('rectangles that share a stretch of a side are two cells, and one outline', () => {
  const cells = cellsOf([...box(0, 0, 10, 10), ...box(10, 2, 5, 4)])
  expect(cells).toHaveLength(2)
  expect(outlinesOf(cells).flat(2)).toHaveLength(8)
})

test('a line cuts from an ellipse the segment that it would from the circle, squashed', () => {
  const segment = 0.4 * 400 * (Math.PI / 3 - Math.sqrt(3) / 4)
  const areas = areasOf([ellipse(20, 8), { id: 'l', from: [10, -20], to: [10, 20] }])
  expect(areas).toEqual(near([segment, 160 * Math.PI - segment], 0.01))
})

test('any point is in just one cell if a loop encloses it, and the cells of a loop add up to it', () =>
  forAll(25, (random) => {
    const whole = (least, most) => Math.round(random.between(least, most))
    const loops = Array.from({ length: 4 }, (_, i) =>
      i % 2
        ? [circle([whole(-6, 6), whole(-6, 6)], whole(2, 7))]
        : box(whole(-8, 2), whole(-8, 2), whole(2, 9), whole(2, 9)),
    )
    const cells = cellsOf(loops.flat())
    for (const loop of loops)
      expect(areaOf(cells.filter((cell) => encloses(loop, pointIn(cell))))).toBeCloseTo(areaWithin(loop), 5)
    const point = [random.between(-8, 8), random.between(-8, 8)]
    // A gap that the loops leave between them is a cell too.
    const least = Number(loops.some((loop) => encloses(loop, point)))
    expect([least, 1]).toContain(cells.filter((cell) => cellHolds(cell, point)).length)
  }))

test('a spline passes its points, and a closed one through twelve of a circle is that circle to a thousandth', () => {
  const points = Array.from({ length: 12 }, (_, i) => [
    10 * Math.cos((i * Math.PI) / 6),
    10 * Math.sin((i * Math.PI) / 6),
  ])
  const stroke = freeStroke('s', splineThrough(points, true))
  expect(points.map((_, i) => pointAlong(stroke, i / 12))).toEqual(points.map((point) => near(point)))
  expect(areaWithin([stroke]) / (100 * Math.PI)).toBeCloseTo(1, 3)
})

test('letters become outlines that do not overlap, with their counters as holes', async () => {
  const holesIn = async (words) => cellsOf((await letter(words)).strokes).flatMap((cell) => cell.slice(1)).length
  expect(await Promise.all(['HELIX', 'A4', 'B8', 'Ø', 'ДΩ'].map(holesIn))).toEqual([0, 2, 4, 2, 1])
  await expect(letter('漢')).rejects.toThrow('The font has no "漢".')
  await expect(letter('  ')).rejects.toThrow('no letters to draw')
})
