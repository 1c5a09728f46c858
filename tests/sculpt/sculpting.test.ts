import { writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { elementAt } from '../../src/collision/picking.ts'
import { openFile } from '../../src/commands/files.ts'
import { sculptureOf } from '../../src/commands/sculpts.ts'
import { Editor } from '../../src/editor/editor.ts'
import { areaOf, trianglesOf } from '../../src/geometry/body.ts'
import { centreOf } from '../../src/geometry/box.ts'
import { leastBy } from '../../src/geometry/collections.ts'
import { isFace } from '../../src/geometry/element.ts'
import { IDENTITY } from '../../src/geometry/pose.ts'
import { sum, toRadians } from '../../src/geometry/scalar.ts'
import { add, addScaled, cross, distance, mean, norm, scale, unit } from '../../src/geometry/vector.ts'
import { HELD_QUANTITIES } from '../../src/model/sculpt.ts'
import { missOf } from '../../src/sculpt/faults.ts'
import { stepsOf } from '../support/assembly.ts'
import { scratchFolder } from '../support/command.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { peer, Skip } from '../support/peers.ts'
import { forAll } from '../support/properties.ts'
import { block, cylinder, drilled, holds, play, sphere } from '../support/script.ts'
import { commit, icon, pull, sculpt, setIcon, surface } from '../support/sculpting.ts'
import { hasShared, kernel, openSample } from '../support/shared.ts'

const TOP = [block('p', [100, 60, 20]), sculpt('p', [0, 0, 20])]
const DOMED = [TOP, icon('a', [[10, 5, 20]]), pull('a', [0, 0, 12])]
const opened = (editor) => editor.consult((context) => sculptureOf(context, 's'))
const probed = async (steps, ...points) =>
  (await play([steps, points.map((at) => ({ do: 'probe', sculpt: 's', at }))])).reports

describe('icons', () => {
  test('passive constraints hold through any drag: points to 1e-6, curves and regions to 1%', async () => {
    const { editor } = await play([
      TOP,
      surface({ detail: 28 }),
      icon('pulled', [[0, 0, 20]]),
      icon('load', [[0, 18, 20]], { role: 'load' }),
      pull('load', [0, 0, 3]),
      HELD_QUANTITIES.map((holds, index) => icon(holds, [[-36 + 12 * index, -20, 20]], { holds })),
      icon(
        'curve',
        [
          [-40, -5, 20],
          [-30, 5, 20],
          [-28, 20, 20],
        ],
        { form: 'curve' },
      ),
      icon(
        'region',
        [
          [25, 0, 20],
          [38, 15, 20],
        ],
        { form: 'region' },
      ),
    ])
    const sculpture = await opened(editor)
    await forAll(20, (random) => {
      const drive = sculpture.drive(IDENTITY, { icon: random.pick(['pulled', 'load']) }, IDENTITY, { steady: true })
      const hand = { position: random.within(15), rotation: random.rotation(0.3) }
      drive.move(hand, 11)
      for (const each of drive.deformation.icons.filter(({ role }) => role === 'constraint'))
        expect(missOf(drive.deformation, each)).toBeLessThan(
          each.form === 'point' ? 1e-6 : Math.max(0.005, 0.01 * norm(hand.position)),
        )
    })
  })

  test.each([
    ['point', [[10, 5, 20]]],
    [
      'curve',
      [
        [-20, 0, 20],
        [20, 10, 20],
      ],
    ],
    [
      'region',
      [
        [-20, -10, 20],
        [20, 10, 20],
      ],
    ],
  ])('a %s load follows the hand by 0.8 to 1.2, however stiff the surface', async (form, at) => {
    for (const bend of [0.01, 1, 5000]) {
      const { deformation } = await opened(
        (await play([TOP, surface({ bend }), icon('a', at, { form, role: 'load' }), pull('a', [0, 0, 4])])).editor,
      )
      const [{ at: handles }] = deformation.icons
      const moved =
        Math.hypot(...handles.map((place) => norm(deformation.displacementAt(place)))) / Math.sqrt(handles.length)
      expect(Math.abs(moved / 4 - 1)).toBeLessThanOrEqual(0.2)
    }
  })

  test('a normal turns with the hand, and so does a load, by a torque', async () => {
    const turned = (options) =>
      probed([TOP, icon('a', [[0, 0, 20]], options), pull('a', [0, 0, 0], { turn: [0, 1, 0, 10] })], [0, 0, 20])
    expect((await turned({ holds: 'normal' }))[0].normal).toEqual(
      near([Math.sin(toRadians(10)), 0, Math.cos(toRadians(10))]),
    )
    expect((await turned({ holds: 'u' }))[0].normal).toEqual(
      near([Math.sin(toRadians(10)), 0, Math.cos(toRadians(10))]),
    )
    expect((await turned({ role: 'load' }))[0].normal[0] / Math.sin(toRadians(10))).toBeCloseTo(1, 0)
  })

  test('two hands drive at once', async () => {
    const hands = [
      { icon: 'a', by: [0, 0, 6] },
      { icon: 'b', by: [1, 0, -4] },
    ]
    const found = await probed(
      [TOP, icon('a', [[-20, 0, 20]]), icon('b', [[20, 0, 20]]), { do: 'pull', sculpt: 's', hands }],
      [-20, 0, 20],
      [20, 0, 20],
    )
    expect(found.map(({ point }) => point)).toEqual([near([-20, 0, 26]), near([21, 0, 16])])
  })

  test('one handle reshapes a curve', async () => {
    const found = await probed(
      [
        TOP,
        icon(
          'c',
          [
            [-30, 0, 20],
            [30, 0, 20],
          ],
          { form: 'curve' },
        ),
        pull('c', [0, 0, 5], { handle: 2 }),
      ],
      [0, 0, 20],
      [15, 0, 20],
    )
    expect(found.map(({ point }) => point[2])).toEqual(near([25, 20], 0.05))
  })

  test('a region confines a pull to its inside, and leaves what was sculpted outside it', async () => {
    const outside = [-30, 0, 20]
    const [before] = await probed(DOMED, outside)
    const [after, within] = await probed(
      [
        DOMED,
        icon(
          'r',
          [
            [-10, -22, 20],
            [42, 22, 20],
          ],
          { form: 'region', side: 'inside' },
        ),
        pull('a', [0, 0, 4]),
      ],
      outside,
      [10, 5, 20],
    )
    expect(after.point).toEqual(near(before.point, 0.01))
    expect(within.point[2]).toBeCloseTo(36, 5)
  })

  test.each([
    ['put to sleep', [setIcon('a', { asleep: true })], 20],
    ['deleted', [{ do: 'delete-icon', sculpt: 's', icon: 'a' }], 20],
    ['made a load', [setIcon('a', { role: 'load' })], 32],
    [
      'made a load, put to sleep and woken',
      [setIcon('a', { role: 'load' }), setIcon('a', { asleep: true }), setIcon('a', { asleep: false })],
      32,
    ],
    ['made a load and a constraint again', [setIcon('a', { role: 'load' }), setIcon('a', { role: 'constraint' })], 32],
  ])('a pin that is %s', async (_, steps, height) =>
    expect((await probed([DOMED, steps], [10, 5, 20]))[0].point[2]).toBeCloseTo(height, 4),
  )

  test('a mirror gives every icon its twin', async () => {
    const [right, left] = await probed(
      [
        TOP,
        surface({ mirror: 'X' }),
        icon('a', [[25, 5, 20]], { role: 'load' }),
        pull('a', [2, 1, 6], { turn: [1, 1, 0, 12] }),
        icon('b', [[12, -15, 20]], { holds: 'u' }),
        pull('b', [0, 0, 4]),
      ],
      [33, -7, 20],
      [-33, -7, 20],
    )
    expect(right.point[2]).toBeGreaterThan(21)
    expect(left.point).toEqual(near([-right.point[0], right.point[1], right.point[2]]))
  })

  test('tangent edges keep their slope', async () =>
    expect((await probed([DOMED, surface({ edges: 'tangent' })], [50, 3, 20]))[0].normal).toEqual(
      near([0, 0, 1], 1e-5),
    ))

  test.each([
    [
      'two pins at one place',
      [TOP, icon('a', [[0, 0, 20]]), icon('b', [[0, 0, 20]])],
      pull('a', [0, 0, 5]),
      /"[ab]" and "[ab]" contradict each other/,
    ],
    [
      'two pins all but at one place',
      [TOP, icon('a', [[0, 0, 20]]), icon('b', [[0.05, 0, 20]])],
      pull('a', [0, 0, 5]),
      /contradict each other/,
    ],
    [
      'a pin in a region that is held',
      [
        TOP,
        icon('a', [[0, 0, 20]]),
        icon(
          'r',
          [
            [-20, -15, 20],
            [20, 15, 20],
          ],
          { form: 'region' },
        ),
      ],
      pull('a', [0, 0, 5]),
      /"r" and "a" contradict/,
    ],
    ['a pin on the edge', [TOP, icon('a', [[50, 0, 20]])], pull('a', [0, 0, 5]), /"a" pulls against the edge/],
    [
      'no constraint at all',
      [{ do: 'sheet', id: 's', part: 'p' }, icon('a', [[0, 0, 0]], { role: 'load' })],
      surface({ edges: 'free' }),
      /Nothing holds it/,
    ],
    ['a push through the solid', [TOP, icon('a', [[0, 0, 20]])], pull('a', [0, 0, -25]), /cut itself/],
    ['a fold', [TOP, icon('a', [[-10, 0, 20]]), icon('b', [[10, 0, 20]])], pull('a', [35, 0, 0]), /fold/],
    ['a sleeping icon', [TOP, icon('a', [[0, 0, 20]], { asleep: true })], pull('a', [0, 0, 5]), /asleep/],
    [
      'a point in a hole',
      [drilled('p', [100, 60, 20], 6, [[0, 0]]), sculpt('p', [30, 0, 20])],
      icon('a', [[0, 0, 20]]),
      /not on the face/,
    ],
    [
      'a sheet too thick for its bends',
      [{ do: 'sheet', id: 's', part: 'p', thickness: 40 }, icon('a', [[0, 0, 0]]), pull('a', [0, 0, 40])],
      commit,
      /too tightly/,
    ],
  ])('%s is explained, and the last good shape stays', async (_, setup, step, reason) => {
    const { editor, document } = await play(setup)
    await expect(play([step], editor)).rejects.toThrow(reason)
    expect(editor.state.model.document).toBe(document)
  })
})

describe('a committed sculpt', () => {
  /** The volume under the displacement of a flat face, by the midpoint rule. */
  async function swelling(editor, area) {
    const { deformation } = await opened(editor)
    const middles = Array.from({ length: 100 }, (_, i) => (i + 0.5) / 100)
    return (area * sum(middles.flatMap((u) => middles.map((v) => deformation.displacementAt([u, v])[2])))) / 1e4
  }

  test('adds the volume under its surface, and a draft adds nothing', async () => {
    const { editor } = await play([DOMED, holds({ part: 'p', volume: 120_000 })])
    const { part } = await play([commit, holds({ part: 'p', valid: true, faces: 6 })], editor)
    expect(part('p').volume / (120_000 + (await swelling(editor, 6000)))).toBeCloseTo(1, 4)
  })

  test('is saved, reopened, restored, and follows a change before it', async () => {
    const first = await play([DOMED, commit, pull('a', [0, 0, 5])])
    const editor = new Editor(kernel)
    await editor.run(openFile({ name: 'a.mortise', bytes: (await first.editor.write('a.mortise')).bytes }))
    const { volume } = first.part('p')
    const probe = { do: 'probe', sculpt: 's', at: [10, 5, 20] }
    const { reports } = await play(
      [
        holds({ part: 'p', volume }),
        probe,
        { do: 'restore', sculpt: 's' },
        probe,
        { do: 'set', id: 'p', height: 30 },
        holds({ part: 'p', volume: volume + 60_000, faults: 0 }),
      ],
      editor,
    )
    expect(reports.map(({ point }) => point[2])).toEqual(near([37, 32]))
  })

  test('that was never committed goes when it is restored', async () =>
    expect([...(await play([DOMED, { do: 'restore', sculpt: 's' }])).document.features.keys()]).toEqual(['p']))

  test('takes a hole and a shell after it', async () => {
    const { editor, part } = await play([
      TOP,
      surface({ detail: 10 }),
      icon('a', [[0, 0, 20]]),
      pull('a', [0, 0, 6]),
      commit,
    ])
    const drilledThrough = await play(
      [{ do: 'hole', part: 'p', at: [0, 0, 0], diameter: 1 }, holds({ faults: 0 })],
      editor,
    )
    expect(part('p').volume - drilledThrough.part('p').volume).toBeCloseTo(cylinderVolume(0.5, 26), 0)
    const shelled = await play(
      [
        { do: 'undo' },
        { do: 'shell', part: 'p', faces: [[0, 0, 0]], thickness: 1 },
        holds({ part: 'p', valid: true, faults: 0 }),
      ],
      editor,
    )
    expect(shelled.part('p').volume / (120_000 - 98 * 58 * 19)).toBeCloseTo(1, 1)
  })

  test.each([
    ['the side of a cylinder, across its seam', cylinder('p', 20, 60), [20, 0, 30], [4, 0, 0]],
    ['a sphere', sphere('p', 20, [0, 0, 0]), [0, 20, 0], [0, 4, 0]],
    ['a disc', cylinder('p', 40, 10), [5, 5, 10], [0, 0, 8]],
  ])('of %s is valid, and reaches where it was pulled', async (_, shape, at, by) => {
    const { editor } = await play([
      shape,
      sculpt('p', at),
      icon('a', [at]),
      pull('a', by),
      commit,
      holds({ part: 'p', valid: true }),
    ])
    expect(elementAt(editor.state.model.system.instances.get('p').body, 'face', add(at, by), 0.01).type).toBe('surface')
  })

  test('of a sheet or a wire has the thickness that was asked for', async () => {
    await play([
      { do: 'sheet', id: 's', part: 'p', length: 100, width: 50, thickness: 3 },
      holds({ part: 'p', volume: 15_000 }),
    ])
    const { editor, part } = await play([
      { do: 'curve', id: 's', part: 'p', length: 100, thickness: 4 },
      icon('a', [[0, 0, 0]]),
      pull('a', [0, 10, 20]),
      commit,
    ])
    const { deformation } = await opened(editor)
    const length = sum(
      Array.from({ length: 500 }, (_, i) => norm(deformation.pointAt([(i + 0.5) / 500, 0], [1, 0])) / 5),
    )
    expect(part('p').volume / cylinderVolume(2, length)).toBeCloseTo(1, 2)
  })

  async function readsAsValid({ editor, report }, skip) {
    const path = scratchFolder()('sculpted.step')
    writeFileSync(path, (await editor.write('sculpted.step')).bytes)
    expect(report.parts[0].valid).toBe(true)
    try {
      const native = peer('occt')(path)
      expect(native).toMatchObject({ valid: true, solids: 1 })
      expect(native.volume / report.parts[0].volume).toBeCloseTo(1, 3)
    } catch (error) {
      if (error instanceof Skip) skip(error.message)
      throw error
    }
  }

  test('of a drilled face exports as STEP that native OpenCASCADE finds valid', async ({ skip }) => {
    const result = await play([
      drilled('p', [100, 60, 20], 6, [
        [25, 0],
        [-30, 10],
      ]),
      sculpt('p', [0, 0, 20]),
      icon('a', [[0, -5, 20]]),
      pull('a', [0, 0, 8]),
      commit,
      holds({ part: 'p', faces: 8 }),
    ])
    await readsAsValid(result, skip)
  })

  test.skipIf(!hasShared)('of the largest face of palm-shell does too (needs the sample files)', async ({ skip }) => {
    const editor = await openSample('palm-shell.step')
    const [{ id, body }] = editor.state.model.system.instances.values()
    const largest = leastBy(body.elements.filter(isFace), (each) => -areaOf(body, each))
    const corners = leastBy(trianglesOf(body.mesh, largest.spans), (triangle) =>
      distance(mean(triangle), centreOf(largest.bounds)),
    )
    const outwards = unit(cross(addScaled(corners[1], corners[0], -1), addScaled(corners[2], corners[0], -1)))
    const result = await play(
      [
        sculpt(id, mean(corners)),
        icon('a', [mean(corners)]),
        pull('a', scale(outwards, 4)),
        commit,
        holds({ part: id, faces: body.faces }),
      ],
      editor,
    )
    expect(result.report.parts[0].volume).toBeGreaterThan(1.1 * body.volume)
    await readsAsValid(result, skip)
  })
})

test.each(['sculpt-bonnet', 'sculpt-mouse'])('the example %s meets its expectations', (name) => play(stepsOf(name)))

test('a gentle pull within a confining region is no fold', async () => {
  const region = icon(
    'r',
    [
      [-20, -15, 20],
      [20, 15, 20],
    ],
    { form: 'region', side: 'inside' },
  )
  await play([TOP, region, icon('a', [[0, 0, 20]]), [2, 2, 2].map((by) => pull('a', [0, 0, by]))])
})

test('a curve that was added before the mirror holds both sides alike', async () => {
  const curve = icon(
    'c',
    [
      [35, -15, 20],
      [35, 15, 20],
    ],
    { form: 'curve' },
  )
  const steps = [TOP, icon('a', [[20, 0, 20]]), pull('a', [0, 0, 5]), curve, surface({ mirror: 'X' })]
  const { deformation } = await opened((await play(steps)).editor)
  expect(deformation.displacementAt([0.15, 0.4])[2]).toBeGreaterThan(0.5)
  expect(deformation.displacementAt([0.15, 0.4])[2]).toBeCloseTo(deformation.displacementAt([0.85, 0.4])[2], 6)
})

test.each([
  [
    [
      block('p', [100, 60, 10]),
      block('q', [4, 4, 2], [0, 0, 12]),
      { do: 'union', part: 'p', tool: 'q' },
      sculpt('p', [20, 0, 10]),
      icon('a', [[0, 0, 10]]),
      pull('a', [0, 0, 15]),
    ],
    /cut itself/,
  ],
  [
    [
      { do: 'curve', id: 's', part: 'w', at: [0, 0, 0], length: 100, thickness: 2 },
      surface({ detail: 40 }),
      [-25, 0, 25].map((x) => icon(`p${x}`, [[x, 0, 0]])),
      pull('p0', [0, 50, 0]),
      pull('p-25', [45, 25, 0]),
      pull('p25', [-45, 25, 0]),
      commit,
    ],
    /through itself/,
  ],
  [
    [
      cylinder('p', 20, 40),
      sculpt('p', [-20, 0, 20]),
      icon(
        'c',
        [
          [19.32, -5.18, 20],
          [19.32, 5.18, 20],
        ],
        { form: 'curve' },
      ),
    ],
    /crosses the seam/,
  ],
])('a shape that would swallow or cross something is refused: %#', async (steps, reason) => {
  await expect(play(steps)).rejects.toThrow(reason)
})
