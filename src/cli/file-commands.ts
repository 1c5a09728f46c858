import { dirname } from 'node:path'
import { formatFor, readFile, titleOf } from '../files/formats.ts'
import type { FileUnit, ReadOptions } from '../files/reading.ts'
import { type Summary, summarise } from '../files/summary.ts'
import type { WriteOptions } from '../files/writers.ts'
import type { Body } from '../geometry/body.ts'
import { extentOf } from '../geometry/box.ts'
import { load, loadSource, store } from '../headless/disk.ts'
import { kernel } from '../headless/kernel.ts'
import { Player } from '../headless/player.ts'
import type { Document, LengthUnit } from '../model/document.ts'
import { importedRecipes } from '../model/imported-recipes.ts'
import { LIMITS } from '../model/limits.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { decodeText } from '../model/text-encoding.ts'
import { printable, warn } from './terminal.ts'

interface ReadFlags {
  readonly fileUnit?: FileUnit
  readonly encoding?: string
}

const readOptionsOf = ({ fileUnit, encoding }: ReadFlags): ReadOptions => ({ unit: fileUnit, encoding })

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

export async function info(path: string, { json, ...flags }: ReadFlags & { json?: boolean }): Promise<void> {
  const summary = await summarise(await readFile(await loadSource(path), kernel, readOptionsOf(flags)), kernel)
  console.log(json ? JSON.stringify(summary) : describe(summary))
  if (!json) warn(summary.warnings)
}

/** The bodies of the imported parts, so that a `.mortise` file opens quickly. One that cannot be made is done without. */
async function meshesOf(document: Document, known?: ReadonlyMap<string, Body>) {
  const made = await Promise.allSettled(
    importedRecipes(document).map(
      async (recipe) => [recipe.key, known?.get(recipe.key) ?? (await kernel.build(recipe))] as const,
    ),
  )
  return made.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []))
}

export async function convert(
  input: string,
  output: string,
  { unit, ...flags }: ReadFlags & WriteOptions & { unit?: LengthUnit },
): Promise<void> {
  const write = formatFor('write', output)
  const { document, warnings, meshes } = await readFile(await loadSource(input), kernel, readOptionsOf(flags))
  const known = meshes?.()
  const bodies = write === formatFor('write', '.mortise') ? new Map(await meshesOf(document, known)) : known
  const written = await write({ ...document, unit: unit ?? document.unit }, kernel, titleOf(output), {
    ...flags,
    bodyOf: (key) => bodies?.get(key),
  })
  await store(output, written.bytes)
  warn([...written.warnings, ...warnings])
}

export async function run(
  script: string,
  options: ReadFlags & WriteOptions & { open?: string; save?: string; strict?: boolean },
): Promise<void> {
  if (options.save !== undefined) formatFor('write', options.save)
  const { text, guessed } = decodeText((await load(script, LIMITS.scriptBytes)).bytes)
  if (guessed) warn([`${script} is not UTF-8. It was read as Windows-1252, so its accented letters may be wrong.`])
  const { strict } = options
  const player = new Player({ folder: dirname(script), strict, print: console.log, warn: (warning) => warn([warning]) })
  if (options.open !== undefined) await player.open(options.open, readOptionsOf(options))
  await player.play(text).catch((error: unknown) => {
    throw new Refusal(`${script}, ${reasonOf(error)}`)
  })
  if (options.save !== undefined) await player.save(options.save, options)
}
