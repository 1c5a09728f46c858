import type { PerformanceReport } from '../frame-meter.ts'

/** What Mortise is being used on, as the device reports it. */
export interface Device {
  readonly immersion: 'vr' | 'passthrough' | undefined
  /** What the designer points with. */
  readonly input: 'mouse' | 'controllers' | 'hands'
  readonly systemTheme: 'light' | 'dark'
  readonly performanceReport: PerformanceReport | undefined
}

export const DEVICE: Device = {
  immersion: undefined,
  input: 'mouse',
  systemTheme: 'light',
  performanceReport: undefined,
}

/** Text has to be larger at arm's length than on a screen. */
export const textScaleOn = ({ immersion }: Device): number => (immersion ? 1.8 : 1)
