import { describe, expect, test } from 'vitest'
import { isFace } from '../../src/geometry/element.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { seeded } from '../support/random.ts'
import { axis, block, constrain, cylinder, face, fix, play, subtract, unite } from '../support/script.ts'
import { circle, extrude, rectangle } from '../support/sketching.ts'

const { PI, SQRT1_2, tan } = Math
const on = (name, fields) => ({ do: name, part: 'part', ...fields })
const facesOf = ({ editor }, id = 'part') => editor.state.model.system.instances.get(id).body.elements.filter(isFace)
const frustum = (a, b, height) => (height * (a + Math.sqrt(a * b) + b)) / 3
const cone = (a, b, height) => frustum(PI * a * a, PI * b * b, height)

const [SLAB, SLAB_VOLUME] = [block('part', [60, 40, 20]), 48_000]
const WEDGE = { do: 'add', id: 'part', shape: 'wedge', size: [60, 40, 30] }
const CONE = { do: 'add', id: 'part', shape: 'cone', radius: 20, topRadius: 10, height: 20 }
const bore = (radius, from = -1, id = 'bore', x = 0) => [cylinder(id, radius, 50, [x, 0, from]), subtract('part', id)]
const BOSS = [cylinder('boss', 6, 10, [0, 0, 20]), unite('part', 'boss')]
const SIDES = [
  [30, 0, 10],
  [-30, 0, 10],
  [0, 20, 10],
  [0, -20, 10],
]
const CORNERS = [30, -30].flatMap((x) => [20, -20].map((y) => [x, y, 10]))
const DRAFTED = [SLAB, on('draft', { faces: SIDES, neutral: 'XY', angle: 10 })]
const slope = 2 * tan((10 * PI) / 180)
const drafted = (height) => 2400 * height - 50 * slope * height ** 2 + (slope ** 2 * height ** 3) / 3
const ROUNDED = [SLAB, on('fillet', { edges: CORNERS, radius: 5 })]
const ROUNDED_AREA = 2400 - (4 - PI) * 25
const MOUTH = on('chamfer', { edges: [[5, 0, 20]], distance: 2 })

