import { expect, test } from 'vitest'
import { reasonFor } from '../support/marks.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { block, cylinder, play, sphere } from '../support/script.ts'
import { circle, draw, extrude, parameter, rectangle, set, sketch } from '../support/sketching.ts'
import { expectVolume, integral, on } from '../support/volumes.ts'

const { PI, sqrt } = Math
const tan = (degrees: number) => Math.tan((degrees * PI) / 180)
const line = (id, points, where = {}) => [sketch(id, 'part', where), draw(id, 'line', points)]
const slot = (id, where = {}) => [
  sketch(id, 'part', where),
  draw(id, 'slot', [
    [-10, 0],
    [10, 0],
    [0, 5],
  ]),
]
const ARC = [
  [10, 0],
  [-10, 0],
  [0, 10],
]
const bodyOf = ({ editor }) => editor.state.model.system.instances.get('part').body

test('a second depth goes behind the sketch, follows a parameter, and may start the solid off the sketch', async () => {
  const steps = [parameter('under', 3), rectangle('s', [10, 20]), extrude('e', 's', { depth: 7, secondDepth: 'under' })]
  expect(bodyOf(await expectVolume(steps, 2000)).centroid).toEqual(near([0, 0, 2]))
  expect(bodyOf(await expectVolume([steps, parameter('under', -2)], 1000)).centroid).toEqual(near([0, 0, 4.5]))
  expect(await reasonFor([steps, parameter('under', -7)])).toMatch(/takes back all/)
})

test('a tapered slot or block shrinks away from its sketch on both sides, on any plane', () =>
  forAll(6, async (random) => {
    const [depth, secondDepth] = [random.between(2, 8), random.pick([0, random.between(1, 6)])]
    const [taper, plane, isSlot] = [
      random.between(-25, 25),
      random.pick(['XY', 'XZ', 'YZ']),
      random.pick([true, false]),
    ]
    const area = (z) => {
      const half = 5 - z * tan(taper)
      return isSlot ? 40 * half + PI * half ** 2 : 2 * half * (20 + 2 * half)
    }
    await expectVolume(
      [
        isSlot ? slot('s', { plane }) : rectangle('s', [30, 10], { plane }),
        extrude('e', 's', { depth, secondDepth, taper, reverse: random.pick([true, false]) }),
      ],
      integral(0, depth, area) + integral(0, secondDepth, area),
    )
  }))

test('a taper widens a bore, follows a chord across an arc, and cuts through all', async () => {
  const ring = [
    circle('s', 10),
    draw('s', 'circle', [
      [0, 0],
      [3, 0],
    ]),
    extrude('e', 's', { depth: 10, taper: 10 }),
  ]
  await expectVolume(
    ring,
    integral(0, 10, (z) => PI * ((10 - z * tan(10)) ** 2 - (3 + z * tan(10)) ** 2)),
  )
  const segment = (radius, off) => radius ** 2 * Math.acos(off / radius) - off * sqrt(radius ** 2 - off ** 2)
  await expectVolume(
    [
      line('s', [
        [-10, 0],
        [10, 0],
      ]),
      draw('s', 'arc', ARC),
      extrude('e', 's', { depth: 8, taper: 10 }),
    ],
    integral(0, 8, (z) => segment(10 - z * tan(10), z * tan(10))),
    1e-5,
  )
  await expectVolume(
    [
      block('part', [40, 40, 10]),
      circle('s', 5, [0, 0], { face: [0, 0, 10] }),
      extrude('e', 's', { mode: 'subtract', extent: 'through', taper: 10 }),
    ],
    16_000 - integral(0, 10, (z) => PI * (5 - z * tan(10)) ** 2),
  )
  expect(await reasonFor([rectangle('s', [10, 30]), extrude('e', 's'), set('e', { taper: 45 })])).toMatch(
    /to nothing after 5 mm/,
  )
  expect(await reasonFor([ring, set('e', { taper: 25 })])).toMatch(/run into each other/)
})

test.each([
  ['inside', 0],
  ['both', 1],
  ['outside', 2],
])('a thin wall lies %s of loops and of open chains', async (thin, out) => {
  const wall = extrude('e', 's', { depth: 5, thin, wall: 2 })
  const area = (half) => 40 * half + PI * half ** 2
  await expectVolume([slot('s'), wall], 5 * (area(5 + out) - area(3 + out)))
  const corner = [
    [20, 0],
    [0, 0],
    [0, 10],
  ]
  for (const points of [corner, corner.toReversed()])
    await expectVolume([line('s', points, { plane: 'YZ' }), wall], 10 * (28 + 2 * out))
  await expectVolume([sketch('s'), draw('s', 'arc', ARC), wall], 10 * PI * (9 + out))
})

