import type { Geometry } from '../../../geometry/element.ts'
import { lift } from '../../../geometry/planar.ts'
import { compose, type Pose, translation, turnAbout } from '../../../geometry/pose.ts'
import { frameOf } from '../../../geometry/pose-matrix.ts'
import { aboutAxis as turning } from '../../../geometry/rotation.ts'
import { FULL_TURN, sum } from '../../../geometry/scalar.ts'
import { angleAbout, cross, distance, scale, subtract, unit, type Vec3 } from '../../../geometry/vector.ts'
import type { OperationOf } from '../../../model/operation.ts'
import { type Adjacency, type Crease, type Pair, type Wedge, wedgesOf } from '../../adjacency.ts'
import { edgeGeometry } from '../../analytic.ts'
import { aboutAxis, areAlike, type Sizing, sectionFrame, sectionOf, sidesAt } from '../../blend-section.ts'
import { gapOf } from '../../measures.ts'
import type { NamedShape } from '../../named-shape.ts'
import type { Scope } from '../../scope.ts'
import { vertexAt } from '../../topology.ts'
import { sweptSolid } from '../solids.ts'
import { Obstacle } from '../ways.ts'

export type Blend = OperationOf<'fillet' | 'chamfer'>

/** The blend of one edge, where its section is the same all along: a straight or circular edge between like faces. */
export interface Run {
  readonly crease: Crease
  readonly convex: boolean
  /** For each of the edge's faces. */
  readonly sizes: Pair<number>
  readonly length: number
  /** How much longer it can be before it closes on itself. */
  readonly spare: number
  /** How far its section reaches from the edge. */
  readonly reach: number
  /** The section swept between two distances along the edge. Its ends are `start` and `end`. */
  readonly solid: (from: number, to: number) => NamedShape
}

/** The X axis of a wedge's section: radial on a circular edge, so that sections along the edge can be compared. */
const acrossAt = ({ type, origin }: Geometry, { point, inwards }: Wedge) =>
  type === 'circle' ? unit(subtract(point, origin)) : inwards[0]

const sidesAlong = (adjacency: Adjacency, crease: Crease, curve: Geometry, wedges: readonly Wedge[]) =>
  wedges.map((wedge) => sidesAt(adjacency, crease, wedge, sectionFrame(wedge, acrossAt(curve, wedge))))

/** Whether an edge's blend has a constant cross-section, and so can be a `Run`. */
export function isSteady(scope: Scope, adjacency: Adjacency, crease: Crease): boolean {
  const curve = edgeGeometry(scope, crease.edge)
  const isFlat = (face: number) => adjacency.surfaceOf(face).type === 'GeomAbs_Plane'
  return (
    curve.type !== 'curve' &&
    (crease.faces.every(isFlat) || areAlike(sidesAlong(adjacency, crease, curve, wedgesOf(crease, 4))))
  )
}

export function runOf(scope: Scope, adjacency: Adjacency, crease: Crease, { type, sizesAt }: Sizing): Run {
  const curve = edgeGeometry(scope, crease.edge)
  const isRound = curve.type === 'circle'
  const [start, wedges] = [crease.at(0), wedgesOf(crease, 4)]
  const convex = wedges[0]!.angle > 0
  const sizes = sizesAt(crease, 0)
  const section = sectionOf(type, sizes, sidesAlong(adjacency, crease, curve, wedges.slice(0, 1))[0]!)
  if (!section) throw new Obstacle('a face curves too tightly for it', wedges[1]!.point)
  const across = isRound ? acrossAt(curve, start) : acrossAt(curve, wedges[0]!)
  const axis = cross(across, start.tangent)
  const radius = isRound ? curve.radius : 0
  const frame = frameOf(isRound ? curve.origin : start.point, across, axis)
  const stops = [start, ...wedges, crease.at(1)]
  const length = isRound
    ? radius * sum(stops.slice(1).map((to, i) => angleAbout(axis, acrossAt(curve, stops[i]!), acrossAt(curve, to))))
    : distance(start.point, stops.at(-1)!.point)
  const frameAt = (way: number): Pose =>
    compose(
      isRound ? turnAbout(curve.origin, turning(axis, way / radius)) : translation(scale(start.tangent, way)),
      frame,
    )

  const contacts = [section[0]!.to, section[2]!.from]
  for (const [i, [x, y]] of contacts.entries()) {
    // Round a corner that is tighter than the blend is wide, the contact shrinks to nothing.
    if (isRound && radius + x < 1e-6 && length < (FULL_TURN - 1e-6) * radius) continue
    const line = [0.5, 0.25, 0.75, 0.1, 0.9, 0, 1].map((share) => lift(frameAt(share * length), [radius + x, y]))
    const face = adjacency.faces.shapes[crease.faces[i]!]!
    const touches = (point: Vec3) => gapOf(scope, vertexAt(scope, point), face).distance < 1e-5
    if ((isRound && radius + x < -1e-6) || !line.some(touches))
      throw new Obstacle('it is wider than the face beside its edge', line[0])
  }

  const regions = [[isRound ? aboutAxis(section, radius) : section]]
  return {
    crease,
    convex,
    sizes,
    length,
    spare: isRound ? FULL_TURN * radius - length : Infinity,
    reach: Math.max(...contacts.map((contact) => Math.hypot(...contact))),
    solid(from, to) {
      const profile = { frame: frameAt(from), regions }
      const angle = (to - from) / radius
      return sweptSolid(
        scope,
        isRound
          ? {
              type: 'revolution',
              profile,
              axis: { origin: curve.origin, direction: axis },
              angle: angle > FULL_TURN - 1e-9 ? FULL_TURN : angle,
            }
          : { type: 'prism', profile, from: 0, to: from - to },
      )
    },
  }
}
