import { Matrix4 } from 'three'
import { type Body, trianglesOf } from '../geometry/body.ts'
import { leastBy } from '../geometry/collections.ts'
import { asRole, unparted } from '../geometry/element-id.ts'
import { toLocal } from '../geometry/pose.ts'
import { carried } from '../geometry/pose-matrix.ts'
import { nearestOnTriangle } from '../geometry/proximity.ts'
import { distance, subtract, type Vec3 } from '../geometry/vector.ts'
import type { OperationOf } from '../model/operation.ts'
import { operationRecipe, type Recipe } from '../model/recipe.ts'
import type { BodyCache } from './body-cache.ts'

type Step = Extract<Recipe, { type: 'operation' }>

/** Each id that is in question, under the name that it goes by in an earlier shape. */
type Names = ReadonlyMap<string, string>

/** The nearest spot on a face that has one of the names, and those of them that it has. */
function spotOn({ mesh }: Body, names: Names, point: Vec3) {
  const spots = mesh.patches.flatMap(({ ids, span }) => {
    const own = ids.map(unparted).filter((id) => names.has(id))
    return (own.length > 0 ? trianglesOf(mesh, [span]) : []).map((triangle) => {
      const at = nearestOnTriangle(point, triangle)
      return { own, at, gap: distance(at, point) }
    })
  })
  const spot = leastBy(spots, ({ gap }) => gap)
  return spot && { ...spot, names: new Map(spot.own.map((id) => [id, names.get(id)!])) }
}

/** Goes back through the history to where the faces were still apart. Where they overlapped, the earlier has it. */
async function traced(
  bodies: BodyCache,
  recipe: Recipe | undefined,
  all: Names,
  point: Vec3,
): Promise<string | undefined> {
  const body = await bodies.get(recipe)
  const spot = spotOn(body, all, point)
  const [first] = spot?.names.values() ?? []
  if (!spot || spot.names.size === 1 || recipe?.type !== 'operation') return first
  const { names, at } = spot
  const { operation } = recipe
  const stock = await bodies.get(recipe.stock)
  const back = async (earlier: Names, from: Vec3) => (await traced(bodies, recipe.stock, earlier, from)) ?? first

  if (operation.type === 'shell') {
    const walls = stock.mesh.patches.flatMap(({ ids }) =>
      ids.flatMap((id) => {
        const name = names.get(`${operation.name}/${asRole(id)}`)
        return name === undefined ? [] : [[unparted(id), name] as const]
      }),
    )
    return back(new Map([...names, ...walls]), at)
  }
  const gap = spotOn(stock, names, at)?.gap ?? Infinity
  if (operation.type !== 'combine' || gap <= Math.max(body.mesh.deflection, stock.mesh.deflection))
    return back(names, at)
  // The sides of a pushed face only carry on the faces round it.
  if (operation.solid.type === 'pad') return back(names, subtract(at, operation.solid.by))
  return (await tracedInCopies(bodies, recipe, operation, names, at)) ?? first
}

async function tracedInCopies(
  bodies: BodyCache,
  { stock, tool }: Step,
  { solid, copies }: OperationOf<'combine'>,
  names: Names,
  point: Vec3,
): Promise<string | undefined> {
  const isSwept = solid.type !== 'stock' && solid.type !== 'tool'
  const uses = copies.flatMap(({ name, matrix }) => {
    const own = [...names].filter(([id]) => id.startsWith(`${name}/`))
    const undo = matrix ? new Matrix4().fromArray(matrix).invert() : new Matrix4()
    const at = carried(undo, point)
    const inner = new Map(own.map(([id, wanted]) => [id.slice(name.length + (isSwept ? 0 : 1)), wanted]))
    return own.length > 0 ? { names: inner, at: tool ? toLocal(tool.pose, at) : at } : []
  })
  if (uses.length === 1 && uses[0]!.names.size === 1) return [...uses[0]!.names.values()][0]
  const alone = operationRecipe({ type: 'combine', mode: 'union', solid, copies: [{ name: '' }] })
  const source = isSwept ? alone : (tool?.recipe ?? stock)
  const body = await bodies.get(source)
  const nearest = leastBy(uses, (use) => spotOn(body, use.names, use.at)?.gap ?? Infinity)
  return nearest && traced(bodies, source, nearest.names, nearest.at)
}

/** Of the ids of flush faces that have merged, the one whose face a point is on. */
export async function ownFace(
  bodies: BodyCache,
  recipe: Recipe | undefined,
  ids: readonly string[],
  point: Vec3,
): Promise<string> {
  return (await traced(bodies, recipe, new Map(ids.map((id) => [unparted(id), id])), point)) ?? ids[0]!
}
