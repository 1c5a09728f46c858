import type { RecognitionSettings, Tolerance } from './settings.ts'

/** The tolerance once the hand has lingered for `lingeredMs` with nothing proposed. */
export function dynamicTolerance(
  { tolerance, growth, growthMs, widest }: RecognitionSettings,
  lingeredMs: number,
): Tolerance {
  const steps = Math.floor(lingeredMs / growthMs)
  return {
    linear: Math.max(tolerance.linear, Math.min(widest.linear, tolerance.linear + steps * growth.linear)),
    angular: Math.max(tolerance.angular, Math.min(widest.angular, tolerance.angular + steps * growth.angular)),
  }
}

/** How far away a placement may be and still compete: twice the tolerance, but no more than the widest. */
export const reachOf = ({ widest }: RecognitionSettings, { linear, angular }: Tolerance): Tolerance => ({
  linear: Math.max(linear, Math.min(widest.linear, 2 * linear)),
  angular: Math.max(angular, Math.min(widest.angular, 2.5 * angular)),
})
