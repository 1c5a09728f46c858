import { distanceToSegment } from '../../geometry/proximity.ts'
import { add, addScaled, unit, type Vec3 } from '../../geometry/vector.ts'
import type { OperationOf } from '../../model/operation.ts'
import { type Crease, type Wedge, wedgesOf } from '../adjacency.ts'
import { type Change, type Flaw, firstFlaw } from './probes.ts'

type Blend = Pick<OperationOf<'fillet' | 'chamfer'>, 'type' | 'size'>

/** Between flat faces: how far a blend runs along each, and how deep it is at the edge. */
function measuresOf({ type, size }: Blend, { angle }: Wedge) {
  const half = Math.min(Math.abs(angle), 3) / 2
  return type === 'fillet'
    ? { width: size * Math.tan(half), depth: size * (1 / Math.cos(half) - 1) }
    : { width: size, depth: size * Math.sin(half) }
}

/** A blend that ends on a slanting face runs on past its edge. This many widths are allowed for that. */
const REACH = 4

/** A blend takes its edges away. It changes nothing far from them, and only cuts at convex ones and only fills at concave ones. */
export function blendFlaw(
  blend: Blend,
  creases: readonly Crease[],
  { before, after, probes }: Change,
): Flaw | undefined {
  const edges = creases.map(({ at }) => {
    const wedges = Array.from({ length: 9 }, (_, i) => at(i / 8))
    const inner = wedges.slice(1, -1)
    const segments = wedges.slice(1).map(({ point }, i) => [wedges[i]!.point, point] as const)
    const bow = distanceToSegment(at(1 / 16).point, segments[0]!)
    const reach = 2 * bow + REACH * Math.max(blend.size, ...inner.map((wedge) => measuresOf(blend, wedge).width))
    return { segments, reach, signs: inner.map(({ angle }) => Math.sign(angle)) }
  })
  const isNear = (point: Vec3, sign: number) =>
    edges.some(
      ({ segments, reach, signs }) =>
        signs.includes(sign) && segments.some((segment) => distanceToSegment(point, segment) <= reach),
    )
  const strayed = firstFlaw(probes, (point, holds) => {
    const [was, is] = [holds(before, point), holds(after, point)]
    if (was === undefined || is === undefined || was === is) return undefined
    return !isNear(point, was ? 1 : -1) && 'it would change the part away from its edges'
  })
  if (strayed) return strayed

  for (const wedge of creases.flatMap((crease) => wedgesOf(crease, 2))) {
    const convex = wedge.angle > 0
    const inside = addScaled(wedge.point, unit(add(...wedge.inwards)), measuresOf(blend, wedge).depth / 3)
    const flaw = firstFlaw([inside], (point, holds) => {
      const stayed = holds(after, point) === convex && holds(before, point) === convex
      return stayed && !isNear(point, convex ? -1 : 1) && 'an edge would stay sharp'
    })
    if (flaw) return flaw
  }
  return undefined
}
