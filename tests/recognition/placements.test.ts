import { describe, expect, test } from 'vitest'
import { translation } from '../../src/geometry/pose.ts'
import { add } from '../../src/geometry/vector.ts'
import { Grasp } from '../../src/manipulation/grasp.ts'
import { stock } from '../support/assembly.ts'
import { bored, ring, shaft, slab } from '../support/joints.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { FRAME_MS, snapIn, tremor } from '../support/reassembly.ts'
import { BASE, block, cylinder, drilled, drop, fix, grasp, holds, move, play, wait } from '../support/script.ts'

const next = { do: 'next' }
const report = { do: 'report' }
const shift = (part, by, turn?) => ({ do: 'shift', part, by, turn })

const PLATE = [slab('plate', 60, 0, 10), bored('plate', [3.2, -1, 11])]
const screw = (neck) => shaft('screw', [3, neck - 9, neck], [5, neck, neck + 4])
/** The washer lies on the plate, with 2 mm of play under the head. */
const PLAY = [PLATE, screw(13), ring('washer', 3.2, [6, 10, 11])]

describe('a whole placement', () => {
  test('puts a screw in its hole, though its side is nearer to lying on a wall', () =>
    play([
      PLATE,
      block('wall', [4, 40, 20], [10.6, 0, 10]),
      screw(10),
      shift('screw', [3.5, 0, 1]),
      grasp('screw'),
      wait(700),
      drop,
      holds({ part: 'screw', at: [0, 0, 1], constraints: ['against', 'coaxial'] }),
    ]))

  test('finds the holes of a long plate, which a turn of the wrist swings far beyond the tolerance', async () => {
    const holes = [-290, 290].map((x) => [x, 0])
    const { part } = await play([
      block('bed', [700, 200, 10], [0, 0, -10]),
      holes.map(([x], index) => cylinder(`dowel-${index}`, 4, 8, [x, 0, 0])),
      drilled('rail', [620, 30, 8], 4, holes),
      shift('rail', [1, 2, 1], [0, 0, 1, 5]),
      grasp('rail'),
      wait(900),
      drop,
    ])
    expect([part('rail').at, part('rail').quaternion, part('rail').dof]).toEqual([
      near([0, 0, 0]),
      near([0, 0, 0, 1]),
      0,
    ])
  })

  test('lines the holes of two plates up before any bolt is in them', () =>
    forAll(5, async (random) => {
      const holes = [-20, 20].flatMap((x) => [-12, 12].map((y) => [x, y]))
      const { part } = await play([
        drilled('lower', [90, 70, 6], 3.3, holes),
        drilled('upper', [60, 40, 4], 3.3, holes),
        shift('upper', add([0, 0, 6], random.within(4)), [...random.direction(), 6]),
        grasp('upper'),
        wait(900),
        drop,
      ])
      expect([part('upper').at, part('upper').dof]).toEqual([near([0, 0, 6]), 0])
    }))

  test('passes over a nearer hole that has a pin in it', () =>
    play([
      drilled('plate', [40, 40, 10], 2, [
        [0, 0],
        [6, 0],
      ]),
      cylinder('taken', 2, 14, [6, 0, 0]),
      cylinder('pin', 2, 14, [3.6, 0, 6]),
      grasp('pin'),
      wait(700),
      drop,
      holds({ part: 'pin', at: [0, 0, null] }),
    ]))

  test('leaves a screw proud of its seat, if it is held two tolerances away', () =>
    play([
      PLATE,
      shaft('screw', [3, -20, 10], [5, 10, 14]),
      shift('screw', [1, 0, 9.5]),
      grasp('screw'),
      wait(700),
      drop,
      holds({ part: 'screw', at: [0, 0, -10.5], constraints: ['coaxial'] }),
    ]))

  test('leaves a block that is put down far from any hole merely against', () =>
    play([
      drilled('plate', [120, 80, 10], 3, [[-40, 0]]),
      drilled('lug', [20, 20, 6], 3, [[0, 0]]),
      shift('lug', [10, 5, 12]),
      grasp('lug'),
      wait(700),
      drop,
      holds({ part: 'lug', at: [10, 5, 10], constraints: ['against'] }),
    ]))

  test.each([
    ['from above', 1, 10],
    ['from below', -1, 12],
  ])('takes the seat that the way in leads to: %s', (_, side, rest) =>
    play([
      PLAY,
      shift('washer', [1.5, 0, 1 + 40 * side]),
      grasp('washer'),
      move([0, 0, -40 * side], 400),
      wait(800),
      drop,
      holds({ part: 'washer', at: [0, 0, rest] }),
    ]),
  )

  test.each([0, 2])('seats a part as its twins are seated, %i mm up', async (lift) => {
    const pins = [-20, 0, 20].flatMap((x, index) => [cylinder(`post-${index}`, 2.5, 3, [x, 0, 0])])
    const { part } = await play([
      slab('floor', 80, -5, 0),
      slab('ceiling', 80, 3, 8),
      pins,
      stock('washer', 'twin', { size: 'M5', at: [-20, 0, lift] }),
      stock('washer', 'washer', { size: 'M5', at: [1.5, 0, 1] }),
      grasp('washer'),
      wait(700),
      drop,
    ])
    expect(part('washer').at).toEqual(near([0, 0, lift]))
  })
})

