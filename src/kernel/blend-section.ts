import { along, apart, flatten, leftOf, minus, plus, sweepOf, type Vec2 } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import { frameOf } from '../geometry/pose-matrix.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { backwards, rightOfAxis, type Stroke } from '../geometry/stroke.ts'
import { add, cross, scale, type Vec3 } from '../geometry/vector.ts'
import type { OperationOf } from '../model/operation.ts'
import type { Adjacency, Crease, Pair, Wedge } from './adjacency.ts'

/** A face that is tangent to one of a blend's own at the end of its edge, and curves away from the blend. */
export interface Bend {
  readonly face: number
  readonly radius: number
}

/** How far past the start of a bend a straight blend goes before all of it, to this `depth`, is clear. */
export const lengthOver = ({ radius }: Bend, depth: number): number =>
  Math.sqrt(radius ** 2 - Math.max(0, radius - depth) ** 2)

/** How large a blend is on each of its edges, and how far it goes. */
export interface Sizing extends Pick<OperationOf<'fillet' | 'chamfer'>, 'type'> {
  /** Whether it goes straight on past a vertex, where its edge bends away into one that is not blended. */
  readonly runsOutAt: (crease: Crease, vertex: number) => Bend | undefined
  /** Whether its size changes along an edge. */
  readonly varies: boolean
  /** At a share of an edge, for each of its faces: a chamfer's distance along it, or a fillet's radius. */
  readonly sizesAt: (crease: Crease, share: number) => Pair<number>
}

/** A face in the section of an edge: a line or a circle through the origin, where the edge is. */
export interface Side {
  /** Along the face, away from the edge. */
  readonly heading: Vec2
  /** Square to that, towards the blend. */
  readonly normal: Vec2
  /** Positive if the face bends towards the blend. */
  readonly curvature: number
}

export const SIDES = ['side-1', 'side-2'] as const
export const BLEND = 'blend'

const ORIGIN: Vec2 = [0, 0]

/** The plane square to an edge, with X along `across`. */
export const sectionFrame = ({ point, tangent, inwards }: Wedge, across: Vec3 = inwards[0]): Pose =>
  frameOf(point, across, cross(across, tangent))

export function sidesAt(adjacency: Adjacency, { faces }: Crease, wedge: Wedge, frame: Pose): Pair<Side> {
  const towards = wedge.angle > 0 ? -1 : 1
  const flat = (direction: Vec3) => flatten(frame, add(frame.position, direction))
  const side = (i: 0 | 1): Side => ({
    heading: flat(wedge.inwards[i]),
    normal: flat(scale(wedge.normals[i], towards)),
    curvature: towards * adjacency.surfaceOf(faces[i]).curvatureAt(wedge.uvs[i], wedge.inwards[i]),
  })
  return [side(0), side(1)]
}

/** Whether the sections at several places are the same. */
export function areAlike(sections: readonly Pair<Side>[]): boolean {
  const [first, ...others] = sections.map((sides) => sides.flatMap(({ normal, curvature }) => [...normal, curvature]))
  return others.every((other) => other.every((value, k) => Math.abs(value - first![k]!) < 1e-6))
}

/** The shorter arc about `centre`; with none, the line. */
function strokeBetween(id: string, from: Vec2, to: Vec2, centre?: Vec2): Stroke {
  if (!centre) return { id, from, to }
  const sweep = sweepOf(centre, from, to)
  return { id, from, to, arc: { centre, sweep: sweep > Math.PI ? sweep - FULL_TURN : sweep } }
}

/** A circle of radius r touches a side where k|c|²/2 − n·c + r − kr²/2 = 0. Newton's first step is the answer for lines. */
function centreOf(sides: Pair<Side>, radius: number): Vec2 | undefined {
  if (sides.some(({ curvature }) => curvature * radius > 1 - 1e-9)) return undefined
  let centre = ORIGIN
  for (let step = 0; step < 60; step++) {
    const [a, b] = sides.map(({ normal, curvature }) => ({
      miss: (curvature * (along(centre, centre) - radius ** 2)) / 2 - along(normal, centre) + radius,
      slope: minus(plus(ORIGIN, centre, curvature), normal),
    }))
    if (Math.max(Math.abs(a!.miss), Math.abs(b!.miss)) < 1e-13 * (1 + Math.hypot(...centre))) return centre
    const change: Vec2 = [a!.miss * b!.slope[1] - b!.miss * a!.slope[1], b!.miss * a!.slope[0] - a!.miss * b!.slope[0]]
    centre = plus(centre, change, -1 / leftOf(a!.slope, b!.slope))
  }
  return undefined
}

function touching({ normal, curvature }: Side, centre: Vec2, radius: number): Vec2 {
  const out = plus(normal, centre, -curvature)
  return plus(centre, out, -radius / Math.hypot(...out))
}

/** The point of a side that is `chord` from the edge. */
function chordEnd({ heading, normal, curvature }: Side, chord: number): Vec2 {
  const sine = (chord * curvature) / 2
  return plus(plus(ORIGIN, heading, chord * Math.sqrt(1 - sine ** 2)), normal, chord * sine)
}

/**
 * The cross-section that a blend cuts or fills, as a loop from the edge: one face, the blend, and the other face. There
 * is none if the blend cannot touch both faces.
 */
export function sectionOf(type: Sizing['type'], sizes: Pair<number>, sides: Pair<Side>): Stroke[] | undefined {
  const centre = type === 'fillet' ? centreOf(sides, sizes[0]) : undefined
  if (type === 'fillet' && !centre) return undefined
  const contacts = sides.map((side, i) => (centre ? touching(side, centre, sizes[0]) : chordEnd(side, sizes[i]!)))
  if (!contacts.every((contact, i) => along(contact, sides[i]!.heading) > 1e-7)) return undefined
  const [first, second] = sides.map(({ normal, curvature }, i) =>
    strokeBetween(
      SIDES[i]!,
      ORIGIN,
      contacts[i]!,
      Math.abs(curvature) > 1e-12 ? plus(ORIGIN, normal, 1 / curvature) : undefined,
    ),
  )
  return [first!, strokeBetween(BLEND, contacts[0]!, contacts[1]!, centre), backwards(second!)]
}

/** A section moved along X to its edge's `radius`, and closed along the Y axis where it would cross that. */
export function aboutAxis(section: readonly Stroke[], radius: number): Stroke[] {
  const shifted = (point: Vec2) => plus(point, [radius, 0])
  const kept = section.flatMap(
    ({ id, from, to, arc }) =>
      rightOfAxis({
        id,
        from: shifted(from),
        to: shifted(to),
        ...(arc && { arc: { ...arc, centre: shifted(arc.centre) } }),
      }) ?? [],
  )
  return kept.flatMap((stroke, i) => {
    const { from } = kept[(i + 1) % kept.length]!
    return apart(stroke.to, from) > 1e-7 ? [stroke, { id: 'axis', from: stroke.to, to: from }] : stroke
  })
}
