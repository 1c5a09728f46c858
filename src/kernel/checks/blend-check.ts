import { distinct, leastBy } from '../../geometry/collections.ts'
import { along, between, flatten, lift, plus, type Vec2 } from '../../geometry/planar.ts'
import { distanceToSegment } from '../../geometry/proximity.ts'
import { clamp } from '../../geometry/scalar.ts'
import { encloses, pointAlong, polylineOf, type Stroke } from '../../geometry/stroke.ts'
import { addScaled, distance, dot, subtract, type Vec3 } from '../../geometry/vector.ts'
import { type Adjacency, areTangent, type Crease, headingFrom, pointOf, type Wedge, wedgeAt } from '../adjacency.ts'
import { areAlike, lengthOver, type Sizing, sectionFrame, sectionOf, sidesAt } from '../blend-section.ts'
import { type Change, type Flaw, firstFlaw } from './probes.ts'

/** How far a blend may deviate from its cross-section, in blend widths: if that is constant, and if it varies. */
const [STEADY, UNSTEADY] = [0.04, 0.4]
/**
 * In blend widths: how far a blend may run past its edge to reach a slanting face, and how far a corner patch reaches.
 */
const [OVERRUN, CORNER] = [4, 2.5]
const STEPS = 4

/** The region that the blend of one edge is expected to change. */
class Zone {
  readonly width: number
  readonly signs: readonly number[]
  /**
   * Points that the blend must cut or fill, between the edge and the blend's surface. One counts only if both faces
   * extend that far, which is tested at its mirror image in each.
   */
  readonly samples: readonly { readonly point: Vec3; readonly mirrored: readonly Vec3[] }[]
  private readonly stray: number
  private readonly overrun: number
  private readonly crease: Crease
  private readonly wedges: readonly Wedge[]
  private readonly sectionAt: (wedge: Wedge, share: number) => readonly Stroke[] | undefined

  constructor(adjacency: Adjacency, crease: Crease, blend: Sizing) {
    this.crease = crease
    this.wedges = Array.from({ length: STEPS + 1 }, (_, i) => crease.at(i / STEPS))
    const stops = [1, STEPS - 1, STEPS / 2]
    const inner = stops.map((stop) => this.wedges[stop]!)
    const sidesOf = (wedge: Wedge) => sidesAt(adjacency, crease, wedge, sectionFrame(wedge))
    const sides = inner.map(sidesOf)
    const sections = sides
      .slice(0, 2)
      .map((own, i) => sectionOf(blend.type, blend.sizesAt(crease, stops[i]! / STEPS), own))
    const steady = areAlike(sides) ? sections[0] : undefined
    const widthAt = ({ angle }: Wedge) => (blend.type === 'fillet' ? Math.tan(Math.min(Math.abs(angle), 3) / 2) : 1)
    this.width = Math.max(...blend.sizesAt(crease, 0), ...blend.sizesAt(crease, 1)) * Math.max(1, ...inner.map(widthAt))
    this.signs = inner.map(({ angle }) => Math.sign(angle))
    const slants = crease.vertices.flatMap((vertex) =>
      adjacency.creasesAt(vertex).flatMap((other) => {
        const cosine = Math.abs(dot(headingFrom(crease, vertex), headingFrom(other, vertex)))
        return other === crease ? [] : cosine / Math.sqrt(Math.max(1e-6, 1 - cosine ** 2))
      }),
    )
    const bends = crease.vertices.flatMap((vertex) => blend.runsOutAt(crease, vertex) ?? [])
    this.overrun = Math.max(
      this.width * Math.min(OVERRUN, 1.2 + 2 * Math.max(0, ...slants)),
      ...bends.map((bend) => lengthOver(bend, this.width)),
    )
    this.stray = this.width * (steady ? STEADY : UNSTEADY)
    this.sectionAt = (wedge, share) =>
      (blend.varies ? undefined : steady) ?? sectionOf(blend.type, blend.sizesAt(crease, share), sidesOf(wedge))
    const sampleAt = (wedge: Wedge, section: readonly Stroke[] | undefined) => {
      if (!section) return []
      const [frame, sample] = [sectionFrame(wedge), between([0, 0], pointAlong(section[1]!, 0.5), steady ? 0.9 : 0.3)]
      // Skip a sample near the end of the edge, where a slanting face may cut the blend off.
      if (distance(this.wedges[0]!.point, this.wedges[1]!.point) < 2 * Math.hypot(...sample)) return []
      const mirrored = sidesOf(wedge).map(({ normal }) => lift(frame, plus(sample, normal, -2 * along(sample, normal))))
      return { point: lift(frame, sample), mirrored }
    }
    const runOuts = crease.vertices.flatMap((vertex) => {
      const [bend, end] = [blend.runsOutAt(crease, vertex), wedgeAt(crease, vertex)]
      const ways = bend ? [0, lengthOver(bend, this.width / 20)] : []
      return ways.map((way) => ({ ...end, point: addScaled(end.point, headingFrom(crease, vertex), -way) }))
    })
    this.samples = [
      ...sections.flatMap((section, i) => sampleAt(inner[i]!, section)),
      ...runOuts.flatMap((wedge) => sampleAt(wedge, steady)),
    ]
  }

