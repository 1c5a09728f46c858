import { pointAt } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'
import { decodeText } from '../../model/text-encoding.ts'
import { fillPolygon } from './polygon.ts'
import { checkTriangles, type SourceMesh } from './scene.ts'
import { coordinatesIn, eachLine } from './text.ts'

/** Filling a face takes time by the square of its corners. */
const MOST_CORNERS = 20_000

interface Face {
  readonly corners: readonly number[]
  readonly line: number
}

function meshOf(name: string, faces: readonly Face[], all: readonly number[]): SourceMesh {
  const own = new Map<number, number>()
  const [positions, indices]: [number[], number[]] = [[], []]
  for (const { corners, line } of faces) {
    if (corners.some((vertex) => !(vertex >= 0 && 3 * vertex < all.length)))
      throw new Refusal(`The face at line ${line} has a corner that is not in the file.`)
    for (const place of fillPolygon(corners.map((vertex) => pointAt(all, vertex)))) {
      const vertex = corners[place]!
      if (!own.has(vertex)) own.set(vertex, positions.push(...pointAt(all, vertex)) / 3 - 1)
      indices.push(own.get(vertex)!)
    }
  }
  return { name, positions, indices }
}

/** One mesh for each object and group. Materials are in another file, and are not read. */
export function parseObj(bytes: Uint8Array, title: string, warnings: Set<string>): SourceMesh[] {
  const { text, guessed } = decodeText(bytes)
  const positions: number[] = []
  const groups = new Map<string, { name: string; faces: Face[] }>()
  let [object, group, triangles] = ['', '', 0]
  eachLine(text, true, (all, line) => {
    const remark = all.findIndex((word) => word.startsWith('#'))
    const words = remark < 0 ? all : all.slice(0, remark)
    const keyword = words[0]?.toLowerCase()
    if (keyword === 'v') positions.push(...coordinatesIn(words, line))
    else if (keyword === 'o') [object, group] = [words.slice(1).join(' '), '']
    else if (keyword === 'g')
      group = words
        .slice(1)
        .join(' ')
        .replace(/^(default|off)$/, '')
    else if (keyword === 'l' || keyword === 'p' || keyword === 'curv' || keyword === 'surf')
      warnings.add('Its points, lines and spline surfaces were left out.')
    else if (keyword === 'f') {
      if (words.length < 4) throw new Refusal(`Line ${line} is cut short: a face needs three corners.`)
      if (words.length > MOST_CORNERS + 1)
        throw new Refusal(`The face at line ${line} has more than ${MOST_CORNERS} corners.`)
      checkTriangles((triangles += words.length - 3))
      const numbers = words.slice(1).map((word) => Number(/^[+-]?\d+(?=\/|$)/.exec(word)?.[0]))
      const key = `${object}\n${group}`
      if (!groups.has(key)) groups.set(key, { name: group || object || title, faces: [] })
      groups.get(key)!.faces.push({ corners: numbers.map((at) => (at < 0 ? positions.length / 3 + at : at - 1)), line })
    }
  })
  if (groups.size === 0)
    throw new Refusal(positions.length > 0 ? 'It has points, but no faces.' : 'This is not an OBJ file.')
  if (guessed && [...groups.keys()].some((key) => /[^\n -~]/.test(key)))
    warnings.add(
      'The file does not declare the encoding of its names. They were read as Windows-1252, and may be wrong.',
    )
  return Array.from(groups.values(), ({ name, faces }) => meshOf(name, faces, positions))
}
