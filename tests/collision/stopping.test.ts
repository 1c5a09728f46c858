import { expect, test } from 'vitest'
import { BroadPhase } from '../../src/collision/broad-phase.ts'
import { allCollisions } from '../../src/collision/collide.ts'
import { Neighbourhood } from '../../src/collision/neighbourhood.ts'
import { CollisionWatch } from '../../src/collision/watch.ts'
import { IDENTITY, translation } from '../../src/geometry/pose.ts'
import { aboutAxis } from '../../src/geometry/rotation.ts'
import { Grasp } from '../../src/manipulation/grasp.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import {
  axis,
  block,
  constrain,
  cylinder,
  drilled,
  face,
  fix,
  play,
  sphere,
  subtract,
  unite,
} from '../support/script.ts'

const FRAME_MS = 11
const systemOf = async (steps) => (await play(steps)).editor.state.model.system
const solid = (system, part, hand = IDENTITY, cues = []) =>
  new Grasp(system, part, hand, (stem) => stem, {
    recognise: false,
    steady: true,
    collisions: 'stop',
    onCue: (cue) => cues.push(cue),
  })

test('a foil does not pass through another, however fast it comes, and the stop is announced once', async () => {
  const system = await systemOf([block('floor', [80, 80, 0.1]), block('foil', [80, 80, 0.1], [0, 0, 30])])
  const cues = []
  const held = solid(system, 'foil', IDENTITY, cues)
  for (let frame = 0; frame < 10; frame++) held.move(translation([0, 0, -1000]), FRAME_MS)
  expect([held.drop().instances.get('foil').pose.position, cues]).toEqual([near([0, 0, 0.1], 0.02), ['collide']])
})

test('a part that is shaken in a closed box stays in it and clear of it, in the same way each time', async () => {
  const system = await systemOf([
    block('box', [41, 41, 41], [0, 0, -20.5]),
    block('room', [40, 40, 40], [0, 0, -20]),
    subtract('box', 'room'),
    sphere('ball', 6, [12, 12, 12]),
    cylinder('pin', 3, 16, [0, 0, -8]),
  ])
  await forAll(6, (random) => {
    const hands = Array.from({ length: 60 }, () => ({ position: random.within(60), rotation: random.rotation() }))
    const [first, second] = [0, 1].map(() => {
      const held = solid(system, 'pin')
      const systems = hands.map((hand) => {
        held.move(hand, FRAME_MS)
        return held.system
      })
      return [...systems, held.drop()]
    })
    const pathOf = (systems) => systems.map(({ instances }) => instances.get('pin').pose.position)
    expect(first.flatMap(({ instances: parts }) => allCollisions([...parts.values()]))).toEqual([])
    expect(Math.max(...pathOf(first).flat().map(Math.abs))).toSatisfy((furthest) => furthest > 15 && furthest < 20)
    expect(pathOf(second)).toEqual(pathOf(first))
  })
})

test('a comb of many exact fits lags behind the hand, and is where the hand is at the drop', async () => {
  const holes = Array.from({ length: 36 }, (_, i) => [12 * (i % 6) - 30, 12 * Math.floor(i / 6) - 30])
  const system = await systemOf([
    drilled('plate', [80, 80, 10], 4, holes),
    block('comb', [80, 80, 2], [0, 0, 10]),
    holes.flatMap(([x, y], i) => [cylinder(`tooth-${i}`, 4, 11, [x, y, 0]), unite('comb', `tooth-${i}`)]),
  ])
  const held = solid(system, 'comb')
  held.move(translation([0, 0, 3]), FRAME_MS)
  expect(held.placed('comb').pose.position).toEqual([0, 0, 10])
  expect(held.drop().instances.get('comb').pose.position).toEqual(near([0, 0, 13], 1e-6))
})

test('an arm on a pivot swings up to a post, and not round the corner to the hand', async () => {
  const system = await systemOf([
    block('base', [200, 200, 5], [0, 0, -5]),
    cylinder('pivot', 2, 10),
    unite('base', 'pivot'),
    fix('base'),
    block('post', [0.2, 4, 10], [-4.1, 30, 0]),
    drilled('arm', [80, 8, 4], 2, [[0, 0]]),
    constrain('coaxial', axis('arm', [2, 0, 2]), axis('base', [2, 0, 10])),
    constrain('against', face('arm', [20, 0, 0]), face('base', [50, 50, 5])),
  ])
  const held = solid(system, 'arm')
  for (let frame = 0; frame < 30; frame++) held.move({ ...IDENTITY, rotation: aboutAxis([0, 0, 1], 2.5) }, FRAME_MS)
  expect(held.drop().instances.get('arm').pose.rotation).toEqual(near(aboutAxis([0, 0, 1], Math.PI / 2), 1e-3))
})

test('parts that overlap at pick-up can be parted, and are solid from then on', async () => {
  const system = await systemOf([block('base', [50, 50, 10]), block('cube', [10, 10, 10], [0, 0, 6])])
  const held = solid(system, 'cube')
  const heightAfter = (z) => {
    for (let frame = 0; frame < 3; frame++) held.move(translation([0, 0, z]), FRAME_MS)
    return held.placed('cube').pose.position[2]
  }
  expect([-2, 20, -2].map(heightAfter)).toEqual(near([4, 26, 10], 0.02))
})

test('an overlap from the start is no strike, however many frames it takes to find', async () => {
  const { instances: parts } = await systemOf([
    drilled('plate', [60, 60, 10], 5, [[0, 0]]),
    cylinder('pin', 5, 30, [0.3, 0, -2]),
  ])
  const neighbourhood = new Neighbourhood([...parts.values()])
  const [watch, broadPhase] = [new CollisionWatch(neighbourhood), new BroadPhase(neighbourhood, [['pin']])]
  const settle = () => {
    let frames = 1
    while (!watch.update(broadPhase, { left: 12 })) frames++
    return frames
  }
  expect(settle()).toBeGreaterThan(1)
  expect([watch.collisions, watch.strikes]).toEqual([[['pin', 'plate']], 0])
  for (const x of [0, 0.3]) {
    neighbourhood.move(new Map([['pin', translation([x, 0, -2])]]))
    settle()
  }
  expect([watch.collisions, watch.strikes]).toEqual([[['pin', 'plate']], 1])
})
