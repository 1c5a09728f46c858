import { expect, test } from 'vitest'
import { apart, polar } from '../../src/geometry/planar.ts'
import { areaWithin, backwards, encloses } from '../../src/geometry/stroke.ts'
import { crossingIn } from '../../src/sketch/crossing.ts'
import { forAll } from '../support/properties.ts'
import { holds, play } from '../support/script.ts'
import { circle, draw, extrude, sketch } from '../support/sketching.ts'

const line = (from, to) => ({ id: 'line', from, to })
const arc = (centre, radius, start, sweep) => ({
  id: 'arc',
  from: polar(centre, radius, start),
  to: polar(centre, radius, start + sweep),
  arc: { centre, sweep },
})
const ring = (centre, radius) => [arc(centre, radius, 0, 2 * Math.PI)]
const eitherWay = (random, loop) => random.pick([loop, loop.toReversed().map(backwards)])

/** All the points within `radius` of the segment that runs `length` from the origin. */
function slot(heading, length, radius) {
  const [near, far] = [
    arc([0, 0], radius, heading + Math.PI / 2, Math.PI),
    arc(polar([0, 0], length, heading), radius, heading - Math.PI / 2, Math.PI),
  ]
  return [near, line(near.to, far.from), far, line(far.to, near.from)]
}

test('a circle crosses a slot, or lies in it, just as its distance from the spine says', () =>
  forAll(500, (random) => {
    const [heading, length, radius] = [random.between(0, 7), random.between(1, 300), 10 ** random.between(0, 3)]
    const small = radius * random.between(0.01, 0.9)
    const [gap, inside] = [random.pick([-1, 1]) * 10 ** random.between(-5, -2.5), random.pick([true, false])]
    const off = inside ? radius - small - gap : radius + small + gap
    const centre = random.pick([
      polar([0, 0], off, heading + Math.PI + random.between(-1.5, 1.5)),
      polar(polar([0, 0], random.between(0, length), heading), off, heading + Math.PI / 2),
    ])
    const outline = eitherWay(random, slot(heading, length, radius))
    expect(crossingIn([outline, eitherWay(random, ring(centre, small))]) !== undefined).toBe(gap < 0)
    expect(encloses(outline, centre)).toBe(inside)
    expect(Math.abs(areaWithin(outline))).toBeCloseTo(2 * radius * length + Math.PI * radius ** 2, 5)
  }))

test('a point on the chord of an arc is inside or outside as the arc has it', () => {
  const [bulge, bite] = [arc([0, 0], 5, 0, Math.PI), arc([0, 0], 5, 0, -Math.PI)]
  const below = [line([-5, 0], [-5, -9]), line([-5, -9], [5, -9]), line([5, -9], [5, 0])]
  expect([encloses([bulge, ...below], [1, 0]), encloses([bite, ...below], [1, 0])]).toEqual([true, false])
  // The bite runs back along the sides at its ends, and only touches them there.
  expect(crossingIn([[bite, ...below]])).toBeUndefined()
})

test('neighbours that meet a second time, or double back, cross', () => {
  const hook = arc([0, 0], 5, 0, 1.5 * Math.PI)
  const again = crossingIn([[hook, line(hook.to, [0, 9]), line([0, 9], [9, 9]), line([9, 9], hook.from)]])
  expect(apart(again, [0, 5])).toBeLessThan(1e-9)
  expect(crossingIn([[line([0, 0], [9, 0]), line([9, 0], [0, 0])]])).toBeDefined()
})

test('circles that touch cross', () =>
  expect(crossingIn([ring([0, 0], 5), ring(polar([0, 0], 3, 1), 2)])).toBeDefined())

test.each([
  [0.01, 0],
  [-0.01, 1],
])('a hole that clears a large rim by %d mm has %d faults', (clearance, faults) => {
  const centre = polar([0, 0], 490 - clearance, 0.1)
  return play([
    circle('s', 500),
    draw('s', 'circle', [centre, polar(centre, 10, 0)]),
    extrude('e', 's', { depth: 1 }),
    holds({ part: 'part', faults, volume: faults ? 0 : Math.PI * 249_900 }),
  ])
})

test('a profile that only just reaches over its axis is not revolved', async () => {
  const centre = polar([0, 0], 9.99, 0.13)
  const { report } = await play([
    sketch('s'),
    draw('s', 'line', [[0, 0], polar([0, 0], 50, 0.13 + Math.PI / 2)], { guide: true }),
    draw('s', 'circle', [centre, polar(centre, 10, 0)], { recognise: false }),
    { do: 'revolve', sketch: 's', axis: 'line-1' },
  ])
  expect(report.faults[0].reason).toMatch(/crosses the axis/)
})
