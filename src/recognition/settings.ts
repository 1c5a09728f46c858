import { toRadians } from '../geometry/scalar.ts'

/** Millimetres and radians. */
export interface Tolerance {
  readonly linear: number
  readonly angular: number
}

/** Lengths are measured at the hand, so zooming in on the model makes them finer. */
export interface RecognitionSettings {
  readonly tolerance: Tolerance
  /** Added to the tolerance every `growthMs` while the hand lingers with nothing proposed, up to `widest`. */
  readonly growth: Tolerance
  readonly growthMs: number
  readonly widest: Tolerance
  /** How long the hand has to hold still to confirm a proposal. */
  readonly dwellMs: number
  /** A constraint breaks when the hand strays this many tolerances from where it confirmed it. */
  readonly breakingFactor: number
}

export const DEFAULT_SETTINGS: RecognitionSettings = {
  tolerance: { linear: 5, angular: toRadians(5) },
  growth: { linear: 2.5, angular: toRadians(2.5) },
  growthMs: 150,
  widest: { linear: 20, angular: toRadians(15) },
  dwellMs: 500,
  breakingFactor: 3,
}

/** What is proposed stays until it is this many tolerances off. */
export const HYSTERESIS = 1.5

export const times = ({ linear, angular }: Tolerance, factor: number): Tolerance => ({
  linear: linear * factor,
  angular: angular * factor,
})

/** A tolerance at the hand, in the model's millimetres; `scale` is how many of those a millimetre of hand covers. */
export const inModel = ({ linear, angular }: Tolerance, scale: number): Tolerance => ({
  linear: linear * scale,
  angular,
})

/** The round number that values set by hand snap to: half a millimetre at true size. */
export function valueStep(scale: number): number {
  const decade = 10 ** Math.floor(Math.log10(0.6 * scale))
  return decade * ([5, 2].find((multiple) => multiple * decade <= 0.6 * scale) ?? 1)
}
