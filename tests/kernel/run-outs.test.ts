import { describe, expect, test } from 'vitest'
import { play } from '../support/script.ts'
import { circle, draw, extrude, sketch } from '../support/sketching.ts'
import { expectVolume, inset, integral, on } from '../support/volumes.ts'

const { PI, sqrt, acos } = Math
const slot = (id, half, radius, offset = 0) => [
  sketch(id, 'part', { offset }),
  draw(id, 'slot', [
    [-half, 0],
    [half, 0],
    [0, radius],
  ]),
]

describe('a blend that runs out', () => {
  const link = (radius) => [slot('outline', 20, radius), extrude('link', 'outline', { depth: 12 })]
  /** `depth` is how much the blend takes from the top, so far in from the side. */
  const left = (radius, width, depth) =>
    12 * (80 * radius + PI * radius ** 2) -
    integral(0, width, (x) => depth(x) * (40 + 2 * sqrt(radius ** 2 - (radius - x) ** 2)))
  const round = (radius) => on('fillet', { id: 'round', edges: [[0, -radius, 12]], radius: 6, runOut: true })

  test.each([8, 26, 150])('goes straight on through round ends of radius %s', (radius) =>
    expectVolume(
      [link(radius), round(radius)],
      left(radius, 6, (x) => inset(6, x)),
    ),
  )

  test('may be a chamfer of two distances', () =>
    expectVolume(
      [link(15), on('chamfer', { edges: [[0, 15, 12]], distance: 4, secondDistance: 2, runOut: true })],
      left(15, 4, (x) => 2 - x / 2),
    ))

  test('is marked on an edge that is itself curved', async () => {
    const { report } = await play([link(15), { ...round(15), edges: [[35, 0, 12]] }])
    expect(report.faults[0].reason).toMatch(/cannot run out near/)
  })
})

test('a fillet round a boss fades away where the sides are tangent to the boss', () =>
  expectVolume(
    [
      sketch('flat'),
      draw('flat', 'rectangle', [
        [0, -19],
        [50, 19],
      ]),
      extrude('arm', 'flat', { depth: 7 }),
      circle('ring', 19),
      extrude('boss', 'ring', { depth: 20 }),
      on('fillet', { edges: [[19, 0, 7]], radius: 4 }),
    ],
    7 * (1900 - (PI * 361) / 2) +
      20 * PI * 361 +
      integral(0, 4, (x) => inset(4, x) * (19 + x) * (PI - 2 * acos(19 / (19 + x)))),
  ))

test('walls go round a loft whose end is tighter than they are thick', () => {
  // Each level of the core is a slot. Its wall is 3 mm square to a surface that leans by `lean`, and so wider on the level.
  const lean = (turn) => (17 - 24.5 * Math.cos(turn)) / 103
  const level = (turn) => 3 * Math.hypot(1, lean(turn))
  const ends = (radius) => 4 * integral(0, PI / 2, (turn) => radius * level(turn) + level(turn) ** 2 / 2, 200)
  const upper = integral(0, 1, (share) => 103 * (ends(19 - 17 * share) + 4 * (3.5 + 24.5 * share) * level(PI / 2)), 50)
  return expectVolume(
    [
      slot('foot', 3.5, 19),
      extrude('collar', 'foot', { depth: 30 }),
      slot('low', 3.5, 19, 30),
      slot('high', 28, 2, 133),
      { do: 'loft', sketches: ['low', 'high'] },
      on('shell', {
        faces: [
          [0, 0, 0],
          [0, 0, 133],
        ],
        thickness: 3,
        outwards: true,
      }),
    ],
    30 * (PI * (22 ** 2 - 19 ** 2) + 42) + upper,
    5e-4,
  )
})
