import { describe, expect, test } from 'vitest'
import { apart } from '../../src/geometry/planar.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { block, holds, play } from '../support/script.ts'
import { circle, dimension, draw, extrude, rectangle, set, sketch } from '../support/sketching.ts'

const sketchOf = async (steps) => (await play(steps)).document.features.get('s')
const byHand = (shape, ...points) => draw('s', shape, points, { recognise: true })
const kindsOf = ({ drawing }) => drawing.relations.map(({ kind }) => kind)

describe('what is drawn sloppily is recognised, and made exact', () => {
  const slanted = draw('s', 'line', [
    [20, 20],
    [60, 50],
  ])
  const ring = draw('s', 'circle', [
    [50, 50],
    [70, 50],
  ])
  test.each([
    ['horizontal', [byHand('line', [20, 20], [60, 21.5])], ['horizontal'], [60, 20]],
    ['vertical', [byHand('line', [20, 20], [18, 60])], ['vertical'], [20, 60]],
    ['parallel and equal', [slanted, byHand('line', [20, 70], [59, 101])], ['parallel', 'equal'], [60, 100]],
    ['perpendicular', [slanted, byHand('line', [61, 51], [47.8, 65.9])], ['perpendicular'], [48, 66]],
    ['coincident with a curve', [slanted, byHand('line', [10, 90], [39.4, 35.8])], ['coincident'], [40, 35]],
    ['tangent to a circle', [ring, byHand('line', [62.3, 66.4], [86, 49])], ['coincident', 'tangent'], [null, null]],
  ])('%s', async (_, steps, kinds, end) => {
    const solved = await sketchOf([sketch('s'), steps])
    expect(kindsOf(solved)).toEqual(kinds)
    expect(solved.drawing.points.at(-1).at).toEqual(near(end))
  })

  test('circles: concentric, equal and tangent', async () => {
    const solved = await sketchOf([
      sketch('s'),
      ring,
      byHand('circle', [52, 49], [60, 50]),
      byHand('circle', [150, 50], [171, 50]),
      byHand('circle', [50, 100], [50, 71]),
    ])
    expect(solved.drawing.curves).toMatchObject([
      { radius: 20 },
      { centre: solved.drawing.curves[0].centre, radius: 10 },
      { radius: expect.closeTo(20) },
      { radius: expect.closeTo(30) },
    ])
    expect(kindsOf(solved)).toEqual(['equal', 'tangent'])
  })

  test('an arc that runs on from a line is tangent to it', async () => {
    const { drawing } = await sketchOf([
      sketch('s'),
      draw('s', 'line', [
        [10, 10],
        [50, 10],
      ]),
      byHand('arc', [51, 11], [50, 50], [72, 30]),
    ])
    const at = (id) => drawing.points.find((point) => point.id === id).at
    expect(at(drawing.curves[1].centre)[0]).toBeCloseTo(at(drawing.curves[0].to)[0], 6)
  })
})

test.each([
  [
    'line',
    [
      [5, 5],
      [20, 30],
    ],
    4,
  ],
  [
    'rectangle',
    [
      [5, 5],
      [20, 30],
    ],
    4,
  ],
  [
    'rectangle',
    [
      [0, 0],
      [20, 30],
    ],
    2,
  ],
  [
    'circle',
    [
      [5, 5],
      [20, 30],
    ],
    3,
  ],
  [
    'arc',
    [
      [5, 5],
      [20, 30],
      [20, 10],
    ],
    5,
  ],
  [
    'slot',
    [
      [5, 5],
      [20, 30],
      [20, 20],
    ],
    5,
  ],
  [
    'polygon',
    [
      [5, 5],
      [20, 30],
    ],
    4,
  ],
])('a %s at %j has %d degrees of freedom', async (shape, points, dof) => {
  expect((await play([sketch('s'), draw('s', shape, points)])).report.sketches).toEqual([{ id: 's', dof }])
})

test.each([
  [
    'slot',
    [
      [0, 0],
      [30, 0],
      [9, 5],
    ],
    300 + 25 * Math.PI,
  ],
  [
    'polygon',
    [
      [0, 0],
      [10, 0],
    ],
    150 * Math.sqrt(3),
  ],
])('a %s encloses the area of geometry', (shape, points, area) =>
  play([sketch('s'), draw('s', shape, points), extrude('e', 's', { depth: 1 }), holds({ part: 'part', volume: area })]),
)

