import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { gzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { loadSource } from '../../src/headless/disk.ts'
import { near } from '../support/matchers.ts'
import { readOut, StepText } from '../support/step-text.ts'

function part(name, size) {
  const step = new StepText()
  step.attach(step.product(name, [step.block(size).solid]), 'data sheet.pdf')
  return step.bytes
}

/** An assembly of other files, each 100 further along X. */
function assembly(name, paths) {
  const step = new StepText()
  const top = step.product(name)
  step.attach(top, 'drawing.PDF')
  for (const [index, path] of paths.entries()) {
    const stub = step.product('stub')
    step.attach(stub, path)
    step.place(top, stub, { frame: step.frame([100 * (index + 1), 0, 0]) })
  }
  return step.bytes
}

const FILES = {
  'top.step': assembly('top', [String.raw`sub\\Pair.STP`, String.raw`D:\\work\\pin.stp`]),
  'sub/pair.stp': assembly('pair', ['plate.stpz', '../pin.stp']),
  'sub/plate.stpz': gzipSync(part('plate', [40, 20, 2])),
  'pin.stp': part('pin', [2, 2, 10]),
}

function onDisk(files) {
  const root = mkdtempSync(join(tmpdir(), 'mortise-'))
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), bytes)
  }
  return root
}

const picked = (files) => ({
  name: 'picked',
  paths: Object.keys(files),
  load: async (path) => files[path],
  isPicked: true,
})
const zipped = (files) => ({ name: 'a.zip', bytes: zipSync(files) })

test.each([
  ['a zip', () => zipped({ job: { ...FILES, 'drawing.PDF': new Uint8Array(9) } })],
  ['a folder', () => loadSource(onDisk(FILES))],
  ['its top file', () => loadSource(join(onDisk({ ...FILES, 'other.step': FILES['pin.stp'] }), 'top.step'))],
  [
    'files picked together',
    () =>
      picked({
        'top.step': assembly('top', ['sub/pair.stp', 'pin.stp']),
        'pair.stp': FILES['sub/pair.stp'],
        'plate.stpz': FILES['sub/plate.stpz'],
        'pin.stp': FILES['pin.stp'],
      }),
  ],
])('an assembly in several files opens whole from %s', async (_, source) => {
  const { instances, document, warnings } = await readOut(await source())
  expect(instances).toMatchObject([
    { name: 'plate', centroid: near([220, 10, 1]) },
    { name: 'pin', centroid: near([301, 1, 5]) },
    { name: 'pin', centroid: near([201, 1, 5]) },
  ])
  expect([document.parts.size, Array.from(document.groups.values(), ({ name }) => name), warnings]).toEqual([
    2,
    ['top', 'pair'],
    [],
  ])
})

test('nothing outside the folder is read, by a path or through a link', async () => {
  const root = onDisk({ 'secret.stp': part('secret', [1, 1, 1]), 'job/pin.stp': FILES['pin.stp'] })
  symlinkSync(join(root, 'secret.stp'), join(root, 'job/link.stp'))
  symlinkSync(root, join(root, 'job/up'))
  const outside = ['../secret.stp', join(root, 'secret.stp'), 'link.stp', 'up/secret.stp']
  writeFileSync(join(root, 'job/top.stp'), assembly('top', [...outside, 'pin.stp']))
  const { instances, warnings } = await readOut(await loadSource(join(root, 'job/top.stp')))
  expect(instances.map(({ name }) => name)).toEqual(['pin'])
  expect(warnings).toEqual([expect.stringContaining(outside.join(', '))])
})

test('a part in a format of its own is missing, and two paths to one file are told of', async () => {
  const top = assembly('top', ['a/pin.stp', 'b/pin.stp', 'gear.CATPart'])
  expect((await readOut(zipped({ 'top.stp': top, 'pin.stp': FILES['pin.stp'] }))).warnings).toEqual([
    expect.stringMatching(/missing.*gear\.CATPart/),
    expect.stringContaining('pin.stp was taken for each of a/pin.stp, b/pin.stp'),
  ])
})

test('picked files that have nothing to do with each other all open', async () => {
  const { instances } = await readOut(picked({ 'a.stp': part('a', [1, 1, 1]), 'b.stp': part('b', [2, 2, 2]) }))
  expect(instances.map(({ name }) => name)).toEqual(['a', 'b'])
})

test.each([
  ['two models', { 'a.stp': FILES['pin.stp'], 'b.stp': FILES['pin.stp'] }, /2 models \(a.stp, b.stp\)/],
  [
    'a part that is cut short',
    { ...FILES, 'pin.stp': FILES['pin.stp'].subarray(0, 500) },
    /a.zip: pin.stp: .*cut short/,
  ],
  ['a circle', { 'a.stp': assembly('a', ['b.stp']), 'b.stp': assembly('b', ['a.stp']) }, /in a circle/],
  [
    'a circle below the top',
    { 't.stp': assembly('t', ['a.stp']), 'a.stp': assembly('a', ['b.stp']), 'b.stp': assembly('b', ['a.stp']) },
    /contains itself/,
  ],
  [
    'a billion instances',
    Object.fromEntries(
      Array.from({ length: 30 }, (_, i) => [`${i}.stp`, assembly('twice', [`${i + 1}.stp`, `${i + 1}.stp`])]),
    ),
    /more than 100000 instances/,
  ],
])('a zip of %s is refused', (_, files, reason) => expect(readOut(zipped(files))).rejects.toThrow(reason))
