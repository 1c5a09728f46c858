import { forEachEdge, nextHalf, withSidesSplit } from '../geometry/half-edges.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { clamp } from '../geometry/scalar.ts'
import { distance, dot, lerp, mean, norm, subtract, type Vec3 } from '../geometry/vector.ts'
import type { Surface, SurfacePoint } from './surface.ts'

/** A corner of a face's triangles. On an edge, `point` is on the edge's curve, which may be a little off the surface. */
export interface FaceNode extends SurfacePoint {
  readonly uv: Vec2
}

export interface FaceMesh {
  readonly nodes: readonly FaceNode[]
  readonly indices: Uint32Array
}

/**
 * The sag allowed at the middle of a side and at a centroid, as shares of the deflection. On a quadric, no point of a
 * triangle sags more than 4/3 as much as its worst side.
 */
const [SIDE_SHARE, CENTRE_SHARE] = [0.7, 0.94]
/** Each round leaves a quarter of the sag. */
const ROUNDS = 10
const NEWTON_STEPS = 8
const QUADRICS: readonly Surface['type'][] = ['GeomAbs_Cylinder', 'GeomAbs_Cone', 'GeomAbs_Sphere']

/** The mean of nodes' parameters. Each counts by its tangent's length, since a pole's longitude means nothing. */
function parametersAmong(nodes: readonly FaceNode[], shares: readonly number[]): Vec2 {
  const along = (axis: 0 | 1) => {
    let [total, weights] = [0, 0]
    nodes.forEach(({ uv, tangents }, index) => {
      const weight = shares[index]! * (norm(tangents[axis]) + 1e-12)
      total += weight * uv[axis]
      weights += weight
    })
    return total / weights
  }
  return [along(0), along(1)]
}

/** The nearest point of the surface, by Gauss-Newton steps from `start`, or the first that is within `enough`. */
function footOf(surface: Surface, target: Vec3, start: Vec2, enough: number): { node: FaceNode; sag: number } {
  let node = { uv: start, ...surface.at(start) }
  let sag = distance(node.point, target)
  for (let step = 0; step < NEWTON_STEPS && sag > enough; step++) {
    const [[u, v], miss] = [node.tangents, subtract(target, node.point)]
    const [uu, mixed, vv] = [dot(u, u) + 1e-20, dot(u, v), dot(v, v) + 1e-20]
    const determinant = uu * vv - mixed * mixed
    if (!(determinant > 0)) break
    const uv: Vec2 = [
      clamp(node.uv[0] + (vv * dot(u, miss) - mixed * dot(v, miss)) / determinant, surface.ranges[0]),
      clamp(node.uv[1] + (uu * dot(v, miss) - mixed * dot(u, miss)) / determinant, surface.ranges[1]),
    ]
    const next = { uv, ...surface.at(uv) }
    const [before, after] = [sag, distance(next.point, target)]
    if (after < before) [node, sag] = [next, after]
    if (!(after < 0.99 * before)) break
  }
  return { node, sag }
}

/**
 * Measures a face's triangles against its surface, and halves those that sag too far. The mesher bounds the sag only
 * along the lines of its grid, and not across them. The outline stays as it is, since other faces share it.
 */
export function refined(surface: Surface, face: FaceMesh, deflection: number): FaceMesh & { readonly sag: number } {
  const nodes = [...face.nodes]
  let { indices } = face
  const endsOf = (half: number) => [nodes[indices[half]!]!, nodes[indices[nextHalf(half)]!]!] as const
  const footAt = (half: number, share: number, enough: number) => {
    const ends = endsOf(half)
    return footOf(surface, lerp(ends[0].point, ends[1].point, share), parametersAmong(ends, [1 - share, share]), enough)
  }
  // A surface with an inflection may cross a side at its middle.
  const shares = QUADRICS.includes(surface.type) ? [0.5] : [0.25, 0.5, 0.75]
  const sagAlong = (half: number, at = shares) =>
    Math.max(...at.map((share) => footAt(half, share, SIDE_SHARE * deflection).sag))

  let outline = 0
  forEachEdge(indices, ([half, other]) => {
    if (other === undefined) outline = Math.max(outline, sagAlong(half!, [0, ...shares]))
  })
  // Nothing beside the outline can come nearer to the surface than the outline is.
  const aim = Math.max(deflection, outline / SIDE_SHARE)

  for (let round = 0, measured = 0, sag = outline; ; round++) {
    const [count, middles] = [nodes.length, new Map<number, number>()]
    const inner = new Map<number, readonly number[]>()
    const split = (halves: readonly number[]) => {
      const middle = nodes.push(footAt(halves[0]!, 0.5, 0).node) - 1
      for (const half of halves) middles.set(half, middle)
    }
    const mayCut = round < ROUNDS
    forEachEdge(indices, (halves) => {
      const half = halves[0]!
      if (halves.length === 1 || Math.max(indices[half]!, indices[nextHalf(half)]!) < measured) return
      const found = sagAlong(half)
      if (mayCut && found > SIDE_SHARE * aim) return split(halves)
      sag = Math.max(sag, found)
      for (const each of halves) inner.set(each, halves)
    })
    // A bump within a triangle shows on none of its sides.
    for (let at = 0; at < indices.length; at += 3) {
      const sides = [at, at + 1, at + 2]
      if (sides.every((half) => indices[half]! < measured) || sides.some((half) => middles.has(half))) continue
      const corners = sides.map((half) => nodes[indices[half]!]!)
      const centre = mean(corners.map(({ point }) => point))
      const found = footOf(surface, centre, parametersAmong(corners, [1, 1, 1]), SIDE_SHARE * deflection).sag
      const free = mayCut && found > CENTRE_SHARE * aim ? sides.filter((half) => inner.has(half)) : []
      for (const half of free) split(inner.get(half)!)
      if (free.length === 0) sag = Math.max(sag, found)
    }
    if (middles.size === 0) return { nodes, indices, sag }
    indices = withSidesSplit(indices, middles, (from, to) => distance(nodes[from]!.point, nodes[to]!.point))
    measured = count
  }
}
