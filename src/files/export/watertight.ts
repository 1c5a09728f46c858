import { distinct } from '../../geometry/collections.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import type { Document } from '../../model/document.ts'
import { type Recipe, recipeOf } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'
import { withGapsClosed } from './gaps.ts'
import { countOpenEdges, manifoldOf } from './manifold.ts'
import { meshOfPart, sagWarnings } from './part-mesh.ts'
import { type Triangles, welded } from './welding.ts'

/** Triangles that share their vertices, two to an edge. */
export interface Skin extends Triangles {
  readonly openEdges: number
  readonly deflection: number
}

/** By the ids of their parts. A part with no triangles has none. */
export type Skins = ReadonlyMap<string, Skin>

/**
 * Multiples of the display mesh's fineness, or shares of the deflection that is asked for, tried in turn.
 * The mesher leaves gaps at some deflections and not at others.
 */
const FINENESSES = [2, 3, 1]
const SHARES = [1, 0.8]

/** A part's triangles for export, closed if that can be done. */
async function skinOf(kernel: Kernel, part: { name: string; shape: Recipe }, deflection?: number): Promise<Skin> {
  let best: Skin | undefined
  const trials = deflection === undefined ? FINENESSES : SHARES.map((share) => ({ deflection: share * deflection }))
  for (const fineness of trials) {
    const mesh = await meshOfPart(kernel, part, fineness).catch((error: unknown) => {
      // A further try may be too fine, where the first was not.
      if (!best || !(error instanceof Refusal)) throw error
    })
    if (!mesh) break
    const triangles = manifoldOf(withGapsClosed(welded(mesh)))
    const skin = { ...triangles, openEdges: countOpenEdges(triangles.indices), deflection: mesh.deflection }
    // A coarser mesh of an open surface has fewer open edges, and is no better for that.
    if (!best || skin.openEdges === 0) best = skin
    if (skin.openEdges === 0) break
  }
  return best!
}

/** One skin for each part that is placed, with a warning for each that stays open or strays too far. */
export async function skinsOf(
  kernel: Kernel,
  document: Document,
  deflection?: number,
): Promise<{ skins: Skins; warnings: string[] }> {
  const [skins, warnings] = [new Map<string, Skin>(), [] as string[]]
  for (const id of distinct(Array.from(document.instances.values(), ({ part }) => part))) {
    const { name } = document.parts.get(id)!
    const skin = await skinOf(kernel, { name, shape: recipeOf(document, id)! }, deflection)
    if (skin.indices.length === 0) warnings.push(`"${name}" has no triangles that enclose anything, and is left out.`)
    else skins.set(id, skin)
    if (skin.openEdges > 0)
      warnings.push(`The mesh of "${name}" is not watertight: it has ${skin.openEdges} open edges.`)
    warnings.push(...sagWarnings(name, skin.deflection, deflection))
  }
  if (skins.size === 0) throw new Refusal('The model has no triangles to export.')
  return { skins, warnings }
}
