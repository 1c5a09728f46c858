import type { PlacedInstance } from '../constraints/system.ts'
import { areWithin, type Box } from '../geometry/box.ts'
import type { Element, ElementType, Geometry } from '../geometry/element.ts'
import { scratchVector, writeMoved, writeRelative, writeTurned } from '../geometry/relative-matrix.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { Candidate, SearchOptions } from './candidates.ts'
import { deviation, type Rule } from './rules/rule.ts'
import type { Tolerance } from './settings.ts'

/** Bounds come from single-precision triangles. */
const SWEPT_SLACK = 0.01

export function swingOf({ min, max }: Box, pivot: Vec3, { angular }: Tolerance): number {
  let squared = 0
  for (let k = 0; k < 3; k++) squared += Math.max(pivot[k]! - min[k]!, max[k]! - pivot[k]!) ** 2
  return angular * Math.sqrt(squared)
}

/**
 * An element of the held part, or a box round several, in another part's coordinates. A search places thousands, so one
 * probe is reused to avoid allocation.
 */
export class Probe implements Geometry {
  type: ElementType = 'plane'
  readonly origin = scratchVector()
  readonly direction = scratchVector()
  radius = Number.NaN
  length = Number.NaN
  hollow = false
  readonly bounds = { min: scratchVector(), max: scratchVector() }
  /** How far from `bounds` the other element's may be, and how large the rule's gap. */
  within = Number.NaN
  reach = Number.NaN

  private readonly matrix = new Float64Array(12)
  private element!: Element
  private rule!: Rule
  private part = ''
  private tolerance!: Tolerance
  private options!: SearchOptions

  aim(held: PlacedInstance, other: PlacedInstance, rule: Rule, tolerance: Tolerance, options: SearchOptions): void {
    writeRelative(other.pose, held.pose, this.matrix)
    this.rule = rule
    this.part = other.id
    this.tolerance = tolerance
    this.options = options
  }

  placeBox(box: Box): void {
    const { matrix, bounds, tolerance } = this
    const { grip, along, swept } = this.options
    this.reach = tolerance.linear * (this.rule.reach ?? 1) + (grip ? swingOf(box, grip, tolerance) : 0)
    this.within = swept ? SWEPT_SLACK : this.reach
    for (let i = 0; i < 3; i++) {
      let middle = matrix[9 + i]!
      let half = 0
      let slope = 0
      for (let k = 0; k < 3; k++) {
        const factor = matrix[3 * i + k]!
        middle += (factor * (box.min[k]! + box.max[k]!)) / 2
        half += (Math.abs(factor) * (box.max[k]! - box.min[k]!)) / 2
        if (swept) slope += factor * along![k]!
      }
      bounds.min[i] = middle - half - Math.abs(slope) * this.reach
      bounds.max[i] = middle + half + Math.abs(slope) * this.reach
    }
  }

  placeDirection(direction: Vec3): void {
    writeTurned(this.matrix, direction, this.direction)
  }

  place(element: Element): void {
    this.element = element
    this.type = element.type
    this.radius = element.radius
    this.length = element.length
    this.hollow = element.hollow
    this.placeBox(element.bounds)
    this.placeDirection(element.direction)
    writeMoved(this.matrix, element.origin, this.origin)
  }

  isNear(box: Box): boolean {
    return areWithin(this.bounds, box, this.within)
  }

  /** The placed element and `b` as a candidate, if they meet the rule. */
  test(b: Element): Candidate | undefined {
    const { rule } = this
    if (!this.isNear(b.bounds)) return undefined
    const gap = rule.gap(this, b)
    if (gap > this.reach) return undefined
    const angle = deviation(rule.directions, this.direction, b.direction)
    if (angle > this.tolerance.angular) return undefined
    return { kind: rule.kind, rule, a: this.element, b, part: this.part, gap, angle, rank: rule.rank(this, b) }
  }
}
