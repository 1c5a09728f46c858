import { expect, test } from 'vitest'
import { toLocal, toWorld } from '../../src/geometry/pose.ts'
import { aboutAxis, rotate } from '../../src/geometry/rotation.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import {
  axis,
  block,
  constrain,
  cylinder,
  drop,
  face,
  fix,
  grasp,
  holds,
  move,
  play,
  push,
  subtract,
  unite,
} from '../support/script.ts'
import { circle, extrude } from '../support/sketching.ts'

const pull = (part, at, by) => [grasp(part, { face: at, steady: true }), move(by), drop]

test.each([
  [[20, 0, 5], [10, 0, 0], 4000, [25, 0, 5]],
  [[-20, 0, 5], [4, 0, 0], -1600, [-18, 0, 5]],
  [[0, -20, 5], [0, -6, 0], 2400, [0, -23, 5]],
  [[15, 15, 0], [0, 0, -5], 8000, [0, 0, -2.5]],
] as const)(
  'pulling the face at %j of a turned part by %j adds a slab, and moves nothing else',
  async (at, by, slab, middle) => {
    const pose = { position: [7, -3, 11], rotation: aboutAxis([1, 2, 3], 1) } as const
    const { part, editor } = await play([
      block('part', [40, 40, 10], pose.position, [1, 2, 3, 180 / Math.PI]),
      { do: 'hole', id: 'blind', part: 'part', at: [8, 3, 10], diameter: 4, depth: 5 },
      { do: 'circular-pattern', part: 'part', features: ['blind'], about: 'Z', count: 2, angle: 90 },
      circle('ring', 2, [-9, -9], { plane: 'XY', offset: 9 }),
      extrude('boss', 'ring', { depth: 6 }),
      { do: 'mirror', part: 'part', features: ['boss'], plane: 'YZ' },
    ])
    const { volume, centroid } = part('part')
    const expected = toLocal(pose, centroid).map((value, i) => (value * volume + slab * middle[i]) / (volume + slab))
    await play(
      [
        pull('part', at, rotate(pose.rotation, by)),
        holds({ part: 'part', volume: volume + slab, centroid: toWorld(pose, expected), faults: 0 }),
      ],
      editor,
    )
  },
)

test('opposite faces are pulled in turn, of a tool that has features of its own', () =>
  play([
    block('base', [100, 100, 5], [0, 0, -5]),
    block('part', [20, 20, 10]),
    { do: 'hole', part: 'part', at: [0, 0, 10], diameter: 4, depth: 10 },
    unite('base', 'part'),
    pull('base', [10, 0, 10], [8, 0, 0]),
    pull('base', [-10, 0, 10], [-8, 0, 0]),
    holds({ part: 'base', volume: 57_200 - cylinderVolume(2, 10), centroid: [0, 0, null] }),
  ]))

test.each([
  [10, 5],
  [0, -5],
])('of two flush faces at z = %d, the one in the hand is pulled, and its opposite stays', (z, by) =>
  play([
    block('part', [20, 20, 10]),
    block('wing', [10, 20, 10], [15, 0, 0]),
    unite('part', 'wing'),
    pull('part', [15, 0, z], [0, 0, by]),
    holds({ part: 'part', volume: 7000, centroid: [45_000 / 7000, 0, (30_000 + 1000 * (z + by / 2)) / 7000] }),
  ]),
)

test.each([
  ['plain', []],
  ['drilled', { do: 'hole', part: 'part', at: [-10, 0, 10], diameter: 2 }],
])('what is welded to a %s block stays put, unless it is on the face that is pulled', (_, features) =>
  play([
    block('part', [40, 40, 10]),
    features,
    fix('part'),
    block('lug', [4, 4, 4], [5, 5, 10]),
    block('ear', [4, 4, 4], [22, 5, 2]),
    constrain('welded', face('lug', [0, 0, 0]), face('part', [5, 5, 10])),
    constrain('welded', face('ear', [-2, 0, 2]), face('part', [20, 5, 4])),
    pull('part', [20, -10, 5], [10, 0, 0]),
    holds({ part: 'lug', at: [5, 5, 10] }),
    holds({ part: 'ear', at: [32, 5, 2] }),
  ]),
)

test.each([
  ['thread', { pitch: 1.5 }],
  ['range', { slide: [-1, 1] }],
])('a ring with a %s on a rod stays put when the foot of the rod is pulled', async (_, terms) => {
  const { part } = await play([
    cylinder('rod', 3, 40),
    fix('rod'),
    cylinder('ring', 6, 4, [0, 0, 20]),
    cylinder('bore', 3, 6, [0, 0, 19]),
    subtract('ring', 'bore'),
    constrain('coaxial', axis('ring', [3, 0, 2]), axis('rod', [3, 0, 5]), terms),
    pull('rod', [0, 0, 0], [0, 0, -10]),
    push('ring', [0, 0, 0]),
  ])
  expect([...part('ring').at, ...part('ring').quaternion]).toEqual(near([0, 0, 20, 0, 0, 0, 1]))
})
