import fc from 'fast-check'
import { expect, test } from 'vitest'
import { along, minus } from '../../src/geometry/planar.ts'
import { calloutsOf } from '../../src/sketch/callouts.ts'
import { drafted, edit, plate, shape, size } from '../support/drafting.ts'

/** A plate of 60 by 40 with a rounded corner, a located hole and a sloping guide. */
const { drawing, at, fault } = await drafted([
  plate(60, 40),
  edit('sketch-fillet', { of: [[30, 20]], radius: 8, id: 'round' }),
  shape('circle', -10, 5, -4, 5),
  size('diameter', ['circle-1'], 12, { id: 'bore' }),
  size('x', [[-10, 5]], -10, { id: 'across' }),
  size('distance', ['circle-1', 'line-1'], 25, { id: 'up' }),
  shape('line', 5, -10, 20, -2),
  size('angle', [[12.5, -6], 'x-axis'], 30, { id: 'slope' }),
])
const laidOut = (height) => calloutsOf(drawing, height, ({ id }) => id)

test('at any size of text, no dimension covers the shape or another', () => {
  fc.assert(
    fc.property(fc.double({ min: 0.2, max: 60, noNaN: true }), (height) => {
      const boxes = [{ at: [0, 0], half: [30, 20] }, ...laidOut(height)]
      const covers = (a, b) => [0, 1].every((k) => Math.abs(a.at[k] - b.at[k]) < a.half[k] + b.half[k])
      expect(boxes.flatMap((a, i) => boxes.slice(i + 1).filter((b) => covers(a, b)))).toEqual([])
    }),
    { seed: 1, numRuns: 50 },
  )
})

test('arrows span what is measured, or touch its rim', () => {
  expect(fault).toBeUndefined()
  const callouts = Object.fromEntries(laidOut(4).map((callout) => [callout.relation.id, callout]))
  const spanOf = ({ arrows: [to, from], way }) => along(minus(to.tip, from.tip), way)
  expect(['wide', 'high', 'across', 'up'].map((field) => spanOf(callouts[field]))).toEqual(
    [60, 40, -10, 25].map((length) => expect.closeTo(length)),
  )
  expect(
    Math.hypot(...minus(callouts.bore.arrows[0].tip, at(drawing.curves.find(({ type }) => type === 'circle').centre))),
  ).toBeCloseTo(6)
  expect(Math.hypot(...minus(callouts.round.arrows[0].tip, [22, 12]))).toBeCloseTo(8)
  const [first, last] = callouts.slope.arrows
  expect(along(first.way, last.way)).toBeCloseTo(-Math.cos(Math.PI / 6))
})
