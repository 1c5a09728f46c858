import { describe, expect, test } from 'vitest'
import { STANDARD_KINDS } from '../../src/assembly/library.ts'
import { posesAlong } from '../../src/assembly/replay.ts'
import { allCollisions } from '../../src/collision/collide.ts'
import { aggregateOf } from '../../src/constraints/system.ts'
import { withInstancePoses } from '../../src/evaluation/write-back.ts'
import { readMortise, writeMortise } from '../../src/files/mortise-file.ts'
import { compose, toWorld } from '../../src/geometry/pose.ts'
import { rotate } from '../../src/geometry/rotation.ts'
import { BAR, bolt, connect, disconnect, port, slotted, stepsOf, stock } from '../support/assembly.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { forAll, randomPose } from '../support/properties.ts'
import {
  BASE,
  block,
  cylinder,
  drop,
  fix,
  grasp,
  holds,
  move,
  play,
  sphere,
  subtract,
  wait,
} from '../support/script.ts'

const adjust = (part, how) => ({ do: 'adjust', part, ...how })
const SEATED = [BAR, bolt('bolt', [0, 0, 40]), connect('bolt', 'bar')]
const BOLTED = [
  stock('bar', 'lower', { at: [0, 0, 0] }),
  fix('lower'),
  stock('bar', 'upper', { at: [0, 0, 5] }),
  stock('screw', 'screw', { at: [0, 0, 50] }),
  connect('screw', 'upper'),
  stock('nut', 'nut', { at: [0, 0, -50] }),
  connect('nut', 'screw'),
  { do: 'infer' },
]

/** Checks that a step is refused for a reason, with the document left as it was. */
async function refusal(setup, step) {
  const { editor, document } = await play(setup)
  const { report } = await play([{ ...step, try: true }], editor)
  expect(editor.state.model.document).toBe(document)
  return report.refused[0].reason
}