  /** Whether a point is within the swept cross-section, to a tolerance. */
  holds(point: Vec3): boolean {
    const { wedges, width, crease } = this
    const apart = (i: number, from = point) => distance(wedges[i]!.point, from)
    const nearest = leastBy(wedges.keys(), (i) => apart(i))!
    const step = apart(nearest === 0 ? 1 : nearest - 1, wedges[nearest]!.point)
    if (apart(nearest) > step + Math.max(OVERRUN * width, this.overrun + width)) return false
    // An edge that closes on itself is as near at its end as at its start.
    const starts = nearest % STEPS === 0 && crease.vertices[0] === crease.vertices[1] ? [0, STEPS] : [nearest]
    return starts.some((start) => {
      let [share, wedge] = [start / STEPS, wedges[start]!]
      const ahead = () => dot(subtract(point, wedge.point), wedge.tangent)
      // Find the section through the point by the secant method: outside a tight bend, arc length is a poor guide.
      let speed = STEPS * step
      for (let round = 0; round < 8; round++) {
        const before = ahead()
        const move = clamp(share + clamp(before / speed, [-0.5 / STEPS, 0.5 / STEPS]), [0, 1]) - share
        if (Math.abs(move * speed) < this.stray / 2) break
        share += move
        wedge = crease.at(share)
        speed = Math.max((before - ahead()) / move, step / 10)
      }
      const [beyond, section] = [Math.abs(ahead()), this.sectionAt(wedge, share)]
      if (!section) return distance(point, wedge.point) <= OVERRUN * width
      return beyond <= this.overrun && isWithin(section, flatten(sectionFrame(wedge), point), this.stray + beyond / 3)
    })
  }
}

function isWithin(section: readonly Stroke[], [x, y]: Vec2, reach: number): boolean {
  const isNear = (stroke: Stroke) =>
    polylineOf(stroke, 32).some(
      (to, i, line) =>
        i > 0 &&
        distanceToSegment(
          [x, y, 0],
          [
            [...line[i - 1]!, 0],
            [...to, 0],
          ],
        ) <= reach,
    )
  return encloses(section, [x, y]) || section.some(isNear)
}

/**
 * Checks a blend: it must remove its edges and change nothing outside its cross-section, cutting only at convex edges
 * and filling only at concave ones.
 */
export function blendFlaw(
  blend: Sizing,
  adjacency: Adjacency,
  creases: readonly Crease[],
  { before, after, probes }: Change,
): Flaw | undefined {
  const zones = new Map(creases.map((crease) => [crease, new Zone(adjacency, crease, blend)]))
  const corners = distinct(creases.flatMap(({ vertices }) => vertices)).flatMap((vertex) => {
    const [first, ...others] = adjacency.creasesAt(vertex).filter((crease) => zones.has(crease))
    if (others.every((other) => areTangent(first!, other, vertex))) return []
    const meeting = [first!, ...others].map((crease) => zones.get(crease)!)
    const reach = CORNER * Math.max(...meeting.map(({ width }) => width))
    return { point: pointOf(first!, vertex), reach, signs: meeting.flatMap(({ signs }) => signs) }
  })
  /** The sign is 1 for a cut, and −1 for a filling. */
  const mayChange = (point: Vec3, sign: number) =>
    corners.some((corner) => corner.signs.includes(sign) && distance(point, corner.point) <= corner.reach) ||
    [...zones.values()].some((zone) => zone.signs.includes(sign) && zone.holds(point))

  const strayed = firstFlaw(probes, (point, holds) => {
    const [was, is] = [holds(before, point), holds(after, point)]
    return (
      was !== undefined &&
      is === !was &&
      !mayChange(point, was ? 1 : -1) &&
      'it would change the part away from its edges'
    )
  })
  const samples = new Map(
    [...zones.values()].flatMap(({ samples: own, signs }) =>
      own.map((sample) => [sample.point, { ...sample, convex: signs[0]! > 0 }]),
    ),
  )
  return (
    strayed ??
    firstFlaw([...samples.keys()], (point, holds) => {
      const { mirrored, convex } = samples.get(point)!
      const stayed = holds(after, point) === convex && holds(before, point) === convex
      const isBacked = () => mirrored.every((image) => holds(before, image) === !convex)
      return stayed && isBacked() && !mayChange(point, convex ? -1 : 1) && 'an edge would stay sharp'
    })
  )
}
