import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { readMortise, writeMortise } from '../../src/files/mortise-file.ts'
import { createThreadKernel } from '../../src/headless/thread-kernel.ts'
import { Refusal } from '../../src/model/refusal.ts'
import { playScript } from '../../src/script/play.ts'
import { forAll } from '../support/properties.ts'
import { axis, block, constrain, cylinder, drilled, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { bytesOf, exported, textOf } from '../support/step.ts'

const FIXTURE = readFileSync('tests/fixtures/version-1.mortise')
/** What JavaScript says when code meets what it did not expect, and what is said of a hang. */
const SLIP =
  /Cannot read prop|is not a function|is not iterable|undefined|call stack|no answer|Invalid (array|typed|string)/

/** Replaces, drops or repeats a few of a text's numbers and words. */
function mutated(text, random) {
  const tokens = text.split(/(-?\d[\d.]*|[A-Za-z_]+)/)
  const anyIndex = () => 1 + 2 * Math.floor(random.between(0, (tokens.length - 1) / 2))
  for (let count = random.pick([1, 1, 2, 5]); count > 0; count--)
    tokens[anyIndex()] = random.pick([
      '',
      '0',
      '-1',
      '1e30',
      '1e-30',
      '7',
      'null',
      tokens[anyIndex()],
      tokens[anyIndex()],
    ])
  return tokens.join('')
}

/** Whether the work succeeds or is refused in one line that is meant for people. */
const endsWell = (work) =>
  work.then(
    () => true,
    (error) => (error instanceof Refusal && !SLIP.test(error.message) && !error.message.includes('\n')) || error.stack,
  )
const opening = (name, bytes, on = kernel) => endsWell(new Editor(on).run(openFile({ name, bytes })))

test('any model is the same after saving and opening', () =>
  forAll(15, async (random) => {
    const size = () => random.between(5, 50)
    const turn = [...random.direction(), random.between(0, 360)]
    const { document } = await play([
      { do: 'parameter', name: 'wall', value: random.between(1, 2) },
      drilled('plate', [size() + 20, size() + 20, 10], 3, [[0, 0]]),
      cylinder('pin', 3, size(), random.within(100), turn),
      constrain('coaxial', axis('pin', [3, 0, 1]), axis('plate', [3, 0, 5])),
      block('box', [size(), size(), 20], random.within(100), turn),
      { do: 'shell', part: 'box', faces: [[0, 0, 20]], thickness: 'wall' },
      { do: 'rename', part: 'box', name: random.pick(['"\\', '部品 🔩', '__proto__', '\ud800']) },
      { do: 'units', unit: random.pick(['mm', 'in']) },
    ])
    const plain = (model) =>
      JSON.parse(JSON.stringify(model, (_, value) => (value instanceof Map ? [...value] : value)))
    expect(plain(readMortise(writeMortise(document)))).toEqual(plain(document))
  }))

test('a mutated STEP file opens or is refused', async () => {
  const text = textOf(await exported(drilled('plate', [60, 40, 5], 4, [[10, 0]]), 'plate.step'))
  const threaded = createThreadKernel(pathToFileURL('dist/node/kernel.js'), { modelling: 60_000, perMegabyte: 0 })
  await forAll(200, async (random) =>
    expect(await opening('a.step', bytesOf(mutated(text, random)), threaded)).toBe(true),
  )
})

test('a zip with mutated bytes opens or is refused', () =>
  forAll(200, async (random) => {
    const bytes = Uint8Array.from(FIXTURE)
    const at = random.pick([
      random.between(0, 60),
      random.between(0, bytes.length),
      bytes.length - random.between(1, 150),
    ])
    bytes[Math.floor(at)] = random.between(0, 256)
    expect(await opening('a.mortise', bytes)).toBe(true)
  }))

test('a .mortise file with a mutated model opens or is refused', () =>
  forAll(200, async (random) => {
    const entries = unzipSync(FIXTURE)
    const bytes = zipSync({ ...entries, 'model.json': bytesOf(mutated(textOf(entries['model.json']), random)) })
    expect(await opening('a.mortise', bytes)).toBe(true)
  }))

test('a mutated script plays or is refused', () =>
  forAll(60, async (random) => {
    const script = readFileSync(
      `examples/part-${random.pick(['motor-bracket', 'pulley', 'bearing-block'])}.jsonl`,
      'utf8',
    )
    const stage = { editor: new Editor(kernel), refused: [], print() {}, warn() {} }
    expect(await endsWell(playScript(mutated(script.replaceAll(/^#.*/gm, ''), random), stage))).toBe(true)
  }))
