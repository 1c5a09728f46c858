import type { Body, Triangle } from '../geometry/body.ts'
import { areaVector, triangleAt } from '../geometry/body.ts'
import { leastBy } from '../geometry/collections.ts'
import { bvhOf, facesOfTriangles, hitsBetween } from '../geometry/collision-mesh.ts'
import type { Element } from '../geometry/element.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { apart } from '../geometry/planar.ts'
import { valueAt } from '../geometry/spline.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { addScaled, distance, dot, norm, pointAt, subtract, unit, ZERO } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import type { Icon, Sculpting } from '../model/sculpt.ts'
import type { Deformation } from './deformation.ts'
import { isCurve, restAt } from './domain.ts'
import { coveredBy, ORDERS } from './icon-shape.ts'

/** In millimetres: how far a point constraint, and the face's edges, may be from where they are held. */
const EXACT = 1e-6
const EDGE_TOLERANCE = 5e-3
const FLAT = 1e-4
/** A curve or a region holds to this share of the largest displacement, and to the edges' tolerance at least. */
const SPRING_TOLERANCE = 0.01
/**
 * Icons are refused if the surface swings this many times further than any of them, as it does when they nearly
 * conflict.
 */
const WILD = 12

const largest = (values: readonly number[]) => values.reduce((most, value) => Math.max(most, value), 0)

/** How far the surface is from what a constraint asks. */
export function missOf(deformation: Deformation, icon: Icon): number {
  const { form, holds, at, values, from } = icon
  if (form === 'point' && holds === 'normal')
    return largest(
      (
        [
          [1, 0],
          [0, 1],
        ] as const
      ).map((orders) => Math.abs(dot(deformation.pointAt(at[0]!, orders), unit(values[0]!)))),
    )
  if (form === 'point' && holds !== 'normal')
    return distance(deformation.displacementAt(at[0]!, ORDERS[holds]), values[0]!)
  return largest(
    coveredBy(deformation.rig.domain, icon).map((place) => {
      const asked = values.reduce(
        (total, value, handle) => addScaled(total, value, place.shares[handle]!),
        from ? valueAt(from, place.at) : ZERO,
      )
      return distance(deformation.displacementAt(place.at), asked)
    }),
  )
}

/** Refuses icons that cannot all be met, naming those at fault. */
export function checkIcons(deformation: Deformation, edges: Sculpting['edges']): void {
  const { domain } = deformation.rig
  const constraints = deformation.acting.filter(({ role }) => role === 'constraint')
  const { places, inner } = deformation.skin
  const swing = largest(
    places.flatMap((at, vertex) =>
      vertex % 7 === 0 && (inner[vertex] || isCurve(domain.patch)) ? norm(deformation.displacementAt(at)) : [],
    ),
  )
  if (!(swing < 10 * Math.max(...domain.lengths)) && constraints.length < 2)
    throw new Refusal('That pulls the surface further than it can go.')
  const placesOf = (icon: Icon) =>
    coveredBy(domain, icon)
      .filter((_, index, all) => index % Math.ceil(all.length / 300) === 0)
      .map(({ at }) => at)
  const gap = (a: readonly Vec2[], b: readonly Vec2[]) =>
    a.reduce((least, x) => b.reduce((near, y) => Math.min(near, apart(x, y)), least), Infinity)
  const rim = edges === 'free' ? [] : domain.patch.edges.flatMap(({ points, sort }) => (sort === 'seam' ? [] : points))
  const hasPole = domain.patch.edges.some(({ sort }) => sort === 'pole')
  const blame = (suspects: readonly Icon[]): never => {
    const pairs = suspects.flatMap((a) => [
      {
        gap: gap(placesOf(a), rim),
        text: `"${a.id}" pulls against ${hasPole ? 'an edge or a pole' : 'the edge'}, which is held`,
      },
      ...constraints
        .filter((b) => b !== a)
        .map((b) => ({
          gap: gap(placesOf(a), placesOf(b)),
          text: `"${a.id}" and ${b.id === a.id ? 'its mirror image' : `"${b.id}"`} contradict each other`,
        })),
    ])
    throw new Refusal(
      `${leastBy(pairs, (pair) => pair.gap)?.text ?? `"${suspects[0]!.id}" asks for too sharp a shape`}. Move less, put one to sleep, or add detail.`,
    )
  }

  const moved = constraints.filter(
    ({ values, holds }) => holds === 'normal' || values.some((value) => value.some(Boolean)),
  )
  const unmet = constraints.filter(
    (icon) =>
      !(
        missOf(deformation, icon) <=
        (icon.form === 'point' ? EXACT : Math.max(EDGE_TOLERANCE, SPRING_TOLERANCE * swing))
      ),
  )
  if (unmet.length > 0) blame(unmet)
  if (rim.some((at) => !(norm(deformation.displacementAt(at)) <= EDGE_TOLERANCE)))
    blame(moved.length > 0 ? moved : deformation.acting)
  const byPlace = deformation.acting.every(
    ({ role, form, holds }) => role === 'constraint' && form === 'point' && holds === 'position',
  )
  const asked = largest(deformation.acting.map(({ at }) => norm(deformation.displacementAt(at[0]!))))
  if (byPlace && edges !== 'free' && swing > WILD * asked + EDGE_TOLERANCE) blame(moved)
}

/**
 * Whether a segment's ends are on opposite sides of a triangle's plane.
 * It rules out false hits where the surface is flat.
 */
function straddles([a, b, c]: Triangle, from: Vec3, to: Vec3): boolean {
  const normal = unit(areaVector([a, b, c]))
  const heights = [from, to].map((end) => dot(subtract(end, a), normal))
  return Math.min(...heights) < -FLAT && Math.max(...heights) > FLAT
}

/** Refuses a surface that passes through itself, or through the rest of the `stock` that its `face` belongs to. */
export function checkCrossings(deformation: Deformation, stock: Body, face: Element | undefined): void {
  const { skin, bvh } = deformation
  const { positions, indices, inner } = skin
  const faces = facesOfTriangles(stock)
  const checkClear = (from: Vec3, to: Vec3) => {
    if (face && hitsBetween(bvhOf(stock), from, to).some((triangle) => faces[triangle] !== face))
      throw new Refusal('That would make the solid cut itself: the face passes through another. Pull it less far.')
  }
  // The surface may have passed right through another face, so test each vertex's path from its rest position too.
  for (const [vertex, at] of skin.places.entries()) {
    const [rest, now] = [restAt(deformation.rig.domain, at), pointAt(positions, vertex)]
    if (inner[vertex] && distance(rest, now) > EDGE_TOLERANCE) checkClear(rest, now)
  }
  for (let corner = 0; corner < indices.length; corner++) {
    const [a, b] = [indices[corner]!, indices[corner % 3 === 2 ? corner - 2 : corner + 1]!]
    if (a > b || !inner[a] || !inner[b]) continue
    const [from, to] = [pointAt(positions, a), pointAt(positions, b)]
    checkClear(from, to)
    const isApart = (triangle: number) =>
      pointAt(indices, triangle).every((vertex) => vertex !== a && vertex !== b && inner[vertex]) &&
      straddles(triangleAt(skin, triangle), from, to)
    if (dot(pointAt(skin.normals, a), pointAt(skin.normals, b)) < -0.5 || hitsBetween(bvh, from, to).some(isApart))
      throw new Refusal('That would fold the surface through itself. Pull it less far.')
  }
}
