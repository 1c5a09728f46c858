import { wrapOf } from '../../collision/surface-samples.ts'
import type { PlacedInstance } from '../../constraints/system.ts'
import { type Element, lineGap, radiusMismatch } from '../../geometry/element.ts'
import { coaxialAxes, LOOSEST_FIT } from '../rules/alignment.ts'
import type { Rule } from '../rules/rule.ts'

/** A pin and a hole that fits it, or two holes or two pins of about one size. */
export const likeAxes: Rule = {
  ...coaxialAxes,
  gap: (a, b) => (radiusMismatch(a, b) < LOOSEST_FIT ? lineGap(a, b) : Infinity),
}

/** Lines that are nearer than this, in millimetres, are one. */
export const SAME_LINE = 5e-4

/**
 * From 0 to 1: how strongly two coaxial round faces suggest a placement. A pin in a hole is 1; fillets score little.
 */
export function worthOf(own: PlacedInstance, a: Element, other: PlacedInstance, b: Element): number {
  const sort = a.hollow !== b.hollow ? 1 : a.hollow ? 0.5 : 0.2
  const stubby = Math.min(1, (4 * Math.min(a.length, b.length)) / a.radius + 0.25)
  return sort * stubby * wrapOf(own.body, a) * wrapOf(other.body, b)
}

/** 1 for two whole round faces, of which one at least is a hole, and less for anything slighter. */
export const wholenessOf = (worth: number): number => Math.min(1, 2.2 * worth)
