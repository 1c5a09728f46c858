import { normalOf, type Vec2 } from '../../geometry/planar.ts'
import { compose, type Pose } from '../../geometry/pose.ts'
import { aboutAxis } from '../../geometry/rotation.ts'
import { FULL_TURN, roundTo, toRadians } from '../../geometry/scalar.ts'
import { X_AXIS, ZERO } from '../../geometry/vector.ts'
import type { FeatureOf, ShapingFeature } from '../../model/feature.ts'
import type { Solid } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { lengthIn, valueWithin } from '../values.ts'

/** A feature with a hole's style and values. */
type Drilling = ShapingFeature & Pick<FeatureOf<'hole'>, 'style' | 'through'>

/** A corner of half a hole's section: the side that starts there, and its radius and height. */
type Corner = readonly [string, Vec2]

/** Included angles, in degrees: a flat floor, and a metric countersink. */
export const USUAL_ANGLES = { pointAngle: 180, headAngle: 90 }

/** The height of a cone for each millimetre of its radius. */
function steepness(feature: Drilling, field: keyof typeof USUAL_ANGLES, most: number): number {
  const angle = field in feature.values ? valueWithin(feature, field, 10, most) : USUAL_ANGLES[field]
  return roundTo(Math.tan(toRadians(90 - angle / 2)), 1e-9)
}

/** Half of the hole's section, anticlockwise from the axis. The `depth` is that of the full diameter. */
export function halfSection(feature: Drilling, depth: number): Corner[] {
  const radius = lengthIn(feature, 'diameter') / 2
  const point = feature.through ? 0 : radius * steepness(feature, 'pointAngle', 180)
  const shaft = [
    ['axis', [0, 0]],
    ['floor', [0, -depth - point]],
    ['wall', [radius, -depth]],
  ] as const
  if (feature.style === 'plain') return [...shaft, ['mouth', [radius, 0]]]
  const head = lengthIn(feature, 'headDiameter') / 2
  const sunk =
    feature.style === 'counterbore'
      ? lengthIn(feature, 'headDepth')
      : (head - radius) * steepness(feature, 'headAngle', 170)
  if (head <= radius || sunk >= depth)
    throw new Refusal(`The ${feature.style} must be wider than the hole, and not as deep.`)
  if (feature.style === 'countersink') return [...shaft, ['countersink', [radius, -sunk]], ['mouth', [head, 0]]]
  return [...shaft, ['ledge', [radius, -sunk]], ['counterbore', [head, -sunk]], ['mouth', [head, 0]]]
}

export const mouthRadiusOf = (section: readonly Corner[]): number => section.at(-1)![1][0]

/** The section carried on above its mouth, at the mouth's width. */
export function withLead(section: readonly Corner[], lead: number): Corner[] {
  const [radius, body] = [mouthRadiusOf(section), section.slice(1, -1)]
  const shoulder: Corner[] = body.at(-1)![1][0] === radius ? [] : [['lead', [radius, 0]]]
  return [['axis', [0, lead]], ...body, ...shoulder, ['mouth', [radius, lead]]]
}

/** What a hole cuts, with its mouth at the origin of a frame whose Z points out of it. */
export function drillAt(mouth: Pose, section: readonly Corner[]): Solid {
  const strokes = section.map(([id, from], i) => ({ id, from, to: section[(i + 1) % section.length]![1] }))
  const frame = compose(mouth, { position: ZERO, rotation: aboutAxis(X_AXIS, Math.PI / 2) })
  const axis = { origin: mouth.position, direction: normalOf(mouth) }
  return { type: 'revolution', profile: { frame, regions: [[strokes]] }, axis, angle: FULL_TURN }
}
