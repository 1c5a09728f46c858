import { areaVector, triangleAt } from '../../geometry/body.ts'
import { nextCorner } from '../../geometry/mesh-lines.ts'
import { toRadians } from '../../geometry/scalar.ts'
import { add, distance, dot, norm, pointAt, subtract, unit, type Vec3 } from '../../geometry/vector.ts'
import { triangleOf } from './shells.ts'
import type { Skin } from './skin.ts'

/** Facets that meet at more than this make an edge. A prism of ten sides is round, and one of nine is not. */
export const CREASE = toRadians(37)
const FLAT = Math.cos(0.01)

/** Triangles that are joined and lie in one plane. */
export interface Facet {
  readonly triangles: readonly number[]
  readonly normal: Vec3
  readonly area: number
}

/** A side on a facet's outline. `beyond` is the facet that it runs smoothly into, if there is one. */
export interface Border {
  readonly from: Vec3
  readonly to: Vec3
  readonly beyond: Facet | undefined
}

export interface Facets {
  /** The largest first. */
  readonly all: readonly Facet[]
  readonly bordersOf: (facet: Facet) => Border[]
  readonly tolerance: number
}

export const lengthOf = ({ from, to }: Border): number => distance(from, to)

/** The triangle across a side, if there is just one. */
export function triangleAcross({ sides }: Skin, corner: number): number | undefined {
  const other = sides[corner]!
  return other !== corner && sides[other] === corner ? triangleOf(other) : undefined
}

export function facetsOf(skin: Skin): Facets {
  const { positions, indices, tolerance } = skin
  const areas = new Float64Array(indices.length / 3).map((_, index) => norm(areaVector(triangleAt(skin, index))) / 2)
  const facetOf = Array<Facet | undefined>(areas.length).fill(undefined)

  function grow(seed: number): Facet {
    const [origin, ...others] = triangleAt(skin, seed)
    let total = areaVector([origin, ...others])
    const facet = { triangles: [seed], normal: unit(total), area: areas[seed]! }
    facetOf[seed] = facet
    for (const triangle of facet.triangles)
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const next = triangleAcross(skin, corner)
        if (next === undefined || facetOf[next]) continue
        const corners = triangleAt(skin, next)
        if (corners.some((point) => Math.abs(dot(subtract(point, origin), facet.normal)) > tolerance)) continue
        const own = areaVector(corners)
        // Rounding decides which way a sliver faces.
        const isSliver =
          norm(own) < (tolerance / 4) * (distance(corners[0], corners[1]) + distance(corners[1], corners[2]))
        if (!isSliver && dot(unit(own), facet.normal) < FLAT) continue
        facetOf[next] = facet
        facet.triangles.push(next)
        facet.area += areas[next]!
        facet.normal = unit((total = add(total, own)))
      }
    return facet
  }

  const all: Facet[] = []
  for (const seed of [...areas.keys()].sort((a, b) => areas[b]! - areas[a]!)) if (!facetOf[seed]) all.push(grow(seed))

  const smooth = Math.cos(CREASE)
  function bordersOf(facet: Facet): Border[] {
    const borders: Border[] = []
    for (const triangle of facet.triangles)
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const across = triangleAcross(skin, corner)
        const other = across === undefined ? undefined : facetOf[across]
        if (other === facet) continue
        borders.push({
          from: pointAt(positions, indices[corner]!),
          to: pointAt(positions, indices[nextCorner(corner)]!),
          beyond: other && dot(other.normal, facet.normal) > smooth ? other : undefined,
        })
      }
    return borders
  }
  return { all: all.sort((a, b) => b.area - a.area), bordersOf, tolerance }
}

/** The share of a region's outline along which it runs smoothly into a facet that is `alike`. */
export function blendedShare(
  { bordersOf }: Facets,
  region: ReadonlySet<Facet>,
  alike: (own: Facet, other: Facet) => boolean,
): number {
  let [blended, whole] = [0, 0]
  for (const facet of region)
    for (const border of bordersOf(facet)) {
      if (border.beyond && region.has(border.beyond)) continue
      whole += lengthOf(border)
      if (border.beyond && alike(facet, border.beyond)) blended += lengthOf(border)
    }
  return whole === 0 ? 0 : blended / whole
}
