import { describe, expect, test } from 'vitest'
import { toWorld } from '../../src/geometry/pose.ts'
import { aboutAxis } from '../../src/geometry/rotation.ts'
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
  subtract,
  unite,
  wait,
} from '../support/script.ts'
import { circle, draw, extrude, set, sketch } from '../support/sketching.ts'

const has = (volume, faults = 0) => holds({ part: 'part', volume, faults, lost: 0, valid: true })
const box = (id, at, [x0, y0, x1, y1], options) => [
  sketch(`${id}-outline`, 'part', { face: at }),
  draw(`${id}-outline`, 'rectangle', [
    [x0, y0],
    [x1, y1],
  ]),
  extrude(id, `${id}-outline`, options),
]
const feature = (kind, fields) => ({ do: kind, id: kind, part: 'part', ...fields })
const pushed = (at, distance, id = 'push') => feature('push', { id, face: at, distance })

describe('when flush pads part', () => {
  /** Two pads of 20 × 20 × 10 side by side on a plate, so that their tops are one face. */
  const PADS = [
    block('part', [60, 30, 5]),
    box('left', [0, 0, 5], [-20, -10, 0, 10], { depth: 10 }),
    box('right', [25, 0, 5], [0, -10, 20, 10], { depth: 10 }),
    fix('part'),
  ]
  const PARTED = 9000 + 4000 + 8000
  const SIDES = [
    ['left', -10, 'right'],
    ['right', 10, 'left'],
  ] as const

  test.each(SIDES)('a cube that is seated on the %s one goes with it alone', (own, x, other) =>
    play([
      PADS,
      block('cube', [8, 8, 8], [0, 40, 20]),
      constrain('against', face('cube', [0, 0, 0]), face('part', [x, 0, 15])),
      set(other, { depth: 13 }),
      holds({ part: 'cube', at: [0, 40, 15] }),
      set(other, { depth: 10 }),
      set(own, { depth: 20 }),
      holds({ part: 'cube', at: [0, 40, 25], lost: 0 }),
    ]),
  )

  test.each(SIDES)('so does one that a hand put down on the %s one', (own, x) =>
    play([
      PADS,
      block('cube', [6, 6, 6], [x, 0, 40]),
      grasp('cube', { operation: 'placement' }),
      move([0, 0, -24]),
      wait(800),
      drop,
      set(own, { depth: 20 }),
      holds({ part: 'cube', at: [x, 0, 25], constraints: ['against'] }),
    ]),
  )

  test.each(SIDES)('a hole, a boss and a chamfer on the %s one stay on it', async (own, x) => {
    const { part } = await play([
      PADS,
      feature('hole', { at: [x, 0, 15], diameter: 4, depth: 3 }),
      circle('ring', 2, [x, 6], { face: [x, 6, 15] }),
      extrude('boss', 'ring', { depth: 3 }),
      feature('chamfer', { edges: [[x, -10, 15]], distance: 1 }),
      set(own, { depth: 20 }),
      has(PARTED - 10),
    ])
    // Against the bare pads, the boss is 3 mm above the hole, and the chamfer is off the raised pad's edge.
    const [bare, chamfer] = [9000 * 2.5 + 4000 * 10 + 8000 * 15, 10 * (25 - 1 / 3)]
    expect(part('part').centroid[2]).toBeCloseTo((bare + 3 * cylinderVolume(2, 3) - chamfer) / (PARTED - 10), 6)
  })

  test.each(SIDES)('a push of the %s one moves it alone', (own, x) =>
    play([
      PADS,
      pushed([x, 0, 15], 2),
      set(own, { depth: 20 }),
      holds({ part: 'part', centroid: [(x * 4800) / 21_800, 0, null] }),
    ]),
  )

  test.each(SIDES)('the %s one is still told apart once they have been pushed together', (own, x) =>
    play([
      PADS,
      pushed([x, 0, 15], 2),
      block('cube', [2, 2, 2], [x / 10, 0, 30]),
      constrain('against', face('cube', [0, 0, 0]), face('part', [x / 10, 0, 17])),
      set(own, { depth: 20 }),
      holds({ part: 'cube', at: [x / 10, 0, 27], lost: 0 }),
    ]),
  )

  test.each(SIDES)('so is the inside of the %s one in a shell', (own, x) =>
    play([
      PADS,
      feature('shell', { faces: [[0, 0, 0]], thickness: 1 }),
      block('cube', [2, 2, 2], [x, 0, 8]),
      constrain('against', face('cube', [0, 0, 2]), face('part', [x, 0, 14])),
      set(own, { depth: 20 }),
      holds({ part: 'cube', at: [x, 0, 22], lost: 0, faults: 0 }),
    ]),
  )

  test('what was on a pad that is suppressed is lost, and does not pass to the other', async () => {
    const { report } = await play([
      PADS,
      block('cube', [8, 8, 8], [10, 0, 20]),
      constrain('against', face('cube', [0, 0, 0]), face('part', [10, 0, 15]), { id: 'seat' }),
      { do: 'suppress', id: 'right' },
    ])
    expect(report.lost).toEqual(['seat'])
  })

  test('a face of a turned tool, or of one copy among many, is told from those flush with it', () =>
    play([
      block('part', [20, 20, 10]),
      block('wing', [10, 20, 20], [10, 0, 5], [0, 1, 0, 90]),
      unite('part', 'wing'),
      feature('linear-pattern', { along: 'Y', count: 3, spacing: 20 }),
      fix('part'),
      block('cube', [2, 2, 2], [20, 40, 30]),
      constrain('against', face('cube', [0, 0, 0]), face('part', [20, 40, 10])),
      holds({ lost: 0 }),
      [set('linear-pattern', { count: 2 }), { do: 'suppress', id: 'wing' }].map((edit) => [
        edit,
        holds({ lost: 1 }),
        { do: 'undo' },
      ]),
    ]))

  test('a pin stays in its own one of two holes that were in line', () =>
    play([
      block('part', [40, 40, 20]),
      feature('hole', { id: 'upper', at: [0, 0, 20], diameter: 6, depth: 10 }),
      feature('hole', { id: 'lower', at: [0, 0, 0], diameter: 6, depth: 10 }),
      fix('part'),
      cylinder('pin', 3, 5),
      constrain('coaxial', axis('pin', [3, 0, 2]), axis('part', [3, 0, 4])),
      set('lower', { x: 10 }),
      holds({ part: 'pin', at: [10, 0, null], lost: 0 }),
    ]))
})

