import type { Matrix4 } from 'three'
import type { Vec2 } from '../../../geometry/planar.ts'
import { FULL_TURN } from '../../../geometry/scalar.ts'
import type { Tracing } from '../tracing.ts'
import { lengthIn, numbersIn, unreadable } from './coordinates.ts'
import { tracePath } from './path.ts'
import type { SvgElement } from './tree.ts'

/** An attribute in user units. A percentage is of the viewport's width, height or mean diagonal, by its name. */
export const lengthsOf =
  ({ attributes }: SvgElement, [width, height]: Vec2) =>
  (name: string): number | undefined =>
    lengthIn(
      attributes.get(name),
      /x|width/.test(name) ? width : name === 'r' ? Math.hypot(width, height) / Math.SQRT2 : height,
    )

type Lengths = ReturnType<typeof lengthsOf>

/** Either radius stands for the other, if that is not given. */
const radiiOf = (length: Lengths): Vec2 => [length('rx') ?? length('ry') ?? 0, length('ry') ?? length('rx') ?? 0]

function rectanglePath(length: Lengths): string {
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map(length)
  if (!(width > 0 && height > 0)) return ''
  const radii = radiiOf(length)
  const [rx, ry] = Math.min(...radii) > 0 ? [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)] : [0, 0]
  const [right, foot, corner] = [x + width, y + height, `A${rx} ${ry} 0 0 1`]
  return `M${x + rx} ${y} H${right - rx} ${corner} ${right} ${y + ry} V${foot - ry} ${corner} ${right - rx} ${foot}
    H${x + rx} ${corner} ${x} ${foot - ry} V${y + ry} ${corner} ${x + rx} ${y}`
}

function polylinePath(points = ''): string {
  const numbers = numbersIn(points)
  if (numbers.length % 2 === 1) throw unreadable('points', points)
  return numbers.length > 0 ? `M${numbers.join(' ')}` : ''
}

export const SHAPES = new Set(['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon'])

export function traceShape(tracing: Tracing, matrix: Matrix4, element: SvgElement, viewport: Vec2): void {
  const { name, attributes } = element
  const length = lengthsOf(element, viewport)
  const point = (x: string, y: string): Vec2 => [length(x) ?? 0, length(y) ?? 0]
  if (name === 'line') tracing.line(matrix, point('x1', 'y1'), point('x2', 'y2'))
  else if (name === 'circle' || name === 'ellipse') {
    const [rx, ry] = name === 'circle' ? point('r', 'r') : radiiOf(length)
    if (rx > 0 && ry > 0) tracing.conic(matrix, point('cx', 'cy'), [rx, 0], [0, ry], [0, FULL_TURN])
  } else if (name === 'rect') tracePath(tracing, matrix, rectanglePath(length))
  else if (name === 'path') tracePath(tracing, matrix, attributes.get('d') ?? '')
  else {
    const path = polylinePath(attributes.get('points'))
    tracePath(tracing, matrix, path && name === 'polygon' ? `${path}Z` : path)
  }
}
