import type { Matrix4 } from 'three'
import type { Triangles } from '../../model/mesh-blob.ts'
import { Refusal } from '../../model/refusal.ts'

/** Triangles in a file's own coordinates. */
export interface SourceMesh extends Triangles {
  readonly name: string
  readonly colour?: string
}

/** A node of a file's tree. Its children are made on demand, since a damaged file's may never end. */
export interface SceneNode {
  /** What the file defines once, however often it is placed. */
  readonly source?: object
  readonly name: string
  readonly matrix?: Matrix4
  readonly meshes?: readonly SourceMesh[]
  readonly children?: () => readonly SceneNode[]
}

export interface Scene {
  readonly roots: readonly SceneNode[]
  /** From the file's coordinates to millimetres with Z up. */
  readonly matrix: Matrix4
  /** It may grow while the tree is walked. */
  readonly warnings: ReadonlySet<string>
}

/** Of all the distinct parts in a file. */
export const MOST_TRIANGLES = 5_000_000

export function checkTriangles(count: number): void {
  if (count > MOST_TRIANGLES) throw new Refusal(`It has more than ${MOST_TRIANGLES} triangles, which is the limit.`)
}

export function checkMesh({ name, positions, indices }: SourceMesh): void {
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = indices[corner]!
    if (!Number.isInteger(vertex) || vertex < 0 || 3 * vertex >= positions.length)
      throw new Refusal(`A triangle of ${JSON.stringify(name)} has a corner that is not in the file.`)
    if (!Number.isFinite(positions[3 * vertex]! + positions[3 * vertex + 1]! + positions[3 * vertex + 2]!))
      throw new Refusal(`A corner of ${JSON.stringify(name)} has a coordinate that is not a number.`)
  }
}

export function joinMeshes(name: string, meshes: readonly Triangles[]): SourceMesh {
  const total = (key: keyof Triangles) => meshes.reduce((count, mesh) => count + mesh[key].length, 0)
  const [positions, indices] = [new Float64Array(total('positions')), new Uint32Array(total('indices'))]
  let [numbers, corners] = [0, 0]
  for (const mesh of meshes) {
    positions.set(mesh.positions, numbers)
    for (let corner = 0; corner < mesh.indices.length; corner++)
      indices[corners++] = mesh.indices[corner]! + numbers / 3
    numbers += mesh.positions.length
  }
  return { name, positions, indices }
}

/** The colour that most triangles have, given how many have each. A part has just one, so the loss of others is told. */
export function mainColour(name: string, counts: ReadonlyMap<string | undefined, number>, warnings: Set<string>) {
  if (counts.size > 1) warnings.add(`${JSON.stringify(name)} has several colours, and takes the commonest.`)
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0]
}

/** What names a mesh that has no name of its own. */
export const stemOfFile = (path: string): string => /([^/\\]+)\.\w+$/.exec(path)?.[1]?.trim() || 'mesh'
