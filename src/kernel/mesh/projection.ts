import { type Body, segmentsOf } from '../../geometry/body.ts'
import { diagonalOf, placeBox, rayMeetsBox, uniteAll } from '../../geometry/box.ts'
import { bvhOf, castRay, insetOf } from '../../geometry/collision-mesh.ts'
import { isEdge } from '../../geometry/element.ts'
import { meshLinesOf, nextCorner, triangleNormals } from '../../geometry/mesh-lines.ts'
import type { Vec2 } from '../../geometry/planar.ts'
import { type Pose, toLocal, toWorld } from '../../geometry/pose.ts'
import { conjugate, rotate } from '../../geometry/rotation.ts'
import { cross, distance, dot, lerp, pointAt, type Vec3 } from '../../geometry/vector.ts'
import type { Polyline, Projection, Viewpoint } from '../kernel.ts'
import { triangleOf } from './shells.ts'

/** A line is looked at this often, as a share of the model's diagonal, and each change is then found by halving. */
const STEP = 1 / 400
const HALVINGS = 8

/** The edges of a body, and its silhouettes as seen from `eye`, in its own coordinates. */
function linesOf(body: Body, eye: Vec3): (readonly [Vec3, Vec3])[] {
  const { mesh, segments, elements } = body
  // A solid's concave folds are never seen, and are left out of its lines. A drawing shows them as hidden.
  const [{ folds }, normals] = [meshLinesOf({ ...body, solids: 0 }), triangleNormals(mesh)]
  const isSeen = (corner: number) => dot(pointAt(normals, triangleOf(corner)), eye) > 1e-5
  const at = (corner: number) => pointAt(mesh.positions, mesh.indices[corner]!)
  const lines = elements.filter(isEdge).flatMap(({ spans }) => segmentsOf(segments, spans))
  for (let i = 0; i < folds.length; i += 2)
    if (isSeen(folds[i]!) !== isSeen(folds[i + 1]!)) lines.push([at(folds[i]!), at(nextCorner(folds[i]!))])
  return lines
}

/** A parallel view with hidden lines, from triangles alone. Collision meshes lie just inside, so no line hides itself. */
export function projectBodies(parts: readonly { body: Body; pose: Pose }[], { eye, right }: Viewpoint): Projection {
  const placed = parts.map(({ body, pose }) => ({
    body,
    pose,
    box: placeBox(body.bounds, pose),
    way: rotate(conjugate(pose.rotation), eye),
  }))
  const step = STEP * diagonalOf(uniteAll(placed.map(({ box }) => box)))
  const up = cross(eye, right)
  const flat = (point: Vec3): Vec2 => [dot(point, right), dot(point, up)]
  // An open surface has no inside, so its collision mesh may lie in front of it.
  const isHidden = (point: Vec3) =>
    placed.some(
      ({ body, pose, box, way }) =>
        rayMeetsBox(box, point, eye) &&
        castRay(bvhOf(body), toLocal(pose, point), way, body.solids > 0 ? 0 : 4 * insetOf(body)),
    )

  const [visible, hidden]: [Polyline[], Polyline[]] = [[], []]
  const keep = (from: Vec3, to: Vec3, isBehind: boolean) => (isBehind ? hidden : visible).push([flat(from), flat(to)])
  function draw(from: Vec3, to: Vec3): void {
    if (distance(cross(from, eye), cross(to, eye)) < 1e-4 * step) return
    const count = Math.ceil(distance(from, to) / step)
    const isHiddenAt = (place: number) => isHidden(lerp(from, to, place / count))
    let [start, wasHidden] = [from, isHiddenAt(0.5)]
    for (let place = 1.5; place < count; place++) {
      if (isHiddenAt(place) === wasHidden) continue
      let change = place - 0.5
      for (let halving = 2; halving <= HALVINGS; halving++)
        change += (isHiddenAt(change) === wasHidden ? 1 : -1) / 2 ** halving
      const end = lerp(from, to, change / count)
      keep(start, end, wasHidden)
      start = end
      wasHidden = !wasHidden
    }
    keep(start, to, wasHidden)
  }
  for (const { body, pose, way } of placed)
    for (const [from, to] of linesOf(body, way)) draw(toWorld(pose, from), toWorld(pose, to))
  return { visible: chained(visible), hidden: chained(hidden) }
}

/** Joins the segments that follow on, since dashes start afresh with each line. */
function chained(segments: readonly Polyline[]): Polyline[] {
  const chains: Vec2[][] = []
  for (const [from, to] of segments) {
    const last = chains.at(-1)
    if (last?.at(-1)?.every((value, axis) => value === from![axis])) last.push(to!)
    else chains.push([from!, to!])
  }
  return chains
}
