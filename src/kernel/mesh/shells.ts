import { components } from '../../geometry/collections.ts'
import { nextCorner } from '../../geometry/mesh-lines.ts'
import type { Indexed } from './weld.ts'

export const triangleOf = (corner: number): number => Math.floor(corner / 3)

/** Triangles that hang together, by index. */
export interface Shell {
  readonly triangles: readonly number[]
  readonly isClosed: boolean
}

export function turnOver(indices: Uint32Array, triangles: Iterable<number>): void {
  for (const triangle of triangles) indices.subarray(3 * triangle + 1, 3 * triangle + 3).reverse()
}

/**
 * The sheets of a mesh: triangles that are joined by edges which have just two. `astray` are those that are wound
 * against most of their sheet.
 */
export function sheetsOf({ indices }: Indexed, sides: Int32Array): { sheets: number[][]; astray: number[] } {
  const sense = new Int8Array(indices.length / 3)
  const sheets: number[][] = []
  const astray: number[] = []
  for (let seed = 0; seed < sense.length; seed++) {
    if (sense[seed] !== 0) continue
    const sheet = [seed]
    let majority = (sense[seed] = 1)
    for (const triangle of sheet)
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const other = sides[corner]!
        if (sides[other] !== corner || sense[triangleOf(other)] !== 0) continue
        majority += sense[triangleOf(other)] = sense[triangle]! * (indices[other] === indices[corner] ? -1 : 1)
        sheet.push(triangleOf(other))
      }
    for (const triangle of sheet) if (sense[triangle] === (majority < 0 ? 1 : -1)) astray.push(triangle)
    sheets.push(sheet)
  }
  return { sheets, astray }
}

/** A shell is closed if each of its edges is run as often one way as the other. Only then has it a volume. */
export function shellsOf({ indices }: Indexed, sides: Int32Array, sheets: readonly number[][]): Shell[] {
  const owner = new Int32Array(indices.length / 3)
  let mark = 0
  const shellOf = (triangles: readonly number[]): Shell => {
    mark++
    for (const triangle of triangles) owner[triangle] = mark
    const isBalanced = (corner: number) => {
      let balance = 1
      for (let other = sides[corner]!; other !== corner; other = sides[other]!)
        if (owner[triangleOf(other)] === mark) balance += indices[other] === indices[corner] ? 1 : -1
      return balance === 0
    }
    const isClosed = triangles.every((at) => isBalanced(3 * at) && isBalanced(3 * at + 1) && isBalanced(3 * at + 2))
    return { triangles, isClosed }
  }
  const alone = sheets.map(shellOf)
  // Bodies that share a face are cut into open sheets along its edges, and are closed only together.
  function* crowdedEdges({ triangles }: Shell): Generator<number> {
    for (const triangle of triangles)
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        if (sides[sides[corner]!] === corner) continue
        const [from, to] = [indices[corner]!, indices[nextCorner(corner)]!]
        yield Math.min(from, to) * indices.length + Math.max(from, to)
      }
  }
  const open = alone.filter(({ isClosed }) => !isClosed)
  const joined = components(open, crowdedEdges).map((group) => shellOf(group.flatMap(({ triangles }) => triangles)))
  return [...alone.filter(({ isClosed }) => isClosed), ...joined]
}
