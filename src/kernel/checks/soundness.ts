import { indicesIn, type Mesh, triangleAt } from '../../geometry/body.ts'
import { type Box, diagonalOf } from '../../geometry/box.ts'
import { addScaled, distance, dot, pointAt, scale, subtract, unit, type Vec3 } from '../../geometry/vector.ts'
import { boxOfTriangles } from '../extents.ts'
import { type NamedShape, tessellationOf, weigh } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { type Flaw, meshOf } from './probes.ts'
import { SKEW_DIRECTIONS, type SolidMesh } from './solid-mesh.ts'

type Segment = readonly [Vec3, Vec3]

/**
 * How many test lines cross the solid, besides one for each new face; and at most how many triangle sides are tested.
 */
const LINES = 6
const MOST_SIDES = 60

const isProper = (winding: number) => winding === 0 || winding === 1

/**
 * Finds self-intersections and inverted shells, which the kernel's validity check misses: they leave points with a
 * winding number other than 0 or 1. A flaw that the stock already had is not blamed on the operation.
 */
export function unsoundness(scope: Scope, result: NamedShape, stock: NamedShape | undefined): Flaw | undefined {
  const solid = meshOf(scope, result)
  const patches = stock ? solid.patchesNotIn(meshOf(scope, stock)) : solid.mesh.patches
  const box = boxOfTriangles(
    solid.mesh,
    patches.map(({ span }) => span),
  )
  const segments = [
    ...edgesIn(tessellationOf(scope, result).segments, box),
    ...sidesOf(
      solid.mesh,
      patches.filter(({ span }) => !solid.isFlat(span[0])),
    ),
  ]
  const suspects = [
    ...segments.flatMap((segment) => aroundPiercings(solid, segment)),
    ...solid.spots(LINES + patches.length, patches).flatMap(({ point }, i) => alongLine(solid, point, box, i)),
  ]
  const at = suspects.find((point) => {
    const winding = isProper(solid.windingAt(point)) ? undefined : solid.sureWindingAt(point)
    return winding !== undefined && !isProper(winding) && (!stock || isProper(meshOf(scope, stock).windingAt(point)))
  })
  if (at) return { what: 'the solid would pass through itself', at }
  // A face with a damaged boundary shows as a difference between the integrated volume and the mesh's.
  return weighsTrue(scope, result) || (stock && !weighsTrue(scope, stock))
    ? undefined
    : { what: 'the faces would not close' }
}

function weighsTrue(scope: Scope, named: NamedShape): boolean {
  const { volume, volumeSlack } = meshOf(scope, named)
  return volume > 0 && Math.abs(weigh(scope, named).volume - volume) <= volumeSlack + 1e-3 * volume
}

/** The edge segments within a box. Where two faces cross, an edge of one nearly always pierces the other. */
function edgesIn(segments: Float32Array, { min, max }: Box): Segment[] {
  return indicesIn([[0, segments.length / 6]])
    .map((index): Segment => [pointAt(segments, 2 * index), pointAt(segments, 2 * index + 1)])
    .filter(([a, b]) => a.every((value, k) => Math.max(value, b[k]!) >= min[k]! && Math.min(value, b[k]!) <= max[k]!))
}

/** A sample of triangle sides, since a curved face can poke through another with no edge nearby. */
function sidesOf(mesh: Mesh, patches: Mesh['patches']): Segment[] {
  const triangles = indicesIn(patches.map(({ span }) => span))
  const stride = Math.max(4, Math.ceil(triangles.length / MOST_SIDES))
  return triangles.flatMap((triangle, i): Segment[] => {
    if (i % stride !== 0) return []
    const corners = triangleAt(mesh, triangle)
    return [[corners[i % 3]!, corners[(i + 1) % 3]!]]
  })
}

/** Points ever further from where a segment passes through a triangle, on both its sides and all round the segment. */
function aroundPiercings(solid: SolidMesh, [from, to]: Segment): Vec3[] {
  const [direction, length] = [unit(subtract(to, from)), distance(from, to)]
  return solid.hitsAlong(from, direction, solid.precision, length - solid.precision).flatMap((hit) => {
    const { normal, slack } = solid.spotOn(hit.triangle)
    const depth = Math.abs(dot(direction, normal)) * Math.min(hit.distance, length - hit.distance)
    if (depth < solid.precision) return []
    const ways = [direction, scale(direction, -1)]
    const sideways = SKEW_DIRECTIONS.flatMap((skew) => [skew, scale(skew, -1)])
    return [3, 12, 50].flatMap((steps) =>
      ways.flatMap((way) =>
        sideways.map((side) =>
          addScaled(addScaled(addScaled(from, direction, hit.distance), way, 2 * steps * slack), side, steps * slack),
        ),
      ),
    )
  })
}

/** The middle of each stretch of a line where the winding number is neither 0 nor 1. */
function alongLine(solid: SolidMesh, through: Vec3, box: Box, turn: number): Vec3[] {
  const direction = SKEW_DIRECTIONS[turn % SKEW_DIRECTIONS.length]!
  const origin = addScaled(through, direction, -diagonalOf(box))
  const hits = solid.hitsAlong(origin, direction)
  let winding = 0
  return hits.toReversed().flatMap(({ distance: far, enters }, i) => {
    winding += enters ? -1 : 1
    const near = hits[hits.length - i - 2]?.distance ?? 0
    return isProper(winding) ? [] : [addScaled(origin, direction, (near + far) / 2)]
  })
}