describe('connect', () => {
  test('seats a bolt in the nearest hole from any pose, with the bar in any frame', () =>
    forAll(12, async (random) => {
      const { editor } = await play([BAR, bolt('bolt', [0, 0, 0])])
      const frame = randomPose(random)
      const x = random.pick([-40, 0, 40])
      const start = compose(frame, {
        position: [x + random.between(-5, 5), random.between(-9, 9), 40],
        rotation: random.rotation(0.4),
      })
      await editor.run(({ document }) => ({
        document: withInstancePoses(
          document,
          new Map([
            ['bar', frame],
            ['bolt', start],
          ]),
        ),
        summary: '',
      }))
      await play(
        [
          connect('bolt', 'bar'),
          holds({ part: 'bolt', at: toWorld(frame, [x, 0, -12]), dof: 1, collisions: 0, connections: ['hinged'] }),
        ],
        editor,
      )
    }))

  test.each([
    ['from below', { from: [0, 0, -1] }, 22],
    ['by a depth', { depth: 3 }, 7],
    ['by a share', { share: 0.5 }, -1],
    ['no further than its head', { depth: 100 }, -12],
  ])('goes in %s', (_, options, z) =>
    play([BAR, bolt('bolt', [0, 0, 40]), connect('bolt', 'bar', options), holds({ part: 'bolt', at: [0, 0, z] })]),
  )

  test('passes over a full hole to the next', () =>
    play([SEATED, bolt('second', [15, 0, 40]), connect('second', 'bar'), holds({ part: 'second', at: [40, 0, -12] })]))

  test('turns a bolt round for a blind hole, and stops it on the floor', () =>
    play([
      block('base', [40, 40, 20]),
      cylinder('bore', 4, 20, [0, 0, 8]),
      subtract('base', 'bore'),
      bolt('bolt', [0, 0, -60], { turn: [1, 0, 0, 170] }),
      connect('bolt', 'base'),
      holds({ part: 'bolt', at: [0, 0, 8], collisions: 0, constraints: ['against', 'coaxial'] }),
    ]))

  test('backs off from a round obstacle until nothing collides', () =>
    play([
      BAR,
      sphere('ball', 10, [0, 0, -14]),
      bolt('bolt', [0, 0, 40]),
      connect('bolt', 'bar'),
      holds({ part: 'bolt', at: [0, 0, -4], within: 0.1, collisions: 0, connections: ['inserted'] }),
    ]))

  test('asserts every connection that results', async () => {
    const { report, part } = await play(BOLTED)
    expect(report.connections.map(({ kind, a, b }) => `${[a, b].sort().join(' ')} ${kind}`).sort()).toEqual([
      'lower nut resting',
      'lower screw inserted',
      'lower upper resting',
      'nut screw screwed',
      'screw upper hinged',
    ])
    expect(part('nut').centroid).toEqual(near([0, 0, -2.6]))
  })

  test('moves a whole aggregate, or the other side if that is fixed', () =>
    play([
      BAR,
      stock('washer', 'washer', { size: 'M8', at: [0, 50, 0] }),
      bolt('bolt', [0, 0, 40]),
      connect('washer', 'bolt'),
      connect('bar', 'bolt'),
      holds({ part: 'washer', centroid: [0, 0, 10.8] }),
      holds({ part: 'bolt', at: [0, 0, 11.6 - 22] }),
    ]))

  test('takes a part out of one hole to put it in another', () =>
    play([
      SEATED,
      connect('bolt', port('bar', [40, 0, 5])),
      holds({ part: 'bolt', at: [40, 0, -12], constraints: ['against', 'coaxial'] }),
    ]))

  test('lines a key up with a square hole, where it only slides', () =>
    play([
      block('plate', [40, 40, 10]),
      block('way', [8.4, 8.4, 20], [0, 0, -5]),
      subtract('plate', 'way'),
      fix('plate'),
      block('key', [8, 8, 30], [5, 3, 30], [0.1, 0, 1, 20]),
      connect('key', 'plate'),
      holds({
        part: 'key',
        centroid: [0, 0, 15],
        flags: [
          [0, 0],
          [0, 0],
          [1, 0],
        ],
        connections: ['sliding'],
        collisions: 0,
      }),
    ]))

  test('puts a pin in a slot where it is nearest', () =>
    play([
      slotted('p'),
      fix('p'),
      bolt('bolt', [6, 9, 40]),
      connect('bolt', 'p'),
      holds({ part: 'bolt', at: [6, 0, -12], dof: 2, connections: ['sliding'] }),
    ]))

  test('puts a ball in its socket', () =>
    play([
      block('p', [40, 40, 10]),
      sphere('t', 8, [0, 0, 10]),
      subtract('p', 't'),
      sphere('ball', 8, [30, 0, 50]),
      connect('ball', 'p'),
      holds({ part: 'ball', at: [0, 0, 10], dof: 3 }),
    ]))

  test('rests one block on another', () =>
    play([
      BASE,
      block('lid', [30, 30, 5], [10, 5, 60], [1, 0, 0, 10]),
      connect('lid', 'base'),
      holds({ part: 'lid', centroid: [10, 5, 22.5], within: 0.5, dof: 3, connections: ['resting'] }),
    ]))

  test.each([
    ['inserted', 2],
    ['hinged', 1],
    ['screwed', 1],
    ['welded', 0],
  ])('makes a pin %s, with %d degrees of freedom', (kind, dof) =>
    play([
      BAR,
      cylinder('pin', 4, 30, [0, 0, 30]),
      connect('pin', 'bar', { as: kind }),
      holds({ part: 'pin', at: [0, 0, 0], dof, connections: [kind] }),
    ]),
  )

  test('lets a screw cut into its tap drill, which is no collision', () =>
    play([
      BASE,
      { do: 'hole', part: 'base', at: [0, 0, 20], size: 'M6', tapped: true },
      stock('screw', 'screw', { length: 12, at: [0, 0, 50] }),
      connect('screw', 'base'),
      holds({ part: 'screw', at: [0, 0, 8], connections: ['screwed'], collisions: 0 }),
    ]))

  test.each([
    [
      'a full hole',
      [SEATED, bolt('other', [0, 50, 0])],
      connect('other', port('bar', [0, 0, 5])),
      /is full: "bolt" is in it/,
    ],
    [
      'a bolt too thick',
      [BAR, bolt('fat', [0, 0, 40], { radius: 5 })],
      connect('fat', 'bar'),
      /Ø10 stub of "fat" is too thick for the Ø8 through hole/,
    ],
    [
      'a covered hole',
      [BAR, block('lid', [130, 30, 3], [0, 0, 10]), bolt('bolt', [0, 0, 40])],
      connect('bolt', 'bar', { from: [0, 0, 1] }),
      /"lid" is in the way/,
    ],
    ['two fixed parts', [BAR, bolt('bolt', [0, 0, 40]), fix('bolt')], connect('bolt', 'bar'), /is fixed/],
    ['one part twice', BAR, connect('bar', 'bar'), /two different parts/],
  ])('refuses %s', async (_, setup, step, reason) => expect(await refusal(setup, step)).toMatch(reason))
})