describe('each direct edit gives the volume and the faces of geometry', () => {
  test.each([
    ['a scaled block', [SLAB, on('scale', { percent: 150 })], SLAB_VOLUME * 1.5 ** 3, 6],
    ['a split by a datum', [SLAB, on('split', { by: 'XY', offset: 5 })], 12_000, 6],
    ['its other side', [SLAB, on('split', { by: 'XY', offset: 5, keep: 'front' })], 36_000, 6],
    ['a split by a face', [SLAB, BOSS, on('split', { by: { face: [20, 0, 20] }, keep: 'front' })], 360 * PI, 3],
    ['a split by a cylinder', [SLAB, BOSS, on('split', { by: { face: [6, 0, 25] } })], cylinderVolume(6, 30), 3],
    [
      'a split by an offset cone',
      [CONE, on('split', { by: { face: [15, 0, 10] }, offset: -2 / Math.sqrt(1.25) })],
      cone(18, 8, 20),
      3,
    ],
    [
      'a split by an offset sphere',
      [
        { do: 'add', id: 'part', shape: 'sphere', radius: 10 },
        on('split', { by: { face: [6, 0, 8] }, offset: -4, keep: 'front' }),
      ],
      (4 * PI * (1000 - 216)) / 3,
      2,
    ],
    [
      'a taller loft',
      [
        rectangle('low', [40, 30]),
        rectangle('high', [20, 15], { offset: 20 }),
        { do: 'loft', sketches: ['low', 'high'] },
        on('move-face', { face: [0, 0, 20], distance: 4 }),
      ],
      frustum(1200, 192, 24),
      6,
    ],
    ['a wider hole', [SLAB, bore(5), on('diameter', { face: [5, 0, 9], diameter: 16 })], SLAB_VOLUME - 1280 * PI, 7],
    [
      'a narrower blind hole',
      [SLAB, bore(5, 8), on('diameter', { face: [5, 0, 9], diameter: 4 })],
      SLAB_VOLUME - 48 * PI,
      8,
    ],
    ['a wider boss', [SLAB, BOSS, on('diameter', { face: [6, 0, 25], diameter: 20 })], SLAB_VOLUME + 1000 * PI, 8],
    [
      'a narrower hole through a slope',
      [WEDGE, bore(5), on('diameter', { face: [5, 0, 3], diameter: 6 })],
      36_000 - 135 * PI,
      6,
    ],
    [
      'a narrower chamfered hole',
      [SLAB, bore(5), MOUTH, on('diameter', { face: [5, 0, 9], diameter: 8 })],
      SLAB_VOLUME - cylinderVolume(4, 17) - cone(4, 7, 3),
      8,
    ],
    [
      'a hole that outgrows its chamfer',
      [SLAB, bore(5), MOUTH, on('diameter', { face: [5, 0, 9], diameter: 16 })],
      SLAB_VOLUME - 1280 * PI,
      7,
    ],
    [
      'a narrower hole under a counterbore',
      [SLAB, bore(5), bore(8, 15, 'head'), on('diameter', { face: [5, 0, 9], diameter: 6 })],
      SLAB_VOLUME - (135 + 320) * PI,
      9,
    ],
    ['a taller drafted block', [DRAFTED, on('move-face', { face: [0, 0, 20], distance: 10 })], drafted(30), 6],
    ['a lower one', [DRAFTED, on('move-face', { face: [0, 0, 20], distance: -8 })], drafted(12), 6],
    [
      'a taller cone with a bore',
      [CONE, bore(2), on('move-face', { face: [5, 0, 20], distance: 10 })],
      cone(20, 5, 30) - 120 * PI,
      4,
    ],
    ['a taller rounded block', [ROUNDED, on('move-face', { face: [0, 0, 20], distance: 5 })], 25 * ROUNDED_AREA, 10],
    [
      'a face lowered round a boss',
      [SLAB, BOSS, on('move-face', { face: [20, 0, 20], distance: -5 })],
      36_000 + 540 * PI,
      8,
    ],
    [
      'a face between fillets',
      [ROUNDED, on('move-face', { face: [30, 0, 10], distance: 2 })],
      20 * (ROUNDED_AREA + 80),
      10,
    ],
    [
      'a hole with a rounded mouth',
      [
        SLAB,
        bore(5),
        on('fillet', { edges: [[5, 0, 20]], radius: 2 }),
        on('diameter', { face: [5, 0, 9], diameter: 14 }),
      ],
      SLAB_VOLUME - 980 * PI - 2 * PI * (7 * (4 - PI) + 8 * (5 / 6 - PI / 4)),
      8,
    ],
    ['a moved slope', [WEDGE, on('move-face', { face: [0, 0, 15], distance: 6 / Math.sqrt(5) })], 36_000 * 1.1 ** 2, 5],
    ['a hole removed from a slope', [WEDGE, bore(5), on('remove-faces', { faces: [[5, 0, 3]] })], 36_000, 5],
    [
      'a hole removed from a wall that it has cut in two',
      [
        block('part', [60, 4, 20]),
        bore(5),
        on('remove-faces', {
          faces: [
            [5, 0, 9],
            [-5, 0, 9],
          ],
        }),
      ],
      4800,
      6,
    ],
    [
      'a loose piece cut away whole',
      [
        SLAB,
        circle('ring', 3, [50, 0]),
        extrude('peg', 'ring', { depth: 5 }),
        block('knife', [10, 10, 9], [50, 0, -2]),
        subtract('part', 'knife'),
      ],
      SLAB_VOLUME,
      6,
    ],
    [
      'a blind hole removed by its wall',
      [SLAB, bore(5, 8), on('remove-faces', { faces: [[5, 0, 9]] })],
      SLAB_VOLUME,
      6,
    ],
    [
      'a boss removed',
      [
        SLAB,
        BOSS,
        on('remove-faces', {
          faces: [
            [6, 0, 25],
            [0, 0, 30],
          ],
        }),
      ],
      SLAB_VOLUME,
      6,
    ],
    [
      'a chamfer removed',
      [SLAB, bore(5), MOUTH, on('remove-faces', { faces: [[6, 0, 19]] })],
      SLAB_VOLUME - 500 * PI,
      7,
    ],
    [
      'a fillet removed',
      [ROUNDED, on('remove-faces', { faces: [[25 + 5 * SQRT1_2, 15 + 5 * SQRT1_2, 10]] })],
      20 * (2400 - 0.75 * (4 - PI) * 25),
      9,
    ],
    [
      'a fillet removed from the foot of a boss',
      [
        SLAB,
        BOSS,
        on('fillet', { edges: [[6, 0, 20]], radius: 2 }),
        on('remove-faces', { faces: [[8 - 2 * SQRT1_2, 0, 22 - 2 * SQRT1_2]] }),
      ],
      SLAB_VOLUME + 360 * PI,
      8,
    ],
    [
      'a hole removed from a ball',
      [
        { do: 'add', id: 'part', shape: 'sphere', radius: 10 },
        bore(3, -20),
        on('remove-faces', { faces: [[3, 0, 0]] }),
      ],
      (4000 * PI) / 3,
      1,
    ],
  ])('%s', async (_, steps, volume, faces) => {
    const played = await play(steps)
    expect(played.report.faults).toEqual([])
    expect(played.part('part')).toMatchObject({ valid: true, volume: expect.closeTo(volume, 2) })
    expect(facesOf(played)).toHaveLength(faces)
    expect(
      facesOf(played)
        .flatMap(({ id, aliases }) => [id, ...aliases])
        .join(),
    ).not.toMatch(/unnamed|@|outside/)
  })
})

