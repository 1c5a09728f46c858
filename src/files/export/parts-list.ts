import { extentOf } from '../../geometry/box.ts'
import { groupBy } from '../../geometry/collections.ts'
import { IDENTITY } from '../../geometry/pose.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import { type Document, gramsOf, LENGTH_UNITS } from '../../model/document.ts'
import { recipeOf } from '../../model/recipe.ts'

type Cell = string | number | undefined

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe in front. */
function written(cell: Cell): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : String(Number(cell.toPrecision(7)))
  return `"${cell.replace(/^\s*[=+\-@]|^[\t\r]/, "'$&").replaceAll('"', '""')}"`
}

/** A row for each part. Sizes are along its own axes, and volume and mass are for one instance. */
export async function writePartsList(document: Document, kernel: Kernel): Promise<Uint8Array> {
  const { unit } = document
  const sizes = ['X', 'Y', 'Z'].map((axis) => `${axis} (${unit})`)
  const rows: Cell[][] = [['Item', 'Name', 'Quantity', ...sizes, `Volume (${unit}³)`, 'Mass (g)', 'Colour']]
  for (const [id, instances] of groupBy(document.instances.values(), ({ part }) => part)) {
    const { name, density, colour } = document.parts.get(id)!
    const { bounds, volume } = await kernel.measure(recipeOf(document, id)!, [IDENTITY])
    const extent = extentOf(bounds).map((length) => Number((length / LENGTH_UNITS[unit]).toFixed(4)))
    const mass = density && gramsOf(volume, density)
    rows.push([rows.length, name, instances.length, ...extent, volume / LENGTH_UNITS[unit] ** 3, mass, colour])
  }
  // Without the byte-order mark, Excel does not take the file for UTF-8.
  return new TextEncoder().encode(`\ufeff${rows.map((row) => `${row.map(written).join(',')}\r\n`).join('')}`)
}