describe('a confirmation is provisional', () => {
  test('a pause beside the hole does not trap a screw on the plate', () =>
    play([
      PLATE,
      screw(10),
      shift('screw', [17, 0, 10]),
      grasp('screw'),
      wait(900),
      holds({ constraints: ['against'] }),
      move([-16, 0, -9], 500),
      wait(900),
      holds({ part: 'screw', at: [0, 0, 1], constraints: ['against', 'coaxial'] }),
      drop,
      { do: 'undo' },
      holds({ part: 'screw', at: [17, 0, 11], constraints: [] }),
    ]))

  test('a pause at one seat gives way to another that the hand goes on to', () =>
    play([
      PLATE,
      shaft('screw', [3, 1, 20], [5, 20, 24]),
      ring('washer', 3.2, [6, 19, 20]),
      grasp('washer'),
      wait(900),
      holds({ part: 'washer', at: [0, 0, 19], constraints: ['against', 'coaxial'] }),
      move([0.5, 0, -8.5]),
      wait(300),
      drop,
      holds({ part: 'washer', at: [0, 0, 10], constraints: ['against', 'coaxial'] }),
    ]))

  test('a poorer placement does not take a seated part from a hand that drifts', () =>
    play([
      PLATE,
      screw(10),
      grasp('screw'),
      wait(900),
      move([12, 0, 7]),
      wait(1500),
      drop,
      holds({ part: 'screw', at: [0, 0, 1], constraints: ['against', 'coaxial'] }),
    ]))

  test('a nut that is started on its thread, and then carried to its seat, is tight there', () =>
    play([
      stock('screw', 'screw', { at: [0, 0, 0] }),
      fix('screw'),
      stock('nut', 'nut', { at: [30, 0, -6] }),
      grasp('nut', { snap: true }),
      move([-29, 0, 0]),
      wait(900),
      holds({ connections: ['screwed'] }),
      move([0, 0, 19.5]),
      wait(900),
      drop,
      holds({ part: 'nut', at: [0, 0, 14.8], dof: 0, connections: ['screwed'] }),
    ]))

  test('a hand that follows a bolt into its hole does not push it through', () =>
    play([
      PLATE,
      shaft('bolt', [3, -14, 10], [5, 10, 14]),
      shift('bolt', [9, 0, 25]),
      grasp('bolt', { snap: true }),
      move([-8, 0, 0]),
      wait(900),
      holds({ part: 'bolt', at: [0, 0, -14] }),
      move([0, 0, -26], 500),
      wait(900),
      drop,
      holds({ part: 'bolt', at: [0, 0, -14], constraints: ['against', 'coaxial'] }),
    ]))

  test('in an operation of its own, only Next takes one back', () =>
    play([
      slab('floor', 60, -5, 0),
      slab('shelf', 60, 12, 15),
      block('cube', [10, 10, 4], [0, 0, 0.5]),
      grasp('cube', { operation: 'placement' }),
      wait(900),
      move([0, 0, 7]),
      wait(900),
      holds({ part: 'cube', at: [0, 0, 0] }),
    ]))
})

