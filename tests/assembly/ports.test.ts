import { expect, test } from 'vitest'
import { findPorts } from '../../src/assembly/find-ports.ts'
import { CONCEPTS, lineageOf } from '../../src/assembly/taxonomy.ts'
import { readMortise, writeMortise } from '../../src/files/mortise-file.ts'
import { BAR, bolt, connect, slotted, stock } from '../support/assembly.ts'
import { near } from '../support/matchers.ts'
import { block, cylinder, face, holds, play, sphere, subtract } from '../support/script.ts'
import { hasShared, openSample } from '../support/shared.ts'

const portsOf = async (steps, part) => (await play([steps, { do: 'ports', part }])).reports.at(-1).ports
const concepts = (ports) =>
  ports
    .map(({ concept }) => concept)
    .filter((name) => name !== 'face' && name !== 'key')
    .sort()
const cut = (part, tool) => [tool, subtract(part, tool.id)]

test('the taxonomy has the breadth of the paper, under its three roots', () => {
  expect(CONCEPTS.length).toBeGreaterThanOrEqual(20)
  expect(new Set(CONCEPTS.map((concept) => lineageOf(concept).at(-1)))).toEqual(new Set(['extrusion', 'face', 'point']))
})

test.each([
  ['a through hole', [block('p', [40, 40, 10]), cut('p', cylinder('t', 4, 20, [0, 0, -5]))], ['through hole']],
  ['a blind hole', [block('p', [40, 40, 10]), cut('p', cylinder('t', 4, 20, [0, 0, 5]))], ['blind hole']],
  [
    'a counterbore',
    [block('p', [40, 40, 20]), { do: 'hole', part: 'p', at: [0, 0, 20], style: 'counterbore' }],
    ['counterbore', 'through hole'],
  ],
  ['a bolt', bolt('p', [0, 0, 0]), ['head', 'stub']],
  ['a pin', cylinder('p', 3, 30), ['pin']],
  ['a screw', stock('screw', 'p'), ['hexagon', 'thread']],
  ['a nut', stock('nut', 'p'), ['hexagon', 'tapped hole']],
  ['a washer', stock('washer', 'p'), ['rim', 'through hole']],
  ['a square hole', [block('p', [40, 40, 10]), cut('p', block('t', [8, 8, 20], [0, 0, -5]))], ['square hole']],
  ['a socket', [block('p', [40, 40, 10]), cut('p', sphere('t', 8, [0, 0, 10]))], ['socket']],
  ['a slot', [slotted('p')], ['slot']],
  ['rounded corners', [block('p', [40, 40, 10]), { do: 'fillet', part: 'p', faces: [[0, 0, 10]], radius: 3 }], []],
])('%s has its ports found', async (_, steps, expected) =>
  expect(concepts(await portsOf(steps, 'p'))).toEqual(expected),
)

test('a port records what is consumed of its capacity', async () => {
  const ports = await portsOf([BAR, bolt('bolt', [0, 0, 40]), connect('bolt', 'bar', { depth: 4 })], 'bar')
  const [taken, ...others] = ports.filter(({ consumed }) => consumed?.length)
  expect(others).toEqual([])
  expect(taken).toMatchObject({ diameter: 8, capacity: expect.closeTo(10), consumed: [{ by: 'bolt' }] })
  expect(taken.consumed[0].span.map((end) => 5 + end * taken.direction[2]).sort((a, b) => a - b)).toEqual(near([6, 10]))
})

test('a correction makes a thread of a hole, is saved, and can be taken back', async () => {
  const wall = face('bar', [4, 0, 5])
  const { editor, document } = await play([
    BAR,
    bolt('bolt', [0, 0, 40]),
    { do: 'port', at: wall, concept: 'tapped hole', pitch: 2 },
    connect('bolt', 'bar', { depth: 4 }),
    holds({ connections: ['screwed'] }),
  ])
  expect(readMortise(writeMortise(document))).toEqual(document)
  await play([{ do: 'adjust', part: 'bolt', turn: -360 }, holds({ part: 'bolt', at: [0, 0, 4] })], editor)
  await play(
    [{ do: 'undo' }, { do: 'undo' }, { do: 'port', at: wall, concept: 'none' }, connect('bolt', 'bar', { depth: 4 })],
    editor,
  )
  expect(Math.abs(editor.state.model.system.instances.get('bolt').pose.position[0])).toBeCloseTo(40)
  await expect(play([{ do: 'port', at: wall, concept: 'ball' }], editor)).rejects.toThrow(/can be: hole, through hole/)
})

test.skipIf(!hasShared)(
  'holes that a file stores as split B-splines are one port each (needs the sample files)',
  async () => {
    const { system } = (await openSample('as1-oc-214.step')).state.model
    expect(concepts(findPorts(system.instances.get('plate-1').body))).toEqual(Array(6).fill('through hole'))
  },
)
