import { importFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { sum } from '../../src/geometry/scalar.ts'
import { areaWithin } from '../../src/geometry/stroke.ts'
import { profileOf } from '../../src/sketch/profile.ts'
import { play } from './script.ts'
import { kernel } from './shared.ts'

/** A record of a DXF: its type, and then codes and values in turn. */
export const record = (type: string, ...groups) => [0, type, ...groups.flat()]
export const at = (code: number, [x, y]) => [code, x, code + 10, y]
export const line = (from, to, ...more) => record('LINE', at(10, from), at(11, to), ...more)
export const circle = (centre, radius, ...more) => record('CIRCLE', at(10, centre), 40, radius, ...more)
export const arc = (centre, radius, start, end, ...more) =>
  record('ARC', at(10, centre), 40, radius, 50, start, 51, end, ...more)
/** Each vertex is x, y and perhaps a bulge. */
export const polygon = (vertices, ...more) =>
  record('LWPOLYLINE', 70, 1, ...vertices.map(([x, y, bulge = 0]) => [10, x, 20, y, 42, bulge]), ...more)
export const box = (x, y) =>
  polygon([
    [0, 0],
    [x, 0],
    [x, y],
    [0, y],
  ])
export const insert = (name, place, ...more) => record('INSERT', 2, name, at(10, place), ...more)
export const block = (name, base, ...entities) => [record('BLOCK', 2, name, at(10, base)), entities, record('ENDBLK')]

export function dxf(entities, { units = 4, blocks = [], layers = [] } = {}): string {
  const section = (name, body) => [record('SECTION', 2, name), body, record('ENDSEC')]
  const header = section('HEADER', [9, '$INSUNITS', 70, units])
  const sections = [header, section('TABLES', layers), section('BLOCKS', blocks), section('ENTITIES', entities)]
  return `${[sections, record('EOF')].flat(Infinity).join('\n')}\n`
}

export const svg = (body: string, page = 'width="100mm" height="100mm" viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${page}>${body}</svg>`

export const fileOf = (name: string, content: string | Uint8Array) => ({ name, bytes: Buffer.from(content) })

export async function imported(name: string, content: string | Uint8Array, options = {}, editor = new Editor(kernel)) {
  const { warnings, document } = await editor.run(importFile(fileOf(name, content), options))
  const sketch = [...document.features.values()].at(-1)
  const { points, curves } = sketch.drawing
  return {
    editor,
    sketch,
    warnings,
    curves,
    types: curves.map(({ type }) => type).sort(),
    centres: curves.flatMap(({ centre }) => (centre ? [points.find(({ id }) => id === centre).at] : [])),
    area: () => sum(profileOf(sketch).regions.flat().map(areaWithin)),
    /** As the kernel measures it, one millimetre thick. */
    volume: async () => {
      const { report } = await play([{ do: 'extrude', id: 'solid', sketch: sketch.id, depth: 1 }], editor)
      if (report.faults.length > 0 || !report.parts[0].valid) throw new Error(JSON.stringify(report.faults))
      return report.parts[0].volume
    },
  }
}
