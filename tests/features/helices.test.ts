import { expect, test } from 'vitest'
import { solidMeshOf } from '../../src/kernel/checks/solid-mesh.ts'
import { reasonFor } from '../support/marks.ts'
import { block, cylinder, play } from '../support/script.ts'
import { circle, draw, sketch } from '../support/sketching.ts'
import { expectVolume, integral, on } from '../support/volumes.ts'

const { PI } = Math
const meshOf = ({ editor }) => solidMeshOf(editor.state.model.system.instances.get('part').body.mesh)
const helix = (options) => ({ do: 'helix', id: 'coil', sketch: 's', axis: 'y', ...options })
const WIRE = circle('s', 1, [10, 0], { plane: 'XZ' })

test.each([
  [{ turns: 1.1 }, [0, 10, 1]],
  [{ height: 4.4, hand: 'left' }, [0, -10, 1]],
  [{ turns: 1.1, reverse: true }, [0, -10, -1]],
])('a spring of %j has the volume of its turns, and winds through %j', async (options, point) => {
  const mesh = meshOf(await expectVolume([WIRE, helix({ pitch: 4, ...options })], 1.1 * 20 * PI * PI, 2e-4))
  expect([point, [0, -point[1], point[2]]].map((at) => mesh.windingAt(at))).toEqual([1, 0])
})

test('a wound tube is hollow', () =>
  expectVolume(
    [
      WIRE,
      draw('s', 'circle', [
        [10, 0],
        [10.5, 0],
      ]),
      helix({ pitch: 4, turns: 0.6 }),
    ],
    9 * PI * PI,
    2e-4,
  ))

test('a helix cuts a groove, and is marked if its turns touch', async () => {
  const groove = [
    cylinder('part', 10, 20),
    sketch('s', 'part', { plane: 'XZ' }),
    draw('s', 'rectangle', [
      [8, 3],
      [11, 5],
    ]),
  ]
  await expectVolume([groove, helix({ pitch: 5, turns: 2, mode: 'subtract' })], 2000 * PI - 2 * 18 * PI * 4, 2e-4)
  expect(await reasonFor([WIRE, helix({ pitch: 2 })])).toMatch(/turns would touch/)
  expect(await reasonFor([WIRE, helix({ pitch: 4, turns: 500 })])).toMatch(/100 turns/)
})

/** By ISO 68-1, the area of a screw's section, out to `limit`, whose ridge is an eighth of the pitch wide at `major`. */
function screwArea(major: number, pitch: number, limit = major) {
  const minor = major - 0.541266 * pitch
  const share = (radius) => 1 / 8 + (2 * Math.tan(PI / 6) * (major - radius)) / pitch
  const from = limit < major ? limit : minor
  return PI * from ** 2 + integral(from, major, (radius) => 2 * PI * radius * share(radius))
}

const SHAFT = cylinder('part', 5, 3)
const NUT = [block('part', [16, 16, 3]), on('hole', { at: [0, 0, 3], size: 'M10', tapped: true })]
const thread = (radius, options = {}) => on('thread', { id: 'thread', face: [0, radius, 2.5], ...options })

test.each(['right', 'left'])(
  'an M10 screw and its nut, %s-handed, have the ISO form and do not overlap',
  async (hand) => {
    const screw = meshOf(await expectVolume([SHAFT, thread(5, { hand })], 3 * screwArea(4.9, 1.5), 2e-4))
    const nut = meshOf(await expectVolume([NUT, thread(4.25, { hand })], 3 * (256 - screwArea(5.1, 1.5)), 2e-4))
    const inScrew = screw.spots(600).map(({ point }) => point)
    expect(inScrew.filter((point) => nut.sureWindingAt(point) === 1)).toEqual([])
    expect(inScrew.filter(([x, y, z]) => nut.sureWindingAt([x, y, z + 0.75]) === 1).length).toBeGreaterThan(50)
    const way = hand === 'right' ? 1 : -1
    expect([way, -way].map((side) => screw.windingAt([0, 4.7 * side, 1.5 + 1.5 / 4]))).toEqual([1, 0])
  },
)

test('a thread starts at the free end, stops at its length or at a shoulder, and runs out through a chamfer', async () => {
  const bolt = [
    block('part', [16, 16, 2]),
    circle('s', 3, [0, 0], { face: [0, 0, 2] }),
    { do: 'extrude', sketch: 's', depth: 5 },
  ]
  const steps = [bolt, thread(3, { length: 3, clearance: 0 })]
  const short = meshOf(await expectVolume(steps, 512 + 18 * PI + 3 * screwArea(3, 1), 2e-4))
  expect([2.25, 2.75, 3.25].map((z) => short.windingAt([2.9, 0, z]))).toEqual([1, 1, 1])
  await expectVolume([bolt, thread(3, { pitch: 1.25 })], 512 + 5 * screwArea(2.9, 1.25), 2e-4)
  const played = await play([bolt, on('chamfer', { edges: [[0, 3, 7]], distance: 1 }), thread(3)])
  expect(played.report.faults).toEqual([])
  expect(meshOf(played).windingAt([-2.5, 0, 6.05])).toBe(0)
  expect(await reasonFor([bolt, thread(3, { length: 8 })])).toMatch(/only 5 mm long/)
})

test('a thread says what it cannot be cut in', async () => {
  expect(
    await reasonFor([block('part', [16, 16, 6]), on('hole', { at: [0, 0, 6], diameter: 9.5 }), thread(4.75)]),
  ).toMatch(/M10 needs 8.5 mm/)
  expect(await reasonFor([block('part', [16, 16, 6]), thread(8)])).toMatch(/not this plane/)
  expect(await reasonFor([SHAFT, thread(5, { pitch: 9 })])).toMatch(/too coarse/)
})
