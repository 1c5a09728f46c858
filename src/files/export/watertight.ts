import { areaVector, type Mesh, triangleAt } from '../../geometry/body.ts'
import { append } from '../../geometry/collections.ts'
import { add, norm, pointAt, ZERO } from '../../geometry/vector.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import type { Document } from '../../model/document.ts'
import { type Recipe, recipeOf } from '../../model/recipe.ts'

/** Triangles that share their vertices. */
export interface WeldedMesh extends Pick<Mesh, 'positions' | 'indices'> {
  readonly openEdges: number
}

/** By the ids of their parts. */
export type Skins = ReadonlyMap<string, WeldedMesh>

/**
 * Multiples of the display mesh's fineness, tried in turn.
 * The mesher leaves gaps at some deflections and not at others.
 */
const FINENESSES = [2, 3, 1]
/** A gap up to this share of the whole area is the mesher's, and is patched; a larger one is the part's own. */
const LARGEST_GAP = 1e-3

/** A part's triangles for export, closed if that can be done. */
async function skinOf(kernel: Kernel, recipe: Recipe): Promise<WeldedMesh> {
  let best: WeldedMesh | undefined
  for (const fineness of FINENESSES) {
    const skin = closeGaps(weld(await kernel.triangulate(recipe, fineness)))
    if (!best || skin.openEdges < best.openEdges) best = skin
    if (skin.openEdges === 0) break
  }
  return best!
}

function weld({ positions, indices }: Mesh): Omit<WeldedMesh, 'openEdges'> {
  const known = new Map<string, number>()
  const points: number[] = []
  const welded = Array.from(indices, (index) => {
    const point = pointAt(positions, index)
    const key = point.join()
    if (!known.has(key)) known.set(key, points.push(...point) / 3 - 1)
    return known.get(key)!
  })
  const proper = welded.filter((_, corner) => new Set(pointAt(welded, Math.floor(corner / 3))).size === 3)
  return { positions: Float32Array.from(points), indices: Uint32Array.from(proper) }
}

/** For each vertex, the far ends of its open edges: those that no other triangle has in the opposite direction. */
function openEdgesOf({ positions, indices }: Omit<WeldedMesh, 'openEdges'>): Map<number, number[]> {
  const count = positions.length / 3
  const balance = new Map<number, number>()
  indices.forEach((from, corner) => {
    const to = indices[corner % 3 === 2 ? corner - 2 : corner + 1]!
    const key = Math.min(from, to) * count + Math.max(from, to)
    balance.set(key, (balance.get(key) ?? 0) + (from < to ? 1 : -1))
  })
  const open = new Map<number, number[]>()
  for (const [key, surplus] of balance) {
    const [low, high] = [Math.floor(key / count), key % count]
    for (let i = 0; i < Math.abs(surplus); i++) append(open, surplus > 0 ? low : high, surplus > 0 ? high : low)
  }
  return open
}

function closeGaps(skin: Omit<WeldedMesh, 'openEdges'>): WeldedMesh {
  const open = openEdgesOf(skin)
  let area = 0
  for (let index = 0; index < skin.indices.length / 3; index++) area += norm(areaVector(triangleAt(skin, index)))
  const patches: number[] = []
  let openEdges = 0
  for (const [start, exits] of open) {
    while (exits.length > 0) {
      // As many open edges enter a vertex as leave it, so a walk along them always returns.
      const loop = [start]
      for (let next = exits.pop()!; next !== start; next = open.get(next)!.pop()!) loop.push(next)
      const fan = loop.slice(2).map((vertex, i) => [start, vertex, loop[i + 1]!])
      const gap = fan.reduce(
        (total, corners) => add(total, areaVector(corners.map((vertex) => pointAt(skin.positions, vertex)))),
        ZERO,
      )
      if (norm(gap) <= LARGEST_GAP * area) patches.push(...fan.filter((corners) => new Set(corners).size === 3).flat())
      else openEdges += loop.length
    }
  }
  return { positions: skin.positions, indices: Uint32Array.from([...skin.indices, ...patches]), openEdges }
}

/** One skin for each part that is placed, with a warning for each that stays open. */
export async function skinsOf(kernel: Kernel, document: Document): Promise<{ skins: Skins; warnings: string[] }> {
  const skins = new Map<string, WeldedMesh>()
  for (const { part } of document.instances.values()) {
    if (!skins.has(part)) skins.set(part, await skinOf(kernel, recipeOf(document, part)!))
  }
  const warnings = [...skins]
    .filter(([, { openEdges }]) => openEdges > 0)
    .map(
      ([part, { openEdges }]) =>
        `The mesh of "${document.parts.get(part)!.name}" is not watertight: it has ${openEdges} open edges.`,
    )
  return { skins, warnings }
}
