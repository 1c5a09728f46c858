import { dirname, resolve } from 'node:path'
import { openFile } from '../commands/files.ts'
import { Editor } from '../editor/editor.ts'
import { formatFor, readFile, titleOf, type Written } from '../files/formats.ts'
import { type Summary, summarise } from '../files/summary.ts'
import { extentOf } from '../geometry/box.ts'
import type { LengthUnit } from '../model/document.ts'
import { LIMITS } from '../model/limits.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { decodeText } from '../model/text-encoding.ts'
import { playScript } from '../script/play.ts'
import { load, store } from './disk.ts'
import { printable, warn } from './terminal.ts'
import { createThreadKernel } from './thread-kernel.ts'

const kernel = createThreadKernel(new URL(/* @vite-ignore */ './kernel.js', import.meta.url))

async function save(path: string, { bytes, warnings }: Written): Promise<void> {
  await store(path, bytes)
  warn(warnings)
}

function describe(summary: Summary): string {
  const formatNumber = (value: number) => String(Number(value.toPrecision(7)))
  const rows = [
    ['Parts', `${summary.parts} (${summary.distinctParts} distinct)`],
    ['Solids', summary.solids],
    ['Faces', summary.faces],
    ['Volume', `${formatNumber(summary.volume)} mm³`],
    ['Area', `${formatNumber(summary.area)} mm²`],
    ['Size', `${extentOf(summary.bbox).map(formatNumber).join(' × ')} mm`],
    ['Valid', summary.valid ? 'yes' : 'no'],
    ['Names', summary.names.join(', ')],
  ] as const
  return rows.map(([label, value]) => printable(`${label.padEnd(8)}${value}`)).join('\n')
}

export async function info(path: string, { json }: { json?: boolean }): Promise<void> {
  const summary = await summarise(await readFile(await load(path), kernel), kernel)
  console.log(json ? JSON.stringify(summary) : describe(summary))
  if (!json) warn(summary.warnings)
}

export async function convert(input: string, output: string, { unit }: { unit?: LengthUnit }): Promise<void> {
  const write = formatFor('write', output)
  const { document, warnings } = await readFile(await load(input), kernel)
  await save(output, await write({ ...document, unit: unit ?? document.unit }, kernel, titleOf(output)))
  warn(warnings)
}

export async function run(script: string, options: { open?: string; save?: string }): Promise<void> {
  if (options.save !== undefined) formatFor('write', options.save)
  const { text, guessed } = decodeText((await load(script, LIMITS.scriptBytes)).bytes)
  if (guessed) warn([`${script} is not UTF-8. It was read as Windows-1252, so its accented letters may be wrong.`])
  const editor = new Editor(kernel)
  if (options.open !== undefined) {
    const open = openFile(await load(options.open))
    warn((await editor.run(async (context) => ({ ...(await open(context)), first: true }))).warnings)
  }
  await playScript(text, {
    editor,
    refused: [],
    print: console.log,
    warn: (warning) => warn([warning]),
    load: (path) => load(resolve(dirname(script), path)),
  }).catch((error: unknown) => {
    throw new Refusal(`${script}, ${reasonOf(error)}`)
  })
  if (options.save === undefined) return
  if (editor.state.activeGrasp) await editor.drop()
  await save(options.save, await editor.write(options.save))
}
