import { Refusal } from '../../model/refusal.ts'
import { decodeText } from '../../model/text-encoding.ts'
import { checkTriangles, type SourceMesh } from './scene.ts'
import { coordinatesIn, eachLine } from './text.ts'

const HEAD_BYTES = 84
const TRIANGLE_BYTES = 50
const OTHER_KEYWORDS = new Set(['facet', 'outer', 'endfacet', 'color'])

const soupOf = (name: string, positions: ArrayLike<number>): SourceMesh => ({
  name,
  positions,
  indices: new Uint32Array(positions.length / 3).map((_, index) => index),
})

function parseBinary(view: DataView, count: number, title: string): SourceMesh {
  checkTriangles(count)
  // The normal that comes first is often wrong or zero, and the order of the corners says the same.
  const numberAt = (index: number) => HEAD_BYTES + TRIANGLE_BYTES * Math.floor(index / 9) + 12 + 4 * (index % 9)
  return soupOf(
    title,
    new Float32Array(9 * count).map((_, index) => view.getFloat32(numberAt(index), true)),
  )
}

function parseText(text: string, title: string): SourceMesh[] {
  const solids: SourceMesh[] = []
  let open: { name: string; positions: number[] } | undefined
  let corners = 0
  // A file may end in the end-of-file mark of DOS, or be padded with zeros.
  let end = text.length
  while (end > 0 && text.charCodeAt(end - 1) < 32) end--
  eachLine(text.slice(0, end), false, (words, line) => {
    const keyword = words[0]!.toLowerCase()
    if (keyword === 'solid' && !open) open = { name: words.slice(1).join(' ') || title, positions: [] }
    else if (open && keyword === 'vertex' && words.length <= 4) {
      open.positions.push(...coordinatesIn(words, line))
      corners++
    } else if (open && (keyword === 'endloop' || keyword === 'endsolid' || keyword === 'end')) {
      if (corners !== (keyword === 'endloop' ? 3 : 0))
        throw new Refusal(`The facet that ends at line ${line} does not have three corners.`)
      corners = 0
      if (keyword === 'endloop') return
      solids.push(soupOf(open.name, open.positions))
      open = undefined
    } else if (!open || !OTHER_KEYWORDS.has(keyword))
      throw new Refusal(
        `It is cut short or damaged: line ${line} begins with ${JSON.stringify(words[0]!.slice(0, 20))}.`,
      )
  })
  if (open) throw new Refusal('It is cut short: it has no "endsolid".')
  // The name of a lone solid is mostly that of the program that wrote it.
  return solids.length === 1 ? [{ ...solids[0]!, name: title }] : solids
}

/** A binary file may begin with "solid" too, so it is known by its length. */
export function parseStl(bytes: Uint8Array, title: string): SourceMesh[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const count = bytes.length < HEAD_BYTES ? undefined : view.getUint32(HEAD_BYTES - 4, true)
  const held = Math.floor((bytes.length - HEAD_BYTES) / TRIANGLE_BYTES)
  if (count === held) return [parseBinary(view, count, title)]
  // Text has no zeros, unless it is UTF-16, and a count that is within the limit has one.
  const head = decodeText(bytes.subarray(0, HEAD_BYTES)).text
  if (/^(ï»¿)?\s*solid/i.test(head) && !head.includes('\0')) return parseText(decodeText(bytes).text, title)
  if (count === undefined || bytes[HEAD_BYTES - 1] !== 0 || bytes[HEAD_BYTES - 2]! > 127)
    throw new Refusal('This is not an STL file.')
  throw new Refusal(
    `It is cut short, or is not an STL file: it should have ${count} triangles, and has room for ${held}.`,
  )
}

/** Whether Mortise wrote it, in which case its header gives the unit. */
export const isInMillimetres = (bytes: Uint8Array): boolean =>
  new TextDecoder().decode(bytes.subarray(0, 80)).startsWith('Mortise binary STL, millimetres')
