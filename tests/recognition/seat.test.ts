import { expect, test } from 'vitest'
import { bored, ring, shaft, slab } from '../support/joints.ts'
import { near } from '../support/matchers.ts'
import { cylinder, drilled, drop, grasp, play, push, wait } from '../support/script.ts'

/** Where a part ends up, from where it stood, when it is displaced `by`, picked up and let go. */
async function shiftOf(id, scene, by) {
  const { editor, part } = await play(scene)
  const before = part(id).at
  const after = await play([push(id, by), grasp(id), wait(700), drop], editor)
  return after.part(id).at.map((value, index) => value - before[index])
}

const plate = [slab('plate', 50, 0, 10), bored('plate', [3.2, -1, 11])]
const screw = (neck) => shaft('screw', [3, 1, neck], [5, neck, neck + 4])
const washer = ring('washer', 3.2, [6, 10, 11])

test('a screw goes home on its shoulder, not up against a nearer cover', async () => {
  const scene = [plate, screw(10), slab('cover', 40, 17, 19)]
  expect(await shiftOf('screw', scene, [0.5, 0, 2.4])).toEqual(near([0, 0, 0]))
})

test('a screw that is too long for its blind hole stops on its tip', async () => {
  const scene = [slab('plate', 50, 0, 10), bored('plate', [3, 2, 11]), screw(10)]
  expect(await shiftOf('screw', scene, [0.5, 0, -0.2])).toEqual(near([0, 0, 1]))
})

test.each([
  ['the plate', 0, 0],
  ['the head', 2, 2],
])('a washer with play under a head rests on %s, if it is held there', async (_, lift, rest) => {
  expect(await shiftOf('washer', [plate, washer, screw(13)], [0.5, 0, lift])).toEqual(near([0, 0, rest]))
})

test('a nut keeps to the stud that runs through it, not to a nearer pin that only points at it', async () => {
  const scene = [
    slab('plate', 50, 0, 10),
    cylinder('stud', 2.5, 30),
    cylinder('pin', 2.5, 10, [2.6, 0, 17]),
    ring('nut', 2.5, [4.5, 10, 14]),
  ]
  expect(await shiftOf('nut', scene, [1.7, 0, 0.5])).toEqual(near([0, 0, 0]))
})

test('two dowels that both fit outweigh one nearer pin', async () => {
  const pins = [-15, 15, 2.4].map((x, index) => cylinder(`pin-${index}`, 2, 5, [x, 0, 0]))
  const strap = drilled(
    'strap',
    [50, 12, 4],
    2,
    [-15, 0, 15].map((x) => [x, 0]),
  )
  expect(await shiftOf('strap', [slab('plate', 60, -10, 0), pins, strap], [2.3, 0, 0.5])).toEqual(near([0, 0, 0]))
})
