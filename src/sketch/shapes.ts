import {
  apart,
  between,
  circumcentre,
  headingOf,
  leftOf,
  minus,
  offsetFrom,
  polar,
  type Vec2,
} from '../geometry/planar.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { Refusal } from '../model/refusal.ts'
import type { Drawing } from '../model/sketch.ts'
import { counted } from '../model/wording.ts'
import { drawEllipse, drawSpline, drawTangentArc } from './curved-shapes.ts'
import { type Mark, Pencil, type Snapping, withRelation } from './pencil.ts'
import { recogniseArc, recogniseHeading, recogniseLine, recogniseRadius } from './recognition.ts'
import type { Values } from './solve-once.ts'
import type { Solver } from './solver.ts'

interface SketchShape {
  /** What each of its points is, in the order in which they are put down. */
  readonly points: readonly string[]
  /** Whether its last point may be followed by more of the same. */
  readonly takesMore?: boolean
  readonly draw: (pencil: Pencil, points: readonly [Vec2, Vec2, Vec2], sides: number) => void
}

const around = <Item>(items: readonly Item[]) => items.map((item, i) => [item, items[(i + 1) % items.length]!] as const)

function drawRectangle(pencil: Pencil, first: Mark, third: Mark): void {
  const corners = [first, pencil.point([third.at[0], first.at[1]]), third, pencil.point([first.at[0], third.at[1]])]
  for (const [i, [from, to]] of around(corners).entries())
    pencil.relate(i % 2 ? 'vertical' : 'horizontal', pencil.line(from, to))
}

const ELLIPSE_POINTS = ['its centre', 'the end of one axis', 'the end of the other axis']

