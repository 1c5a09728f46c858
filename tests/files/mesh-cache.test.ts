import { unzipSync, zipSync } from 'fflate'
import { beforeAll, expect, test } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { block, drilled } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { exported } from '../support/step.ts'

const bodiesIn = ({ state }) => Array.from(state.model.system.instances.values(), ({ body }) => body)
const withoutMinusZero = ({ mesh, collisionMesh, segments, ...rest }) => ({
  mesh,
  collisionMesh,
  segments,
  rest: JSON.stringify(rest),
})
const isMesh = (name) => name.startsWith('meshes/')
let step
let saved
let bodies

async function opened(name, bytes) {
  let built = 0
  const editor = new Editor({ ...kernel, build: (recipe) => (built++, kernel.build(recipe)) })
  await editor.run(openFile({ name, bytes }))
  return { editor, built }
}

beforeAll(async () => {
  step = await exported(
    [drilled('plate', [60, 40, 5], 4, [[10, 0]]), block('brick', [10, 20, 30], [100, 0, 0])],
    'a.step',
  )
  const { editor } = await opened('a.step', step)
  saved = (await editor.write('a.mortise')).bytes
  bodies = bodiesIn(editor)
})

test('a saved model of imported parts opens without the kernel, with the same bodies, and saves to the same bytes', async () => {
  const { editor, built } = await opened('a.mortise', saved)
  expect(built).toBe(0)
  expect(bodiesIn(editor).map(withoutMinusZero)).toEqual(bodies.map(withoutMinusZero))
  expect((await editor.write('a.mortise')).bytes).toEqual(saved)
})

const changed = (change) => {
  const entries = unzipSync(saved)
  change(entries, ...Object.keys(entries).filter(isMesh))
  return zipSync(entries)
}

test.each([
  ['one is removed', 1, () => changed((entries, first) => delete entries[first])],
  ['one is altered', 1, () => changed((entries, first) => (entries[first][entries[first].length - 2] ^= 1))],
  ['one is empty', 1, () => changed((entries, first) => (entries[first] = new Uint8Array()))],
  [
    'they are swapped',
    2,
    () => changed((entries, a, b) => Object.assign(entries, { [a]: entries[b], [b]: entries[a] })),
  ],
  [
    'the zip is damaged there',
    2,
    () => saved.map((byte, at) => (at === Buffer.from(saved).indexOf('meshes/') + 200 ? ~byte : byte)),
  ],
])('meshes are made again if %s', async (_, count, file) => {
  const { editor, built } = await opened('a.mortise', file())
  expect(built).toBe(count)
  expect(bodiesIn(editor).map(({ volume }) => volume)).toEqual([
    expect.closeTo(12_000 - 80 * Math.PI),
    expect.closeTo(6000),
  ])
})
