import svgpath from 'svgpath'
import type { Matrix4 } from 'three'
import { along, apart, between, headingOf, minus, plus, polar, type Vec2 } from '../../../geometry/planar.ts'
import { FULL_TURN, toRadians } from '../../../geometry/scalar.ts'
import type { Tracing } from '../tracing.ts'
import { unreadable } from './coordinates.ts'

const bezierAt = (poles: readonly Vec2[], t: number): Vec2 =>
  poles.length === 1
    ? poles[0]!
    : bezierAt(
        poles.slice(1).map((pole, i) => between(poles[i]!, pole, t)),
        t,
      )

export const pairsOf = (numbers: readonly number[]): Vec2[] =>
  Array.from({ length: numbers.length >> 1 }, (_, i) => [numbers[2 * i]!, numbers[2 * i + 1]!])

/** Finds the centre where the ellipse is a unit circle. Radii that are too short to span the ends grow until they do. */
function traceArc(tracing: Tracing, matrix: Matrix4, from: Vec2, to: Vec2, values: readonly number[]): void {
  const [rx, ry, tilt, large, sweep] = values.map((value, i) => (i < 2 ? Math.abs(value) : value)) as [
    number,
    number,
    number,
    number,
    number,
  ]
  if (rx === 0 || ry === 0) return tracing.line(matrix, from, to)
  const [u, v] = [polar([0, 0], rx, toRadians(tilt)), polar([0, 0], ry, toRadians(tilt + 90))]
  const half = minus(to, between(from, to))
  const reach = Math.hypot(along(half, u) / rx ** 2, along(half, v) / ry ** 2)
  // Rounded digits would otherwise move a half circle's centre by the root of their error.
  const grown = reach > 1 - 1e-6 ? reach : 1
  const [x, y] = [along(half, u) / rx ** 2 / grown, along(half, v) / ry ** 2 / grown]
  const aside = (large === sweep ? -1 : 1) * Math.sqrt(Math.max(0, (grown / reach) ** 2 - 1))
  const centre: Vec2 = [-y * aside, x * aside]
  const small = 2 * Math.asin(Math.min(1, reach / grown))
  const start = headingOf(centre, [-x, -y])
  const [a, b] = [plus([0, 0], u, grown), plus([0, 0], v, grown)]
  const turn = (sweep ? 1 : -1) * (large ? FULL_TURN - small : small)
  tracing.conic(matrix, plus(plus(between(from, to), a, centre[0]), b, centre[1]), a, b, [start, start + turn])
}

export function tracePath(tracing: Tracing, matrix: Matrix4, data: string): void {
  const path = svgpath(data)
  if (path.err) throw unreadable('a path', data)
  const subpaths: (() => void)[][] = []
  let start: Vec2 = [0, 0]
  path
    .abs()
    .unshort()
    .iterate(([command, ...values], _, x, y) => {
      const from: Vec2 = [x, y]
      const points = pairsOf(command === 'A' ? values.slice(5) : values)
      const to: Vec2 = command === 'H' ? [values[0]!, y] : command === 'V' ? [x, values[0]!] : (points.at(-1) ?? start)
      const add = (trace: () => void) => subpaths.at(-1)!.push(trace)
      if (command === 'M') {
        start = to
        subpaths.push([])
      } else if (command === 'C' || command === 'Q')
        add(() => tracing.curve(matrix, (t) => bezierAt([from, ...points], t)))
      else if (apart(from, to) > 1e-9)
        add(() => (command === 'A' ? traceArc(tracing, matrix, from, to, values) : tracing.line(matrix, from, to)))
    })
  for (const pieces of subpaths) tracing.outline(() => pieces.forEach((trace) => trace()))
}
