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
/** On a mesh that is mostly free-form, a face with less of the area than this is there by chance. */
const SPECK_SHARE = 1e-4

const regionOf = (facets: readonly Facet[], round?: RoundFace): Region => ({
  facets,
  area: sum(facets.map(({ area }) => area)),
  round,
})

const areaOf = (regions: readonly Region[]) => sum(regions.map(({ area }) => area))
const isFreeForm = ({ facets, round }: Region) => !round && facets.length > 1

/** Joins the faces that are only the roughness of a scan to its largest free-form face. They come largest first. */
function withoutSpecks(regions: readonly Region[]): Region[] {
  const freeForms = regions.filter(isFreeForm)
  const least = 2 * areaOf(freeForms) > areaOf(regions) ? SPECK_SHARE * areaOf(regions) : 0
  const specks = new Set(regions.filter(({ round, area }, index) => !round && (index >= MOST_FACES || area < least)))
  if (specks.size === 0) return [...regions]
  if (freeForms[0]) specks.add(freeForms[0])
  return [...regions.filter((region) => !specks.has(region)), regionOf([...specks].flatMap(({ facets }) => facets))]
}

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
  return withoutSpecks(regions.sort((a, b) => b.area - a.area))
}
