import { afterEach, describe, expect, test } from 'vitest'
import { differenceFrom, symmetricDifference } from '../support/judge/compare.ts'
import { NoAnswer, Unknown } from '../support/judge/doubt.ts'
import { touchesItself } from '../support/judge/edges.ts'
import { historyOf } from '../support/judge/generate.ts'
import { release } from '../support/judge/solid.ts'
import { builtIn } from '../support/judge/trial.ts'
import { judged } from '../support/judge/written.ts'
import { play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

afterEach(release)

const { PI, SQRT2 } = Math

/** A fillet's section at a right angle has this area, and its centroid is this far from each face, for a radius of 1. */
const SPANDREL = 1 - PI / 4
const CENTROID = (10 - 3 * PI) / (12 - 3 * PI)

const block = (...size) => ({ type: 'add', shape: 'block', size })
const BOX = block(30, 20, 10)
const DRUM = { type: 'add', shape: 'cylinder', radius: 12, height: 10 }
const TOP = [0, 0, 10]
const fillet = (size, ...edges) => ({ type: 'fillet', size, edges })
const chamfer = (size, ...edges) => ({ type: 'chamfer', size, edges })
const round = (size, ...faces) => ({ type: 'fillet', size, faces })
const shell = (thickness, face = TOP, outwards?) => ({ type: 'shell', thickness, faces: [face], outwards })
const hole = (face, diameter, depth?) => ({ type: 'hole', style: 'plain', face, diameter, depth })
const onTop = (mode) => (shape, points, depth) => ({
  type: 'extrude',
  face: TOP,
  figure: { shape, points },
  mode,
  extent: 'depth',
  depth,
})
const [boss, pocket] = [onTop('union'), onTop('subtract')]
const square = (half) => [
  [-half, -half],
  [half, half],
]
const sidesOf = (x, y, z) => [
  [x, 0, z],
  [-x, 0, z],
  [0, y, z],
  [0, -y, z],
]
const UPRIGHTS = [
  [15, 10, 5],
  [-15, 10, 5],
  [15, -10, 5],
  [-15, -10, 5],
]
const ALL_OVER = [TOP, [0, 0, 0], [15, 0, 5], [-15, 0, 5]]

/** By Steiner's formula, for the box of the balls' centres. */
function roundedBox(size, r) {
  const [a, b, c] = size.map((side) => side - 2 * r)
  return a * b * c + 2 * r * (a * b + b * c + c * a) + PI * r * r * (a + b + c) + (4 / 3) * PI * r ** 3
}

describe('the judge agrees with formulas', () => {
  test.each([
    ['a blind hole', [BOX, hole(TOP, 6, 4)], 6000 - 36 * PI],
    ['a drill point', [BOX, { ...hole(TOP, 6, 4), pointAngle: 90 }], 6000 - 45 * PI],
    ['an unequal chamfer', [BOX, { type: 'chamfer', size: 1, second: 3, faces: [TOP] }], 6000 - 150 + 4],
    ['a moved face', [BOX, hole(TOP, 6), { type: 'move-face', face: [15, 0, 5], distance: 2 }], 6400 - 90 * PI],
    ['a leaning split', [BOX, { type: 'split', plane: 'YZ', hinge: 'Y', tilt: -45, keep: 'front' }], 4000],
    ['a scaled hole', [BOX, hole(TOP, 6), { type: 'scale', percent: 50 }], (6000 - 90 * PI) / 8],
    [
      'a mirrored fillet',
      [BOX, fillet(2, [0, 10, 10]), { type: 'mirror', features: ['f1'], plane: 'XZ' }],
      6000 - 240 * SPANDREL,
    ],
    ['a small fillet', [BOX, fillet(0.5, [0, 10, 10])], 6000 - (30 * SPANDREL) / 4],
    ['a full round', [block(30, 4, 10), fillet(2, [0, 2, 10], [0, -2, 10])], 30 * (32 + 2 * PI)],
    ['a dome', [{ ...DRUM, radius: 6 }, fillet(6, [6, 0, 10])], 144 * PI + 144 * PI],
    ['ball corners', [BOX, round(3, ...ALL_OVER)], roundedBox([30, 20, 10], 3)],
    ['mitred chamfers', [BOX, { type: 'chamfer', size: 3, faces: [TOP] }], 6000 - 4.5 * 100 + 4 * 9],
    ['a chamfer across a hole', [BOX, hole([0, 7, 10], 2), chamfer(6, [0, 10, 10])], 6000 - 18 * 30 - 7 * PI],
    [
      'a chamfer that follows tangent edges',
      [BOX, fillet(4, ...UPRIGHTS), chamfer(1, [0, 10, 10])],
      10 * (600 - 64 * SPANDREL) - (68 + 2 * PI * (4 - 1 / 3)) / 2,
    ],
    [
      'a fillet at the root of a round boss',
      [
        BOX,
        boss(
          'circle',
          [
            [0, 0],
            [4, 0],
          ],
          5,
        ),
        fillet(2, [4, 0, 10]),
      ],
      6000 + 80 * PI + 4 * SPANDREL * 2 * PI * (4 + 2 * CENTROID),
    ],
    [
      'chamfers mitred round a square boss',
      [BOX, boss('rectangle', square(4), 5), chamfer(3, ...sidesOf(4, 4, 10))],
      6000 + 320 + 4.5 * 32 + 4 * 9,
    ],
    [
      'a chamfer that ends on a slope',
      [{ ...block(20, 10, 20), shape: 'wedge' }, chamfer(3, [0, 5, 0])],
      2000 - 4.5 * 19,
    ],
    ['a shell', [BOX, shell(2)], 6000 - 26 * 16 * 8],
    ['a shell outwards', [BOX, shell(2, TOP, true)], 34 * 24 * 12 - 6000],
    ['a cup outwards', [DRUM, shell(1, TOP, true)], PI * (169 * 11 - 1440)],
    ['a wall thicker than a rounding', [BOX, fillet(1, ...UPRIGHTS), shell(3)], 6000 - 40 * SPANDREL - 24 * 14 * 7],
    [
      'a wall as thick as a rounding',
      [DRUM, fillet(2, [12, 0, 0]), shell(2)],
      PI * (1440 - 800) - 4 * SPANDREL * 2 * PI * (12 - 2 * CENTROID),
    ],
    [
      'an opening that is tangent to its neighbours',
      [BOX, round(3, ...ALL_OVER), shell(1)],
      roundedBox([30, 20, 10], 3) - roundedBox([28, 18, 8], 2) - 24 * 14,
    ],
    [
      'a wall that leans in to its opening',
      [BOX, chamfer(3, [0, 10, 10]), shell(1)],
      6000 - 4.5 * 30 - 28 * (18 * 9 - (2 + SQRT2) ** 2 / 2),
    ],
    [
      'walls mitred round a pocket',
      [BOX, pocket('rectangle', square(3), 4), shell(1, [0, 0, 0])],
      6000 - 144 - (28 * 18 * 9 - 64 * 4),
    ],
    ['a rib too thin to hollow', [BOX, boss('rectangle', square(2), 5), shell(2, [0, 0, 0])], 6000 + 80 - 26 * 16 * 8],
    [
      'a hollow boss',
      [
        BOX,
        boss(
          'circle',
          [
            [0, 0],
            [5, 0],
          ],
          6,
        ),
        shell(2, [0, 0, 0]),
      ],
      6000 + 150 * PI - (26 * 16 * 8 + 54 * PI),
    ],
    [
      'through holes in a ring',
      [DRUM, hole([7, 0, 10], 2), { type: 'circular-pattern', features: ['f1'], about: 'Z', count: 5, angle: 360 }],
      1390 * PI,
    ],
    [
      'a part mirrored in its own face',
      [BOX, { type: 'mirror', features: [], plane: 'YZ', offset: 15 }, fillet(1, [15, 10, 10])],
      12000 - 60 * SPANDREL,
    ],
  ])('%s', (_, features, volume) => {
    expect(Math.abs(judged(...features).solid.mesh.volume() - volume)).toBeLessThan(0.15)
  })
})

describe('the judge knows its limits', () => {
  test('a fillet wider than its face, and a shell with no cavity, have no answer', () => {
    expect(() => judged(BOX, fillet(11, [0, 10, 10]))).toThrow(NoAnswer)
    expect(() => judged(block(30, 4, 10), shell(2))).toThrow(NoAnswer)
  })

  test('it does not say what a chamfer does under a boss', () => {
    expect(() => judged(BOX, boss('rectangle', square(8), 5), chamfer(4, [0, 10, 10]))).toThrow(Unknown)
  })

  test('a hole tangent to a side makes the solid touch itself, and a boss does not', () => {
    expect(touchesItself(judged(BOX, hole([0, 7, 10], 6)).solid)).toBe(true)
    expect(
      touchesItself(
        judged(
          BOX,
          boss(
            'circle',
            [
              [0, 7],
              [3, 7],
            ],
            5,
          ),
        ).solid,
      ),
    ).toBe(false)
  })
})

describe('the judge catches a planted wrong solid', () => {
  const built = async (...features) => builtIn((await play(judged(...features).steps)).editor, kernel)
  const PIN = boss(
    'circle',
    [
      [0, 0],
      [2, 0],
    ],
    3,
  )

  test.each([
    ['a small fillet left out', [DRUM, PIN, fillet(0.5, [2, 0, 10])], [DRUM, PIN]],
    ['a fillet a tenth too large', [BOX, fillet(1, [15, 10, 5])], [BOX, fillet(1.1, [15, 10, 5])]],
    ['a fillet on the wrong edge', [BOX, fillet(0.5, [15, 10, 5])], [BOX, fillet(0.5, [15, -10, 5])]],
    [
      'a chamfer with the volume of the fillet',
      [BOX, fillet(2, [15, 10, 5])],
      [BOX, chamfer(Math.sqrt(8 * SPANDREL), [15, 10, 5])],
    ],
    ['a wall 0.01 mm too thick', [DRUM, shell(1)], [DRUM, shell(1.01)]],
    ['a hole 0.1 mm out of place', [BOX, hole(TOP, 4)], [BOX, hole([0.1, 0, 10], 4)]],
  ])('%s', async (_, right, wrong) => {
    const { solid } = judged(...right)
    expect(differenceFrom(solid, await built(...right))).toBeUndefined()
    expect(differenceFrom(solid, await built(...wrong))).toBeDefined()
  })

  test('the symmetric difference of two holes apart is both of them', async () => {
    const { mesh } = await built(BOX, hole([5, 0, 10], 4))
    expect(symmetricDifference(judged(BOX, hole([-5, 0, 10], 4)).solid, mesh) / (80 * PI)).toBeCloseTo(1, 2)
  })
})

test('a history depends on its seed alone', () => {
  const stepsFor = (seed) => Array.from(historyOf(seed), ({ steps }) => steps)
  expect(stepsFor(1)).toEqual(stepsFor(1))
  expect(stepsFor(1)).not.toEqual(stepsFor(2))
})
