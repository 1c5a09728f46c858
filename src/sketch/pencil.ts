import type { Vec2 } from '../geometry/planar.ts'
import { roundTo } from '../geometry/scalar.ts'
import { Refusal } from '../model/refusal.ts'
import { type Curve, type Drawing, ORIGIN } from '../model/sketch.ts'
import type { Tolerance } from '../recognition/settings.ts'
import { curveNear, leastSizeOf, nearestOn, newIdIn, pointNear, strokeOf } from './drawing.ts'
import type { Relating } from './relations.ts'

/** How a drawn point is read: within `tolerance` of something it snaps there, and else it is rounded to `step`. */
export interface Snapping {
  readonly tolerance: Tolerance
  readonly step: number
  /** Whether equal sizes are taken to be meant. Default: true. Typed coordinates are often equal by chance. */
  readonly equals?: boolean
  /** How far a hand may miss by. A short line is level or upright if its ends are so to within this. Default: 0. */
  readonly miss?: number
}

/** A point that has been put down. A `free` one snapped to nothing, and may still be moved to make a relation exact. */
export interface Mark {
  readonly id: string
  readonly at: Vec2
  readonly free: boolean
}

type Unnamed<Item> = Item extends unknown ? Omit<Item, 'id'> : never

/** Adds to a drawing, and notes the relations that it recognises on the way. */
export class Pencil {
  drawing: Drawing
  /** What was there before: only this is snapped to. */
  readonly before: Drawing
  readonly snapping: Snapping | undefined
  /** They are not in the drawing yet: each is kept only if the solver finds that it adds something and can hold. */
  readonly recognised: Relating[] = []
  /** The points that were snapped to and are now shared, which needs no relation. */
  readonly shared: string[] = []

  /** With no `snapping`, points are taken exactly, and only those that coincide are shared. */
  constructor(drawing: Drawing, snapping?: Snapping) {
    this.drawing = drawing
    this.before = drawing
    this.snapping = snapping
  }

  round(value: number): number {
    return this.snapping ? roundTo(value, this.snapping.step) : value
  }

  /** Puts down a point where the hand is. */
  mark(at: Vec2): Mark {
    const { before, snapping } = this
    const point = pointNear(before, at, snapping?.tolerance.linear ?? 1e-9) ?? pointNear(this.drawing, at, 1e-9)
    if (point) {
      this.shared.push(point.id)
      return { ...point, free: false }
    }
    const curve = snapping && curveNear(before, at, snapping.tolerance.linear / 2)
    const mark = this.point(curve ? nearestOn(strokeOf(before, curve), at) : [this.round(at[0]), this.round(at[1])])
    if (curve && curve.type !== 'spline') this.recognised.push({ kind: 'coincident', of: [mark.id, curve.id] })
    return { ...mark, free: !curve }
  }

  /** Adds a point exactly where it is said to be. */
  point(at: Vec2): Mark {
    const id = newIdIn(this.drawing, 'point')
    this.drawing = { ...this.drawing, points: [...this.drawing.points, { id, at }] }
    return { id, at, free: true }
  }

  move({ id }: Pick<Mark, 'id'>, at: Vec2): void {
    this.drawing = {
      ...this.drawing,
      points: this.drawing.points.map((point) => (point.id === id ? { ...point, at } : point)),
    }
  }

  /** Makes a point stay, though no curve has it. */
  keep(id: string): void {
    if (id === ORIGIN) return
    const points = this.drawing.points.map((point) => (point.id === id ? { ...point, standalone: true } : point))
    this.drawing = { ...this.drawing, points }
  }

  /** Puts a curve in the place of the one with its id. */
  replace(curve: Curve): void {
    this.drawing = { ...this.drawing, curves: this.drawing.curves.map((own) => (own.id === curve.id ? curve : own)) }
  }

  curve(curve: Unnamed<Curve>): string {
    const id = newIdIn(this.drawing, curve.type)
    if (!(leastSizeOf(this.drawing, { ...curve, id }) > 1e-3))
      throw new Refusal(`This ${curve.type} has no size. Put its points further apart.`)
    this.drawing = { ...this.drawing, curves: [...this.drawing.curves, { ...curve, id }] }
    return id
  }

  line(from: Mark, to: Mark): string {
    return this.curve({ type: 'line', from: from.id, to: to.id })
  }

  /** Adds a relation that is part of the shape itself, such as a slot's tangents. */
  relate(kind: Relating['kind'], ...of: string[]): void {
    this.drawing = withRelation(this.drawing, { kind, of })
  }

  /** Adds a relation or a dimension, and gives its id. */
  add(relation: Relating, id = newIdIn(this.drawing, relation.kind)): string {
    this.drawing = withRelation(this.drawing, relation, id)
    return id
  }
}

export const withRelation = (drawing: Drawing, relation: Relating, id = newIdIn(drawing, relation.kind)): Drawing => ({
  ...drawing,
  relations: [...drawing.relations, { ...relation, id }],
})
