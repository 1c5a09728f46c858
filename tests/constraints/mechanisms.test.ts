import { describe, expect, test } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { errorOf, posesIn } from '../../src/constraints/system.ts'
import { Editor } from '../../src/editor/editor.ts'
import { isFinitePose, toWorld, translation } from '../../src/geometry/pose.ts'
import { rotate } from '../../src/geometry/rotation.ts'
import { add, distance } from '../../src/geometry/vector.ts'
import { Grasp } from '../../src/manipulation/grasp.ts'
import { hingedChain, LINK_LENGTH } from '../support/chain.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import {
  axis,
  BASE,
  BASE_TOP,
  block,
  constrain,
  cylinder,
  drilled,
  drop,
  face,
  fix,
  grasp,
  move,
  play,
  push,
  wait,
} from '../support/script.ts'
import { kernel } from '../support/shared.ts'

const worstError = (system) => Math.max(...system.constraints.map((constraint) => errorOf(constraint, posesIn(system))))

const link = (id, length, from, degrees, z) => [
  drilled(id, [length + 12, 12, 4], 2, [
    [-length / 2, 0],
    [length / 2, 0],
  ]),
  {
    do: 'shift',
    part: id,
    turn: [0, 0, 1, degrees],
    by: [
      from[0] + (length / 2) * Math.cos((degrees * Math.PI) / 180),
      from[1] + (length / 2) * Math.sin((degrees * Math.PI) / 180),
      z,
    ],
  },
]
const hole = (id, x) => axis(id, [x, 2, 2])

/** A crank of 30 mm and a rod of 80 mm drive a slider along the X axis. The last constraint closes the loop. */
const SLIDER_CRANK = [
  drilled('frame', [300, 100, 4], 2, [[0, 0]]),
  fix('frame'),
  link('crank', 30, [0, 0], 90, 4),
  link('rod', 80, [0, 30], -20, 8),
  drilled('slider', [20, 20, 4], 2, [[0, 0]]),
  { do: 'shift', part: 'slider', by: [70, 0, 4] },
  constrain('against', face('crank', [0, 0, 0]), face('frame', [9, 9, 4])),
  constrain('coaxial', hole('crank', -15), hole('frame', 0)),
  constrain('against', face('slider', [5, 5, 0]), face('frame', [9, 9, 4])),
  constrain('distance', face('slider', [0, 10, 2]), face('frame', [0, 50, 2]), { value: 40 }),
  constrain('against', face('rod', [0, 0, 0]), face('crank', [0, 0, 4])),
  constrain('coaxial', hole('rod', -40), hole('crank', 15)),
  constrain('coaxial', hole('rod', 40), hole('slider', 0)),
]

const sliderFor = ([x, y]) => x + Math.sqrt(80 ** 2 - y ** 2)
const crankPin = (pose) => toWorld(pose, [15, 0, 0])

describe('a closed loop', () => {
  test('has one freedom, and any hand path keeps it closed and on its branch', async () => {
    const { editor, part } = await play(SLIDER_CRANK)
    expect(['crank', 'rod', 'slider'].map((id) => part(id).dof)).toEqual([1, 1, 1])
    const { system } = editor.state.model
    await forAll(12, (random) => {
      const id = random.pick(['crank', 'rod', 'slider'])
      const held = new Grasp(
        system,
        id,
        translation(add(system.instances.get(id)!.pose.position, random.within(10))),
        String,
        { recognise: false },
      )
      for (let frame = 0; frame < 40; frame++) {
        held.move({ position: random.within(random.pick([60, 150, 1e4])), rotation: random.rotation() }, 11)
        expect(worstError(held.system)).toBeLessThan(1e-6)
        expect(held.placed('slider').pose.position).toEqual(
          near([sliderFor(crankPin(held.placed('crank').pose)), 0, 4], 1e-5),
        )
      }
    })
  })

  test('pulled beyond its reach, stops at dead centre, and can be brought back', async () => {
    const pulled = await play([SLIDER_CRANK, push('slider', [500, 0, 0])])
    expect(pulled.part('slider').at).toEqual(near([110, 0, 4], 1e-3))
    const back = await play(push('slider', [-20, 0, 0]), pulled.editor)
    expect(back.part('slider').at).toEqual(near([90, 0, 4], 2e-3))
  })
})

test('a hinge swung through 720° with sudden jumps never flips, and ends where it began', async () => {
  const swing = Array.from({ length: 6 }, (_, i) => {
    const [from, to] = [i, i + 1].map((third) => [
      30 * Math.cos((third * 2 * Math.PI) / 3 + Math.PI / 2),
      30 * Math.sin((third * 2 * Math.PI) / 3 + Math.PI / 2),
    ])
    return [move([to[0] - from[0], to[1] - from[1], i % 2 ? 80 : -80], 0), wait(400), { do: 'report' }]
  })
  const { reports, part } = await play([
    SLIDER_CRANK.slice(0, 3),
    SLIDER_CRANK.slice(6, 8),
    grasp('crank', { at: [0, 30, 6], recognise: false }),
    swing,
    drop,
  ])
  for (const [i, report] of reports.entries()) {
    const { quaternion, at } = report.parts.find(({ id }) => id === 'crank')
    const angle = ((i + 1) * 2 * Math.PI) / 3 + Math.PI / 2
    expect([rotate(quaternion, [0, 0, 1]), at]).toEqual([
      near([0, 0, 1]),
      near([15 * Math.cos(angle), 15 * Math.sin(angle), 4], 0.2),
    ])
  }
  expect(part('crank').at).toEqual(near([0, 15, 4], 0.01))
})

