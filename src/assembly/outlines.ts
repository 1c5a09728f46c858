import type { Body } from '../geometry/body.ts'
import { elementsOfType, findElement, trianglesOf } from '../geometry/body.ts'
import { gapToPoint } from '../geometry/box.ts'
import { append, cluster, distinct, leastBy } from '../geometry/collections.ts'
import { bvhOf, castRay } from '../geometry/collision-mesh.ts'
import type { Element, Geometry } from '../geometry/element.ts'
import { geometry, heightOver, sharedLength, spanAlong } from '../geometry/element.ts'
import { axisId, facesMeetingAt } from '../geometry/element-id.ts'
import { FIT_TOLERANCE } from '../geometry/fit.ts'
import { aboutAxis, rotate } from '../geometry/rotation.ts'
import type { Sign } from '../geometry/scalar.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import {
  across,
  add,
  addScaled,
  angleAbout,
  areParallel,
  cross,
  dot,
  mean,
  negate,
  norm,
  perpendiculars,
  scale,
  subtract,
  unit,
  ZERO,
} from '../geometry/vector.ts'
import type { Outline } from './port.ts'

/** An end is closed if the part's own material lies across it, just inside a hole's wall or just outside a shaft's. */
function openEnds(body: Body, { origin, direction, length, radius, hollow }: Geometry, spokes: readonly Vec3[]) {
  const isOpen = (way: Sign) =>
    spokes.every((spoke) => {
      const hit = castRay(bvhOf(body), addScaled(origin, spoke, hollow ? 0.85 : 1.2), scale(direction, way))
      return !hit || hit.distance > length / 2 + radius
    })
  return [isOpen(-1), isOpen(1)] as const
}

export const plainOutline = (element: Element): Outline => ({
  ...geometry(element.type, element.origin, element.direction, element),
  id: element.id,
  element,
  open: [true, true],
  walls: [],
})

export function roundOutline(body: Body, face: Element): Outline {
  const [u, v] = perpendiculars(face.direction)
  const spokes = [u, v, negate(u), negate(v)].map((way) => scale(way, face.radius))
  return { ...plainOutline(face), element: findElement(body, axisId(face.id))!, open: openEnds(body, face, spokes) }
}

/** The widest angle about a cylinder's axis that its face leaves bare, and the direction to the middle of that. */
export function gapIn({ mesh }: Body, face: Element): { angle: number; towards: Vec3 } {
  const [u] = perpendiculars(face.direction)
  const angles = trianglesOf(mesh, face.spans)
    .flat()
    .map((point) => angleAbout(face.direction, u, across(subtract(point, face.origin), face.direction)))
    .sort((a, b) => a - b)
  const gaps = angles.map((from, i) => ({ from, angle: (angles[i + 1] ?? angles[0]! + FULL_TURN) - from }))
  const { from, angle } = leastBy(gaps, (gap) => -gap.angle) ?? { from: 0, angle: FULL_TURN }
  return { angle, towards: rotate(aboutAxis(face.direction, from + angle / 2), u) }
}

/** Two half holes that face each other, with a flat wall between them. */
export function slotOutlines(body: Body, halves: readonly { face: Element; towards: Vec3 }[]): Outline[] {
  return halves.flatMap(({ face, towards }, index) => {
    const offsetTo = (other: Element) => across(subtract(other.origin, face.origin), face.direction)
    const opposite = halves.filter(
      (other) =>
        Math.abs(other.face.radius - face.radius) < FIT_TOLERANCE &&
        dot(other.towards, towards) < -0.99 &&
        dot(unit(offsetTo(other.face), ZERO), towards) > 0.99 &&
        sharedLength(other.face, face) > face.length / 2,
    )
    const end = leastBy(opposite, (other) => norm(offsetTo(other.face)))
    if (!end || halves.indexOf(end) < index) return []
    const reach = scale(offsetTo(end.face), 0.5)
    const [origin, side] = [add(face.origin, reach), unit(cross(face.direction, reach))]
    const walls = elementsOfType(body, 'plane').filter(
      (wall) =>
        areParallel(wall.direction, side) &&
        Math.abs(heightOver(wall, face) - face.radius) < FIT_TOLERANCE &&
        gapToPoint(wall.bounds, origin) < face.radius + 0.01,
    )
    return walls.length > 0 ? { ...roundOutline(body, face), origin, reach, walls } : []
  })
}

/** Closed rings of flat faces whose edges run one way, and which all face outwards or all inwards. */
export function prismOutlines(body: Body): Outline[] {
  const creases = elementsOfType(body, 'line').flatMap((edge) => {
    const faces = facesMeetingAt(edge.id).flatMap((id) => findElement(body, id) ?? [])
    return faces.length === 2 && faces.every(({ type }) => type === 'plane') ? { edge, faces } : []
  })
  return cluster(creases, (a, b) => areParallel(a.edge.direction, b.edge.direction)).flatMap((bundle) => {
    const around = new Map<Element, typeof creases>()
    for (const crease of bundle) for (const face of crease.faces) append(around, face, crease)
    const seen = new Set<Element>()
    return [...around.keys()].flatMap((first) => {
      if (seen.has(first)) return []
      const ring = new Set([first])
      for (const face of ring) for (const { faces } of around.get(face)!) for (const next of faces) ring.add(next)
      for (const face of ring) seen.add(face)
      if (![...ring].every((face) => around.get(face)!.length === 2)) return []
      return prismWithin(
        body,
        [...ring],
        distinct([...ring].flatMap((face) => around.get(face)!.map(({ edge }) => edge))),
      )
    })
  })
}

function prismWithin(body: Body, walls: readonly Element[], edges: readonly Element[]): Outline[] {
  const axis = geometry('axis', mean(edges.map(({ origin }) => origin)), edges[0]!.direction)
  const spans = edges.map((edge) => spanAlong(edge, axis))
  const [low, high] = [Math.max(...spans.map(([from]) => from)), Math.min(...spans.map(([, to]) => to))]
  const heights = walls.map((wall) => heightOver(wall, axis))
  const hollow = heights[0]! > 0
  if (high - low < FIT_TOLERANCE || heights.some((height) => height > 0 !== hollow)) return []
  const whole = geometry('axis', addScaled(axis.origin, axis.direction, (low + high) / 2), axis.direction, {
    hollow,
    length: high - low,
    radius: Math.min(...heights.map(Math.abs)),
  })
  const spokes = walls.map((wall, index) => scale(wall.direction, -heights[index]!))
  return [{ ...whole, id: edges[0]!.id, element: edges[0]!, open: openEnds(body, whole, spokes), walls }]
}
