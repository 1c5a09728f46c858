import { roundTo } from '../../geometry/scalar.ts'
import { LENGTH_UNITS } from '../../model/document.ts'
import type { FeatureOf } from '../../model/feature.ts'

/**
 * For each UNC screw, in inches: the tap drill, the normal clearance hole, the counterbore's diameter and depth for a
 * socket cap screw, and the 82° countersink's diameter.
 */
const SIZES = {
  '#2-56': [0.07, 0.102, 0.188, 0.086, 0.197],
  '#4-40': [0.089, 0.128, 0.219, 0.112, 0.255],
  '#6-32': [0.1065, 0.17, 0.281, 0.138, 0.307],
  '#8-32': [0.136, 0.196, 0.312, 0.164, 0.359],
  '#10-24': [0.1495, 0.221, 0.375, 0.19, 0.411],
  '1/4-20': [0.201, 0.281, 0.438, 0.25, 0.531],
  '5/16-18': [0.257, 0.344, 0.531, 0.3125, 0.656],
  '3/8-16': [0.3125, 0.406, 0.625, 0.375, 0.781],
  '7/16-14': [0.368, 0.469, 0.719, 0.4375, 0.844],
  '1/2-13': [0.4219, 0.562, 0.812, 0.5, 0.938],
  '5/8-11': [0.5312, 0.688, 1, 0.625, 1.188],
  '3/4-10': [0.6562, 0.812, 1.188, 0.75, 1.438],
} as const

export type InchSize = keyof typeof SIZES
export const INCH_SIZES = Object.keys(SIZES) as InchSize[]

const millimetres = (inches: number) => roundTo(inches * LENGTH_UNITS.in, 1e-6)

/** In millimetres and degrees. */
export function inchHole(size: InchSize, style: FeatureOf<'hole'>['style'], tapped = false) {
  const [tap, clearance, bore, depth, sink] = SIZES[size]
  return {
    diameter: millimetres(tapped ? tap : clearance),
    headDiameter: millimetres(style === 'countersink' ? sink : bore),
    headDepth: millimetres(depth),
    headAngle: 82,
  }
}

/** The screw that a hole of this diameter is for, if any. */
export function inchSizeOf(diameter: number | undefined): { size: InchSize; tapped: boolean } | undefined {
  const is = (size: InchSize, column: 0 | 1) => Math.abs(millimetres(SIZES[size][column]) - (diameter ?? 0)) < 1e-3
  const size = INCH_SIZES.find((name) => is(name, 0) || is(name, 1))
  return size && { size, tapped: is(size, 0) }
}
