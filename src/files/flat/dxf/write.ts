import { DxfWriter, point3d, Units } from '@tarikjabiri/dxf'
import { arcsAlong } from '../../../geometry/arc-fit.ts'
import { piecesIn } from '../../../geometry/free-curve.ts'
import { apart, plus, sweepOf, type Vec2 } from '../../../geometry/planar.ts'
import { toDegrees } from '../../../geometry/scalar.ts'
import { isCircle, pointAlong, type Stroke } from '../../../geometry/stroke.ts'
import { LENGTH_UNITS, type LengthUnit } from '../../../model/document.ts'

/** Every cutter takes lines, arcs and circles, and many take nothing else. */
const asArcs = (stroke: Stroke): Stroke[] =>
  stroke.free ? [...arcsAlong((share) => pointAlong(stroke, share), piecesIn(stroke.free))] : [stroke]

/** Drops the noise in the last digits, which would be written as 1e-15. */
const tidy = (value: number) => Number(value.toFixed(10)) + 0

export function writeDxf(strokes: readonly Stroke[], unit: LengthUnit): Uint8Array {
  const dxf = new DxfWriter()
  dxf.setUnits(unit === 'in' ? Units.Inches : Units.Millimeters)
  dxf.setVariable('$MEASUREMENT', { 70: Number(unit === 'mm') })
  const size = (millimetres: number) => tidy(millimetres / LENGTH_UNITS[unit])
  const point = ([x, y]: Vec2) => point3d(size(x), size(y), 0)
  for (const stroke of strokes.flatMap(asArcs)) {
    const { from, to, arc } = stroke
    if (!arc) {
      dxf.addLine(point(from), point(to))
      continue
    }
    const { centre, sweep } = arc
    const angleTo = (end: Vec2) => tidy(toDegrees(sweepOf(centre, plus(centre, [1, 0]), end)))
    const radius = size(apart(centre, from))
    if (isCircle(stroke)) dxf.addCircle(point(centre), radius)
    else dxf.addArc(point(centre), radius, angleTo(sweep > 0 ? from : to), angleTo(sweep > 0 ? to : from))
  }
  return new TextEncoder().encode(`${dxf.stringify()}\n`)
}
