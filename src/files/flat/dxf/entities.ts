import { Matrix4, Vector3 } from 'three'
import { centreOfTurn } from '../../../geometry/arc-fit.ts'
import { apart, minus, type Vec2 } from '../../../geometry/planar.ts'
import { FULL_TURN, type Range, toRadians } from '../../../geometry/scalar.ts'
import { cross, scale, unit, type Vec3, Y_AXIS, Z_AXIS } from '../../../geometry/vector.ts'
import type { Tracing } from '../tracing.ts'
import { type DxfRecord, numberOf, pointOf, runsOf } from './records.ts'
import { traceSpline } from './spline.ts'

/** A record, with the vertices or attributes that follow it. */
export interface Entity extends DxfRecord {
  readonly followers: DxfRecord[]
}

const normalOf = (record: DxfRecord): Vec3 => unit(pointOf(record, 210, 1), Z_AXIS)

/** Flat entities have coordinates of their own, which DXF's "arbitrary axis" rule gives from their normal. */
export function inOwnPlane(matrix: Matrix4, record: DxfRecord): Matrix4 {
  const z = normalOf(record)
  const x = unit(cross(Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64 ? Y_AXIS : Z_AXIS, z))
  return new Matrix4().makeBasis(new Vector3(...x), new Vector3(...cross(z, x)), new Vector3(...z)).premultiply(matrix)
}

/** Anticlockwise from the start. An end that is a whole turn on, however rounded, makes it whole. */
function turning(start: number, end: number): Range {
  const sweep = (((end - start) % FULL_TURN) + FULL_TURN) % FULL_TURN
  const isWhole = Math.abs(Math.abs(end - start) - FULL_TURN) < 1e-4
  return [start, start + (isWhole ? FULL_TURN : sweep)]
}

function traceRound(tracing: Tracing, matrix: Matrix4, record: DxfRecord, range: Range): void {
  const radius = Math.abs(numberOf(record, 40))
  tracing.conic(inOwnPlane(matrix, record), pointOf(record, 10), [radius, 0], [0, radius], range)
}

/** A vertex's bulge is the tangent of a quarter of the turn that the polyline makes from there to the next. */
function traceVertices(tracing: Tracing, matrix: Matrix4, vertices: DxfRecord[], flags: number, z?: number): void {
  const points = vertices.map((vertex) => pointOf(vertex, 10)).map(([x, y, own]): Vec3 => [x, y, z ?? own])
  tracing.outline(() => {
    for (let i = 0; i < points.length - (flags & 1 ? 0 : 1); i++) {
      const [from, to] = [points[i]!, points[(i + 1) % points.length]!]
      const [start, end]: [Vec2, Vec2] = [
        [from[0], from[1]],
        [to[0], to[1]],
      ]
      if (apart(start, end) === 0) continue
      const sweep = 4 * Math.atan(numberOf(vertices[i]!, 42))
      if (Math.abs(sweep) < 1e-5) {
        tracing.line(matrix, from, to)
        continue
      }
      const centre = centreOfTurn(start, end, sweep)
      const [x, y] = minus(start, centre)
      tracing.conic(matrix, [...centre, from[2]], [x, y], [-y, x], [0, sweep])
    }
  })
}

/** Flags of a POLYLINE, and of one of its vertices. */
const [SPATIAL, MESH] = [8, 16 | 64]
const SPLINE_FRAME = 16

type Trace = (tracing: Tracing, matrix: Matrix4, entity: Entity) => void

export const CURVES: ReadonlyMap<string, Trace> = new Map(
  Object.entries<Trace>({
    LINE: (tracing, matrix, line) => tracing.line(matrix, pointOf(line, 10), pointOf(line, 11)),
    CIRCLE: (tracing, matrix, circle) => traceRound(tracing, matrix, circle, [0, FULL_TURN]),
    ARC: (tracing, matrix, arc) =>
      traceRound(tracing, matrix, arc, turning(toRadians(numberOf(arc, 50)), toRadians(numberOf(arc, 51, 360)))),
    ELLIPSE(tracing, matrix, ellipse) {
      const major = pointOf(ellipse, 11)
      const minor = scale(cross(normalOf(ellipse), major), numberOf(ellipse, 40, 1))
      const range = turning(numberOf(ellipse, 41), numberOf(ellipse, 42, FULL_TURN))
      tracing.conic(matrix, pointOf(ellipse, 10), major, minor, range)
    },
    LWPOLYLINE: (tracing, matrix, line) =>
      traceVertices(tracing, inOwnPlane(matrix, line), runsOf(line, 10), numberOf(line, 70), numberOf(line, 38)),
    POLYLINE(tracing, matrix, line) {
      const flags = numberOf(line, 70)
      const vertices = line.followers.filter((each) => each.type === 'VERTEX' && !(numberOf(each, 70) & SPLINE_FRAME))
      if (flags & MESH) tracing.leaveOut('meshes')
      else if (flags & SPATIAL) traceVertices(tracing, matrix, vertices, flags)
      else traceVertices(tracing, inOwnPlane(matrix, line), vertices, flags, numberOf(line, 30))
    },
    SPLINE: traceSpline,
  }),
)
