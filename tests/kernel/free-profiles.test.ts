import init from 'replicad-opencascadejs'
import { expect, test } from 'vitest'
import { checkTaper, wallsRound } from '../../src/features/sweeps/walls.ts'
import { splineThrough } from '../../src/geometry/free-curve.ts'
import { frameOn } from '../../src/geometry/planar.ts'
import { IDENTITY, translation } from '../../src/geometry/pose.ts'
import { aboutAxis } from '../../src/geometry/rotation.ts'
import { areaWithin, freeStroke } from '../../src/geometry/stroke.ts'
import { meshOf } from '../../src/kernel/checks/probes.ts'
import { quiet } from '../../src/kernel/local-kernel.ts'
import { weigh } from '../../src/kernel/named-shape.ts'
import { namedAlike } from '../../src/kernel/naming.ts'
import { applyOperation } from '../../src/kernel/operations/apply.ts'
import { makePrimitive } from '../../src/kernel/primitives.ts'
import { withScope } from '../../src/kernel/scope.ts'
import { moved } from '../../src/kernel/topology.ts'

const { PI } = Math
const oc = await init(quiet())

const ellipse = (centre, a, b, range = [0, 2 * PI]) =>
  freeStroke('e', { type: 'ellipse', centre, u: [a, 0], v: [0, b], range })
const profile = (...strokes) => ({ frame: IDENTITY, regions: [[strokes]] })
const X = { origin: [0, 0, 0], direction: [1, 0, 0] }
const BLOB = freeStroke(
  's',
  splineThrough(
    [
      [0, 0],
      [10, -2],
      [12, 8],
      [3, 9],
    ],
    true,
  ),
)
const DOME = profile(ellipse([0, 0], 6, 3, [0, PI]), { id: 'l', from: [-6, 0], to: [6, 0] })
const BEND = {
  frame: frameOn([0, 0, 0], [0, -1, 0]),
  strokes: [{ id: 'a', from: [0, 0], to: [10, 10], arc: { centre: [10, 0], sweep: -PI / 2 } }],
}

/** Cuts a solid from the middle of a cube, so that the Boolean's check sees all of it. */
const cut = (solid, through?) =>
  withScope(oc, (scope) => {
    const cube = moved(scope, makePrimitive(scope, { shape: 'block', size: [40, 40, 40] }), translation([0, 0, -20]))
    const operation = { type: 'combine', mode: 'subtract', solid, copies: [{ name: 'f' }], through }
    const result = applyOperation(scope, { key: 'f', operation }, namedAlike(scope, cube, ['cube']), undefined)
    return {
      volume: 64_000 - weigh(scope, result).volume,
      meshed: 64_000 - meshOf(scope, result).volume,
      ids: result.faceIds.flat(),
    }
  })

test.each([
  ['an extruded ellipse', { type: 'prism', profile: profile(ellipse([1, 2], 3, 6)), from: 0, to: 5 }, 90 * PI],
  ['a revolved elliptical arc', { type: 'revolution', profile: DOME, axis: X, angle: 2 * PI }, 72 * PI],
  ['a revolved ellipse', { type: 'revolution', profile: profile(ellipse([0, -9], 4, 2)), axis: X, angle: 2 }, 144 * PI],
  [
    'an ellipse swept along an arc',
    { type: 'pipe', profile: profile(ellipse([0, 0], 2, 4)), path: BEND },
    40 * PI * PI,
  ],
  [
    'a loft of ellipses',
    {
      type: 'loft',
      sections: [1, 2].map((size) => ({
        frame: translation([0, 0, 6 * size]),
        strokes: [ellipse([0, 0], 3 * size, 2 * size)],
      })),
    },
    84 * PI,
  ],
  [
    'a wound ellipse',
    { type: 'helix', profile: profile(ellipse([0, 9], 1, 2)), axis: X, pitch: 4, turns: 0.5 },
    18 * PI * PI,
  ],
])('%s has its volume, and all its faces have names', (_, solid, expected) => {
  const { volume, ids } = cut(solid)
  expect(Math.abs(volume / expected - 1)).toBeLessThan(2e-4)
  expect(ids.join()).not.toMatch(/unnamed/)
})

test('an extruded spline has the mesh of its area', () => {
  const { meshed } = cut({ type: 'prism', profile: profile(BLOB), from: 0, to: 5 })
  expect(meshed / (5 * areaWithin([BLOB]))).toBeCloseTo(1, 2)
})

test('a taper and a thin wall say that they take no free curve', () => {
  expect(() => checkTaper(DOME, 0.1)).toThrow(/only lines and arcs, not the ellipse/)
  expect(() => wallsRound(profile(BLOB), { side: 'inside', thickness: 1 })).toThrow(/not the spline/)
})

test('a drill with a point goes through all at its whole diameter', () => {
  const corners = [
    [0, 0],
    [0, -8],
    [5, -5],
    [5, 0],
  ]
  const strokes = corners.map((from, i) => ({ id: `s${i}`, from, to: corners[(i + 1) % 4] }))
  const frame = { position: [0, 0, 0], rotation: aboutAxis([1, 0, 0], PI / 2) }
  const drill = {
    type: 'revolution',
    profile: { frame, regions: [[strokes]] },
    axis: { origin: [0, 0, 0], direction: [0, 0, 1] },
    angle: 2 * PI,
  }
  expect(cut(drill, 'backwards').volume).toBeCloseTo(500 * PI, 4)
})