test('a rectangle takes any dimensions, however far they are from how it was drawn, without turning inside out', () =>
  forAll(15, async (random) => {
    const [width, height] = [0, 1].map(() => 10 ** random.between(-0.5, 3))
    const solved = await sketchOf([
      sketch('s'),
      draw('s', 'rectangle', [
        [0, 0],
        [30, 20],
      ]),
      dimension('s', 'length', ['line-1'], width),
      dimension('s', 'length', ['line-2'], height),
    ])
    expect(solved).toMatchObject({
      freedom: 0,
      drawing: { points: expect.arrayContaining([{ id: 'point-1', at: near([width, height]) }]) },
    })
  }))

test('a corner is dimensioned by its angle', () =>
  play([
    sketch('s'),
    draw('s', 'line', [
      [0, 0],
      [40, 0],
      [20, 25],
      [0, 0],
    ]),
    dimension('s', 'length', ['line-1'], 40),
    dimension('s', 'length', ['line-2'], 30),
    dimension('s', 'angle', ['line-1', 'line-2'], 30),
    extrude('e', 's', { depth: 1 }),
    holds({ part: 'part', volume: 300 }),
  ]))

test('a dragged point goes as far as its dimensions let it', async () => {
  const { drawing } = await sketchOf([
    sketch('s'),
    draw('s', 'line', [
      [0, 0],
      [30, 40],
    ]),
    dimension('s', 'length', ['line-1'], 50),
    { do: 'drag', sketch: 's', point: [30, 40], to: [80, 60] },
  ])
  expect(apart(drawing.points[1].at, [40, 30])).toBeLessThan(1e-3)
})

test('a projected edge follows the part, and takes what is measured from it along', async () => {
  const { part } = await play([
    block('part', [60, 40, 10]),
    circle('s', 4, [20, 0], { face: [0, 0, 10] }),
    { do: 'project', sketch: 's', edge: [30, 0, 10] },
    dimension(
      's',
      'distance',
      [
        [20, 0],
        [30, 5],
      ],
      10,
    ),
    extrude('boss', 's', { depth: 5 }),
    set('part', { length: 100 }),
  ])
  const boss = Math.PI * 16 * 5
  expect(part('part').centroid[0]).toBeCloseTo((40 * boss) / (40_000 + boss), 6)
})

test('loops inside loops are holes and islands', () =>
  play([
    rectangle('s', [60, 60]),
    [20, 10].map((radius) =>
      draw('s', 'circle', [
        [0, 0],
        [radius, 0],
      ]),
    ),
    extrude('e', 's', { depth: 2 }),
    holds({ part: 'part', volume: 2 * (3600 - 300 * Math.PI), valid: true }),
  ]))

test.each([
  ['open', { do: 'erase', sketch: 's', item: 'line-2' }, 'e', /is open at/],
  [
    'self-crossing',
    draw('s', 'circle', [
      [30, 0],
      [35, 0],
    ]),
    'e',
    /crosses itself near/,
  ],
  [
    'forked',
    draw('s', 'line', [
      [-30, -20],
      [30, 20],
    ]),
    'e',
    /More than two curves/,
  ],
  [
    'over-constrained',
    [dimension('s', 'length', ['line-1'], 60, 'front'), dimension('s', 'length', ['line-3'], 70, 'back')],
    's',
    /over-constrained: .*front, back/,
  ],
])(
  'a sketch that is made %s marks the feature, keeps the last good solid, and can be mended',
  async (_, edit, marked, reason) => {
    const { report, part, editor } = await play([
      rectangle('s', [60, 40]),
      extrude('e', 's', { depth: 10 }),
      { do: 'hole', part: 'part', at: [0, 0, 10], diameter: 10 },
      edit,
    ])
    expect(report.faults.find(({ id }) => id === marked)!.reason).toMatch(reason)
    expect(part('part').volume).toBeCloseTo(24_000 - 250 * Math.PI, 5)
    await play([{ do: 'undo' }, holds({ faults: 0 })], editor)
  },
)

test('dimensions that repeat a recognised relation are accepted while they agree with it', async () => {
  const corners = [
    [0, 0],
    [50, 0],
    [50, 15],
    [15, 15],
    [15, 55],
    [0, 55],
    [0, 0],
  ]
  const { reports } = await play([
    { do: 'parameter', name: 'wall', value: 15 },
    sketch('s'),
    byHand('line', ...corners),
    dimension('s', 'length', [[50, 7.5]], 'wall'),
    dimension('s', 'length', [[7.5, 55]], 'wall'),
    { do: 'parameter', name: 'wall', value: 4 },
    { do: 'report' },
    set('s', { 'length-2': 5 }),
    { do: 'report' },
  ])
  expect(reports.map(({ faults = [] }) => JSON.stringify(faults))).toEqual([
    '[]',
    expect.stringContaining('over-constrained'),
  ])
})
