import { describe, expect, test } from 'vitest'
import { errorOf, posesIn } from '../../src/constraints/system.ts'
import { translation } from '../../src/geometry/pose.ts'
import { add } from '../../src/geometry/vector.ts'
import { Grasp } from '../../src/manipulation/grasp.ts'
import { RECOGNITION_MODES } from '../../src/recognition/modes.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { seeded } from '../support/random.ts'
import { FRAME_MS, tremor } from '../support/reassembly.ts'
import {
  BASE,
  BASE_TOP,
  block,
  constrain,
  cylinder,
  drilled,
  drop,
  face,
  grasp,
  holds,
  move,
  play,
  subtract,
  wait,
} from '../support/script.ts'

const peg = (z) => cylinder('peg', 5, 30, [0, 0, z])
const SEATED = [BASE, peg(20), constrain('against', face('peg', [0, 0, 0]), BASE_TOP)]
const numbering = () => {
  let count = 0
  return (kind) => `${kind}-new-${++count}`
}

describe('confirmation', () => {
  test('takes half a second of holding still, the trigger, or the drop', async () => {
    const near3 = [BASE, peg(23), grasp('peg')]
    await play([
      near3,
      wait(450),
      holds({ proposal: 'against', constraints: [] }),
      wait(100),
      holds({ constraints: ['against'] }),
    ])
    await play([near3, wait(50), { do: 'confirm' }, holds({ constraints: ['against'] })])
    await play([near3, drop, holds({ constraints: ['against'] })])
  })

  test('counts tremor as still, with one steady proposal and one click', async () => {
    const { system } = (await play([BASE, peg(24.6)])).editor.state.model
    const cues = []
    const shake = tremor(seeded(3), 1)
    const held = new Grasp(system, 'peg', translation([0, 0, 40]), numbering(), { onCue: (cue) => cues.push(cue) })
    for (let frame = 1; frame <= 60; frame++) held.move(translation(add([0, 0, 40], shake(frame * FRAME_MS))), FRAME_MS)
    expect(cues).toEqual(['propose', 'confirm'])
  })

  test('sets off no cascade, until the hand moves on', () =>
    play([
      BASE,
      block('cube', [10, 10, 10], [33, 0, 22]),
      grasp('cube'),
      wait(4000),
      holds({ constraints: ['against'] }),
      move([4, 0, 0]),
      wait(2000),
      holds({ part: 'cube', constraints: ['against', 'aligned'], at: [45, null, 20] }),
    ]))

  test('does not happen while recognition is suspended', () =>
    play([
      BASE,
      peg(22),
      grasp('peg'),
      { ...wait(2000), suspend: true },
      holds({ proposal: null }),
      drop,
      holds({ constraints: [] }),
    ]))
})

test('the tolerance grows by 2.5 mm every 150 ms, up to 20 mm', async () => {
  const hovering = (gap) => [BASE, peg(20 + gap), grasp('peg', { operation: 'placement' })]
  await play([hovering(9), wait(280), holds({ proposal: null }), wait(50), holds({ proposal: 'against' })])
  await play([hovering(20.5), wait(3000), holds({ proposal: null, constraints: [] })])
})

test('zooming in makes the tolerance finer', async () => {
  const { system } = (await play([BASE, peg(22)])).editor.state.model
  const madeAt = (scale) =>
    new Grasp(system, 'peg', translation([0, 0, 37]), numbering(), { scale }).drop().constraints.length
  expect([madeAt(1), madeAt(0.25)]).toEqual([1, 0])
})

test('a constraint breaks three tolerances from where it was confirmed, and the part returns to the hand', () =>
  play([
    BASE,
    peg(24),
    grasp('peg'),
    wait(600),
    move([0, 0, 14]),
    wait(600),
    holds({ part: 'peg', at: [0, 0, 20] }),
    move([0, 0, 2]),
    { ...wait(1200), suspend: true },
    holds({ part: 'peg', constraints: [], at: [0, 0, 40], within: 0.01 }),
  ]))

test('the jerk of letting go does not move the part', () =>
  play([
    peg(0),
    grasp('peg'),
    move([30, 0, 0]),
    wait(1500),
    move([9, 4, 0], 45),
    drop,
    holds({ part: 'peg', at: [30, 0, 0], within: 0.5 }),
  ]))

