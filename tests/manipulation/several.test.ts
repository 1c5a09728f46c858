import { expect, test } from 'vitest'
import { subtract } from '../../src/geometry/vector.ts'
import { near } from '../support/matchers.ts'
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

const pair = (z) => [
  block('big', [20, 20, 20], [0, 0, z]),
  block('small', [10, 10, 10], [30, 0, z + 15]),
  { do: 'group', id: 'pair', parts: ['small', 'big'] },
]
const kinds = ({ constraints }) => constraints.map(({ kind }) => kind)
const SMALL_ON_BASE = [BASE, pair(5), constrain('against', face('small', [0, 0, 0]), BASE_TOP)]

test('unconnected parts move and turn as one, gain no constraint, and go back in one step', async () => {
  const { editor, part, report } = await play([pair(0), push('pair', [5, 0, 40], [0, 0, 1, 90])])
  expect([part('big').at, part('small').at]).toEqual([near([5, 0, 40], 1e-3), near([5, 30, 55], 1e-3)])
  expect(report.constraints).toEqual([])
  expect((await play([{ do: 'undo' }], editor)).part('small').at).toEqual([30, 0, 15])
})

test('a report in mid-grasp shows no constraint that the model does not have', async () => {
  expect((await play([pair(0), grasp('pair'), move([0, 0, 20])])).report.constraints).toEqual([])
})

test('a joint within them stands still, though the part in the hand is the one that could slide', async () => {
  const { part, report } = await play([
    BASE[0],
    block('slider', [10, 10, 10], [0, 0, 20]),
    constrain('against', face('slider', [0, 0, 0]), BASE_TOP),
    grasp('slider', { with: ['base'], recognise: false }),
    move([15, 0, 30]),
    wait(600),
    drop,
  ])
  expect([part('base').at, part('slider').at]).toEqual([near([15, 0, 30], 1e-3), near([15, 0, 50], 1e-3)])
  expect(kinds(report)).toEqual(['against'])
})

test.each([
  ['fixed', []],
  ['loose', [{ do: 'unfix', part: 'base' }]],
])('a constraint from one of the others to a %s part holds them all', async (_, steps) => {
  const { part, report } = await play([SMALL_ON_BASE, steps, push('pair', [-10, 8, 30])])
  expect(['big', 'small', 'base'].map((id) => part(id).at)).toEqual([
    near([-10, 8, 5], 1e-3),
    near([20, 8, 20], 1e-3),
    [0, 0, 0],
  ])
  expect(kinds(report)).toEqual(['against'])
})

test('they swing about the hinge of one of the others', async () => {
  const { part } = await play([
    BASE,
    cylinder('post', 5, 30, [0, 0, 20]),
    fix('post'),
    cylinder('hub', 8, 10, [0, 0, 50]),
    constrain('coaxial', axis('hub', [8, 0, 5]), axis('post', [5, 0, 5])),
    constrain('against', face('hub', [0, 0, 0]), face('post', [0, 0, 30])),
    block('weight', [10, 10, 10], [40, 0, 50]),
    grasp('weight', { with: ['hub'], recognise: false }),
    move([-40, 40, 0], 600, [0, 0, 1, 90]),
    wait(600),
    drop,
  ])
  expect([part('weight').at, part('hub').at]).toEqual([near([0, 40, 50], 0.01), near([0, 0, 50])])
  expect(part('hub').quaternion).toEqual(near([0, 0, Math.SQRT1_2, Math.SQRT1_2], 1e-3))
})

test.each(['loosen', 'maintenance'])('with %s they come off the rest, and not off each other', async (mode) => {
  const { part, report } = await play([
    BASE,
    block('low', [10, 10, 10], [0, 0, 20]),
    block('high', [20, 20, 10], [0, 0, 30]),
    constrain('against', face('low', [0, 0, 0]), BASE_TOP),
    constrain('against', face('high', [0, 0, 0]), face('low', [0, 0, 10])),
    grasp('high', { with: ['low'], [mode]: true, recognise: false }),
    move([0, 0, 60]),
    wait(600),
    drop,
  ])
  expect([part('low').at, part('high').at]).toEqual([near([0, 0, 80], 1e-3), near([0, 0, 90], 1e-3)])
  expect(report.constraints.map(({ a, b }) => [a, b])).toEqual([['high', 'low']])
})

test('the grasped part is recognised against the rest, and the others come with it', async () => {
  const { part, report } = await play([BASE, pair(50), grasp('pair'), move([0, 0, -28.5]), wait(900), drop])
  expect(report.constraints.map(({ kind, a, b }) => [kind, a, b])).toEqual([['against', 'big', 'base']])
  expect([part('big').at, part('small').at]).toEqual([near([null, null, 20]), near([null, null, 35])])
})

test('a screw snaps into a hole with the part that is selected with it', async () => {
  const { editor, report: before } = await play([
    drilled('plate', [60, 60, 10], 3.3, [[0, 0]]),
    fix('plate'),
    { do: 'say', text: 'add an M6x20 screw' },
    block('flag', [5, 5, 5], [0, 0, 200]),
  ])
  const { id, at } = before.parts.find(({ name }) => /screw/i.test(name))
  const tip = editor.state.model.system.instances.get(id).body.bounds.min[2]
  const above = { do: 'shift', part: id, by: subtract([0, 0, 40 - tip], at) }
  const { part, report } = await play(
    [above, grasp(id, { with: ['flag'], snap: true }), move([0.5, 0, -29]), wait(900), drop],
    editor,
  )
  expect(kinds(report).toSorted()).toEqual(['against', 'coaxial'])
  // The screw's tip was at 40, and ends 20 below the plate's top.
  expect(part('flag').at).toEqual(near([0, 0, 200 - 50]))
})

test('they stop when one of the others meets something', async () => {
  const { part } = await play([
    pair(0),
    block('wall', [10, 40, 40], [60, 0, 0]),
    grasp('pair', { stopAtContact: true, recognise: false }),
    move([35, 0, 0]),
    wait(600),
    drop,
  ])
  expect([part('big').at, part('small').at]).toEqual([near([20, 0, 0], 0.2), near([50, 0, 15], 0.2)])
})

test('a fixed part among them is a refusal, and so is an insertion', async () => {
  await expect(play([pair(0), fix('small'), grasp('pair')])).rejects.toThrow('"small" is fixed')
  await expect(play([pair(0), grasp('pair', { operation: 'insertion' })])).rejects.toThrow('one part at a time')
})