test.each([
  [[SLAB, on('scale', { percent: 0 })], /percent must be from/],
  [[SLAB, on('split', { by: 'XY', offset: 25 })], /does not pass through/],
  [[SLAB, on('split', { by: 'XY' })], /does not pass through/],
  [[SLAB, on('diameter', { face: [0, 0, 20], diameter: 5 })], /needs a cylindrical face/],
  [[SLAB, bore(5), bore(8, 15, 'head'), on('diameter', { face: [5, 0, 9], diameter: 20 })], /past the end of a face/],
  [[CONE, on('move-face', { face: [0, 0, 20], distance: 25 })], /would vanish/],
  [[SLAB, BOSS, on('move-face', { face: [0, 0, 30], distance: -15 })], /past the end of a face/],
  [[ROUNDED, on('diameter', { face: [25 + 5 * SQRT1_2, 15 + 5 * SQRT1_2, 10], diameter: 8 })], /tangent/],
  [[ROUNDED, on('move-face', { face: [30, 0, 10], distance: -58 })], /no longer fit|past the end/],
  [[SLAB, on('remove-faces', { faces: [[0, 0, 20]] })], /do not close the gap/],
])('an edit that cannot be made is marked, and leaves the solid (%#)', async (steps, reason) => {
  const [before, after] = [await play(steps.slice(0, -1)), await play(steps)]
  expect(after.report.faults.map((fault) => fault.reason)).toEqual([expect.stringMatching(reason)])
  expect(after.part('part').volume).toBe(before.part('part').volume)
})

test('a hole is removed from a free-form face', async () => {
  const { editor, part } = await play([
    rectangle('low', [40, 30]),
    circle('high', 8, [0, 0], { offset: 20 }),
    { do: 'loft', sketches: ['low', 'high'] },
  ])
  const holed = await play([bore(1, -1, 'bore', 15), on('remove-faces', { faces: [[16, 0, 1]] })], editor)
  expect(holed.report.faults).toEqual([])
  expect(holed.part('part').volume).toBeCloseTo(part('part').volume, 1)
})

test('constraints hold on faces that are moved, resized and scaled, and follow a parameter', async () => {
  const { report, part } = await play([
    { do: 'parameter', name: 'rise', value: 2 },
    [DRAFTED, bore(5, -1, 'bore', 10), fix('part'), cylinder('pin', 3, 10, [90, 0, 0])],
    constrain('coaxial', axis('pin', [3, 0, 5]), axis('part', [15, 0, 5])),
    constrain('against', face('pin', [0, 0, 0]), face('part', [0, 0, 20])),
    on('diameter', { face: [15, 0, 5], diameter: 4 }),
    on('move-face', { face: [0, 0, 20], distance: 'rise' }),
    on('scale', { percent: 200 }),
    { do: 'parameter', name: 'rise', value: 5 },
  ])
  expect([report.lost, report.faults]).toEqual([[], []])
  expect(part('pin').at).toEqual([20, 0, 50].map((value) => expect.closeTo(value, 5)))
})

test('a hole at any angle through a plate takes any diameter, and can be removed', async () => {
  const { between } = seeded(3)
  for (let trial = 0; trial < 4; trial++) {
    const [tilt, heading, radius, wanted] = [between(5, 35), between(0, 2 * PI), between(1, 4), between(1, 4)]
    const about = [Math.cos(heading), Math.sin(heading), 0]
    const [sin, cos] = [Math.sin((tilt * PI) / 180), Math.cos((tilt * PI) / 180)]
    const start = [-30 * sin * about[1], 30 * sin * about[0], 10 - 30 * cos]
    const wall = (at) => [at * about[0], at * about[1], 10]
    const resized = await play([
      [SLAB, cylinder('bore', radius, 60, start, [...about, tilt]), subtract('part', 'bore')],
      on('diameter', { face: wall(radius), diameter: 2 * wanted }),
    ])
    expect(resized.part('part').volume).toBeCloseTo(SLAB_VOLUME - cylinderVolume(wanted, 20 / cos), 2)
    const healed = await play([on('remove-faces', { faces: [wall(wanted)] })], resized.editor)
    expect(healed.part('part')).toMatchObject({ faces: 6, volume: expect.closeTo(SLAB_VOLUME, 2) })
  }
})
