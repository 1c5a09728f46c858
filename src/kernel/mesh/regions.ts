import { sum } from '../../geometry/scalar.ts'
import { blendedShare, type Facet, type Facets } from './facets.ts'
import { type RoundFace, roundFacesOf } from './round-faces.ts'

/** The facets of one face. With one facet it is flat, and with more and no `round` it is free-form. */
export interface Region {
  readonly facets: readonly Facet[]
  readonly area: number
  readonly round?: RoundFace
}

/** A facet is a face of its own if it has this share of the whole area, or is this many times its smooth neighbours. */
const LARGE_SHARE = 0.05
const STANDS_OUT = 4
/** So few facets in a smooth run are flats that meet at shallow angles. */
const FEW = 6
/** A rough scan has a crease at nearly every edge. Beyond this many faces, the smallest are taken as one. */
const MOST_FACES = 5000

const regionOf = (facets: readonly Facet[], round?: RoundFace): Region => ({
  facets,
  area: sum(facets.map(({ area }) => area)),
  round,
})

/** Parts a mesh into faces, the largest first. */
export function regionsOf(facets: Facets): Region[] {
  const rounds = roundFacesOf(facets)
  const regions = rounds.map((round) => regionOf([...round.facets], round))
  const taken = new Set(regions.flatMap((region) => region.facets))
  const large = LARGE_SHARE * regionOf(facets.all).area
  const alike = (own: Facet, other: Facet) => !taken.has(other) && STANDS_OUT * other.area > own.area
  const isFlat = (facet: Facet) =>
    facet.triangles.length > 1 && (facet.area > large || blendedShare(facets, new Set([facet]), alike) < 0.25)
  for (const facet of facets.all.filter((each) => !taken.has(each) && isFlat(each))) {
    taken.add(facet)
    regions.push(regionOf([facet]))
  }
  for (const start of facets.all) {
    if (taken.has(start)) continue
    const run = [start]
    taken.add(start)
    for (const facet of run)
      for (const { beyond } of facets.bordersOf(facet))
        if (beyond && !taken.has(beyond)) {
          taken.add(beyond)
          run.push(beyond)
        }
    if (run.length > FEW) regions.push(regionOf(run))
    else regions.push(...run.map((facet) => regionOf([facet])))
  }
  regions.sort((a, b) => b.area - a.area)
  if (regions.length <= MOST_FACES) return regions
  const isKept = ({ round }: Region, index: number) => round !== undefined || index < MOST_FACES
  const rest = regions.filter((region, index) => !isKept(region, index)).flatMap((region) => region.facets)
  return [...regions.filter(isKept), ...(rest.length > 0 ? [regionOf(rest)] : [])]
}