test('a chain follows the hand, stretches straight towards one out of reach, and ignores a lost pose', () => {
  const { system, last, tip } = hingedChain(6)
  const held = new Grasp(system, last, translation(tip), String, { recognise: false, steady: true })
  const reach = (to) => {
    for (let frame = 0; frame < 60; frame++) held.move(translation(to), 11)
    expect(worstError(held.system)).toBeLessThan(1e-6)
    return toWorld(held.placed(last).pose, [LINK_LENGTH, 0, 0])
  }
  expect(reach([150, 120, 30])).toEqual(near([150, 120, 0], 1e-4))
  expect(distance(reach([0, 2000, 0]), [0, 300, 0])).toBeLessThan(1)
  const before = reach([100, 100, 0])
  expect(before).toEqual(near([100, 100, 0], 1e-4))
  expect(reach([Number.NaN, 0, 0])).toEqual(near(before))
  expect([...held.system.instances.values()].every(({ pose }) => isFinitePose(pose))).toBe(true)
})

test('a peg slides on a slider without dragging it, and rides on it when the slider moves', async () => {
  const stack = [
    BASE,
    block('slider', [40, 40, 10], [0, 0, 20]),
    cylinder('peg', 3, 10, [0, 0, 30]),
    constrain('against', face('slider', [0, 0, 0]), BASE_TOP),
    constrain('against', face('peg', [0, 0, 0]), face('slider', [0, 0, 10])),
  ]
  const { part } = await play([stack, push('peg', [10, 0, 0]), push('slider', [0, 7, 0])])
  expect([part('slider').at, part('peg').at]).toEqual([near([0, 7, 20], 1e-4), near([10, 7, 30], 1e-4)])
})

describe('redundancy and conflict', () => {
  const flange = (id, spacing) =>
    drilled(id, [80, 40, 5], 3, [
      [-spacing / 2, 0],
      [spacing / 2, 0],
    ])
  const bolted = (id, spacing) => [
    flange(id, spacing),
    { do: 'shift', part: id, by: [2, 1, 20], turn: [1, 1, 1, 4] },
    constrain('against', face(id, [0, 0, 0]), face('plate', [0, 0, 5]), { id: `${id}-seat` }),
    constrain('coaxial', axis(id, [-spacing / 2, 3, 2]), axis('plate', [-25, 3, 2]), { id: `${id}-left` }),
    { ...constrain('coaxial', axis(id, [spacing / 2, 3, 2]), axis('plate', [25, 3, 2])), try: true },
  ]
  const PLATE = [flange('plate', 50), fix('plate')]

  test('a seated flange with two holes aligned is accepted, with no freedom left', async () => {
    const { part, report } = await play([PLATE, bolted('flange', 50)])
    expect(report.refused).toEqual([])
    expect(part('flange')).toMatchObject({ dof: 0, at: near([0, 0, 5]) })
  })

  test('two unrelated conflicts each name just the constraints at fault, and move nothing', async () => {
    const lifted = {
      ...constrain('distance', face('other', [0, 0, 0]), face('plate', [0, 0, 5]), { value: 3 }),
      try: true,
    }
    const { report, part } = await play([PLATE, bolted('wide', 52), bolted('other', 50), lifted])
    const named = report.refused.map(({ reason }) => reason.match(/\w+-(seat|left)/g))
    expect(named).toEqual([['wide-left'], ['other-seat']])
    expect(part('wide').at).toEqual((await play([PLATE, bolted('wide', 52).slice(0, -1)])).part('wide').at)
  })

  test('an edit that would break a constraint is refused, naming those involved', async () => {
    const { report, part } = await play([
      BASE,
      block('lid', [100, 10, 5], [0, 0, 30]),
      constrain('aligned', face('lid', [50, 0, 2]), face('base', [50, 0, 9]), { id: 'right' }),
      constrain('aligned', face('lid', [-50, 0, 2]), face('base', [-50, 0, 9]), { id: 'left' }),
      { do: 'set', id: 'base', size: [120, 60, 20], try: true },
    ])
    expect(report.refused[0].reason).toMatch(/"right".*"left"/)
    expect(part('base').volume).toBeCloseTo(120_000)
  })
})

test('a chain of seven sliders, spaced out, saved, reopened and solved, has not moved', async () => {
  const ids = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => `slider-${n}`)
  const { editor, report } = await play([
    ids.map((id, n) => cylinder(id, 20 - 2 * n, 30, [n, 0, 0])),
    fix(ids[0]),
    ids.slice(1).map((id, n) => constrain('coaxial', axis(id, [18 - 2 * n, 0, 5]), axis(ids[n], [20 - 2 * n, 0, 5]))),
    ids.slice(1).map((id, n) => push(id, [0, 0, 10 + n])),
  ])
  expect(report.parts.at(-1)!.at).toEqual(near([0, 0, 91], 1e-3))
  const reopened = new Editor(kernel)
  await reopened.run(openFile({ name: 'a.mortise', bytes: (await editor.write('a.mortise')).bytes }))
  const solved = await play([{ do: 'set', id: ids[0], radius: 20 }], reopened)
  expect(solved.report.parts.map(({ at, quaternion }) => [at, quaternion])).toEqual(
    report.parts.map(({ at, quaternion }) => [at, quaternion]),
  )
})
