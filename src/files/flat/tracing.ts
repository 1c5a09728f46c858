import { type Matrix4, Vector3 } from 'three'
import { arcBetween, arcsAlong, circleAbout, FIT_TOLERANCE, withCircleJoined } from '../../geometry/arc-fit.ts'
import { type Ellipse, pointAtParameter } from '../../geometry/free-curve.ts'
import { along, leftOf, minus, plus, type Vec2 } from '../../geometry/planar.ts'
import { FULL_TURN, type Range } from '../../geometry/scalar.ts'
import { freeStroke, type Stroke } from '../../geometry/stroke.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import { LIMITS } from '../../model/limits.ts'
import { Refusal } from '../../model/refusal.ts'
import { FURTHEST } from '../../model/schemas.ts'
import { counted } from '../../model/wording.ts'

export type Point = Vec2 | Vec3

/** A drawing's curves in millimetres, as its file has them: not yet joined. */
export interface Traced {
  readonly strokes: readonly Stroke[]
  readonly warnings: readonly string[]
  /** Whether its size rests on a guess that the designer could be asked about. */
  readonly lacksUnit: boolean
}

const MOST_CURVES = 10_000
/** Of elements and vertices, counting each use of a block. It ends a small file that multiplies itself. */
const MOST_VISITS = 1_000_000
/** Fitting arcs to one piece of a curve takes as long as this many visits. */
const FIT_COST = 20
/** In millimetres. An ellipse whose semi-axes differ by less is a circle. */
const ROUND = 1e-3

/** Collects what a reader finds. Each figure comes with the matrix that takes it to millimetres in the sketch. */
export class Tracing {
  readonly strokes: Stroke[] = []
  private readonly omitted = new Map<string, number>()
  private readonly doubts = new Set<string>()
  private heights: Range = [Infinity, -Infinity]
  private approximated = 0
  private visits = 0

  visit(depth: number, count = 1): void {
    if (depth > LIMITS.levels) throw new Refusal(`The drawing is nested more than ${LIMITS.levels} levels deep.`)
    this.visits += count
    if (this.visits > MOST_VISITS) throw new Refusal('The drawing unfolds to more than 1,000,000 items.')
  }

  leaveOut(noun: string): void {
    this.omitted.set(noun, (this.omitted.get(noun) ?? 0) + 1)
  }

  warn(warning: string): void {
    this.doubts.add(warning)
  }

  /** Traces the pieces of one outline, which may turn out to be a circle. */
  outline(trace: () => void): void {
    const start = this.strokes.length
    trace()
    this.strokes.push(...withCircleJoined(this.strokes.splice(start)))
  }

  line(matrix: Matrix4, from: Point, to: Point): void {
    this.add({ id: '', from: this.place(matrix, from), to: this.place(matrix, to) })
  }

  /** The curve centre + u cos t + v sin t. The matrix may make a circle of an ellipse, or the other way round. */
  conic(matrix: Matrix4, middle: Point, first: Point, second: Point, [start, end]: Range): void {
    if (start === end) return this.leaveOut('arcs with no angle')
    const centre = this.place(matrix, middle)
    const [a, b] = [first, second].map(([x, y, z = 0]) =>
      minus(this.place(matrix, [middle[0] + x, middle[1] + y, (middle[2] ?? 0) + z]), centre),
    ) as [Vec2, Vec2]
    const skewed: Ellipse = { type: 'ellipse', centre, u: a, v: b }
    // The parameter at the end of the major axis.
    const phase = Math.atan2(2 * along(a, b), along(a, a) - along(b, b)) / 2
    const semiAxis = (t: number) => pointAtParameter({ ...skewed, centre: [0, 0] }, t)
    const way = Math.sign(leftOf(a, b))
    const [u, v] = [semiAxis(phase), plus([0, 0], semiAxis(phase + Math.PI / 2), way)]
    const [major, minor, sweep] = [Math.hypot(...u), Math.hypot(...v), end - start]
    const at = (share: number) => pointAtParameter(skewed, start + share * sweep)
    const isWhole = Math.abs(sweep) > FULL_TURN - 1e-6
    if (major - minor < ROUND)
      this.add(isWhole ? circleAbout(centre, (major + minor) / 2) : arcBetween(at(0), at(1), way * sweep))
    else if (minor < FIT_TOLERANCE) this.fit(at, 4)
    else {
      const range: Range = isWhole ? [0, FULL_TURN] : [way * (start - phase), way * (end - phase)]
      this.add(freeStroke('', { type: 'ellipse', centre, u, v, range }))
    }
  }

  /** A smooth curve of so many polynomial `pieces`, from share 0 to 1. */
  curve(matrix: Matrix4, at: (share: number) => Point, pieces = 1): void {
    this.fit((share) => this.place(matrix, at(share)), pieces)
  }

  finish(warnings: readonly string[], lacksUnit = false): Traced {
    const omitted = Array.from(this.omitted, ([noun, count]) => `${noun} (${count})`).join(', ')
    const leftOut = omitted && `Left out: ${omitted}.`
    if (this.strokes.length === 0) throw new Refusal(`The drawing has no curves. ${leftOut}`.trim())
    const remarks = [
      ...this.doubts,
      leftOut,
      this.heights[1] - this.heights[0] > FIT_TOLERANCE && 'The drawing is not flat, and was taken as seen from above.',
      this.approximated > 0 &&
        `Arcs stand for ${counted(this.approximated, 'free curve')}, within ${FIT_TOLERANCE} mm.`,
    ]
    return { strokes: this.strokes, warnings: [...warnings, ...remarks.flatMap((each) => each || [])], lacksUnit }
  }

  private fit(at: (share: number) => Vec2, pieces: number): void {
    this.visit(0, FIT_COST * pieces)
    const before = this.strokes.length
    for (const stroke of arcsAlong(at, pieces)) this.add(stroke)
    if (this.strokes.length > before + 1) this.approximated++
  }

  private place(matrix: Matrix4, point: Point): Vec2 {
    const { x, y, z } = new Vector3(point[0], point[1], point[2]).applyMatrix4(matrix)
    if (!(Math.hypot(x, y, z) < FURTHEST / 10)) throw new Refusal('The drawing reaches too far from its origin.')
    this.heights = [Math.min(z, this.heights[0]), Math.max(z, this.heights[1])]
    return [x + 0, y + 0]
  }

  private add(stroke: Stroke): void {
    if (this.strokes.push(stroke) > MOST_CURVES)
      throw new Refusal('The drawing comes to more than 10,000 curves, which is the limit for a sketch.')
  }
}
