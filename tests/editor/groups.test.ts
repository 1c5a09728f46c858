import { expect, test } from 'vitest'
import { subtract } from '../../src/geometry/vector.ts'
import { toBase64 } from '../../src/model/text-encoding.ts'
import { near } from '../support/matchers.ts'
import { BASE, BASE_TOP, block, constrain, face, play } from '../support/script.ts'

const group = (id, ...parts) => ({ do: 'group', id, parts })

/** A lid 5 mm over a box, by a parameter, and a knob. The box stands on the base. */
const NESTED = [
  BASE,
  { do: 'parameter', name: 'gap', value: 5 },
  block('box', [20, 20, 10], [0, 0, 20]),
  block('lid', [20, 20, 2], [0, 0, 35]),
  block('knob', [4, 4, 4], [30, 0, 40]),
  constrain('against', face('box', [0, 0, 0]), BASE_TOP),
  constrain('distance', face('lid', [0, 0, 0]), face('box', [0, 0, 10]), { value: 'gap' }),
  group('inner', 'box', 'lid'),
  group('outer', 'inner', 'knob'),
]

const nesting = ({ instances, groups }) =>
  Object.fromEntries([...instances.values(), ...groups.values()].map((row) => [row.id, row.group ?? row.parent]))
const NESTING = { box: 'inner', lid: 'inner', knob: 'outer', inner: 'outer' }
const those = ({ instances }, mark) => [...instances.values()].filter((row) => row[mark]).map(({ id }) => id)

test('a group goes inside the innermost one that holds all of it, and ungrouping dissolves one level', async () => {
  const { editor, document } = await play([NESTED, group('top', 'lid', 'knob')])
  expect(nesting(document)).toEqual({ box: 'inner', lid: 'top', knob: 'top', inner: 'outer', top: 'outer' })
  const after = await play([{ do: 'ungroup', part: 'outer' }], editor)
  expect(nesting(after.document)).toEqual({ box: 'inner', lid: 'top', knob: 'top' })
})

test('a group that is emptied goes, and a part that is given with its group stays in it', async () => {
  expect((await play([NESTED, group('all', 'box', 'lid', 'base')])).document.groups.has('inner')).toBe(false)
  const { document } = await play([NESTED, group('all', 'lid', 'outer')])
  expect(nesting(document)).toEqual({ ...NESTING, outer: 'all' })
})

test.each(['groups.mortise', 'groups.step'])('the nesting and its names come back from %s', async (name) => {
  const { editor } = await play([NESTED, { do: 'rename', part: 'inner', name: 'Casket' }])
  const { document } = await play([{ do: 'open', name, base64: toBase64((await editor.write(name)).bytes) }])
  const casket = [...document.groups.values()].find((row) => row.name === 'Casket')
  expect(document.groups.get(casket.parent).name).toBe('outer')
  expect([...document.instances.values()].filter((row) => row.group === casket.id)).toHaveLength(2)
})

test.each([
  ['fix', 'fixed', ['base', 'box', 'lid', 'knob']],
  ['hide', 'hidden', ['box', 'lid', 'knob']],
  ['isolate', 'hidden', ['base']],
  ['delete', 'id', ['base']],
])('%s acts on all of a sub-assembly, as one step', async (step, mark, expected) => {
  const { editor, document: before } = await play(NESTED)
  expect(those((await play([{ do: step, part: 'outer' }], editor)).document, mark)).toEqual(expected)
  expect((await play([{ do: 'undo' }], editor)).document).toEqual(before)
})

test('a colour and a density go to each part of a sub-assembly', async () => {
  const { document, part } = await play([
    NESTED,
    { do: 'colour', part: 'inner', colour: '#ff0000' },
    { do: 'density', part: 'inner', value: 2 },
  ])
  expect([...document.parts.values()].filter(({ colour }) => colour).map(({ id }) => id)).toEqual(['box', 'lid'])
  expect([part('box').mass, part('lid').mass, part('knob').mass]).toEqual([...near([8, 1.6]), undefined])
})

test('unfix and show reach no further than the sub-assembly', async () => {
  const on = (part, ...steps) => steps.map((step) => ({ do: step, part }))
  const { document } = await play([NESTED, on('outer', 'fix', 'hide'), on('inner', 'unfix', 'show')])
  expect([those(document, 'fixed'), those(document, 'hidden')]).toEqual([['base', 'knob'], ['knob']])
})