export const SKETCH_SHAPES = {
  line: {
    points: ['its start', 'its end'],
    draw(pencil, [a, b]) {
      const [from, to] = [pencil.mark(a), pencil.mark(b)]
      recogniseLine(pencil, pencil.line(from, to), from, to)
    },
  },
  rectangle: {
    points: ['a corner', 'the opposite corner'],
    draw: (pencil, [a, b]) => drawRectangle(pencil, pencil.mark(a), pencil.mark(b)),
  },
  circle: {
    points: ['its centre', 'a point on it'],
    draw(pencil, [a, b]) {
      const centre = pencil.mark(a)
      const { radius, kind, other } = recogniseRadius(pencil, centre.at, apart(centre.at, b))
      const id = pencil.curve({ type: 'circle', centre: centre.id, radius })
      if (kind) pencil.recognised.push({ kind, of: [id, other!] })
    },
  },
  arc: {
    points: ['its start', 'its end', 'a point between'],
    draw(pencil, [a, b, via]) {
      const ends = [pencil.mark(a), pencil.mark(b)] as [Mark, Mark]
      const centre = circumcentre(ends[0].at, via, ends[1].at)
      if (!centre) throw new Refusal('The three points of an arc must not be in line.')
      const [from, to] = leftOf(minus(via, ends[0].at), minus(ends[1].at, via)) > 0 ? ends : [ends[1], ends[0]]
      recogniseArc(
        pencil,
        pencil.curve({ type: 'arc', centre: pencil.point(centre).id, from: from.id, to: to.id }),
        centre,
        ends,
      )
    },
  },
  slot: {
    points: ['one centre', 'the other centre', 'a point on its side'],
    draw(pencil, [a, b, side]) {
      const [first, second] = [pencil.mark(a), pencil.mark(b)]
      // The line between the centres is a construction line, which carries the slot's length and direction.
      const spine = pencil.curve({ type: 'line', from: first.id, to: second.id, construction: true })
      recogniseLine(pencil, spine, first, second)
      const end = pencil.drawing.points.find(({ id }) => id === second.id)!.at
      const [radius, heading] = [pencil.round(Math.abs(offsetFrom(first.at, end, side))), headingOf(first.at, end)]
      const corner = (centre: Vec2, quarters: number) =>
        pencil.point(polar(centre, radius, heading + (quarters * Math.PI) / 2))
      const [p, q, r, s] = [corner(first.at, 1), corner(first.at, -1), corner(end, -1), corner(end, 1)]
      const arcs = [
        pencil.curve({ type: 'arc', centre: first.id, from: p.id, to: q.id }),
        pencil.curve({ type: 'arc', centre: second.id, from: r.id, to: s.id }),
      ]
      for (const line of [pencil.line(q, r), pencil.line(s, p)])
        for (const arc of arcs) pencil.relate('tangent', line, arc)
      pencil.relate('equal', ...arcs)
    },
  },
  polygon: {
    points: ['its centre', 'a corner'],
    draw(pencil, [a, b], sides) {
      const centre = pencil.mark(a)
      const radius = pencil.round(apart(centre.at, b))
      const { heading, kind } = recogniseHeading(pencil, centre.at, b)
      const circle = pencil.curve({ type: 'circle', centre: centre.id, radius, construction: true })
      const corners = Array.from({ length: sides }, (_, i) =>
        pencil.point(polar(centre.at, radius, heading + (i * FULL_TURN) / sides)),
      )
      const [first, ...rest] = around(corners).map(([from, to]) => pencil.line(from, to))
      for (const { id } of corners) pencil.relate('coincident', id, circle)
      for (const line of rest) pencil.relate('equal', first!, line)
      if (kind) pencil.recognised.push({ kind, of: [centre.id, corners[0]!.id] })
    },
  },
  'centred-rectangle': {
    points: ['its centre', 'a corner'],
    draw(pencil, [a, b]) {
      const [centre, first] = [pencil.mark(a), pencil.mark(b)]
      const third = pencil.point(between(first.at, centre.at, 2))
      drawRectangle(pencil, first, third)
      pencil.keep(centre.id)
      pencil.relate(
        'midpoint',
        centre.id,
        pencil.curve({ type: 'line', from: first.id, to: third.id, construction: true }),
      )
    },
  },
  'tangent-arc': { points: ['the end of a curve', 'its own end'], draw: drawTangentArc },
  ellipse: { points: ELLIPSE_POINTS, draw: drawEllipse },
  'elliptical-arc': { points: [...ELLIPSE_POINTS, 'its start', 'its end, anticlockwise'], draw: drawEllipse },
  spline: { points: ['its start', 'its next point'], takesMore: true, draw: drawSpline },
  point: { points: ['its place'], draw: (pencil, [at]) => pencil.keep(pencil.mark(at).id) },
} satisfies Record<string, SketchShape>

export type SketchShapeName = keyof typeof SKETCH_SHAPES

export interface Stroking {
  readonly shape: SketchShapeName
  readonly points: readonly Vec2[]
  readonly sides?: number
  readonly snapping?: Snapping
}

/** A drawing with one more shape, and what was recognised. This is quick enough to preview in every frame. */
export function sketchShape(drawing: Drawing, { shape, points, sides = 6, snapping }: Stroking): Pencil {
  const { points: needed, takesMore, draw }: SketchShape = SKETCH_SHAPES[shape]
  if (points.length < needed.length || (points.length > needed.length && !takesMore))
    throw new Refusal(
      `${shape.startsWith('ell') ? 'An' : 'A'} ${shape} takes ${counted(needed.length, 'point')}: ${needed.join(', ')}.`,
    )
  const pencil = new Pencil(drawing, snapping)
  draw(pencil, points as readonly [Vec2, Vec2, Vec2], sides)
  return pencil
}

/** The pencil's drawing with those recognised relations that add something and can hold. */
export function withRecognised({ drawing, recognised, snapping }: Pencil, values: Values, solve: Solver): Drawing {
  const attempt = (trial: Drawing) => {
    try {
      return solve(trial, values)
    } catch {
      return undefined
    }
  }
  let best = attempt(drawing)
  for (const relation of recognised.filter(({ kind }) => kind !== 'equal' || snapping?.equals !== false)) {
    const next = best && attempt(withRelation(best.drawing, relation))
    if (next && next.freedom < best!.freedom) best = next
  }
  return best?.drawing ?? drawing
}
