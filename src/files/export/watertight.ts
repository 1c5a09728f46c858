import { type Body, indicesIn } from '../../geometry/body.ts'
import { distinct } from '../../geometry/collections.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import { massOfTriangles } from '../../kernel/mesh/mass.ts'
import type { Document } from '../../model/document.ts'
import { recipeOf } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'
import { formatNumber } from '../../model/wording.ts'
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
/** Facets take up to about this share of the volume of a thin pin or wall. */
const MOST_MISFIT = 0.02

type Shaped = Parameters<typeof meshOfPart>[1]
type Weighed = Pick<Body, 'solids' | 'valid' | 'volume'>

/** A part's triangles for export, closed if that can be done. */
async function skinOf(kernel: Kernel, part: Shaped, deflection?: number): Promise<Skin> {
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

/** How much of the exact volume a closed skin lacks, or has too much, as a share. */
function misfitOf(skin: Skin, { solids, valid, volume }: Weighed): number {
  if (skin.openEdges > 0 || solids === 0 || !valid) return 0
  return Math.abs(massOfTriangles(skin, indicesIn([[0, skin.indices.length / 3]])).volume / volume - 1)
}

/** The mesher's own deflection is no promise, so its mesh is weighed, and if that is off, one is measured. */
async function weighedSkinOf(kernel: Kernel, part: Shaped, exact: Weighed, deflection?: number) {
  const skin = await skinOf(kernel, part, deflection)
  const misfit = misfitOf(skin, exact)
  if (misfit <= MOST_MISFIT || deflection !== undefined) return { skin, misfit }
  const finer = await skinOf(kernel, part, (skin.deflection * MOST_MISFIT) / misfit / 2).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error
    return skin
  })
  return finer.openEdges === 0 && misfitOf(finer, exact) < misfit
    ? { skin: finer, misfit: misfitOf(finer, exact) }
    : { skin, misfit }
}

/** One skin for each part that is placed, with a warning for each that stays open or strays too far. */
export async function skinsOf(
  kernel: Kernel,
  document: Document,
  deflection?: number,
  bodyOf?: (key: string) => Body | undefined,
): Promise<{ skins: Skins; warnings: string[] }> {
  const [skins, warnings] = [new Map<string, Skin>(), [] as string[]]
  const made = distinct(Array.from(document.instances.values(), ({ part }) => part)).map(async (id) => {
    const [{ name }, shape] = [document.parts.get(id)!, recipeOf(document, id)!]
    const exact = bodyOf?.(shape.key) ?? (await kernel.measure(shape, []))
    return { id, name, ...(await weighedSkinOf(kernel, { name, shape }, exact, deflection)) }
  })
  for (const { id, name, skin, misfit } of await Promise.all(made)) {
    if (skin.indices.length === 0) warnings.push(`"${name}" has no triangles that enclose anything, and is left out.`)
    else skins.set(id, skin)
    if (skin.openEdges > 0)
      warnings.push(`The mesh of "${name}" is not watertight: it has ${skin.openEdges} open edges.`)
    if (misfit > MOST_MISFIT)
      warnings.push(
        `The mesh of "${name}" and its solid differ by ${formatNumber(100 * misfit, 1)}% in volume, so one of them is off.`,
      )
    warnings.push(...sagWarnings(name, skin.deflection, deflection))
  }
  if (skins.size === 0) throw new Refusal('The model has no triangles to export.')
  return { skins, warnings }
}