test('a whole grasp is one undo step', async () => {
  const { part, report } = await play([
    BASE,
    peg(60),
    grasp('peg'),
    move([5, 0, -38]),
    wait(900),
    move([9, 0, 0]),
    drop,
    { do: 'undo' },
  ])
  expect([part('peg').at, report.constraints]).toEqual([[0, 0, 60], []])
})

test.each([1, -1])('a distance passes to the opposite face once that is the nearer (towards %i)', (way) =>
  play([
    SEATED,
    grasp('peg', { operation: 'face-line-distance' }),
    move([0, -6 * way, 0], 100),
    move([0, 24 * way, 0], 200),
    drop,
    { do: 'set', id: 'distance-1', value: 10 },
    holds({ part: 'peg', at: [0, 20 * way, 20] }),
  ]),
)

test('a live distance is rounded, can be typed, and does not break by being typed', () =>
  play([
    SEATED,
    grasp('peg', { operation: 'distance' }),
    move([37.9, 0, 0]),
    wait(1200),
    holds({ part: 'peg', at: [38, 0, 20], within: 0.01 }),
    { do: 'confirm', value: 42.25 },
    wait(500),
    drop,
    holds({ part: 'peg', at: [7.75, null, 20], constraints: ['against', 'distance'] }),
  ]))

test('an insertion that ends short of any face keeps its depth as a distance', () =>
  play([
    SEATED,
    grasp('peg', { operation: 'insertion' }),
    move([3, 2, -4.1]),
    drop,
    holds({ part: 'peg', constraints: ['distance'], at: [0, 0, 16] }),
    subtract('base', 'peg'),
    { do: 'set', id: 'base', size: [100, 60, 35] },
    holds({ part: 'base', volume: 210_000 - cylinderVolume(5, 4) }),
  ]))

test('with stop at contact, a part thrown at a wall stays on its near side', async () => {
  const { part, report } = await play([
    block('wall', [2, 100, 100], [50, 0, -30]),
    block('cube', [10, 10, 10]),
    grasp('cube', { recognise: false, stopAtContact: true }),
    move([200, 0, 0], 30),
    wait(500),
    drop,
  ])
  expect([part('cube').at, report.collisions]).toEqual([near([44, 0, 0], 0.05), []])
})

test('a collision is announced once, names both parts, and ends when they part', async () => {
  const { system } = (await play([BASE, peg(40)])).editor.state.model
  const cues = []
  const held = new Grasp(system, 'peg', translation([0, 0, 0]), numbering(), {
    recognise: false,
    steady: true,
    onCue: (cue) => cues.push(cue),
  })
  const collisionsAt = (z) => {
    held.move(translation([0, 0, z]), FRAME_MS)
    return held.collisions
  }
  expect([-20, -21, -25, 0].map(collisionsAt)).toEqual([[], [['peg', 'base']], [['peg', 'base']], []])
  expect(cues).toEqual(['collide'])
})

test('after any hand path, in any operation, every constraint holds to 1e-6', async () => {
  const { editor } = await play([
    drilled('plate', [80, 60, 10], 5, [
      [20, 0],
      [-20, 10],
    ]),
    peg(14),
    block('cube', [20, 20, 20], [-15, -15, 12]),
  ])
  let made = 0
  await forAll(15, (random) => {
    let { system } = editor.state.model
    const newId = numbering()
    for (let turn = 0; turn < 4; turn++) {
      const { id, pose } = random.pick([...system.instances.values()])
      const operation = random.pick(Object.keys(RECOGNITION_MODES).filter((name) => name !== 'insertion'))
      const held = new Grasp(system, id, translation(pose.position), newId, {
        operation,
        loosen: random.pick([true, false, false]),
      })
      for (let leg = 0; leg < 4; leg++) {
        const hand = {
          position: add(pose.position, random.within(random.pick([5, 40]))),
          rotation: random.rotation(random.pick([0.05, 0.05, 2])),
        }
        for (let frame = 0; frame < 15; frame++) held.move(hand, 60)
      }
      system = held.drop()
      made += held.made.length
      for (const constraint of system.constraints) expect(errorOf(constraint, posesIn(system))).toBeLessThan(1e-6)
    }
  })
  expect(made).toBeGreaterThan(15)
})