test('a wall that runs into itself is marked', async () => {
  for (const figure of [
    rectangle('s', [10, 30]),
    rectangle('s', [10, 10]),
    slot('s'),
    [
      circle('s', 12),
      draw('s', 'circle', [
        [0, 0],
        [5, 0],
      ]),
    ],
  ])
    expect(await reasonFor([figure, extrude('e', 's', { wall: 1 }), set('e', { wall: 6 })])).toMatch(
      /would run into itself/,
    )
})

/** A tube along Z, of radii 20 and 15. */
const TUBE = [cylinder('part', 20, 40), on('hole', { at: [0, 0, 40], diameter: 30 })]
const TUBE_VOLUME = PI * 175 * 40
const peg = (offset) => circle('s', 4, [0, 20], { plane: 'YZ', offset })
/** The volume of the peg from the tube's axis out to a radius. */
const within = (radius) => integral(-4, 4, (y) => 2 * sqrt(16 - y * y) * sqrt(radius ** 2 - y * y))

test('a boss ends on a round face, and follows it', async () => {
  const steps = [TUBE, peg(30), extrude('e', 's', { to: [20, 0, 5] })]
  await expectVolume(steps, TUBE_VOLUME + 480 * PI - within(20), 1e-5)
  await expectVolume([steps, set('part', { radius: 22 })], PI * 259 * 40 + 480 * PI - within(22), 1e-5)
  await expectVolume(
    [steps, on('mirror', { features: ['e'], plane: 'YZ' })],
    TUBE_VOLUME + 2 * (480 * PI - within(20)),
    1e-5,
  )
  await expectVolume(
    [TUBE, peg(30), extrude('e', 's', { to: [15, 0, 5], mode: 'subtract' })],
    TUBE_VOLUME - within(20) + within(15),
    1e-5,
  )
  expect(
    await reasonFor([
      steps,
      set('part', { radius: 22 }),
      set('part', { height: 41 }),
      circle('t', 4, [20, 8], { plane: 'YZ', offset: 30 }),
      extrude('f', 't', { to: [22, 0, 5] }),
    ]),
  ).toMatch(/passes by/)
})

test('a boss ends on a ball', async () => {
  const cap = (2 * PI * (1000 - 84 ** 1.5)) / 3
  const { editor } = await play([sphere('part', 10, [0, 0, 0])])
  const [, , centre] = bodyOf({ editor }).centroid
  await expectVolume(
    [
      sphere('part', 10, [0, 0, 0]),
      circle('s', 4, [0, 0], { offset: centre + 20 }),
      extrude('e', 's', { to: [10, 0, centre] }),
    ],
    (4000 * PI) / 3 + 320 * PI - cap,
    1e-5,
  )
})

test('up to the next face, a boss stops at the first wall and a cut goes through only that, at each copy', async () => {
  const cut = [TUBE, peg(30), extrude('e', 's', { extent: 'next', mode: 'subtract' })]
  const plug = within(20) - within(15)
  await expectVolume(cut, TUBE_VOLUME - plug, 1e-5)
  await expectVolume(
    [cut, on('circular-pattern', { features: ['e'], about: 'Z', count: 3 })],
    TUBE_VOLUME - 3 * plug,
    1e-5,
  )
  await expectVolume([TUBE, peg(0), extrude('e', 's', { extent: 'next' })], TUBE_VOLUME + within(15), 1e-5)
  const wedge = { do: 'add', id: 'part', shape: 'wedge', size: [40, 20, 20] }
  const post = [wedge, circle('s', 2, [-10, 0], { offset: 30 }), extrude('e', 's', { extent: 'next' })]
  await expectVolume(
    [post, on('linear-pattern', { features: ['e'], along: 'X', count: 3, spacing: 10 })],
    8000 + 4 * PI * (15 + 20 + 25),
  )
  expect(await reasonFor([post, on('linear-pattern', { features: ['e'], along: 'X', count: 2, spacing: 30 })])).toMatch(
    /passes by/,
  )
  await expectVolume(
    [
      block('part', [40, 40, 10]),
      circle('s', 5, [0, 0], { offset: 20 }),
      extrude('e', 's', { extent: 'next', taper: 20 }),
    ],
    16_000 + integral(0, 10, (z) => PI * (5 - z * tan(20)) ** 2),
  )
})

test('a revolution goes either way, or both', async () => {
  const centroidOf = async (options) =>
    bodyOf(
      await expectVolume(
        [circle('s', 2, [10, 0], { plane: 'XZ' }), { do: 'revolve', sketch: 's', axis: 'y', ...options }],
        20 * PI * PI,
      ),
    ).centroid
  const reach = 10.1 / (PI / 2)
  expect(await centroidOf({ angle: 90 })).toEqual(near([reach, reach, 0], 1e-4))
  expect(await centroidOf({ angle: -90 })).toEqual(near([reach, -reach, 0], 1e-4))
  expect(await centroidOf({ angle: 90, extent: 'symmetric' })).toEqual(near([reach * Math.SQRT2, 0, 0], 1e-4))
})
