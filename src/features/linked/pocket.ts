import type { Body } from '../../geometry/body.ts'
import { type Geometry, place } from '../../geometry/element.ts'
import { invert, toWorld } from '../../geometry/pose.ts'
import type { Range } from '../../geometry/scalar.ts'
import { dot, pointAt, scale, subtract, type Vec3 } from '../../geometry/vector.ts'
import { eitherSide } from '../../kernel/checks/probes.ts'
import { solidMeshOf } from '../../kernel/checks/solid-mesh.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import type { Operation } from '../../model/operation.ts'
import { booleanOperation } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'
import { stepsOf } from '../../model/stored-recipe.ts'
import { planeIn } from '../context.ts'
import type { Buildable } from '../definition.ts'
import { lengthIn } from '../values.ts'
import { type Other, otherIn } from './others.ts'

/** A part that dips less than this below a face, in millimetres, only stands on it. */
export const SHALLOWEST = 2e-3
const SPOTS = 300

const rounded = (value: number) => Number(value.toFixed(12)) + 0

/** Without the noise of rounding, a part that slides along the face keeps its cutter, which is cached. */
const steady = ([x, y, z]: Vec3): Vec3 => [rounded(x), rounded(y), rounded(z)]

/** The least and the greatest height of another part's triangles over a plane. */
export function heightsOver(plane: Geometry, { body: { mesh }, pose }: Pick<Other, 'body' | 'pose'>): Range {
  const { origin, direction } = place(plane, invert(pose))
  let [low, high] = [Infinity, -Infinity]
  for (let index = 0; index < mesh.positions.length / 3; index++) {
    const height = dot(subtract(pointAt(mesh.positions, index), origin), direction)
    low = Math.min(low, height)
    high = Math.max(high, height)
  }
  return [low, high]
}

/** Whether some of the stock stands above the mouth, where the other part is or has to pass to be lifted clear. */
function isBlocked(stock: Body, mouth: Geometry, { body, pose }: Other, lift: number): boolean {
  const solid = solidMeshOf(stock.mesh)
  return solidMeshOf(body.mesh)
    .spots(SPOTS)
    .some((spot) => {
      const point = toWorld(pose, eitherSide({ ...spot, slack: spot.slack + stock.mesh.deflection })[1]!)
      const from = Math.max(0, 2 * solid.precision - dot(subtract(point, mouth.origin), mouth.direction))
      const [hit] = solid.hitsAlong(point, mouth.direction, from)
      return from < lift && hit !== undefined && (!hit.enters || hit.distance < lift)
    })
}

/**
 * Room for what another part has below a flat face, and for drawing it straight out through that face. What only stands on
 * the face stays seated there.
 */
export const pocket: Buildable<FeatureOf<'pocket'>> = {
  label: 'Pocket',
  icon: { path: 'M2 10h4v9h12v-9h4M9 4h6v12H9z' },
  values: { clearance: { measure: 'length', initial: 0.2 } },
  settle(feature, context) {
    const { instance } = feature.link
    const mouth = planeIn(context, feature.face)
    const other = otherIn(context.others, feature.link)
    if (other) {
      if (!other.recipe || other.body.solids === 0) throw new Refusal(`"${instance}" has no solid to make room for.`)
      const [low] = heightsOver(mouth, other)
      if (low > -SHALLOWEST) throw new Refusal(`"${instance}" does not reach below the face. Insert it first.`)
      if (isBlocked(context.stock, mouth, other, -low))
        throw new Refusal(`"${instance}" could not come out through that face: more of this part stands in its way.`)
    }
    const guest = other?.recipe ? { steps: stepsOf(other.recipe), pose: other.pose } : feature.guest
    if (!guest) throw new Refusal(`Lost: the shape of "${instance}" is not known.`)
    const { origin, direction } = place(mouth, invert(guest.pose))
    const plane = { origin: steady(scale(direction, dot(origin, direction))), direction: steady(direction) }
    const cutter: Operation[] = [{ type: 'withdrawal', mouth: plane }]
    if (feature.values.clearance !== 0) cutter.push({ type: 'clearance', size: lengthIn(feature, 'clearance') })
    return { ...feature, guest, cutter }
  },
  plan: (feature) => ({ operations: [booleanOperation('subtract', tagOf(feature))], handles: [] }),
}
