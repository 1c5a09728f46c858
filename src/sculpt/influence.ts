import type { Banded } from '../geometry/banded.ts'
import { banded, entryIndex, solveBanded } from '../geometry/banded.ts'
import { inner } from '../geometry/linear-algebra.ts'
import { sum } from '../geometry/scalar.ts'
import type { Orders, Stencil } from '../geometry/spline.ts'
import { stencilAt, valueAt } from '../geometry/spline.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { addScaled, dot, negate, subtract, unit, WORLD_AXES, ZERO } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import type { Icon, Sculpting } from '../model/sculpt.ts'
import type { Domain } from './domain.ts'
import { isCurve, restAt, stencilIn } from './domain.ts'
import { Stiffness } from './energy.ts'
import { confines, coveredBy, ORDERS } from './icon-shape.ts'

export type BandSolver = (matrix: Banded, sides: readonly Float64Array[]) => Promise<Float64Array[] | undefined>

/**
 * Penalty stiffnesses, relative to one control point's. An edge along u or v can be held almost exactly. Any other line
 * cuts through spans, and so stiff a spring would lock those flat.
 */
const SPRINGS = { straightEdge: 1e8, edge: 1e5, region: 1e5, curve: 1e3 }

/** A condition that a point constraint meets exactly, by a force on its stencil. */
interface Condition {
  readonly icon: number
  readonly stencil: Stencil
  /** For a normal: the rest tangent that it stays square to. */
  readonly tangent?: Vec3
  readonly field: number
}

/**
 * The displacement as a sum of influence fields, one for each value that an icon has. They are solved for once; a drag
 * step only sums them with new weights, and meets the point constraints through their small Schur complement.
 */
export class Influence {
  private readonly conditions: readonly Condition[]
  /** For each icon, the field of each of its values that is not found by a condition. */
  private readonly channels: readonly (readonly number[])[]
  /** The first three are the x, y and z of the earlier displacement that curves and regions preserve (`Icon.from`). */
  private readonly fields: readonly Float64Array[]
  /** What each field gives on each condition's stencil. */
  private readonly responses: readonly number[][]

  constructor(
    conditions: readonly Condition[],
    channels: readonly (readonly number[])[],
    fields: readonly Float64Array[],
  ) {
    this.conditions = conditions
    this.channels = channels
    this.fields = fields
    this.responses = conditions.map(({ stencil: { indices, weights } }) =>
      fields.map((field) => sum(indices.map((index, k) => weights[k]! * field[index]!))),
    )
  }

  /** The control points of the displacement, for the icons that it was made for with any values. */
  displace(icons: readonly Icon[], points: Float64Array = new Float64Array(3 * this.fields[0]!.length)): Float64Array {
    points.fill(0)
    for (const [index, [x, y, z]] of this.amplitudes(icons).entries()) {
      const field = this.fields[index]!
      if (x === 0 && y === 0 && z === 0) continue
      for (let i = 0; i < field.length; i++) {
        const value = field[i]!
        points[3 * i]! += x * value
        points[3 * i + 1]! += y * value
        points[3 * i + 2]! += z * value
      }
    }
    return points
  }

  /** The displacement on one stencil alone. */
  probe(icons: readonly Icon[], { indices, weights }: Stencil): Vec3 {
    return this.amplitudes(icons).reduce(
      (total, amplitude, field) =>
        addScaled(total, amplitude, sum(indices.map((index, k) => weights[k]! * this.fields[field]![index]!))),
      ZERO,
    )
  }

  private amplitudes(icons: readonly Icon[]): Vec3[] {
    const { conditions, responses } = this
    const amplitudes = this.fields.map((_, index) => WORLD_AXES[index] ?? ZERO)
    for (const [icon, fields] of this.channels.entries())
      for (const [index, field] of fields.entries()) amplitudes[field] = icons[icon]!.values[index]!

    // Only normals couple x, y and z, and only here.
    const equations = conditions.flatMap(({ icon, tangent, field }, row) => {
      const [value] = icons[icon]!.values as [Vec3]
      const given = amplitudes.reduce(
        (total, amplitude, index) => addScaled(total, amplitude, responses[row]![index]!),
        ZERO,
      )
      const lacking = subtract(tangent ? negate(tangent) : value, given)
      return (tangent ? [unit(value)] : WORLD_AXES).map((direction) => ({
        row,
        field,
        direction,
        lacking: dot(lacking, direction),
      }))
    })
    const schur = banded(equations.length, Math.max(0, equations.length - 1))
    for (const [i, a] of equations.entries())
      for (const [j, b] of equations.slice(0, i + 1).entries())
        schur.entries[entryIndex(schur, i, j)] =
          responses[a.row]![b.field]! * dot(a.direction, b.direction) * (i === j ? 1 + 1e-13 : 1)
    const [forces] = solveBanded(schur, [Float64Array.from(equations, ({ lacking }) => lacking)]) ?? []
    for (const [i, { field, direction }] of equations.entries())
      amplitudes[field] = addScaled(amplitudes[field]!, direction, forces?.[i] ?? 0)
    return amplitudes
  }
}

