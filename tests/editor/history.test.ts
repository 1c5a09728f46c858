import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { setValues } from '../../src/commands/values.ts'
import { errorOf, posesIn } from '../../src/constraints/system.ts'
import { Editor } from '../../src/editor/editor.ts'
import { readMortise, writeMortise } from '../../src/files/mortise-file.ts'
import { findElement } from '../../src/geometry/body.ts'
import { isFace } from '../../src/geometry/element.ts'
import { dot } from '../../src/geometry/vector.ts'
import { valuesOf } from '../../src/model/formulas.ts'
import { EXAMPLES } from '../../src/script/examples.ts'
import { stepsOf } from '../support/assembly.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { axis, BASE, block, constrain, cylinder, edge, face, holds, play, subtract } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { circle, extrude, parameter, SLAB, SLAB_VOLUME, set } from '../support/sketching.ts'

const POCKET = [
  circle('ring', 5, [0, 0], { face: [0, 0, 20] }),
  extrude('pocket', 'ring', { depth: 6, mode: 'subtract' }),
]
const ROUND = { do: 'fillet', id: 'round', part: 'part', edges: [[0, 20, 20]], radius: 8 }
const [POCKET_VOLUME, ROUND_VOLUME] = [cylinderVolume(5, 6), (1 - Math.PI / 4) * 64 * 60]
const has = (volume, faults = 0) => holds({ part: 'part', volume, faults, valid: true })
const PART = [SLAB, POCKET, ROUND]

test('a fillet far from a constrained face leaves the constraint its face, and the part its pose', () =>
  play([
    SLAB,
    block('cube', [5, 5, 5], [50, 0, 3]),
    constrain('against', face('cube', [-2.5, 0, 2]), face('part', [30, 0, 5])),
    ROUND,
    holds({ part: 'cube', at: [32.5, 0, 3], lost: 0, constraints: ['against'] }),
  ]))

test('under a shortened extrusion a pocket and a fillet follow, until the fillet no longer fits and is marked', () =>
  play([
    PART,
    set('slab', { depth: 12 }),
    has(28_800 - POCKET_VOLUME - ROUND_VOLUME),
    set('slab', { depth: 7 }),
    has(16_800 - POCKET_VOLUME, 1),
    set('slab', { depth: 20 }),
    has(SLAB_VOLUME - POCKET_VOLUME - ROUND_VOLUME),
  ]))

test('a fillet that is made too large keeps its last good size', () =>
  play([PART, set('round', { radius: 50 }), has(SLAB_VOLUME - POCKET_VOLUME - ROUND_VOLUME, 1)]))

test('features are suppressed, deleted and rolled back, and new ones go in at the mark', () =>
  play([
    PART,
    { do: 'suppress', id: 'pocket' },
    has(SLAB_VOLUME - ROUND_VOLUME),
    { do: 'unsuppress', id: 'pocket' },
    { do: 'rollback', part: 'part', to: 'slab' },
    has(SLAB_VOLUME),
    { do: 'push', part: 'part', face: [0, 0, 20], distance: 10 },
    { do: 'rollback', part: 'part' },
    has(72_000 - POCKET_VOLUME - ROUND_VOLUME),
    { do: 'delete', feature: 'round' },
    has(72_000 - POCKET_VOLUME),
  ]))

test('a feature whose face is deleted is marked lost, and does not move to another', async () => {
  const { report } = await play([
    SLAB,
    POCKET,
    { do: 'fillet', id: 'lip', part: 'part', edges: [[5, 0, 20]], radius: 1 },
    { do: 'delete', feature: 'pocket' },
    has(SLAB_VOLUME, 1),
  ])
  expect(report.faults[0]).toEqual({ id: 'lip', reason: expect.stringMatching(/^Lost/) })
})

test('an edit rebuilds only what follows it', async () => {
  const built = []
  const watched = { ...kernel, build: (recipe) => (built.push(recipe.operation.type), kernel.build(recipe)) }
  const { editor } = await play(PART, new Editor(watched))
  const rebuiltBy = async (step) => {
    built.length = 0
    await play([step], editor)
    return [...built]
  }
  expect(await rebuiltBy(set('round', { radius: 3 }))).toEqual(['fillet'])
  expect(await rebuiltBy(set('pocket', { depth: 3 }))).toEqual(['combine', 'fillet'])
  expect(await rebuiltBy({ do: 'undo' })).toEqual([])
})

describe('parameters', () => {
  const DRIVEN = [parameter('wall', 4), parameter('height', 'wall * 2 + 0.5 in'), block('part', [10, 10, 'height'])]

  test('drive values through other parameters, with units', () =>
    play([
      DRIVEN,
      has(2070),
      parameter('wall', '1 cm'),
      has(3270),
      set('part', { height: 5 }),
      parameter('wall', 1),
      has(500),
    ]))

  test('in a cycle mark what uses them, and leave the last good solid', async () => {
    const { report, editor } = await play([DRIVEN, parameter('wall', 'height / 4'), has(2070, 1)])
    expect(report.faults[0].reason).toMatch(/cycle: height → wall → height/)
    await play([parameter('wall', 5), has(2270)], editor)
  })

  test.each([
    [parameter('mm', 1), /cannot name a parameter/],
    [parameter('gap', '2 +'), /Cannot read/],
    [set('part', { height: 'nothing * 2' }), /no parameter "nothing"/],
    [{ do: 'delete', parameter: 'wall' }, /is used by height/],
  ])('refuse what cannot be meant: %#', (step, reason) => expect(play([DRIVEN, step])).rejects.toThrow(reason))
})

