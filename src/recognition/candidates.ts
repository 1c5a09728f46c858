import type { PlacedInstance } from '../constraints/system.ts'
import type { Element } from '../geometry/element.ts'
import { dot, type Vec3 } from '../geometry/vector.ts'
import type { ConstraintKind } from '../model/constraint.ts'
import { Probe } from './probe.ts'
import type { Rule } from './rules/rule.ts'
import type { Tolerance } from './settings.ts'
import type { Work } from './work.ts'

/** An element of the held part and one of another part that meet a rule within the tolerance. */
export interface Candidate {
  readonly kind: ConstraintKind
  readonly rule: Rule
  readonly a: Element
  readonly b: Element
  /** The part that `b` belongs to. */
  readonly part: string
  /** In millimetres and radians. */
  readonly gap: number
  readonly angle: number
  readonly rank: number
}

/** Points and directions are in the held part's coordinates. */
export interface SearchOptions {
  /** Only the held elements that point along this are looked at. */
  readonly along?: Vec3
  /** Only what those would run into, if they slid along it by the tolerance. */
  readonly swept?: boolean
  /** The grasp point. An element's reach grows by how far a turn of the angular tolerance about this would move it. */
  readonly grip?: Vec3
}

export const ANYWHERE: SearchOptions = {}

/** Finds the pairs of elements that meet a rule between the held part and any of `others`, in any order. */
export type Search = (
  held: PlacedInstance,
  others: readonly PlacedInstance[],
  rule: Rule,
  tolerance: Tolerance,
  options?: SearchOptions,
) => Work<Candidate[]>

export const pointsAlong = (direction: Vec3, along: Vec3 | undefined, slack = 1e-8) =>
  !along || Math.abs(dot(direction, along)) > 1 - slack

const probe = new Probe()

/** The same pair as it stands now, if it still meets its rule. */
export function retest({ rule, a, b }: Candidate, held: PlacedInstance, other: PlacedInstance, tolerance: Tolerance) {
  probe.aim(held, other, rule, tolerance, ANYWHERE)
  probe.place(a)
  return probe.test(b)
}

/** The papers' ranking of single constraints: by kind, and then by closeness. A unit is one tolerance. */
export const costOf = ({ rank, gap, angle }: Candidate, { linear, angular }: Tolerance): number =>
  rank + gap / linear + (0.5 * angle) / angular
