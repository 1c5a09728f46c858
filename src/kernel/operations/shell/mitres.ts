import { leastSquares } from '../../../geometry/linear-algebra.ts'
import { plus, type Vec2 } from '../../../geometry/planar.ts'
import { add, addScaled, distance, dot, lerp, pointAt, subtract, unit, type Vec3 } from '../../../geometry/vector.ts'
import { type Crease, type Wedge, wedgeAt } from '../../adjacency.ts'
import { stepFor } from '../../surface.ts'
import { Obstacle } from '../ways.ts'
import type { Hollowing } from './hollowing.ts'

/** A point where the offsets of some faces meet, and its foot on each. */
export interface Mitre {
  readonly point: Vec3
  readonly uvs: readonly Vec2[]
}

/** Keeps the point from sliding along faces that are nearly tangent, where its place is barely determined. */
const DAMPING = 1e-5
/** Offsets that miss each other by more than this, in millimetres, do not meet in one point. */
const WIDEST_GAP = 1e-3

/** Finds a mitre by Newton's method, from a point on all the faces. With a `tangent`, it stays in the normal plane. */
function mitreOf(
  hollowing: Hollowing,
  start: Vec3,
  feet: readonly { face: number; uv: Vec2 }[],
  tangent?: Vec3,
): Mitre {
  const { adjacency, open, thickness } = hollowing
  const surfaces = feet.map(({ face }) => adjacency.surfaceOf(face))
  const offsets = feet.map(({ face }) => (open.has(face) ? 0 : -thickness))
  let [point, uvs, gap] = [start, feet.map(({ uv }) => uv), Infinity]
  for (let step = 0; step < 30; step++) {
    const here = surfaces.map((surface, i) => surface.at(uvs[i]!))
    const misses = here.map((foot, i) => subtract(addScaled(foot.point, foot.normal, offsets[i]!), point))
    gap = Math.max(...misses.map((miss) => Math.hypot(...miss)))
    if (gap < 1e-8) break
    const rows = [...here.map(({ normal }) => normal), ...(tangent ? [tangent] : [])]
    const wanted = [
      ...misses.map((miss, i) => dot(miss, rows[i]!)),
      ...(tangent ? [dot(subtract(start, point), tangent)] : []),
    ]
    const change = pointAt(leastSquares(rows, wanted, DAMPING), 0)
    point = add(point, change)
    // A foot moves further than its offset does on a convex face, and less on a concave one.
    uvs = here.map((foot, i) => {
      const slide = subtract(change, misses[i]!)
      const own = stepFor(foot, slide)
      const stretches = foot.tangents.map((along) => 1 - offsets[i]! * surfaces[i]!.curvatureAt(uvs[i]!, unit(along)))
      return plus(uvs[i]!, [own[0] / stretches[0]!, own[1] / stretches[1]!])
    })
  }
  if (!(gap < WIDEST_GAP)) throw new Obstacle('they do not meet cleanly', start)
  return { point, uvs }
}

/** The offset position of a vertex. */
export function cornerOf(hollowing: Hollowing, vertex: number): Vec3 {
  const ends = hollowing.adjacency
    .creasesAt(vertex)
    .map((crease) => ({ faces: crease.faces, wedge: wedgeAt(crease, vertex) }))
  const feet = new Map(ends.flatMap(({ faces, wedge }) => faces.map((face, i) => [face, { face, uv: wedge.uvs[i]! }])))
  return mitreOf(hollowing, ends[0]!.wedge.point, [...feet.values()]).point
}

/** The offset curve of an edge, from 0 at the first of `corners` to 1 at the second. */
export function mitreLine(
  hollowing: Hollowing,
  { at, faces }: Crease,
  corners: readonly Vec3[],
): (share: number) => Mitre {
  const [from, to] = corners.map((corner, end) => {
    const aheadOf = ({ point, tangent }: Wedge) => dot(subtract(corner, point), tangent)
    let share = end
    for (let step = 0; step < 12; step++) {
      const [here, next] = [at(share), at(share + 1e-4)]
      // Outside a tight bend, the edge's normal plane sweeps past the corner much faster than the edge itself runs.
      share += (aheadOf(here) * 1e-4) / Math.max(distance(here.point, next.point), aheadOf(here) - aheadOf(next))
    }
    return share
  })
  if (!(from! < to!)) throw new Obstacle('a face would vanish between them', at(0.5).point)
  const exact = (share: number) => {
    const { point, tangent, uvs } = at(from! + share * (to! - from!))
    return mitreOf(
      hollowing,
      point,
      faces.map((face, i) => ({ face, uv: uvs[i]! })),
      tangent,
    )
  }
  // The offsets of smooth, collinear edges just miss each other, so the curve is bent slightly to end at its corners.
  const [first, last] = corners.map((corner, end) => subtract(corner, exact(end).point))
  const known = new Map<number, Mitre>()
  return (share) => {
    if (!known.has(share)) {
      const { point: near, uvs } = exact(share)
      const point = add(near, lerp(first!, last!, share))
      known.set(share, {
        point,
        uvs: faces.flatMap((face, i) => mitreOf(hollowing, point, [{ face, uv: uvs[i]! }]).uvs),
      })
    }
    return known.get(share)!
  }
}
