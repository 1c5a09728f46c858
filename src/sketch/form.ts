import type { Constraint, SketchPrimitive } from '@salusoft89/planegcs'
import type { Vec2 } from '../geometry/planar.ts'
import type { Range, Sign } from '../geometry/scalar.ts'
import { type Drawing, endsOf, isAxis, ORIGIN, type SketchRelation } from '../model/sketch.ts'
import { curveIn, pointsIn } from './drawing.ts'
import type { Relating } from './relations.ts'

type Without<Union, Key extends PropertyKey> = Union extends unknown ? Omit<Union, Key> : never
export type Condition = Without<Constraint, 'id'>

/** One of the solver's unknowns, or a constant. */
export type Term = { o_id: string; prop: 'x' | 'y' | 'radius' } | number

/** Unknowns that are in the solver but not in the sketch. Whoever adds one adds as many equations, so none is free. */
export class Helpers {
  readonly primitives = new Map<string, SketchPrimitive>()
  /** Whether the drawing is a solution already. If not it may be a guess, in which tangents are only nearly so. */
  readonly isExact: boolean

  constructor(isExact: boolean) {
    this.isExact = isExact
  }

  point(id: string, [x, y]: Vec2): string {
    return this.add({ id, type: 'point', x, y, fixed: false })
  }

  line(p1_id: string, p2_id: string): string {
    return this.add({ id: `${p1_id} to ${p2_id}`, type: 'line', p1_id, p2_id })
  }

  /** The solver has no lone unknowns, but a circle's radius serves as one, of either sign. */
  number(id: string, value: number): Term {
    return radius(this.add({ id, type: 'circle', c_id: ORIGIN, radius: value }))
  }

  private add(primitive: SketchPrimitive): string {
    if (!this.primitives.has(primitive.id)) this.primitives.set(primitive.id, primitive)
    return primitive.id
  }
}

/** One form of a relation, for items of certain sorts. `a` and `b` are its first two items. */
export interface Form {
  readonly condition: (
    drawing: Drawing,
    a: string,
    b: string,
    value: number,
    relation: SketchRelation,
    helpers: Helpers,
  ) => Condition | Condition[]
  /** For a dimension: what it is now, in millimetres or degrees. */
  readonly measure?: (drawing: Drawing, a: string, b: string, relation: Relating) => number
  /** The two places that a dimension is drawn between. */
  readonly ends?: (drawing: Drawing, a: string, b: string, relation: Relating) => readonly [Vec2, Vec2]
  /** The `sides` of a new relation. */
  readonly sides?: (drawing: Drawing, a: string, b: string, relation: Relating, wanted?: number) => Sign[] | undefined
  /** What must not turn over: each from a point to a point or a line. */
  readonly arms?: (drawing: Drawing, a: string, b: string, relation: Relating) => (readonly [string, string])[]
  /** A check of a solution, where the conditions can also be met in a way that is not meant. */
  readonly holds?: (drawing: Drawing, a: string, b: string, value: number, relation: Relating) => boolean
  /** Where the conditions take another number than the value: that number as it is, and as it is to be. */
  readonly range?: (measured: number, value: number, relation: SketchRelation) => Range
  /** The curves that it places wholly, radius and all. */
  readonly copies?: (drawing: Drawing, relation: Relating) => readonly string[]
  /** What the items must be besides their sorts, and the refusal if they are not. */
  readonly suits?: (drawing: Drawing, a: string, b: string) => boolean
  readonly demands?: string
  readonly hasRim?: boolean
}

/** In millimetres. How far a solution may be from what a check expects. */
export const SLACK = 1e-6

export const radius = (o_id: string): Term => ({ o_id, prop: 'radius' })

/** The centre of a round curve, the start of any other, or the point itself. */
export const centreOf = (drawing: Drawing, item: string): string => pointsIn(drawing, item)[0]!

/** `to` − `from` = `difference`. */
export const differ = (from: Term, to: Term, difference: Term): Condition => ({
  type: 'difference',
  param1: from,
  param2: to,
  difference,
})

/** `to` = `from` + `sign` × `by`. */
export const shifted = (from: Term, to: Term, sign: number, by: Term): Condition =>
  sign > 0 ? differ(from, to, by) : differ(to, from, by)

/** The way from one point to another is the position of the point `by`. */
export const moved = (from: string, to: string, by: string): Condition[] =>
  (['x', 'y'] as const).map((prop) => differ({ o_id: from, prop }, { o_id: to, prop }, { o_id: by, prop }))

export const spaced = (p1_id: string, p2_id: string, distance: Term): Condition => ({
  type: 'p2p_distance',
  p1_id,
  p2_id,
  distance,
})

type Way = readonly string[]

/** The anticlockwise angle, in radians, from the way between two points to that between two others. */
export const turned = ([a, b]: Way, [c, d]: Way, angle: number): Condition => ({
  type: 'l2l_angle_pppp',
  l1p1_id: a!,
  l1p2_id: b!,
  l2p1_id: c!,
  l2p2_id: d!,
  angle,
})

export const square = ([a, b]: Way, [c, d]: Way): Condition => ({
  type: 'perpendicular_pppp',
  l1p1_id: a!,
  l1p2_id: b!,
  l2p1_id: c!,
  l2p2_id: d!,
})

export const inLine = (p_id: string, lp1_id: string, lp2_id: string): Condition => ({
  type: 'point_on_line_ppp',
  p_id,
  lp1_id,
  lp2_id,
})

/** Two points are as far from a centre as each other. */
export const equallyFar = (helpers: Helpers, centre: string, a: string, b: string): Condition => ({
  type: 'equal_length',
  l1_id: helpers.line(centre, a),
  l2_id: helpers.line(centre, b),
})

/** A circle or an arc has the radius of another. Other items have none. */
export const sameRadius = (drawing: Drawing, a: string, b: string): Condition[] =>
  isRound(drawing, a) ? [{ type: 'equal', param1: radius(a), param2: radius(b) }] : []

export const isRound = (drawing: Drawing, item: string): boolean =>
  ['circle', 'arc'].includes(curveIn(drawing, item)?.type ?? '')

/** The end of either curve that lies on the other. There the usual tangency has no gradient, and another form is used. */
export function contactOf(drawing: Drawing, a: string, b: string): string | undefined {
  const ends = (id: string) => (isAxis(id) ? [ORIGIN] : endsOf(curveIn(drawing, id)!))
  const isOn = (point: string, curve: string) =>
    ends(curve).includes(point) ||
    drawing.relations.some(({ kind, of }) => kind === 'coincident' && of.includes(point) && of.includes(curve))
  return ends(a).find((end) => isOn(end, b)) ?? ends(b).find((end) => isOn(end, a))
}