test('a duplicate keeps its nesting and the constraints within it, and stands clear on the bench', async () => {
  const { editor, document, part, report } = await play([NESTED, { do: 'duplicate', part: 'outer', id: 'copy' }])
  expect(nesting(document)).toEqual({
    ...NESTING,
    'box-1': 'inner-1',
    'lid-1': 'inner-1',
    'knob-1': 'copy',
    'inner-1': 'copy',
  })
  expect(report.constraints.map(({ kind, a, b }) => `${kind} ${a} ${b}`)).toEqual([
    'against box base',
    'distance lid box',
    'distance lid-1 box-1',
  ])
  expect(subtract(part('knob-1').at, part('box-1').at)).toEqual(near([30, 0, 20]))
  expect([part('box-1').at[2], report.lost, report.collisions]).toEqual([expect.closeTo(0), [], []])
  const [x, y] = part('box-1').at
  expect(x - 10 >= 75 || x + 32 <= -75 || Math.abs(y) - 10 >= 55).toBe(true)

  const edits = [
    { do: 'parameter', name: 'gap', value: 8 },
    { do: 'set', id: 'box-1', height: 30 },
  ]
  const edited = await play(edits, editor)
  const rise = (lid, box) => edited.part(lid).at[2] - edited.part(box).at[2]
  expect([rise('lid', 'box'), rise('lid-1', 'box-1')]).toEqual(near([10 + 8, 30 + 8]))
})

test('in a duplicate, a pocket follows the copy of its guest, and a part with no solid comes along', async () => {
  const { part, report } = await play([
    block('plate', [100, 80, 10]),
    block('guest', [20, 10, 12], [5, 0, 6]),
    { do: 'pocket', part: 'plate', for: 'guest', clearance: 0 },
    { do: 'sketch', id: 'plan', part: 'blank' },
    group('nest', 'plate', 'guest', 'blank'),
    { do: 'duplicate', part: 'nest' },
    { do: 'shift', part: 'guest-1', by: [0, 0, -2] },
  ])
  expect([part('plate').volume, part('plate-1').volume]).toEqual(near([80_000 - 200 * 4, 80_000 - 200 * 6], 1e-3))
  expect([report.parts.length, report.faults]).toEqual([6, []])
})

test('a duplicate of imported parts shares their shapes, and lies beside the original in the tree', async () => {
  const { bytes } = await (await play(NESTED)).editor.write('a.step')
  const { editor, document: before } = await play([{ do: 'open', name: 'a.step', base64: toBase64(bytes) }])
  const inner = [...before.groups.values()].find(({ name }) => name === 'inner')
  const { document, part } = await play([{ do: 'duplicate', part: inner.id, id: 'copy' }], editor)
  expect([document.parts.size, document.groups.get('copy').parent]).toEqual([4, inner.parent])
  expect([part('box-2').volume, part('lid-2').volume]).toEqual(near([4000, 800]))
  expect(subtract(part('lid-2').at, part('box-2').at)).toEqual(near([0, 0, 15]))
})

test.each([
  [group('box', 'lid'), 'already in use'],
  [group('new', 'nothing'), 'There is no part "nothing"'],
  [{ do: 'ungroup', part: 'box' }, 'There is no sub-assembly "box"'],
  [{ do: 'duplicate', part: 'inner', id: 'knob' }, 'already in use'],
  [{ do: 'duplicate', part: 'inner', mirror: 'XY' }, 'not of a sub-assembly'],
  [{ do: 'grasp', part: 'inner', face: [0, 0, 0] }, 'on one part'],
])('%j is refused', (step, reason) => expect(play([NESTED, step])).rejects.toThrow(reason))

test('nesting is refused at the depth that a file could not hold', async () => {
  const levels = Array.from({ length: 100 }, (_, level) => group(`g${level}`, 'base'))
  const { editor } = await play([BASE, levels])
  await play([{ do: 'open', name: 'a.mortise', base64: toBase64((await editor.write('a.mortise')).bytes) }])
  await expect(play([group('last', 'base')], editor)).rejects.toThrow('at most 100 levels')
})
