import { describe, expect, test } from 'vitest'
import { rotate } from '../../src/geometry/rotation.ts'
import { toDegrees } from '../../src/geometry/scalar.ts'
import { angleBetween } from '../../src/geometry/vector.ts'
import { near } from '../support/matchers.ts'
import {
  axis,
  BASE,
  BASE_TOP,
  block,
  constrain,
  cylinder,
  drilled,
  edge,
  face,
  fix,
  holds,
  play,
  push,
  sphere,
} from '../support/script.ts'

const TILT = [1, 2, 0.5, 7]
const cube = (at = [5, 3, 40], turn = TILT) => block('a', [10, 10, 10], at, turn)
const pin = (at = [5, 3, 40], turn = TILT) => cylinder('a', 4, 30, at, turn)
const [CUBE_BOTTOM, CUBE_RIGHT, PIN_AXIS] = [face('a', [0, 0, 0]), face('a', [5, 0, 5]), axis('a', [4, 0, 5])]
const RIGHT = face('base', [50, 0, 10])
const post = [cylinder('post', 10, 50, [0, 0, 20]), fix('post')]

describe('each kind puts the part where geometry says, and leaves the freedom that it should', () => {
  test.each([
    ['against', [cube(), constrain('against', CUBE_BOTTOM, BASE_TOP)], 3, [null, null, 25]],
    ['aligned', [cube(), constrain('aligned', CUBE_RIGHT, RIGHT)], 3, [45, null, null]],
    ['coaxial', [post, pin(), constrain('coaxial', PIN_AXIS, axis('post', [10, 0, 5]))], 2, [0, 0, null]],
    ['face-face distance', [cube(), constrain('distance', CUBE_RIGHT, RIGHT, { value: 12 })], 3, [33, null, null]],
    [
      'distance on the far side',
      [cube([90, 0, 0]), constrain('distance', CUBE_RIGHT, RIGHT, { value: 12 })],
      3,
      [57, null, null],
    ],
    ['line-face distance', [pin(), constrain('distance', PIN_AXIS, RIGHT, { value: 12 })], 4, [38, null, null]],
    [
      'face-line distance',
      [
        post,
        cube([-40, 0, 40]),
        constrain('distance', CUBE_RIGHT, axis('post', [10, 0, 5]), { value: 12 }),
        constrain('parallel', CUBE_RIGHT, RIGHT),
      ],
      3,
      [-17, null, null],
    ],
    [
      'line-line distance',
      [post, pin([40, 0, 40], [0, 1, 0, 5]), constrain('distance', PIN_AXIS, axis('post', [10, 0, 5]), { value: 25 })],
      3,
      [25, 0, null],
    ],
    ['parallel', [cube([5, 3, 40], [1, 0, 0, 0]), constrain('parallel', CUBE_BOTTOM, BASE_TOP)], 4, [5, 3, 45]],
    [
      'perpendicular',
      [cube([5, 3, 40], [1, 0, 0, 0]), constrain('perpendicular', CUBE_RIGHT, BASE_TOP)],
      5,
      [5, 3, 45],
    ],
    [
      'tangent cylinder',
      [pin([0, 0, 40], [1, 0, 0, 80]), constrain('tangent', face('a', [4, 0, 5]), BASE_TOP)],
      4,
      [0, null, 24],
    ],
    [
      'tangent sphere',
      [sphere('a', 6, [1, 2, 40]), constrain('tangent', face('a', [6, 0, 0]), BASE_TOP)],
      5,
      [1, 2, 26],
    ],
    [
      'tangent cylinders',
      [post, pin([40, 0, 40], [0, 1, 0, 5]), constrain('tangent', face('a', [4, 0, 5]), face('post', [10, 0, 5]))],
      3,
      [14, 0, null],
    ],
    [
      'concentric',
      [
        sphere('b', 9, [7, 8, 90]),
        fix('b'),
        sphere('a', 6, [0, 0, 40]),
        constrain('concentric', face('a', [6, 0, 0]), face('b', [9, 0, 0])),
      ],
      3,
      [7, 8, 90],
    ],
    [
      'coedge',
      [cube([0, 0, 40], [0, 0, 1, 8]), constrain('coedge', edge('a', [5, 0, 0]), edge('base', [50, 0, 20]))],
      1,
      [45, 0, 25],
    ],
    [
      'cocircle',
      [post, pin([5, 3, 80]), constrain('cocircle', edge('a', [4, 0, 0]), edge('post', [10, 0, 50]))],
      1,
      [0, 0, 85],
    ],
  ])('%s', async (_, steps, dof, centroid) => {
    const { part, report } = await play([BASE, steps])
    expect(part('a')).toMatchObject({ dof, centroid: near(centroid, 1e-4) })
    expect(Math.max(...report.constraints.map(({ error }) => error))).toBeLessThan(1e-6)
  })
})

