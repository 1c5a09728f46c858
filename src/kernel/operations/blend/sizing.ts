import { leastBy } from '../../../geometry/collections.ts'
import type { Ray } from '../../../geometry/proximity.ts'
import { sum } from '../../../geometry/scalar.ts'
import { areParallel, distance, dot } from '../../../geometry/vector.ts'
import { Refusal } from '../../../model/refusal.ts'
import { type Adjacency, areTangent, type Crease, wedgeAt, wedgesOf } from '../../adjacency.ts'
import type { Bend, Sizing } from '../../blend-section.ts'
import { elementsOf, type NamedShape, shapesNamed } from '../../named-shape.ts'
import type { Scope } from '../../scope.ts'
import { inWords } from '../reasons.ts'
import type { Blend } from './run.ts'

/** An edge of a tangent chain, which either runs the chain's way or against it. */
interface Link {
  readonly crease: Crease
  readonly forwards: boolean
}

/** An edge is measured by this many chords. */
const CHORDS = 64

/** The tangent chain through an edge, in order. */
function chainThrough(adjacency: Adjacency, creases: ReadonlySet<Crease>, first: Link) {
  const chain = [first]
  let isClosed = false
  for (const ahead of [true, false]) {
    for (let link = first; !isClosed; ) {
      const { crease, forwards } = link
      const vertex = crease.vertices[Number(forwards === ahead)]!
      const next = adjacency
        .creasesAt(vertex)
        .find((other) => other !== crease && creases.has(other) && areTangent(crease, other, vertex))
      isClosed = crease.vertices[0] === crease.vertices[1] || chain.some((each) => each.crease === next)
      if (!next || isClosed) break
      link = { crease: next, forwards: (next.vertices[0] === vertex) === ahead }
      chain.splice(ahead ? chain.length : 0, 0, link)
    }
  }
  return { chain, isClosed }
}

/** Of some edges, the one that passes nearest to a place, going its way. */
function linkAt(creases: readonly Crease[], { origin, direction }: Ray): Link | undefined {
  const wedges = creases.flatMap((crease) => wedgesOf(crease, CHORDS).map((wedge) => ({ crease, wedge })))
  const nearest = leastBy(wedges, ({ wedge }) => distance(wedge.point, origin))
  return nearest && { crease: nearest.crease, forwards: dot(nearest.wedge.tangent, direction) > 0 }
}

/** How far along an edge each share of its parameter is. */
function rulerOf({ at }: Crease): (share: number) => number {
  const points = Array.from({ length: CHORDS + 1 }, (_, i) => at(i / CHORDS).point)
  const chords = points.slice(1).map((point, i) => distance(point, points[i]!))
  return (share) => {
    const whole = Math.min(CHORDS - 1, Math.floor(share * CHORDS))
    return sum(chords.slice(0, whole)) + (share * CHORDS - whole) * chords[whole]!
  }
}

/** The face that takes a straight edge away from its blend, at a vertex where it runs on into an edge that has none. */
function bendAt(adjacency: Adjacency, blended: ReadonlySet<Crease>, crease: Crease, vertex: number): Bend | undefined {
  const next = adjacency.creasesAt(vertex).find((other) => other !== crease && areTangent(crease, other, vertex))
  if (!next || blended.has(next)) return undefined
  const [wedge, own] = [wedgeAt(next, vertex), wedgeAt(crease, vertex)]
  const bends = next.faces.flatMap((face, side) => {
    const curvature = adjacency.surfaceOf(face).curvatureAt(wedge.uvs[side]!, wedge.tangent)
    return Math.abs(curvature) > 1e-9 ? { face, radius: -Math.sign(own.angle) / curvature } : []
  })
  const [bend] = bends
  if (bends.length !== 1 || bend!.radius < 0 || !areParallel(crease.at(0.5).tangent, own.tangent))
    throw new Refusal(
      `${inWords({ what: 'It cannot run out', at: own.point })}: that takes a straight edge, and a face that curves away from it.`,
    )
  return bend
}

export const isUneven = ({ size, second = size }: Blend): boolean => second !== size

/** A blend's sizes along `creases`. With two sizes, a tangent chain goes the way of the first of its edges to be picked. */
export function sizingOf(
  scope: Scope,
  { type, size, second = size, edges, places = [], runOut }: Blend,
  stock: NamedShape,
  adjacency: Adjacency,
  creases: readonly Crease[],
): Sizing {
  const all = new Set(creases)
  const runsOutAt: Sizing['runsOutAt'] = (crease, vertex) =>
    runOut ? bendAt(adjacency, all, crease, vertex) : undefined
  if (second === size) return { type, runsOutAt, varies: false, sizesAt: () => [size, size] }
  const elements = stock.elements ?? elementsOf(scope, stock).elements
  const leftOf = ({ faces }: Crease) =>
    elements.find(({ id, aliases }) => [id, ...aliases].includes(stock.faceIds[faces[0]]![0]!))
  const laws = new Map<Crease, (share: number) => readonly [number, number]>()
  for (const [index, place] of places.entries()) {
    const pieces = adjacency
      .creasesOf(shapesNamed(scope, stock, 'EDGE', [edges[index]!]))
      .filter((crease) => all.has(crease))
    const first = linkAt(pieces, place)
    for (const crease of pieces) {
      if (laws.has(crease)) continue
      // The pieces of an edge lie between the same two faces, and go the same way if the same one is on their left.
      const forwards = first!.forwards === (leftOf(crease) === leftOf(first!.crease))
      const { chain, isClosed } = chainThrough(adjacency, all, { crease, forwards })
      if (type === 'chamfer') {
        for (const link of chain) laws.set(link.crease, () => (link.forwards ? [size, second] : [second, size]))
        continue
      }
      if (isClosed)
        throw new Refusal('A fillet of varying radius needs edges with two ends, and these close on themselves.')
      const rulers = chain.map((link) => rulerOf(link.crease))
      const lengths = rulers.map((ruler) => ruler(1))
      for (const [i, link] of chain.entries())
        laws.set(link.crease, (share) => {
          const way = sum(lengths.slice(0, i)) + (link.forwards ? rulers[i]!(share) : lengths[i]! - rulers[i]!(share))
          const radius = size + ((second - size) * way) / sum(lengths)
          return [radius, radius]
        })
    }
  }
  if (creases.some((crease) => !laws.has(crease)))
    throw new Refusal('Two sizes cannot be carried along these edges, since they branch or are not quite tangent.')
  return { type, runsOutAt, varies: type === 'fillet', sizesAt: (crease, share) => laws.get(crease)!(share) }
}
