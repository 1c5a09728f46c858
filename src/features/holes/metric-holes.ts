import type { FeatureOf } from '../../model/feature.ts'

/**
 * For each ISO metric screw, in millimetres: the tap drill for the coarse thread, the medium clearance hole, the
 * counterbore's diameter and depth for a socket cap screw, and the 90° countersink's diameter.
 */
const SIZES = {
  M2: [1.6, 2.4, 4.4, 2.4, 4.4],
  'M2.5': [2.05, 2.9, 5.5, 2.9, 5.5],
  M3: [2.5, 3.4, 6.5, 3.4, 6.3],
  M4: [3.3, 4.5, 8, 4.4, 9.4],
  M5: [4.2, 5.5, 10, 5.4, 10.4],
  M6: [5, 6.6, 11, 6.4, 12.6],
  M8: [6.8, 9, 15, 8.6, 17.3],
  M10: [8.5, 11, 18, 10.6, 20],
  M12: [10.2, 13.5, 20, 12.6, 24],
  M16: [14, 17.5, 26, 16.6, 31],
} as const

export type MetricSize = keyof typeof SIZES
export const METRIC_SIZES = Object.keys(SIZES) as MetricSize[]

export function metricHole(size: MetricSize, style: FeatureOf<'hole'>['style'], tapped = false) {
  const [tap, clearance, bore, headDepth, sink] = SIZES[size]
  return { diameter: tapped ? tap : clearance, headDiameter: style === 'countersink' ? sink : bore, headDepth }
}

/** The screw that a hole of this diameter is for, if any. */
export function metricSizeOf(diameter: number | undefined): { size: MetricSize; tapped: boolean } | undefined {
  const size = METRIC_SIZES.find((name) => SIZES[name][0] === diameter || SIZES[name][1] === diameter)
  return size && { size, tapped: SIZES[size][0] === diameter }
}