function holdEdges(domain: Domain, stiffness: Stiffness, edges: Sculpting['edges']): void {
  const { patch, grid } = domain
  for (const { points, sort } of patch.edges) {
    if (sort === 'seam' ? patch.closed.some(Boolean) : edges === 'free') continue
    const isStraight = [0, 1].some((axis) => points.every((point) => Math.abs(point[axis]! - points[0]![axis]!) < 1e-9))
    const spring =
      (stiffness.unit * (isStraight ? SPRINGS.straightEdge : SPRINGS.edge)) /
      (points.length > 1 ? 400 / Math.max(...grid.spans) : 1)
    for (const at of points) {
      stiffness.addSpring(stencilAt(grid, at), spring)
      if (edges !== 'tangent' && sort === 'edge') continue
      stiffness.addSpring(stencilAt(grid, at, [1, 0]), spring / grid.spans[0] ** 2)
      if (grid.spans[1] > 0) stiffness.addSpring(stencilAt(grid, at, [0, 1]), spring / grid.spans[1] ** 2)
    }
  }
}

const NOT_HELD = 'Nothing holds it, so a pull would only carry it off. Pin it in three places, or hold its edges.'

/** Factors the stiffness for these icons, wherever they are then moved. `alpha` and `beta` are as in the energy. */
export async function influenceOf(
  domain: Domain,
  icons: readonly Icon[],
  { alpha, beta, edges }: { alpha: number; beta: number; edges: Sculpting['edges'] },
  solve: BandSolver,
): Promise<Influence> {
  const stiffness = new Stiffness(domain, alpha, beta)
  const { order } = stiffness
  const sides = WORLD_AXES.map(() => new Float64Array(order.length))
  const push = (side: number, { indices, weights }: Stencil, force: number) => {
    for (const [k, index] of indices.entries()) sides[side]![order[index]!]! += force * weights[k]!
  }
  const newField = (stencil?: Stencil) => {
    const field = sides.push(new Float64Array(order.length)) - 1
    if (stencil) push(field, stencil, 1)
    return field
  }
  holdEdges(domain, stiffness, edges)

  const conditions: Condition[] = []
  const tangents: Orders[] = isCurve(domain.patch)
    ? [[1, 0]]
    : [
        [1, 0],
        [0, 1],
      ]
  const channels = icons.map((icon, index) => {
    const {
      form,
      role,
      holds,
      at: [at],
      from,
    } = icon
    if (form === 'point' && role === 'load')
      return ([[0, 0], ...tangents] as const).map((orders) => newField(stencilIn(domain, at!, orders)))
    if (form === 'point') {
      for (const orders of holds === 'normal' ? tangents : [ORDERS[holds]]) {
        const stencil = stencilIn(domain, at!, orders)
        conditions.push({
          icon: index,
          stencil,
          field: newField(stencil),
          ...(holds === 'normal' && { tangent: restAt(domain, at!, orders) }),
        })
        // A weak spring at an exact condition does not change the solution, but keeps the matrix regular if only points
        // hold it.
        if (holds !== 'normal')
          stiffness.addSpring(stencil, (1e-3 * stiffness.unit) / inner(stencil.weights, stencil.weights))
      }
      return []
    }
    const fields = confines(icon) ? [] : icon.values.map(() => newField())
    const covered = coveredBy(domain, icon)
    const spring = role === 'load' ? 1 / covered.length : stiffness.unit * SPRINGS[form]
    for (const place of covered) {
      const stencil = stencilAt(domain.grid, place.at)
      for (const [handle, field] of fields.entries()) push(field, stencil, spring * place.shares[handle]!)
      if (role === 'constraint') stiffness.addSpring(stencil, spring)
      if (from) for (const [axis, value] of valueAt(from, place.at).entries()) push(axis, stencil, spring * value)
    }
    return fields
  })

  const pins = icons.filter(
    ({ role, form, holds }) => role === 'constraint' && (form !== 'point' || holds === 'position'),
  )
  if (icons.length === 0) return new Influence([], [], sides)
  const solved = edges === 'free' && pins.length === 0 ? undefined : await solve(stiffness.matrix, sides)
  if (!solved) throw new Refusal(NOT_HELD)
  return new Influence(
    conditions,
    channels,
    solved.map((field) => Float64Array.from(order, (place) => field[place]!)),
  )
}
