import { leastBy, sortedBy } from '../../geometry/collections.ts'
import { sum, toRadians } from '../../geometry/scalar.ts'
import { across, angleBetween, dot, scale, type Vec3 } from '../../geometry/vector.ts'
import { blendedShare, CREASE, type Facet, type Facets } from './facets.ts'
import { firstFit, heightOn, normalOn, type RoundSurface, type RoundType, radiusAt, refitted } from './round-surface.ts'
import { SEED_FACETS, seedsAt } from './seeds.ts'

export interface RoundFace {
  readonly surface: RoundSurface
  readonly hollow: boolean
  readonly facets: ReadonlySet<Facet>
}

/** Any smooth surface is round over a smaller turn than this. */
const LEAST_TURN = toRadians(40)
/**
 * One band of a torus or a vase fits a cone or a cylinder exactly. It is told by the like facets beside it, along more
 * than this share of its outline.
 */
const MOST_BLENDED = { cylinder: 0.6, sphere: 0.6, cone: 0.35 }
/** The search for one type ends once it has tried this many facets in vain, as it soon does on a scan. */
const PATIENCE = 40_000
const REFITS = 12

/** The corners where facets run into each other. Others may lie on a chord, where a Boolean of meshes cut a facet. */
function knotsOf({ bordersOf }: Facets, region: ReadonlySet<Facet>): Vec3[] {
  const borders = [...region].flatMap(bordersOf)
  return borders.flatMap(({ from, beyond }) => (beyond && region.has(beyond) ? [from] : []))
}

/** The most that a facet leans from a surface at its corners, in radians, or infinity if it is not on it. */
function leanOf(
  { bordersOf, tolerance }: Facets,
  { surface, hollow }: Omit<RoundFace, 'facets'>,
  facet: Facet,
): number {
  const outwards = scale(facet.normal, hollow ? -1 : 1)
  let lean = 0
  const borders = bordersOf(facet)
  for (const { from, to, beyond } of borders) {
    const height = heightOn(surface, from)
    const isOff = beyond ? Math.max(Math.abs(height), Math.abs(heightOn(surface, to))) : height
    if (!(isOff <= tolerance)) return Infinity
    // The tip of a cone has no normal.
    if (radiusAt(surface, from) > 10 * tolerance) lean = Math.max(lean, angleBetween(normalOn(surface, from), outwards))
  }
  return lean
}

function grown(facets: Facets, type: RoundType, seed: readonly Facet[], isFree: (facet: Facet) => boolean) {
  const region = new Set(seed)
  const corners = seed.flatMap(facets.bordersOf).flatMap(({ from, to, beyond }) => (beyond ? [from, to] : []))
  const normals = seed.map(({ normal }) => normal)
  let surface = firstFit(type, normals, corners)
  const hollow = dot(normalOn(surface, facets.bordersOf(seed[1]!)[0]!.from), normals[1]!) < 0
  // A triangle may have two corners at one end of its chord, and lean by the whole of it.
  const fits = (facet: Facet) =>
    leanOf(facets, { surface, hollow }, facet) < CREASE * (facet.triangles.length > 1 ? 0.55 : 1)
  if (!seed.every(fits)) return undefined
  for (let pass = 0, size = 0; pass < REFITS && region.size > size; pass++) {
    size = region.size
    const refused = new Set<Facet>()
    for (const facet of region)
      for (const { beyond } of facets.bordersOf(facet))
        if (beyond && !region.has(beyond) && !refused.has(beyond) && isFree(beyond))
          (fits(beyond) ? region : refused).add(beyond)
    surface = refitted(surface, knotsOf(facets, region))
  }
  return { surface, hollow, facets: region }
}

/** Without a flat that is milled on it, whose corners lie on the surface too, or what the last fit left behind. */
function trimmed(facets: Facets, face: RoundFace): RoundFace {
  const leans = [...face.facets].map((facet) => ({ facet, lean: leanOf(facets, face, facet) }))
  let half = sum(leans.map(({ facet }) => facet.area)) / 2
  const usual = sortedBy(leans, ({ lean }) => lean).find(({ facet }) => (half -= facet.area) <= 0)?.lean ?? 0
  const kept = leans.filter(({ facet, lean }) => lean < (facet.triangles.length > 1 ? 3 * usual : Infinity))
  return { ...face, facets: new Set(kept.map(({ facet }) => facet)) }
}

function isRound(facets: Facets, { surface, facets: region }: RoundFace, isFree: (facet: Facet) => boolean): boolean {
  const { type, direction, slope } = surface
  if (region.size < SEED_FACETS[type]) return false
  // A shallow cone's normals hardly turn, so there it is the turn about the axis that counts.
  const turning = [...region].map(({ normal }) => (type === 'cone' ? across(normal, direction) : normal))
  const furthest = leastBy(turning, (normal) => -angleBetween(normal, turning[0]!))!
  if (!turning.some((normal) => angleBetween(normal, furthest) > LEAST_TURN)) return false
  if (type === 'cone' && Math.abs(slope) < 1e-3) return false
  if (type === 'sphere' && isOneRow(facets, region)) return false
  const alike = (own: Facet, other: Facet) => isFree(other) && Math.abs(Math.log(other.area / own.area)) < 1
  return blendedShare(facets, region, alike) < MOST_BLENDED[type]
}

/** Any two circles on one axis lie on a sphere, so the row of facets between them proves nothing. */
function isOneRow({ bordersOf }: Facets, region: ReadonlySet<Facet>): boolean {
  const neighboursOf = (facet: Facet) =>
    new Set(bordersOf(facet).flatMap(({ beyond }) => (beyond && region.has(beyond) ? beyond : [])))
  return [...region].filter((facet) => neighboursOf(facet).size > 2).length < region.size / 4
}

/** The cylinders, spheres and cones that the facets lie on. */
export function roundFacesOf(facets: Facets): RoundFace[] {
  const faces: RoundFace[] = []
  const taken = new Set<Facet>()
  const isFree = (facet: Facet) => !taken.has(facet)
  // The facets of a plain hole are strips of two triangles, so those are tried before the patience can run out.
  const starts = [true, false].flatMap((isStrip) =>
    facets.all.filter(({ triangles }) => triangles.length > 1 === isStrip),
  )
  for (const type of ['cylinder', 'sphere', 'cone'] as const) {
    const tried = new Set<Facet>()
    let wasted = 0
    for (const start of starts) {
      if (wasted > PATIENCE) break
      if (taken.has(start) || tried.has(start)) continue
      for (const seed of seedsAt(facets, type, start, isFree)) {
        const found = grown(facets, type, seed, isFree)
        const face = found && trimmed(facets, found)
        if (face && isRound(facets, face, isFree)) {
          faces.push(face)
          for (const facet of face.facets) taken.add(facet)
          break
        }
        wasted += found?.facets.size ?? seed.length
        if (found && found.facets.size > 2 * seed.length) for (const facet of found.facets) tried.add(facet)
      }
    }
  }
  return faces
}
