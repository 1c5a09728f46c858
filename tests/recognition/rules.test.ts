import { describe, expect, test } from 'vitest'
import { compose } from '../../src/geometry/pose.ts'
import { closestSurface, duplicateCylinder, equalRadius, withoutKind } from '../../src/recognition/filters.ts'
import { RECOGNITION_MODES } from '../../src/recognition/modes.ts'
import { searchTrees } from '../../src/recognition/search-trees.ts'
import { DEFAULT_SETTINGS } from '../../src/recognition/settings.ts'
import { finish } from '../../src/recognition/work.ts'
import { searchAllPairs } from '../support/all-pairs.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import {
  BASE,
  block,
  cylinder,
  drilled,
  drop,
  fix,
  grasp,
  play,
  sphere,
  subtract,
  unite,
  wait,
} from '../support/script.ts'

const TILT = [1, 2, 1, 2]
const post = [cylinder('post', 10, 50, [0, 0, 20]), fix('post')]

describe('each rule is recognised from a sloppy pose, and made exact', () => {
  test.each([
    ['against faces', 'placement', [block('a', [10, 10, 10], [0, 0, 23], TILT)], 'against', [null, null, 25]],
    ['aligned faces', 'face-alignment', [block('a', [10, 10, 10], [43, 0, 22], TILT)], 'aligned', [45, null, null]],
    ['face-face distance', 'face-distance', [block('a', [10, 10, 10], [32.6, 0, 60])], 'distance', [32.5, 0, 65]],
    ['collinear axes', 'line-alignment', [post, cylinder('a', 4, 20, [2, 1, 72], TILT)], 'coaxial', [0, 0, null]],
    [
      'collinear edges',
      'line-alignment',
      [
        block('a', [20, 20, 20], [58, 38, -22], [1, 0, 0, 0]),
        { do: 'shift', part: 'a', by: [5, 5, 0], turn: [0, 0, 1, 20] },
      ],
      'coaxial',
      [null, null, -12],
    ],
    ['line-line distance', 'line-distance', [post, cylinder('a', 4, 20, [24.9, 0, 45])], 'distance', [25, 0, 55]],
    ['face-line distance', 'face-line-distance', [cylinder('a', 4, 20, [38.1, 0, 25])], 'distance', [38, 0, 35]],
    ['parallel faces', 'parallel', [block('a', [10, 10, 10], [0, 0, 40], TILT)], 'parallel', [null, null, null]],
    [
      'perpendicular faces',
      'perpendicular',
      [block('a', [10, 10, 10], [0, 0, 40], TILT)],
      'perpendicular',
      [null, null, null],
    ],
    ['co-edge', 'shared-edge', [block('a', [10, 58, 10], [57, 1, 21], [0, 0, 1, 2])], 'coedge', [55, 0, 25]],
    ['co-circle', 'shared-edge', [post, cylinder('a', 10, 20, [2, 1, 72], TILT)], 'cocircle', [0, 0, 80]],
    ['tangency', 'automatic', [cylinder('a', 4, 30, [0, 15, 26], [1, 0, 0, 88])], 'tangent', [0, null, 24]],
    [
      'concentric spheres',
      'automatic',
      [sphere('b', 9, [0, 0, 90]), sphere('a', 9, [2, 1, 92])],
      'concentric',
      [0, 0, 90],
    ],
  ])('%s', async (_, operation, parts, kind, centroid) => {
    const { report, part } = await play([BASE, parts, grasp('a', { operation }), wait(700), drop])
    expect(report.constraints).toMatchObject([{ kind, error: expect.closeTo(0, 7) }])
    expect(part('a').centroid).toEqual(near(centroid))
  })

  test.each([
    ['parallel', [1, 0, 0, 3], 4],
    ['perpendicular', [1, 0, 0, 87], 5],
  ])('%s lines', async (operation, turn, dof) => {
    const torus = (id, at, turned?) => ({ do: 'add', id, shape: 'torus', radius: 10, tubeRadius: 2, at, turn: turned })
    const { report, part } = await play([
      torus('b', [0, 0, 0]),
      torus('a', [40, 0, 0], turn),
      grasp('a', { operation }),
      drop,
    ])
    expect([report.constraints[0].kind, part('a').dof]).toEqual([operation, dof])
  })
})

test('faces that do not overlap are not against each other', async () => {
  const { report } = await play([
    BASE,
    block('a', [10, 10, 10], [56, 0, 22]),
    grasp('a', { operation: 'placement' }),
    wait(100),
  ])
  expect(report.proposals).toEqual([])
})