describe('disconnect', () => {
  test('moves a bolt clear, the way that it came', () =>
    play([SEATED, disconnect('bolt', 'bar'), holds({ part: 'bolt', at: [0, 0, 20], dof: 6 })]))

  test('splits the graph into exactly two', async () => {
    const { editor, part } = await play([BOLTED, disconnect('nut'), disconnect('upper', 'lower')])
    const { system } = editor.state.model
    expect([...aggregateOf(system, ['upper'])].sort()).toEqual(['screw', 'upper'])
    expect(part('screw').at).toEqual(near([0, 0, 15]))
  })

  test.each([
    ['a part under a screw head', BOLTED, disconnect('upper'), /"upper" is trapped: .*"screw"/],
    [
      'a bolt under a lid',
      [SEATED, block('lid', [50, 50, 5], [0, 0, 20])],
      disconnect('bolt', 'bar'),
      /trapped: .*"lid"/,
    ],
    ['the wrong way', SEATED, disconnect('bolt', 'bar', { towards: [0, 0, -1] }), /cannot come off that way/],
    ['parts that are apart', [BAR, bolt('bolt', [0, 0, 40])], disconnect('bolt', 'bar'), /not connected/],
  ])('refuses %s', async (_, setup, step, reason) => expect(await refusal(setup, step)).toMatch(reason))

  test('is recorded, saved and replayed', async () => {
    const { document, reports } = await play([
      SEATED,
      disconnect('bolt', 'bar'),
      ...[0, 400, 5000].map((ms) => ({ do: 'replay', ms })),
    ])
    expect(reports.map(({ parts }) => parts[0].at[2])).toEqual(near([-12, 4, 20]))
    expect(posesAlong(readMortise(writeMortise(document)).removals.get('removal-1'), 1)[0][1].position).toEqual(
      near([0, 0, 20]),
    )
  })
})

describe('adjust', () => {
  test('lifts a bolt off its seat, keeps it in its hole, and seats it again', () =>
    play([
      SEATED,
      adjust('bolt', { out: 5 }),
      holds({ part: 'bolt', at: [0, 0, -7], connections: ['inserted'] }),
      adjust('bolt', { out: 100 }),
      holds({ part: 'bolt', at: [0, 0, 9.9] }),
      adjust('bolt', { out: -100 }),
      holds({ part: 'bolt', at: [0, 0, -12], connections: ['hinged'] }),
    ]))

  test('couples turn and travel by the pitch, right-handed', async () => {
    const { part } = await play([BOLTED, adjust('nut', { turn: 450 })])
    expect(part('nut').centroid).toEqual(near([0, 0, -2.6 - 1.25]))
    expect(rotate(part('nut').quaternion, [1, 0, 0])).toEqual(near([0, -1, 0]))
  })

  test('stops a turning arm at what it strikes', async () => {
    const { part } = await play([
      BOLTED,
      cylinder('post', 3, 20, [0, 40, 0]),
      adjust('upper', { turn: 180 }),
      holds({ collisions: 0 }),
    ])
    const [x, y] = rotate(part('upper').quaternion, [1, 0, 0])
    // The arm is 20 wide, so it meets the post asin(13 / 40) short of a quarter turn.
    expect(Math.atan2(y, x)).toBeCloseTo(Math.PI / 2 - Math.asin(13 / 40), 2)
  })

  test('refuses to slide a bolt sideways', async () =>
    expect(await refusal(SEATED, adjust('bolt', { by: [5, 0, 0] }))).toMatch(/"bar" holds it/))
})