test('a duplicate has a history of its own, and shares the parameters', async () => {
  const { report } = await play([
    parameter('deep', 20),
    PART,
    set('slab', { depth: 'deep' }),
    { do: 'duplicate', part: 'part', id: 'twin' },
    { do: 'suppress', id: 'round' },
    parameter('deep', 30),
  ])
  expect(report.parts.map(({ volume }) => volume)).toEqual(
    near([72_000 - POCKET_VOLUME, 72_000 - POCKET_VOLUME - ROUND_VOLUME], 1e-4),
  )
  expect(report).toMatchObject({ faults: [], collisions: [] })
})

test('measuring gives exact distances, angles, radii, areas, volume and mass', async () => {
  const measure = (fields) => ({ do: 'measure', ...fields })
  const { reports } = await play([
    BASE,
    cylinder('hole', 5, 40, [20, 0, -5]),
    subtract('base', 'hole'),
    { do: 'add', id: 'ramp', shape: 'wedge', size: [30, 10, 30], at: [0, 0, 27] },
    { do: 'density', part: 'base', value: 7.85 },
    measure({ part: 'base' }),
    measure({ a: face('base', [25, 0, 9]) }),
    measure({ a: edge('base', [0, 30, 20]) }),
    measure({ a: axis('base', [25, 0, 9]), b: face('base', [50, 0, 9]) }),
    measure({ a: face('ramp', [0, 0, 15]), b: face('base', [0, 0, 20]) }),
    { do: 'section', at: [20, 0, 0], normal: [1, 0, 0] },
  ])
  const volume = 120_000 - cylinderVolume(5, 20)
  const close = (figures) =>
    Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, expect.closeTo(value, 5)]))
  expect(reports).toMatchObject(
    [
      { volume, mass: volume * 0.00785 },
      { radius: 5, area: 200 * Math.PI },
      { length: 100 },
      { distance: 25, spacing: 30 },
      { distance: 7, angle: 45 },
      { area: 1000 },
    ].map(close),
  )
})

test('names, colours, hiding and the display unit are saved, and undone', async () => {
  const dressing = [
    { do: 'rename', part: 'base', name: 'Sole <plate>' },
    { do: 'colour', part: 'base', colour: '#AA3311' },
    { do: 'isolate', part: 'cube' },
    { do: 'units', unit: 'in' },
  ]
  const plain = await play([BASE, block('cube', [1, 1, 1])])
  const saved = readMortise(writeMortise((await play(dressing, plain.editor)).document))
  expect([saved.parts.get('base'), saved.instances.get('base')!.hidden, saved.unit]).toMatchObject([
    { name: 'Sole <plate>', colour: '#aa3311' },
    true,
    'in',
  ])
  expect(
    (
      await play(
        dressing.map(() => ({ do: 'undo' })),
        plain.editor,
      )
    ).document,
  ).toEqual(plain.document)
})

test('the start screen offers every example part', () => {
  expect(EXAMPLES.map(({ name }) => `${name}.jsonl`)).toEqual(
    expect.arrayContaining(readdirSync('examples').filter((name) => /^(part|sculpt)-/.test(name))),
  )
})

describe.each(EXAMPLES.filter(({ name }) => name.startsWith('part-')))('the example $name', ({ name }) => {
  const steps = stepsOf(name)

  test('meets its derived volumes, and is the same once saved and opened', async () => {
    const { document } = await play(steps)
    expect(readMortise(writeMortise(document))).toEqual(document)
  })

  test('keeps every reference on its face, or marks it, when dimensions upstream change', async () => {
    const { editor, document } = await play(steps)
    const before = editor.state.model.system
    const values = [...document.features.keys()].flatMap((id) =>
      Object.entries(valuesOf(document, id)).flatMap(([field, value]) =>
        value && field !== 'count' && field !== 'angle' ? [{ id, field, value }] : [],
      ),
    )
    await forAll(8, async (random) => {
      const { id, field, value } = random.pick(values)
      const accepted = await editor.run(setValues(id, { [field]: value * random.between(0.6, 1.5) })).then(
        () => true,
        (error) => (error.name === 'Refusal' ? false : Promise.reject(error)),
      )
      const { system } = editor.state.model
      for (const { id: part, body } of system.instances.values()) {
        expect(body.valid).toBe(true)
        // An id either names the same sort of face, facing the same way, or names nothing.
        const strays = before.instances
          .get(part)!
          .body.elements.filter(isFace)
          .filter((was) => {
            const now = findElement(body, was.id)
            return (
              now &&
              (now.type !== was.type ||
                now.hollow !== was.hollow ||
                (was.type === 'plane' && dot(now.direction, was.direction) < 0.99))
            )
          })
        expect(strays).toEqual([])
      }
      for (const constraint of system.constraints) expect(errorOf(constraint, posesIn(system))).toBeLessThan(1e-6)
      if (accepted) await editor.undo()
    })
  })
})
