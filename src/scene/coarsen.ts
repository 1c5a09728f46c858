import { MeshoptSimplifier } from 'meshoptimizer/simplifier'
import { BufferAttribute, type BufferGeometry } from 'three'

export const ready = MeshoptSimplifier.ready

/** A copy with no more than this many triangles. Its creases are kept if that leaves few enough. */
export function coarsened(geometry: BufferGeometry, triangles: number): BufferGeometry {
  const indices = geometry.index!.array as Uint32Array
  const positions = geometry.attributes.position!.array as Float32Array
  const [creased] = MeshoptSimplifier.simplify(indices, positions, 3, 3 * triangles, 0.02)
  const [kept] =
    creased.length <= 3 * triangles
      ? [creased]
      : MeshoptSimplifier.simplifySloppy(creased, positions, 3, null, 3 * triangles, 1)
  const used = [...new Set(kept)]
  const renumbered = new Map(used.map((vertex, index) => [vertex, index]))
  const coarse = geometry.clone().setIndex(
    new BufferAttribute(
      kept.map((vertex) => renumbered.get(vertex)!),
      1,
    ),
  )
  for (const [name, { array }] of Object.entries(geometry.attributes)) {
    const values = Float32Array.from(
      { length: 3 * used.length },
      (_, i) => array[3 * used[Math.floor(i / 3)]! + (i % 3)]!,
    )
    coarse.setAttribute(name, new BufferAttribute(values, 3))
  }
  return coarse
}
