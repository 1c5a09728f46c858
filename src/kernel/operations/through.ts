import type { Matrix4 } from 'three'
import { diagonalOf, placeBox } from '../../geometry/box.ts'
import { frameOn, normalOf, type Vec2 } from '../../geometry/planar.ts'
import { invert } from '../../geometry/pose.ts'
import { carriedRay } from '../../geometry/pose-matrix.ts'
import type { Ray } from '../../geometry/proximity.ts'
import type { Range } from '../../geometry/scalar.ts'
import { dot } from '../../geometry/vector.ts'
import type { OperationOf, Solid } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { boundsOf } from '../measures.ts'
import type { NamedShape } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { moved } from '../topology.ts'

/** A boss shorter than this, in millimetres, has nothing to go through. */
const SHORTEST = 1e-3

/** For each copy of an operation, its solid at the length that goes through all of the stock from where that copy is. */
export function throughAll(
  scope: Scope,
  { mode, solid, through }: OperationOf<'combine'>,
  stock: NamedShape,
  matrices: readonly Matrix4[],
): Solid[] {
  if (solid.type !== 'prism' && solid.type !== 'revolution') return matrices.map(() => solid)
  const { frame } = solid.profile
  const ray = solid.type === 'prism' ? { origin: frame.position, direction: normalOf(frame) } : solid.axis
  const factor = matrices[0]!.getMaxScaleOnAxis()
  const rays = matrices.map((matrix) => carriedRay(matrix, ray))
  // Heights are measured on the stock, and the solid is scaled on its way there if the part has been.
  const unscaled = ([low, high]: Range): Range => [low / factor, high / factor]
  if (solid.type === 'prism' && mode === 'union') {
    return rays.map((own) => {
      const [from, to] = oneWay(unscaled(extentAlong(scope, stock, own)), through)
      if (to - from < SHORTEST) throw new Refusal('There is nothing of the part that way to go through.')
      return through === 'backwards' ? { ...solid, from: to, to: from } : { ...solid, from, to }
    })
  }
  // Extra length does a cut no harm, so one length serves all its copies.
  const box = boundsOf(scope, stock.shape, 'quick')
  const heights = rays.flatMap(({ origin, direction }) => {
    const { min, max } = placeBox(box, invert({ ...frameOn(origin, direction), position: origin }))
    return [min[2], max[2]]
  })
  const clear = 1 + diagonalOf(box) / 100
  const [below, above] = unscaled([Math.min(0, ...heights) - clear, Math.max(0, ...heights) + clear])
  const [from, to] = oneWay([below, above], through)
  const longer =
    solid.type === 'revolution'
      ? deepened(solid, below)
      : { ...solid, ...(through === 'backwards' ? { from: to, to: from } : { from, to }) }
  return matrices.map(() => longer)
}

const oneWay = ([low, high]: Range, through: OperationOf<'combine'>['through']): Range => [
  through === 'forwards' ? 0 : Math.min(0, low),
  through === 'backwards' ? 0 : Math.max(0, high),
]

export function extentAlong(scope: Scope, { shape }: NamedShape, { origin, direction }: Ray): Range {
  const { min, max } = boundsOf(scope, moved(scope, shape, invert(frameOn([0, 0, 0], direction))), 'tight')
  const start = dot(origin, direction)
  return [min[2] - start, max[2] - start]
}

/** A drill's profile has its axis along Y, and its tip lowest. Its point, flat or conical, keeps its shape. */
function deepened(drill: Extract<Solid, { type: 'revolution' }>, below: number): Solid {
  const { profile } = drill
  const corners = profile.regions.flat(2).map(({ from }) => from)
  const rim = Math.min(...corners.flatMap(([x, y]) => (Math.abs(x) > 1e-9 ? y : [])))
  const lowered = ([x, y]: Vec2): Vec2 => [x, y <= rim && below < rim ? below + (y - rim) : y]
  const regions = profile.regions.map((loops) =>
    loops.map((loop) => loop.map((stroke) => ({ ...stroke, from: lowered(stroke.from), to: lowered(stroke.to) }))),
  )
  return { ...drill, profile: { ...profile, regions } }
}
