import { describe, expect, test } from 'vitest'
import { handlesOf } from '../../src/evaluation/handles.ts'
import { seeded } from '../support/random.ts'
import { block, cylinder, play } from '../support/script.ts'
import { draw, extrude, set, sketch } from '../support/sketching.ts'
import { expectVolume, integral, on, spandrel } from '../support/volumes.ts'

const { PI } = Math
const BOX = block('part', [50, 36, 24])
const VOLUME = 50 * 36 * 24
const FRONT = [0, -18, 24]
const bodyOf = ({ editor }) => editor.state.model.system.instances.get('part').body
const faultsOf = async (steps) => JSON.stringify((await play(steps)).report.faults)
/** The box round the faces that a feature made. */
const boundsOf = (played, tag) => bodyOf(played).elements.find(({ id }) => id.startsWith(`${tag}/`)).bounds
const arrowsOf = ({ editor }) => editor.consult((context) => handlesOf(context, 'part', 'round'))
const near = (point) => point.map((value) => expect.closeTo(value, 2))
const slot = [
  sketch('outline'),
  draw('outline', 'slot', [
    [-15, 0],
    [15, 0],
    [0, 10],
  ]),
  extrude('bar', 'outline', { depth: 12 }),
]

describe('a chamfer of two distances', () => {
  const chamfer = (fields) => on('chamfer', { id: 'bevel', distance: 2, secondDistance: 5, ...fields })

  test.each([
    [false, [25, -16, 24], [-25, -18, 19]],
    [true, [25, -13, 24], [-25, -18, 22]],
  ])('takes the first on the level face, unless flipped (%s)', async (flip, max, min) => {
    const played = await expectVolume([BOX, chamfer({ edges: [FRONT], flip })], VOLUME - 250)
    expect(boundsOf(played, 'bevel')).toEqual({ min: near(min), max: near(max) })
  })

  test('takes the first on a face that is picked, all round it', () =>
    expectVolume(
      [BOX, chamfer({ faces: [[25, 0, 12]] })],
      VOLUME - integral(0, 5, (x) => 36 * 24 - (36 - 0.8 * x) * (24 - 0.8 * x)),
    ))

  test('keeps its sides along a tangent chain', () =>
    expectVolume([slot, chamfer({ edges: [[0, -10, 12]] })], 12 * (600 + 100 * PI) - 5 * (60 + 2 * PI * (10 - 2 / 3))))

  test('crosses another on a thin rib', () =>
    expectVolume(
      [
        block('part', [50, 8, 24]),
        chamfer({
          edges: [
            [0, 4, 24],
            [0, -4, 24],
          ],
          distance: 6,
          secondDistance: 3,
        }),
      ],
      9600 - 100 * 4 * 2,
    ))

  test('keeps its sides on an edge whose section changes', async () => {
    const slanted = [cylinder('part', 10, 30), on('draft', { faces: [[0, 0, 30]], neutral: 'YZ', angle: 2 })]
    const played = await play([slanted, chamfer({ faces: [[0, 0, 30]] })])
    const { min, max } = bodyOf(played).elements.find(({ id }) => id === 'top').bounds
    expect((max[1] - min[1]) / 2).toBeCloseTo(8, 1)
  })

  test('is mirrored with each distance on its own face', async () => {
    const played = await expectVolume(
      [BOX, chamfer({ edges: [FRONT] }), on('mirror', { id: 'pair', features: ['bevel'], plane: 'XZ' })],
      VOLUME - 500,
    )
    expect(boundsOf(played, 'pair')).toEqual({ min: near([-25, 16, 19]), max: near([25, 18, 24]) })
  })

  test('says the largest that fits, in proportion', async () =>
    expect(await faultsOf([BOX, chamfer({ edges: [FRONT], distance: 15, secondDistance: 30 })])).toMatch(
      /A chamfer of 15 by 30 mm does not fit: .* (12 by 24|\d+(\.\d+)? by \d+(\.\d+)?) mm/,
    ))
})

