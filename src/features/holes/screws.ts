import type { FeatureOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { USUAL_ANGLES } from './drill.ts'
import { INCH_SIZES, type InchSize, inchHole, inchSizeOf } from './inch-holes.ts'
import { METRIC_SIZES, type MetricSize, metricHole, metricSizeOf } from './metric-holes.ts'

export type ScrewSize = MetricSize | InchSize
export const SCREW_SIZES: readonly ScrewSize[] = [...METRIC_SIZES, ...INCH_SIZES]

const isInch = (size: ScrewSize): size is InchSize => INCH_SIZES.some((name) => name === size)

/** The screw whose tap drill or clearance hole has this diameter, if any. */
export const screwOf = (diameter: number | undefined) => metricSizeOf(diameter) ?? inchSizeOf(diameter)

export const holeFor = (size: ScrewSize, style: FeatureOf<'hole'>['style'], tapped?: boolean) =>
  isInch(size)
    ? inchHole(size, style, tapped)
    : { ...metricHole(size, style, tapped), headAngle: USUAL_ANGLES.headAngle }

/** A plain number is metric. An inch size may leave out its threads to the inch, or else its `#`. */
export function screwNamed(text: string): ScrewSize {
  const typed = text.replace(/unc|["\s]/gi, '').replace(',', '.')
  const size =
    METRIC_SIZES.find((name) => name === `M${typed.replace(/^m/i, '')}`) ??
    INCH_SIZES.find((name) => [name, name.split('-')[0], name.replace('#', '')].includes(typed))
  if (!size) throw new Refusal(`The sizes are ${SCREW_SIZES.join(', ')}.`)
  return size
}

/** So many sizes on in the same series, if that goes so far. */
export function steppedScrew(size: ScrewSize, steps: number): ScrewSize {
  const series: readonly ScrewSize[] = isInch(size) ? INCH_SIZES : METRIC_SIZES
  return series[series.indexOf(size) + steps] ?? size
}
