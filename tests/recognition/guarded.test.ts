import { describe, expect, test } from 'vitest'
import { stock } from '../support/assembly.ts'
import { bored, shaft, slab } from '../support/joints.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { block, cylinder, drilled, drop, fix, grasp, holds, move, play, subtract, wait } from '../support/script.ts'

const next = { do: 'next' }
const PLATE = drilled('plate', [80, 80, 20], 5, [[0, 0]])

describe('a long part that is steered by its far end', () => {
  test('goes into the hole that its tip is in', () =>
    play([
      PLATE,
      cylinder('rod', 5, 400, [0, 0, 60]),
      grasp('rod'),
      move([14, 0, -50], 400, [0, 1, 0, 4]),
      wait(200),
      drop,
      holds({ part: 'rod', at: [0, 0, null], constraints: ['coaxial'] }),
    ]))

  test('rests on the plate that its end is just above', () =>
    play([
      block('plate', [200, 200, 10]),
      block('bar', [600, 20, 20], [-300, 0, 60]),
      grasp('bar', { at: [-590, 0, 70] }),
      move([0, 0, -18], 400, [0, 1, 0, 3]),
      wait(900),
      drop,
      holds({ part: 'bar', at: [null, null, 10], constraints: ['against'] }),
    ]))
})

test('a cutter is made flush where it is, and not drawn out of its part to a seat with more room', () =>
  play([
    block('plate', [60, 60, 6]),
    cylinder('cutter', 6, 10, [15, 0, 3.5]),
    subtract('plate', 'cutter'),
    grasp('plate', { feature: 'cutter' }),
    move([3, 3, -7.3], 400),
    wait(200),
    drop,
    holds({ part: 'plate', volume: 21_600 - cylinderVolume(6, 6) }),
  ]))

test('a block that has just cleared a step is not perched on its edge', () =>
  play([
    block('plate', [200, 200, 10]),
    block('step', [40, 40, 4], [0, 0, 10]),
    block('cube', [20, 20, 20], [0, 0, 60]),
    grasp('cube'),
    move([31, 0, -46], 400),
    wait(900),
    drop,
    holds({ part: 'cube', at: [30, 0, 10] }),
  ]))

describe('after Next', () => {
  test('a boss may rest off the centre of a disc', () =>
    play([
      cylinder('disc', 40, 10),
      cylinder('boss', 15, 20, [4, 0, 12]),
      grasp('boss'),
      wait(200),
      next,
      drop,
      holds({ part: 'boss', at: [4, 0, 10], constraints: ['against'] }),
    ]))

  test('what the hand goes on to add stays', () =>
    play([
      PLATE,
      shaft('bolt', [5, 6, 26], [9, 26, 30]),
      grasp('bolt'),
      move([1, 0, 0]),
      next,
      wait(800),
      holds({ constraints: ['coaxial'] }),
      move([0, 0, -5]),
      wait(1500),
      drop,
      holds({ part: 'bolt', at: [0, 0, 0], constraints: ['against', 'coaxial'] }),
    ]))
})

describe('a solid part', () => {
  const solid = { stopAtContact: true, snap: true }
  const BLIND = [slab('base', 100, 0, 20), bored('base', [5, 8, 21])]

  test('is offered no seat under the sheet that it has been stopped on', () =>
    play([
      slab('base', 100, 0, 10),
      slab('sheet', 100, 13, 14),
      block('tile', [20, 20, 2], [0, 0, 60]),
      grasp('tile', solid),
      move([0, 0, -47], 400),
      wait(800),
      { ...next, try: true },
      drop,
      holds({ part: 'tile', at: [0, 0, 14] }),
    ]))

  test('is not connected through a lid', () =>
    play([
      BLIND,
      slab('lid', 100, 23, 23.5),
      cylinder('pin', 5, 12, [0, 0, 60]),
      grasp('pin', solid),
      move([1, 0, -37], 400),
      wait(800),
      drop,
      holds({ part: 'pin', at: [null, null, 23.5] }),
    ]))

  test('comes back to the hand when Next takes a connection back', () =>
    play([
      BLIND,
      cylinder('pin', 5, 20, [0, 0, 50]),
      grasp('pin', solid),
      move([2, 0, -29], 400),
      wait(800),
      holds({ part: 'pin', at: [0, 0, 8] }),
      next,
      wait(800),
      drop,
      holds({ part: 'pin', at: [0, 0, 21], within: 0.5 }),
    ]))
})

test('a nut that has been pushed home can be turned back in the same grasp', async () => {
  const { part } = await play([
    stock('screw', 'screw', { at: [0, 0, 0] }),
    fix('screw'),
    stock('nut', 'nut', { at: [30, 0, -6] }),
    grasp('nut', { snap: true }),
    move([-29, 0, 0]),
    wait(900),
    move([0, 0, 24]),
    wait(900),
    move([0, 0, 0], 900, [0, 0, 1, -720]),
    wait(900),
    drop,
  ])
  expect(part('nut').at[2]).toBeCloseTo(14.8 - 2, 1)
})
