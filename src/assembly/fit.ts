import type { Element } from '../geometry/element.ts'
import { heightOver, place, radiusMismatch } from '../geometry/element.ts'
import { rotate } from '../geometry/rotation.ts'
import { dot } from '../geometry/vector.ts'
import { LOOSEST_FIT } from '../recognition/rules/alignment.ts'
import type { PlacedPort, Port } from './port.ts'
import { isDrawnAs, threadOf } from './threads.ts'

/** How a male port goes into a female one. */
export interface Fit {
  readonly snug: boolean
  /** Set if they screw together. */
  readonly pitch?: number
  /** Whether the male is drawn thicker than the female, as a screw is than its tapped hole. */
  readonly cuts?: boolean
}

/** Sizes that differ by less than this, in millimetres, are equal. */
const SAME_SIZE = 2e-3

const maleFirst = (a: Port, b: Port): [male: Port, female: Port] => (a.female ? [b, a] : [a, b])

/** Whether two ports are of sorts that go together, whatever their sizes. */
export function arePartners(a: Port, b: Port): boolean {
  if (a.form === 'plane' || a.form === 'circle') return a.form === b.form
  const [male, female] = maleFirst(a, b)
  if (male.female !== false || !female.female) return false
  return male.form === 'round'
    ? female.form === 'round' || female.form === 'slot'
    : male.form === female.form && male.walls.length === female.walls.length
}

/** With `screwing`, a plain shaft is taken for a screw of its size. */
export function fitOf(a: Port, b: Port, screwing = false): Fit | undefined {
  if (!arePartners(a, b)) return undefined
  const [male, female] = maleFirst(a, b)
  const cuts = male.radius > female.radius + SAME_SIZE
  const snug = male.form === 'plane' || radiusMismatch(male, female) < LOOSEST_FIT
  const own = male.thread ?? (screwing ? threadOf(2 * male.radius) : undefined)
  const thread = female.thread ?? own
  if (thread && female.form === 'round') {
    const matches = [male, female].every(({ radius }) => isDrawnAs(thread, 2 * radius))
    // A screw engages a plain hole only if that is narrower than it, and a tapped hole only if it is of the full size.
    const bites = female.thread ? (own?.diameter ?? 2 * male.radius + 0.05) >= thread.diameter : cuts
    if ((matches && bites) || (screwing && snug && !cuts && !(male.thread && female.thread)))
      return { snug: true, pitch: thread.pitch, cuts }
  }
  return cuts ? undefined : { snug }
}

/** The walls of two prisms that face each other, with the gaps between them, if the prisms are of one shape. */
export function facingWalls(a: PlacedPort, b: PlacedPort): { own: Element; other: Element; gap: number }[] | undefined {
  const pairs = a.port.walls.flatMap((own) => {
    const wall = place(own, a.part.pose)
    const other = b.port.walls.find(
      ({ direction }) => dot(rotate(b.part.pose.rotation, direction), wall.direction) < -1 + 1e-8,
    )
    const gap = other ? heightOver(place(other, b.part.pose), wall) : Infinity
    const loosest = LOOSEST_FIT * Math.max(a.port.radius, b.port.radius)
    return other && gap > -SAME_SIZE && gap < loosest ? { own, other, gap } : []
  })
  return pairs.length === a.port.walls.length ? pairs : undefined
}
