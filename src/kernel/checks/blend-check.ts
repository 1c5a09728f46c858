import { distinct, leastBy } from '../../geometry/collections.ts'
import { flatten, lift, type Vec2 } from '../../geometry/planar.ts'
import { distanceToSegment } from '../../geometry/proximity.ts'
import { clamp } from '../../geometry/scalar.ts'
import { pointAlong, polylineOf } from '../../geometry/stroke.ts'
import { distance, dot, subtract, type Vec3 } from '../../geometry/vector.ts'
import { type Adjacency, areTangent, type Crease, pointOf, type Wedge, wedgesOf } from '../adjacency.ts'
import { areAlike, type BlendSize, sectionFrame, sectionOf, sidesAt } from '../blend-section.ts'
import { type Change, type Flaw, firstFlaw } from './probes.ts'

/** How far a blend may stray from its section, in widths: where that is the same all along its edge, and where it is not. */
const [STEADY, UNSTEADY] = [0.04, 0.4]
/** A blend that ends on a slanting face runs on past its edge, and one at a corner is closed by a patch. In widths. */
const [OVERRUN, CORNER] = [4, 2.5]
const STEPS = 8

/** Where the blend of one edge belongs. */
class Zone {
  readonly width: number
  readonly signs: readonly number[]
  private readonly stray: number
  private readonly points: readonly Vec3[]
  private readonly crease: Crease
  private readonly sectionAt: (wedge: Wedge) => ReturnType<typeof sectionOf>

  constructor(adjacency: Adjacency, crease: Crease, blend: BlendSize) {
    const wedges = wedgesOf(crease, 3)
    const sides = (wedge: Wedge) => sidesAt(adjacency, crease, wedge, sectionFrame(wedge))
    const widthAt = ({ angle }: Wedge) => (blend.type === 'fillet' ? Math.tan(Math.min(Math.abs(angle), 3) / 2) : 1)
    this.crease = crease
    this.sectionAt = (wedge) => sectionOf(blend, sides(wedge))
    this.width = blend.size * Math.max(1, ...wedges.map(widthAt))
    this.signs = wedges.map(({ angle }) => Math.sign(angle))
    this.stray = this.width * (areAlike(wedges.map(sides)) ? STEADY : UNSTEADY)
    this.points = Array.from({ length: STEPS + 1 }, (_, i) => crease.at(i / STEPS).point)
  }

  /** Whether a point is in the section, or as good as. */
  holds(point: Vec3): boolean {
    const { points, width, crease } = this
    const nearest = leastBy(points.keys(), (i) => distance(points[i]!, point))!
    const step = distance(points[nearest]!, points[nearest === 0 ? 1 : nearest - 1]!)
    if (distance(points[nearest]!, point) > step + OVERRUN * width) return false
    // An edge that closes on itself is as near at its start as at its end.
    return distinct([nearest, nearest % STEPS === 0 ? STEPS - nearest : nearest]).some((start) => {
      let share = start / STEPS
      for (let round = 0; round < 4; round++) {
        const { point: foot, tangent } = crease.at(share)
        share = clamp(share + dot(subtract(point, foot), tangent) / (STEPS * step), [0, 1])
      }
      const wedge = crease.at(share)
      const beyond = Math.abs(dot(subtract(point, wedge.point), wedge.tangent))
      const section = this.sectionAt(wedge)
      if (!section) return distance(point, wedge.point) <= OVERRUN * width
      const outline = section.flatMap((stroke) => polylineOf(stroke, 48).slice(1))
      return (
        beyond <= OVERRUN * width && isWithin(outline, flatten(sectionFrame(wedge), point), this.stray + beyond / 3)
      )
    })
  }

  /** Points that have to change: from the edge, most of the way to the blend. */
  cores(): Vec3[] {
    const share = this.stray > STEADY * this.width ? 0.3 : 0.7
    return wedgesOf(this.crease, 2).flatMap((wedge) => {
      const blend = this.sectionAt(wedge)?.[1]
      if (!blend) return []
      const [x, y] = pointAlong(blend, 0.5)
      return [lift(sectionFrame(wedge), [share * x, share * y])]
    })
  }
}

function isWithin(outline: readonly Vec2[], [x, y]: Vec2, reach: number): boolean {
  const sides = outline.map((from, i) => [from, outline[(i + 1) % outline.length]!] as const)
  const crossed = sides.filter(
    ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]),
  )
  return (
    crossed.length % 2 === 1 ||
    sides.some(
      ([a, b]) =>
        distanceToSegment(
          [x, y, 0],
          [
            [...a, 0],
            [...b, 0],
          ],
        ) <= reach,
    )
  )
}

/** A blend takes its edges away, and changes nothing outside its section. It only cuts at convex edges, and only fills at concave ones. */
export function blendFlaw(
  blend: BlendSize,
  adjacency: Adjacency,
  creases: readonly Crease[],
  { before, after, probes }: Change,
): Flaw | undefined {
  const zones = new Map(creases.map((crease) => [crease, new Zone(adjacency, crease, blend)]))
  const corners = distinct(creases.flatMap(({ vertices }) => vertices)).flatMap((vertex) => {
    const [first, ...others] = adjacency.creasesAt(vertex).filter((crease) => zones.has(crease))
    if (others.every((other) => areTangent(first!, other, vertex))) return []
    const reach = CORNER * Math.max(...[first!, ...others].map((crease) => zones.get(crease)!.width))
    return { point: pointOf(first!, vertex), reach }
  })
  const isAtCorner = (point: Vec3) => corners.some((corner) => distance(point, corner.point) <= corner.reach)
  const mayChange = (point: Vec3, sign: number) =>
    isAtCorner(point) || [...zones.values()].some((zone) => zone.signs.includes(sign) && zone.holds(point))

  const strayed = firstFlaw(probes, (point, holds) => {
    const [was, is] = [holds(before, point), holds(after, point)]
    return (
      was !== undefined &&
      is === !was &&
      !mayChange(point, was ? 1 : -1) &&
      'it would change the part away from its edges'
    )
  })
  return [...zones.values()].reduce((flaw, zone) => {
    const convex = zone.signs[1]! > 0
    return (
      flaw ??
      firstFlaw(zone.cores(), (point, holds) => {
        const stayed = holds(after, point) === convex && holds(before, point) === convex
        return stayed && !mayChange(point, convex ? -1 : 1) && 'an edge would stay sharp'
      })
    )
  }, strayed)
}