const bolt = (at) => [
  cylinder('bolt', 4, 12),
  cylinder('head', 7, 4, [0, 0, 12]),
  unite('bolt', 'head'),
  { do: 'shift', part: 'bolt', by: at },
]

test('a bolt seats on its head, even when its tip is nearer to flush', async () => {
  const { report, part } = await play([
    bolt([1, 1, 0.5]),
    drilled('plate', [60, 60, 10], 4, [[0, 0]]),
    grasp('bolt'),
    wait(700),
    drop,
  ])
  expect(report.constraints.map(({ kind }) => kind)).toEqual(['coaxial', 'against'])
  expect(part('bolt').at).toEqual(near([0, 0, -2]))
})

test("a bolt's tip does not rest on its own hole", async () => {
  const { report } = await play([
    bolt([1.5, 1, 11]),
    drilled('plate', [60, 60, 10], 4, [[0, 0]]),
    grasp('bolt'),
    wait(700),
    drop,
  ])
  expect(report.constraints.map(({ kind }) => kind)).toEqual(['coaxial'])
})

test('a bolt seats on its washer, not on the nearer plate under it', async () => {
  const washer = [cylinder('washer', 6, 1.5, [0, 0, 10]), cylinder('eye', 4.2, 20), subtract('washer', 'eye')]
  const { part } = await play([
    bolt([1, 0, -1.6]),
    drilled('plate', [60, 60, 10], 4, [[0, 0]]),
    washer,
    grasp('bolt'),
    wait(700),
    drop,
  ])
  expect(part('bolt').at).toEqual(near([0, 0, -0.5]))
})

describe('searching and filtering', async () => {
  const holes = [
    [-20, 0],
    [0, 0],
    [20, 10],
  ]
  const { editor } = await play([
    drilled('a', [60, 40, 10], 3, holes),
    block('slot', [80, 50, 2], [0, 0, 4]),
    cylinder('core', 5, 10),
    subtract('slot', 'core'),
    subtract('a', 'slot'),
    drilled('b', [70, 40, 4], 4, holes),
    cylinder('pin', 3, 14),
    unite('b', 'pin'),
  ])
  const [a, b] = ['a', 'b'].map((id) => editor.state.model.system.instances.get(id)!)
  const names = (candidates) =>
    candidates.map((candidate) => `${candidate.kind} ${candidate.a.id} ${candidate.b.id}`).sort()

  const foundBy = (search, held, rules, tolerance, options?) =>
    rules.flatMap((rule) => finish(search(held, [b], rule, tolerance, options)))

  test('the trees find exactly what testing all pairs finds, for every rule', () =>
    forAll(30, (random) => {
      const held = {
        ...a,
        pose: compose({ position: random.within(15), rotation: random.rotation(random.between(0, 0.3)) }, a.pose),
      }
      const { rules } = random.pick(Object.values(RECOGNITION_MODES))
      const { widest } = DEFAULT_SETTINGS
      const options = random.pick([{}, {}, { grip: random.within(30) }, { along: [0, 0, 1], swept: true }])
      const through = (search) => names(foundBy(search, held, rules, widest, options))
      expect(through(searchTrees)).toEqual(through(searchAllPairs))
    }))

  const found = foundBy(searchTrees, a, RECOGNITION_MODES.automatic.rules, DEFAULT_SETTINGS.tolerance)
  const ofKind = (candidates, kind) => candidates.filter((candidate) => candidate.kind === kind)

  test('each filter drops what the paper says', () => {
    expect(ofKind(equalRadius()(found), 'coaxial').map((pair) => pair.b.radius)).toEqual(near([3]))
    expect(ofKind(closestSurface('aligned')(found), 'aligned').map(({ gap }) => gap)).toEqual(near([0]))
    expect(names(withoutKind('aligned')(found))).toEqual(names(found.filter(({ kind }) => kind !== 'aligned')))
    const twice = [
      ...found,
      ...ofKind(found, 'coaxial').map((pair) => ({ ...pair, a: { ...pair.a, id: 'twin' }, gap: pair.gap + 1 })),
    ]
    expect(names(duplicateCylinder()(twice))).toEqual(names(found))
  })

  test('filters can be applied in any order', () =>
    forAll(20, (random) => {
      const filters = [equalRadius(), duplicateCylinder(), closestSurface('against'), withoutKind('aligned')]
      const through = (order) => names(order.reduce((rest, filter) => filter(rest), found))
      expect(through(filters.toSorted(() => random.between(-1, 1)))).toEqual(through(filters))
    }))
})