test('an angle is between outward normals, and follows its value', async () => {
  const tiltOf = ({ quaternion }) => toDegrees(angleBetween(rotate(quaternion, [0, 0, 1]), [0, 0, 1]))
  const steps = [BASE, cube(), constrain('angle', face('a', [0, 0, 10]), BASE_TOP, { value: 30, id: 'lean' })]
  expect(tiltOf((await play(steps)).part('a'))).toBeCloseTo(30, 6)
  expect(tiltOf((await play([steps, { do: 'set', id: 'lean', value: 135 }])).part('a'))).toBeCloseTo(135, 6)
})

test('a part is never turned to save it some sliding', async () => {
  const { part } = await play([
    post,
    drilled('strap', [80, 30, 5], 10, [[-25, 0]]),
    constrain('coaxial', axis('strap', [-15, 0, 2]), axis('post', [10, 0, 5])),
  ])
  expect(part('strap')).toMatchObject({ at: near([25, 0, 0]), quaternion: near([0, 0, 0, 1]) })
})

test('a face that points exactly the wrong way is turned over about its centroid', async () => {
  const { part } = await play([
    BASE,
    cube([5, 3, 40], [1, 0, 0, 0]),
    constrain('against', face('a', [0, 0, 10]), BASE_TOP),
  ])
  expect(part('a')).toMatchObject({ centroid: near([5, 3, 25]), at: near([5, 3, 30]) })
})

test('if `a` is fixed, `b` moves', async () => {
  const { part } = await play([BASE, cube(), constrain('against', BASE_TOP, CUBE_BOTTOM)])
  expect([part('base').at, part('a').centroid]).toEqual([[0, 0, 0], near([null, null, 25])])
})

test('a swing stops the hand at both ends of its range, and shows in the matrix', async () => {
  const hinge = [
    post,
    drilled('arm', [80, 30, 5], 10, [[0, 0]]),
    constrain('coaxial', axis('arm', [10, 0, 2]), axis('post', [10, 0, 5]), { swing: [-20, 60], slide: [0, 0] }),
  ]
  const angleOf = ({ quaternion }) => toDegrees(2 * Math.atan2(quaternion[2], quaternion[3]))
  const up = (await play([hinge, push('arm', [0, 0, 9], [0, 0, 1, 100])])).part('arm')
  expect([angleOf(up), up.at[2]]).toEqual(near([60, 0]))
  expect(up.motion.matrix[2]).toEqual(near([1, 1, 0, 0, (-80 * Math.PI) / 180, 0]))
  expect(angleOf((await play([hinge, push('arm', [0, 0, 0], [0, 0, 1, -100])])).part('arm'))).toBeCloseTo(-20, 6)
})

test.each([
  [constrain('against', face('a', [4, 0, 5]), BASE_TOP), /needs two flat faces/],
  [constrain('distance', PIN_AXIS, RIGHT, { value: -3 }), /between 0 and/],
  [constrain('against', face('a', [0, 0, 0]), BASE_TOP, { value: 3 }), /takes no value/],
  [constrain('against', face('a', [0, 0, 0]), BASE_TOP, { slide: [0, 1] }), /Only a coaxial/],
  [constrain('against', face('a', [0, 0, 9]), BASE_TOP), /no face through \[0, 0, 9\]/],
  [constrain('aligned', RIGHT, BASE_TOP), /two different parts/],
])('a constraint that makes no sense is refused: %#', async (step, reason) => {
  const { report } = await play([
    BASE,
    pin(),
    { ...step, try: true },
    holds({ part: 'a', at: [5, 3, 40], constraints: [] }),
  ])
  expect(report.refused[0].reason).toMatch(reason)
})
