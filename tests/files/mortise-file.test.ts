import { readFileSync } from 'node:fs'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { importFile, openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { FORMAT_VERSION } from '../../src/files/document-json.ts'
import { readMortise, writeMortise } from '../../src/files/mortise-file.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { holds, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

const fixture = (version) => ({
  name: 'fixture.mortise',
  bytes: readFileSync(`tests/fixtures/version-${version}.mortise`),
})

function tampered(change) {
  const entries = unzipSync(fixture(1).bytes)
  const model = JSON.parse(strFromU8(entries['model.json']))
  change(model, entries)
  return zipSync({ ...entries, 'model.json': strToU8(JSON.stringify(model)) })
}

test.each(Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1))(
  'a file of format %d opens whole, and stays editable',
  async (version) => {
    const editor = new Editor(kernel)
    await editor.run(openFile(fixture(version)))
    await play(
      [
        holds({ part: 'base', volume: 120_000 - cylinderVolume(5, 20), lost: 0 }),
        holds({ part: 'brick-1', volume: 6000 }),
        { do: 'parameter', name: 'wall', value: 3 },
        holds({ part: 'tray', volume: 45 * 20 * 10 - 39 * 14 * 7 - 2 * cylinderVolume(2, 3), faults: 0 }),
        { do: 'set', id: 'inset', value: 10 },
        holds({ part: 'pin', at: [40, 0, null], dof: 2 }),
      ],
      editor,
    )
  },
)

test('a file of format 2 keeps its ports, threads, welds, removals and sculpts', async () => {
  const editor = new Editor(kernel)
  await editor.run(openFile(fixture(2)))
  const { report, reports } = await play(
    [
      holds({ connections: ['inserted', 'screwed', 'welded'] }),
      { do: 'adjust', part: 'screw', turn: 360 },
      holds({ part: 'screw', at: [300, 0, 17] }),
      { do: 'probe', sculpt: 'dome', at: [0, 0, 10] },
      { do: 'restore', sculpt: 'dome' },
      { do: 'probe', sculpt: 'dome', at: [0, 0, 10] },
    ],
    editor,
  )
  expect(reports.map(({ point }) => point[2])).toEqual(near([18, 15]))
  expect(report.removals).toMatchObject([{ parts: ['nut'] }])
})

test('a file of format 3 keeps its pieces, and where its primitive lies', async () => {
  const editor = new Editor(kernel)
  await editor.run(openFile(fixture(3)))
  // A slotted block, with one prong chamfered, and the other lifted by 5 mm and drilled through.
  const volume = (height) => 1500 * height - 3000 - 2 * 15 + 25 * 30 * 5 - cylinderVolume(2, height + 5)
  await play(
    [
      holds({ part: 'fork', volume: volume(20) }),
      { do: 'parameter', name: 'prong', value: 30 },
      holds({ part: 'fork', volume: volume(30), faults: 0 }),
    ],
    editor,
  )
})

test('a file of format 4 keeps its datums, regions, text, located holes and links', async () => {
  const editor = new Editor(kernel)
  await editor.run(openFile(fixture(4)))
  // A disc with half of an ellipse on a datum above it, and a hole at its centre. The mount's hole matches that.
  const disc = (radius) => cylinderVolume(radius, 10) + 0.5 * Math.PI * 8 * 4 * 5 - cylinderVolume(2.75, 10)
  const { document, report } = await play(
    [
      holds({ part: 'puck', volume: disc(30) }),
      { do: 'set', id: 'puck', radius: 35 },
      holds({ part: 'puck', volume: disc(35), faults: 0 }),
      { do: 'set', id: 'centre-hole', diameter: 6.6 },
      holds({ part: 'mount', volume: 80 * 80 * 5 - cylinderVolume(3.3, 5), faults: 0 }),
    ],
    editor,
  )
  expect(document.features.get('lettering').drawing.curves[0].text.words).toBe('L')
  expect(report.parts.find(({ id }) => id === 'letter')).toMatchObject({ valid: true, faces: 8 })
})

test('a file of format 5 keeps its mesh parts and the colours of its instances, with its cache or without', async () => {
  const entries = Object.entries(unzipSync(fixture(5).bytes))
  const bare = zipSync(Object.fromEntries(entries.filter(([name]) => !name.startsWith('meshes/'))))
  expect(Object.keys(unzipSync(bare)).length).toBeLessThan(entries.length)
  for (const bytes of [fixture(5).bytes, bare]) {
    const editor = new Editor(kernel)
    await editor.run(openFile({ name: 'fixture.mortise', bytes }))
    const { document } = await play([holds({ part: 'scan-1', volume: 6000, faces: 6 })], editor)
    expect(['scan-1', 'scan-2'].map((id) => document.instances.get(id).colour)).toEqual([undefined, '#ff0000'])
  }
})

test('saving and opening changes nothing, and gives the same bytes again', () => {
  const document = readMortise(fixture(1).bytes)
  const bytes = writeMortise(document)
  expect(readMortise(bytes)).toEqual(document)
  expect(writeMortise(readMortise(bytes))).toEqual(bytes)
})

test('a model added to itself gets ids of its own, with its inner constraints intact', async () => {
  const editor = new Editor(kernel)
  await editor.run(openFile(fixture(1)))
  const { size } = editor.state.model.system.instances
  await editor.run(importFile(fixture(1)))
  await play(
    [
      { do: 'set', id: 'hole-1', radius: 7 },
      holds({ part: 'base-1', parts: 2 * size, lost: 0, volume: 120_000 - cylinderVolume(7, 20) }),
    ],
    editor,
  )
})

test.each([
  ['from a newer version', (model) => (model.version = FORMAT_VERSION + 1), /newer Mortise/],
  ['with a part missing', (model) => model.parts.shift(), /refers to "base", which is not in the file/],
  [
    'with a part that cuts itself',
    (model) => (model.features.find(({ tool }) => tool).tool = 'base'),
    /"base" contains itself/,
  ],
  ['with a pose that is not one', (model) => (model.instances[0].pose.position = 'here'), /instances.0.pose.position/],
  [
    'with a blob altered',
    (_, entries) => entries[Object.keys(entries).find((name) => name.endsWith('.brep'))][99]++,
    /does not match its hash/,
  ],
])('a file %s is refused', (_, change, reason) => expect(() => readMortise(tampered(change))).toThrow(reason))

test('a change is refused if its result could not be opened again', async () => {
  const far = { do: 'shift', part: 'ball', by: [6e8, 0, 0] }
  await expect(play([{ do: 'add', id: 'ball', shape: 'sphere', radius: 1 }, far, far])).rejects.toThrow(
    /line 3.*too far/,
  )
})
