import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'
import { Doc } from 'yjs'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { FORMAT_VERSION } from '../../src/files/document-json.ts'
import { reworded } from '../../src/files/format-2-expressions.ts'
import { findElement } from '../../src/geometry/body.ts'
import { EMPTY_DOCUMENT, withRows } from '../../src/model/document.ts'
import { evaluateExpression } from '../../src/model/expression.ts'
import { fieldChanges } from '../../src/room/fields.ts'
import { SharedModel } from '../../src/room/shared-model.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { holds, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { parameter, set } from '../support/sketching.ts'
import { inset, integral } from '../support/volumes.ts'

test.each([
  ['100-10/2 mm', 105],
  ['w-1-1/2 in', 10 - 38.1],
  ['100 / 4 / 2 mm', 50],
  ['w/1/2 in', 10 / 12.7],
  ['pi/2 rad', Math.PI ** 2 / 360],
  ['(1 + 1)/sqrt(4) in', 1 / 25.4],
  ['3/-w cm', -0.03],
])('"%s" of format 2 is still %d', (text, value) =>
  expect(evaluateExpression(reworded(text), () => 10)).toBeCloseTo(value, 9),
)

test.each(['1-1/2 in', '1 1/2"', 'w * 3/8 in', 'w / 2 in', '90/2 deg', '2 +'])('"%s" keeps its words', (text) =>
  expect(reworded(text)).toBe(text),
)

/** Saved in format 2, with all that is now read another way. */
const bytes = readFileSync('tests/fixtures/version-2-reread.mortise')

async function opened() {
  const editor = new Editor(kernel)
  await editor.run(openFile({ name: 'old.mortise', bytes }))
  return editor
}

function oldRoom() {
  const room = new Doc()
  const stored = withRows(EMPTY_DOCUMENT, JSON.parse(strFromU8(unzipSync(bytes)['model.json'])))
  room.getMap('about').set('version', 2)
  room
    .getArray('writes')
    .push(fieldChanges(EMPTY_DOCUMENT, stored).map(({ path, to }) => ({ path, json: to, by: 'Ann' })))
  return room
}

async function joined(room = oldRoom()) {
  const editor = new Editor(kernel)
  const shared = new SharedModel(room, editor, { name: 'Bob', canEdit: true })
  await new Promise((settled) => onTestFinished(shared.start(settled)))
  expect(shared.setAside).toEqual([])
  return editor
}

/** Format 2 gave the leaning top of the ramp an X axis along Y, which put (15, 5) near (−5, 15). */
const boreIn = ({ state }) => findElement(state.model.system.instances.get('ramp').body, 'bore/wall|top@edge').origin

test.each([
  ['file', opened],
  ['room', joined],
])('a %s of format 2 keeps its values, its axes and its whole edges through edits', async (_, open) => {
  const editor = await open()
  const shapes = (tall) => [
    holds({ part: 'slab', volume: 60 * 4 * tall * tall, faults: 0, lost: 0 }),
    holds({ part: 'fork', volume: 1200 * tall - 3000 - 2 * 30 }),
  ]
  const { part } = await play(shapes(20), editor)
  const bore = boreIn(editor)
  expect(bore.map(Math.abs)).toEqual(near([5, 15, null], 0.5))
  await play([set('lean', { angle: -1 }), parameter('tall', 30), shapes(30)], editor)
  expect(boreIn(editor)).toEqual(near([bore[0], bore[1], null], 1))
  await play(
    [
      set('lean', { angle: 1 }),
      holds({ part: 'ramp', centroid: part('ramp').centroid, within: 1e-9 }),
      set('right', { depth: 20 }),
      holds({ part: 'cube', at: [10, 300, 25] }),
    ],
    editor,
  )
})

test('an edit raises the version of a room, and whoever joins later has the same model', async () => {
  const room = oldRoom()
  const first = await joined(room)
  expect(room.getMap('about').get('version')).toBe(2)
  await play([set('lean', { angle: -2 }), parameter('long', '55-10/2 mm')], first)
  expect(room.getMap('about').get('version')).toBe(FORMAT_VERSION)
  const second = await joined(room)
  await play([holds({ part: 'slab', volume: 50 * 80 * 20 })], second)
  expect(boreIn(second)).toEqual(near(boreIn(first), 1e-9))
})

test('solids that format 2 took for sound are mended or marked as they open, and the rest keep their shapes', async () => {
  const editor = new Editor(kernel)
  await editor.run(openFile({ name: 'old.mortise', bytes: readFileSync('tests/fixtures/version-2-wrong.mortise') }))
  const { part, report } = await play([], editor)
  const foot = integral(0, 1, (z) => Math.PI * (15 - inset(1, z)) ** 2)
  expect(part('cup').volume).toBeCloseTo(cylinderVolume(15, 23) + foot - cylinderVolume(12, 21), 2)
  expect(report.faults).toEqual([{ id: 'lean', reason: expect.stringMatching(/close to a point/) }])
  expect(part('bar').volume).toBeCloseTo(24_000 + cylinderVolume(4, 2), 4)
  // As the release that saved it measured it, with the kernel's own patches at the corners.
  expect(part('lid').volume).toBeCloseTo(42_244.959, 2)
})