describe('by hand', () => {
  test('a bolt that is dropped at the mouth of a hole goes all the way in', () =>
    play([
      BAR,
      bolt('bolt', [0, 30, 20]),
      grasp('bolt', { snap: true }),
      move([3, -28, -3]),
      wait(200),
      holds({ proposal: 'coaxial' }),
      drop,
      holds({ part: 'bolt', at: [0, 0, -12], dof: 1 }),
    ]))

  const STARTED = [
    stock('screw', 'screw', { at: [0, 0, 0] }),
    fix('screw'),
    stock('nut', 'nut', { at: [30, 0, -10] }),
    grasp('nut', { snap: true }),
    move([-29, 0, 0]),
    wait(900),
  ]
  test('a nut is started on its thread, and follows the wrist by the pitch', () =>
    play([
      STARTED,
      move([0, 0, 0], 600, [0, 0, 1, 720]),
      wait(900),
      drop,
      holds({ part: 'nut', at: [0, 0, 4 - 5.2], within: 0.01, dof: 1, connections: ['screwed'] }),
    ]))

  test('a push drives it home, where it is tight, and a pull takes it off again', () =>
    play([
      STARTED,
      move([0, 0, 40]),
      wait(300),
      drop,
      holds({ part: 'nut', at: [0, 0, 14.8], dof: 0, collisions: 0 }),
      grasp('nut'),
      move([0, 0, -70]),
      wait(300),
      drop,
      holds({ part: 'nut', dof: 6 }),
    ]))

  test('in maintenance a bolt comes out when pulled, and a part under it does not', async () => {
    const pull = (id, by) => [grasp(id, { maintenance: true }), move(by, 600), wait(300), drop]
    const { editor, document } = await play([BOLTED, disconnect('nut')])
    await play([pull('upper', [60, 0, 0]), holds({ part: 'upper', at: [0, 0, 5], collisions: 0 })], editor)
    expect(editor.state.model.document.constraints).toEqual(document.constraints)
    const { report } = await play([pull('screw', [0, 0, 70]), holds({ part: 'screw', dof: 6, collisions: 0 })], editor)
    expect(report.removals.map(({ parts }) => parts)).toEqual([['nut'], ['screw']])
  })
})

test('an exploded view has every part clear of the others, and moves none', async () => {
  const { editor, reports } = await play([BOLTED, { do: 'explode' }, holds({ part: 'upper', at: [0, 0, 5] })])
  const exploded = reports[0].parts.map(({ id, at, quaternion }) => ({
    ...editor.state.model.system.instances.get(id),
    pose: { position: at, rotation: quaternion },
  }))
  expect(exploded.toSorted((a, b) => a.pose.position[2] - b.pose.position[2]).map(({ id }) => id)).toEqual([
    'nut',
    'lower',
    'upper',
    'screw',
  ])
  expect(allCollisions(exploded)).toEqual([])
})

test('the interference report gives the volume of each overlap', async () => {
  const { reports } = await play([
    BASE,
    block('in', [10, 10, 10], [0, 0, 17]),
    block('on', [10, 10, 10], [30, 0, 20]),
    { do: 'interference' },
  ])
  expect(reports[0].interferences).toEqual([{ a: 'base', b: 'in', volume: expect.closeTo(300, 6) }])
})

test('library parts have the sizes of their standards, and like parts share a shape', async () => {
  const hexagon = (flats) => (Math.sqrt(3) / 2) * flats ** 2
  const { document } = await play([
    stock('screw', 'a', { size: 'M8', length: 30 }),
    holds({ part: 'a', volume: cylinderVolume(4, 30) + hexagon(13) * 5.3 }),
    stock('nut', 'b', { size: 'M10' }),
    holds({ part: 'b', volume: hexagon(16) * 8.4 - cylinderVolume(5, 8.4) }),
    stock('bar', 'c', { holes: 7 }),
    holds({ part: 'c', volume: 140 * 20 * 5 - 7 * cylinderVolume(3.3, 5) }),
    stock('nut', 'd', { size: 'M10' }),
    STANDARD_KINDS.flatMap((kind) =>
      ['M3', 'M12'].flatMap((size) => [
        stock(kind, kind + size, { size }),
        holds({ part: kind + size, valid: true, faults: 0 }),
      ]),
    ),
  ])
  expect(document.instances.get('d').part).toBe(document.instances.get('b').part)
})

test.each(['assembly-clamp', 'assembly-toy-car'])('the example %s meets its expectations', (name) =>
  play(stepsOf(name)),
)

test('a part that turns on its thread stops at what it swings into', async () => {
  await play([
    stock('screw', 'screw', { at: [0, 0, 40] }),
    fix('screw'),
    stock('cube', 'cube', { at: [0, 0, 0] }),
    connect('cube', 'screw', { depth: 6 }),
    block('wall', [10, 60, 60], [16, 0, 0]),
    { do: 'say', text: 'turn the cube anticlockwise by 45 degrees' },
    holds({ collisions: 0 }),
  ])
})