describe('a fillet of varying radius', () => {
  const fillet = (fields) => on('fillet', { id: 'round', radius: 2, endRadius: 6, ...fields })
  const taken = (length, from, to) => (length * spandrel(1) * (from ** 2 + from * to + to ** 2)) / 3

  test.each([false, true])('grows evenly along X, unless flipped (%s), with an arrow at each end', async (flip) => {
    const played = await expectVolume([BOX, fillet({ edges: [FRONT], flip })], VOLUME - taken(50, 2, 6), 1e-5)
    const way = flip ? -1 : 1
    expect(Math.sign(bodyOf(played).centroid[0])).toBe(-way)
    const handles = await arrowsOf(played)
    expect(handles.map(({ field, origin }) => [field, origin])).toEqual([
      ['radius', near([-25 * way, -18, 24])],
      ['endRadius', near([25 * way, -18, 24])],
    ])
  })

  test('keeps its ends when an edit tips its edge the other way', async () => {
    const played = await play([
      BOX,
      on('draft', { id: 'tip', faces: [[0, 0, 24]], neutral: 'YZ', angle: -10 }),
      fillet({ edges: [FRONT] }),
      set('tip', { angle: 10 }),
    ])
    expect(played.report.faults).toEqual([])
    expect((await arrowsOf(played)).map(({ origin }) => Math.round(origin[0]))).toEqual([-25, 25])
  })

  test('runs from end to end of a tangent chain', async () => {
    const [first, arc, last] = [40, 5 * PI, 26]
    const radiusAt = (way) => 2 + (2 * way) / (first + arc + last)
    const centroid = (10 - 3 * PI) / (12 - 3 * PI)
    const bend = integral(first, first + arc, (way) => spandrel(radiusAt(way)) * (1 - (centroid * radiusAt(way)) / 10))
    const played = await expectVolume(
      [BOX, on('fillet', { edges: [[25, -18, 12]], radius: 10 }), fillet({ edges: [FRONT], endRadius: 4 })],
      VOLUME - 24 * spandrel(10) - taken(first, 2, radiusAt(first)) - bend - taken(last, radiusAt(first + arc), 4),
      1e-5,
    )
    const handles = await arrowsOf(played)
    expect(handles.map(({ origin }) => origin)).toEqual([near([-25, -18, 24]), near([25, 18, 24])])
  })

  test('is mirrored end for end', async () => {
    const played = await expectVolume(
      [BOX, fillet({ edges: [[25, 0, 24]] }), on('mirror', { features: ['round'], plane: 'YZ' })],
      VOLUME - 2 * taken(36, 2, 6),
      1e-5,
    )
    expect(bodyOf(played).centroid[0]).toBeCloseTo(0, 4)
  })

  test.each([
    [[cylinder('part', 10, 20), fillet({ edges: [[10, 0, 20]] })], /needs edges with two ends/],
    [[slot, fillet({ edges: [[0, -10, 12]] })], /needs edges with two ends/],
    [[slot, fillet({ edges: [[0, -10, 12]], follow: false })], /cannot stop where/],
    [[BOX, fillet({ edges: [FRONT], endRadius: 0 })], /end radius must be greater than zero/],
    [
      [BOX, fillet({ edges: [FRONT], radius: 30, endRadius: 60 })],
      /of 30 to 60 mm does not fit: .* [\d.]+ to [\d.]+ mm/,
    ],
  ])('is marked where it cannot be made (%#)', async (steps, reason) => expect(await faultsOf(steps)).toMatch(reason))

  test('and a chamfer of two distances have the volume of their formula, on the edges of any turned bar', async () => {
    const { between } = seeded(17)
    for (let round = 0; round < 6; round++) {
      const [turn, length, a, b] = [between(0, 2 * PI), between(20, 60), between(0.5, 8), between(0.5, 8)]
      const at = (x, y) => [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)]
      const edges = [[...at(length / 2, 0), 15]]
      await expectVolume(
        [
          sketch('outline'),
          draw('outline', 'line', [at(0, 0), at(length, 0), at(length, 20), at(0, 20), at(0, 0)]),
          extrude('bar', 'outline', { depth: 15 }),
          round % 2
            ? fillet({ edges, radius: a, endRadius: b })
            : on('chamfer', { edges, distance: a, secondDistance: b }),
        ],
        300 * length - (round % 2 ? taken(length, a, b) : (length * a * b) / 2),
        3e-5,
      )
    }
  })
})
