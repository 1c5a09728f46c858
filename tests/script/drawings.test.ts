import { beforeAll, describe, expect, test } from 'vitest'
import { toRadians } from '../../src/geometry/scalar.ts'
import { subtract } from '../../src/geometry/vector.ts'
import { stepsOf } from '../support/assembly.ts'
import { play } from '../support/script.ts'
import { parameter } from '../support/sketching.ts'

const { PI, SQRT2, asin, sqrt, tan } = Math

const disc = (diameter) => (PI * diameter ** 2) / 4

/** The area that a fillet takes from a corner, at which the outline turns by some degrees. */
const corner = (radius, turn = 90) => radius ** 2 * (tan(toRadians(turn / 2)) - toRadians(turn / 2))

const DOVETAIL = 8 * (18 + 8 / tan(toRadians(60)))
const KEYED_BORE = disc(12) + 4 * 9 - (2 * sqrt(6 ** 2 - 2 ** 2) + 6 ** 2 * asin(2 / 6))

/** The post cap's socket, but for a constant: a frustum, less the ring that its fillet leaves. */
function socket(depth) {
  const top = 21 - depth * tan(toRadians(4))
  return (PI * depth * (21 ** 2 + 21 * top + top ** 2)) / 3 - 2 * PI * top * corner(3, 86)
}

/** Each change has the volume that it `adds` to the drawn part, or the `size` of the box round it, or both. */
const DRAWINGS = [
  {
    name: 'bearing-bracket',
    mass: 797.15,
    changes: [
      { to: { length: 130 }, adds: 15 * (50 * 15 - DOVETAIL), size: [130, 50, 68] },
      { to: { width: 60 }, adds: 10 * 115 * (15 - 8), size: [115, 60, 68] },
      { to: { centreHeight: 50 }, adds: 2 * 8 * (52 * 12 - corner(6)), size: [115, 50, 76] },
    ],
  },
  {
    name: 'post-cap',
    mass: 43.09,
    changes: [
      { to: { height: 58 }, adds: 10 * disc(49), size: [58.5, 49, 58] },
      { to: { socketDepth: 30 }, adds: socket(37) - socket(30) },
      { to: { diameter: 55, handleOffset: 18 }, size: [27.5 + 18 + 17 + 2, 55, 48] },
    ],
  },
  {
    name: 'angle-bracket',
    mass: 310,
    changes: [
      { to: { length: 100, drop: 40 }, adds: 38 * (20 * 7 + 10 * 10), size: [100, 38, 61] },
      { to: { rise: 30 }, adds: 9 * (disc(38) - disc(16)), size: [80, 38, 60] },
      { to: { width: 44 }, size: [80, 44, 51] },
    ],
  },
  {
    name: 'paste-sleeve',
    mass: 57.08,
    changes: [
      { to: { collar: 40, height: 143 }, adds: 10 * (disc(44) - disc(38) + 2 * 7 * 3), size: [66, 44, 143] },
      { to: { outletLength: 70, wall: 2 }, size: [74, 42, 133] },
    ],
  },
  {
    name: 'bearing-jig',
    mass: 328.02,
    changes: [
      { to: { bossLength: 46 }, adds: 10 * (disc(30) - KEYED_BORE), size: [64, 46, 69] },
      { to: { height: 79 }, adds: 10 * 30 * 22, size: [64, 36, 79] },
      { to: { holeSpacing: 50, bossDiameter: 32 }, size: [70, 36, 69] },
    ],
  },
  {
    name: 'flanged-hub',
    mass: 372.99,
    changes: [
      { to: { height: 60 }, adds: 8 * (disc(35) - disc(20)), size: [130, 130, 60] },
      { to: { bolts: 8 }, adds: -2 * 4 * (disc(13) + disc(6)) },
      { to: { flangeDiameter: 140 }, adds: 8 * (disc(140) - disc(130)) - 2 * PI * 5 * corner(3), size: [140, 140, 52] },
    ],
  },
  {
    name: 'corner-tie',
    mass: 307.23,
    changes: [
      { to: { length: 80, height: 70 }, adds: (11 + 10) * 75 * 13, size: [80 + 45 + 6 / SQRT2, 75, 115] },
      { to: { drop: 55, eye: 40 }, adds: 6 * (10 * SQRT2 * 75 - disc(40) + disc(33)) },
      { to: { width: 80 }, size: [69 + 45 + 6 / SQRT2, 80, 105] },
    ],
  },
]

/** Within half a unit: the box is that of the mesh, which cuts across curves. */
const roughly = (value) => expect.closeTo(value, 0)

function soundBodyOf({ editor, report }) {
  const [{ body }, ...others] = editor.state.model.system.instances.values()
  const loose = report.sketches.filter(({ dof }) => dof !== 0)
  expect({ others, loose, faults: report.faults }).toEqual({ others: [], loose: [], faults: [] })
  expect([body.solids, body.valid]).toEqual([1, true])
  return body
}

describe.each(DRAWINGS)('the drawing $name', ({ name, mass, changes }) => {
  let drawn
  beforeAll(async () => {
    drawn = await play(stepsOf(`drawing-${name}`))
  }, 120_000)

  test('is one solid of the published mass, from fully constrained sketches', () => {
    soundBodyOf(drawn)
    expect(drawn.report.parts[0].mass).toBeCloseTo(mass, 1)
  })

  test.each(changes)('follows a change to $to', async ({ to, adds, size }) => {
    const steps = Object.entries(to).map(([key, value]) => parameter(key, value))
    const { volume, bounds } = soundBodyOf(await play(steps, drawn.editor))
    await play(
      steps.map(() => ({ do: 'undo' })),
      drawn.editor,
    )
    expect({ adds: volume - drawn.report.parts[0].volume, size: subtract(bounds.max, bounds.min) }).toMatchObject({
      ...(adds && { adds: roughly(adds) }),
      ...(size && { size: size.map(roughly) }),
    })
  })
})