describe('next', () => {
  const held = [PLAY, shift('washer', [0.4, 0, 0.2]), grasp('washer')]

  test.each([
    ['before the dwell', 100],
    ['after it', 1500],
  ])('takes the other seat %s, and the drop keeps that', async (_, ms) => {
    const { reports, part, report: last } = await play([held, wait(ms), report, next, report, drop])
    expect(reports.map(({ choice }) => choice.number)).toEqual([1, 2])
    expect(part('washer').at).toEqual(near([0, 0, 12]))
    expect(last.constraints.map(({ kind, b }) => `${kind} ${b}`)).toContain('against screw')
    expect(last.constraints).toHaveLength(2)
  })

  test('goes through each placement once, and round to the first', async () => {
    const { of } = (await play([held, wait(900)])).report.choice
    const seen = []
    for (let presses = 0; presses <= of; presses++) {
      const { part, report: last } = await play([held, wait(900), Array(presses).fill([next, wait(700)]), drop])
      const place = part('washer').at.map((value) => Math.round(1000 * value))
      seen.push(JSON.stringify([place, last.constraints.map(({ kind }) => kind)]))
    }
    expect([new Set(seen).size, seen.at(-1)]).toEqual([of, seen[0]])
  })

  test('is not overruled by a hand that then turns the part, or wanders', () =>
    play([
      held,
      next,
      wait(700),
      move([2, 1, -1], 600, [0, 0, 1, 60]),
      wait(900),
      drop,
      holds({ part: 'washer', at: [0, 0, 12] }),
    ]))

  test('steps to another face to measure from', async () => {
    const measured = async (...steps) =>
      (
        await play([
          BASE,
          block('cube', [10, 10, 10], [0, 0, 26]),
          grasp('cube', { operation: 'face-distance' }),
          steps,
          drop,
        ])
      ).report.constraints
    expect([await measured(), await measured(next)]).toMatchObject([[{ value: 6 }], [{ value: 16 }]])
  })

  test.each([
    ['nothing', 90],
    ['one placement', 22],
  ])('with %s on offer says so, and changes nothing', async (_, z) => {
    const { reports } = await play([
      BASE,
      cylinder('peg', 5, 30, [0, 0, z]),
      grasp('peg'),
      wait(100),
      report,
      { ...next, try: true },
      report,
    ])
    expect(reports[1]).toEqual({ ...reports[0], refused: [{ line: 7, reason: 'There is no other placement here.' }] })
  })

  test('needs a part in the hand', () => expect(play([BASE, next])).rejects.toThrow('Nothing is grasped.'))

  test('says when the best two are too close for a hand to choose', async () => {
    const choiceWith = async (neck) =>
      (
        await play([
          PLATE,
          screw(neck),
          ring('washer', 3.2, [5, 10, 11]),
          shift('washer', [1.5, 0, 0]),
          grasp('washer'),
          wait(200),
        ])
      ).report.choice
    expect([(await choiceWith(11.1)).close, (await choiceWith(17)).close]).toEqual([true, false])
  })
})

test('a hand that shakes by 3 mm never makes a proposal flicker', async () => {
  const scenes = [
    ['washer', PLAY, [0, 0, 1]],
    ['screw', [PLATE, screw(10)], [0, 0, 5]],
    ['screw', [PLATE, screw(10)], [7, 0, 9]],
    ['cube', [BASE, block('cube', [10, 10, 10], [40, 0, 20])], [0, 0, 5]],
    ['cube', [BASE, block('cube', [10, 10, 10], [55, 0, 20])], [0, 0, 1]],
  ]
  for (const [id, steps, lift] of scenes) {
    const { system } = (await play(steps)).editor.state.model
    await forAll(8, (random) => {
      const rest = add(lift, random.within(1))
      const shake = tremor(random, 3, [2, 12])
      const held = new Grasp(system, id, translation([0, 0, 0]), (kind) => kind, {
        snap: snapIn(system),
        settings: { dwellMs: Infinity },
      })
      const shown = []
      for (let frame = 1; frame <= 400; frame++) {
        held.move(translation(add(rest, shake(frame * FRAME_MS))), FRAME_MS)
        const now =
          held.proposal?.constraints.map(({ kind, b }) => `${kind} ${b.instance} ${b.element}`).join() ?? 'nothing'
        if (now !== shown.at(-1)) shown.push(now)
      }
      // It may make up its mind, but never goes back.
      expect(shown).toEqual([...new Set(shown)])
    })
  }
})