describe('a picked piece', () => {
  /** A block of 40 × 30 × 20, with a slot that leaves prongs 10 and 20 wide. */
  const FORK = [
    block('part', [40, 30, 20]),
    box('slot', [0, 0, 20], [-10, -20, 0, 20], { mode: 'subtract', depth: 10 }),
  ]
  const PRONGS = [
    [-15, 10],
    [10, 20],
  ]
  const slope = Math.tan(Math.PI / 36)

  describe.each(PRONGS)('at x = %d', (x, width) => {
    test.each([
      ['chamfered', feature('chamfer', { edges: [[x, 15, 20]], distance: 2 }), -2 * width],
      ['rounded', feature('fillet', { edges: [[x, 15, 20]], radius: 2 }), -(4 - Math.PI) * width],
      // Four prisms, less a third of a cube where they overlap at each corner.
      ['chamfered all round', feature('chamfer', { faces: [[x, 0, 20]], distance: 1 }), -(width + 30) + 4 / 3],
      ['pulled', pushed([x, 0, 20], 3), 90 * width],
      ['pushed', pushed([x, 0, 20], -3), -90 * width],
      [
        'leant',
        feature('draft', { faces: [[x, 0, 20]], neutral: { face: [0, -15, 5] }, angle: 5 }),
        -450 * slope * width,
      ],
    ])('is %s alone, and stays so when the part grows taller', (_, step, change) =>
      play([FORK, step, has(21_000 + change), set('part', { height: 30 }), has(33_000 + change)]),
    )

    test('is left open alone', () =>
      play([
        FORK,
        feature('shell', { faces: [[x, 0, 20]], thickness: 1 }),
        has(21_000 - 28 * (38 * 18 - 12 * 10) - 28 * (width - 2)),
      ]))
  })

  test.each([0, 35, 120, 250])(
    'stays that piece as the slot moves, in a part that is turned by %d°',
    async (degrees) => {
      const turn = { position: [0, 0, 0], rotation: aboutAxis([1, 2, 3], (degrees * Math.PI) / 180) } as const
      await play([
        block('part', [1, 1, 1], toWorld(turn, [0, 0, 5])),
        block('stock', [40, 30, 20], [0, 0, 0], [1, 2, 3, degrees]),
        block('saw', [10, 50, 20], toWorld(turn, [0, 0, 10]), [1, 2, 3, degrees]),
        subtract('stock', 'saw'),
        unite('part', 'stock'),
        feature('chamfer', {
          edges: [toWorld(turn, [15, 15, 20]).map((value, i) => value - toWorld(turn, [0, 0, 5])[i])],
          distance: 2,
        }),
        has(21_000 - 30),
        set('saw', { length: 34 }),
        has(24_000 - 34 * 300 - 6),
      ])
    },
  )

  test('among the like teeth of a comb stays the same tooth when there are more', async () => {
    const { part } = await play([
      block('part', [100, 10, 10]),
      box('gap', [0, 0, 10], [-40, -9, -35, 9], { mode: 'subtract', depth: 5 }),
      feature('linear-pattern', { features: ['gap'], along: 'X', count: 3, spacing: 10 }),
      pushed([-22, 0, 10], 4),
      set('linear-pattern', { count: 5, spacing: 15 }),
      has(10_000 - 5 * 250 + 400),
    ])
    expect(part('part').centroid[0]).toBeCloseTo((1250 * 7.5 - 400 * 15) / 9150, 6)
  })

  test('of four that two slots leave is the one', () =>
    play([
      FORK,
      box('cross', [10, 0, 20], [-30, -5, 30, 0], { mode: 'subtract', depth: 10 }),
      pushed([10, 8, 20], 1),
      has(19_500 + 20 * 15),
    ]))

  test.each([
    ['the slot goes', { do: 'suppress', id: 'slot' }, 24_000],
    [
      'it is cut in two',
      [
        { do: 'rollback', part: 'part', to: 'slot' },
        box('second', [10, 0, 20], [8, -20, 12, 20], { mode: 'subtract', depth: 10 }),
        { do: 'rollback', part: 'part' },
      ],
      19_800,
    ],
  ])('is marked lost if %s', async (_, edit, volume) => {
    const { report } = await play([
      FORK,
      feature('chamfer', { edges: [[15, 15, 20]], distance: 2 }),
      edit,
      has(volume, 1),
    ])
    expect(report.faults[0].reason).toMatch(/^Lost/)
  })

  test('that has been pushed is a face of its own, and what is on each piece stays there', async () => {
    const { part } = await play([
      FORK,
      fix('part'),
      pushed([10, 0, 20], 5),
      feature('hole', { id: 'high', at: [10, 0, 25], diameter: 4, depth: 2 }),
      feature('hole', { id: 'low', at: [-15, 0, 20], diameter: 4, depth: 2 }),
      feature('chamfer', { edges: [[-15, 15, 20]], distance: 2 }),
      block('cube', [2, 2, 2], [10, 8, 40]),
      constrain('against', face('cube', [0, 0, 0]), face('part', [10, 8, 25])),
      [8, 0, -4].map((distance) => [
        set('push', { distance }),
        has(21_000 + 600 * distance - 20 - 2 * cylinderVolume(2, 2)),
        holds({ part: 'cube', at: [10, 8, 20 + distance] }),
      ]),
    ])
    expect(part('cube').at).toEqual(near([10, 8, 16]))
  })

  const bevel = (z) => feature('chamfer', { faces: [[10, 0, z]], distance: 1 })
  test.each([
    ['before', [pushed([10, 0, 20], 5), bevel(25)]],
    ['after', [bevel(20), pushed([10, 0, 20], 5)]],
  ])('keeps what is seated on it when it is pushed %s it is chamfered all round', (_, steps) =>
    play([
      FORK,
      fix('part'),
      block('cube', [2, 2, 2], [10, 0, 40]),
      constrain('against', face('cube', [0, 0, 0]), face('part', [10, 0, 20])),
      steps,
      holds({ part: 'cube', at: [10, 0, 25], lost: 0, faults: 0 }),
    ]),
  )

  test.each([1, -1])(
    'of a rim, on side %d of a cross hole that has cut it twice, is told from its twin',
    async (side) => {
      const { part } = await play([
        cylinder('part', 20, 10),
        cylinder('bar', 3, 60, [0, 30, 10], [1, 0, 0, 90]),
        subtract('part', 'bar'),
        feature('chamfer', { edges: [[20 * side, 0, 10]], distance: 0.5 }),
        set('part', { radius: 25 }),
        holds({ faults: 0 }),
      ])
      expect(part('part').centroid[0] * side).toBeLessThan(-1e-3)
    },
  )

  test('takes along what was seated on it before the face was split, and nothing else', () =>
    play([
      FORK[0],
      fix('part'),
      [-15, 10].map((x) => [
        block(`cube${x}`, [2, 2, 2], [x, 0, 30]),
        constrain('against', face(`cube${x}`, [0, 0, 0]), face('part', [x, 0, 20])),
      ]),
      FORK[1],
      pushed([10, 0, 20], 5),
      holds({ part: 'cube10', at: [10, 0, 25], lost: 0 }),
      holds({ part: 'cube-15', at: [-15, 0, 20] }),
    ]))
})
