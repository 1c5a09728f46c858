import type { Range } from '../geometry/scalar.ts'
import { clamp } from '../geometry/scalar.ts'

/** The paper's bounds on the ratio of the surface's travel to the hand's. */
const RATIO: Range = [0.8, 1.2]

/**
 * A hand gives a displacement and no force, so a spring converts it to a load: f = k·Δx. The stiffness starts from the
 * size of the surface, and is adapted until the surface follows the hand.
 */
export class Spring {
  stiffness: number

  constructor(size: number) {
    this.stiffness = 1e-6 * size
  }

  /** `respond` applies the load for a stiffness, and says how far the surface then moves. */
  adapt(stretch: number, respond: (stiffness: number) => number): void {
    for (let round = 0; round < 4 && stretch > 1e-9; round++) {
      const ratio = respond(this.stiffness) / stretch
      if (!(ratio > 0) || ratio === clamp(ratio, RATIO)) return
      this.stiffness /= ratio
    }
  }
}
