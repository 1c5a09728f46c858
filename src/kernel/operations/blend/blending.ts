import { distinct } from '../../../geometry/collections.ts'
import { Refusal } from '../../../model/refusal.ts'
import { Adjacency, type Crease, isConvex, isSmooth } from '../../adjacency.ts'
import { Attempts } from '../../attempts.ts'
import { blendFlaw } from '../../checks/blend-check.ts'
import { changeOf } from '../../checks/probes.ts'
import { edgeIdsOf, type NamedShape, shapesNamed } from '../../named-shape.ts'
import type { Scope } from '../../scope.ts'
import { inEachManner } from '../boolean.ts'
import { firstSound, type Task, type Way } from '../ways.ts'
import { rollingBall } from './rolling-ball.ts'
import { type Blend, isSteady } from './run.ts'
import { isUneven, sizingOf } from './sizing.ts'
import { blendTools, withTools } from './swept.ts'

const EFFORT_PER_EDGE = 0.04
/** Multiples of the usual time limit. The kernel's blend may hang, so its first try is brief. */
const EFFORTS = { brief: 0.4, rolled: 1.5, turns: 3 }

/**
 * Tries the kernel's rolling-ball blend, which suits any surfaces, and then a Boolean with swept cross-sections, which
 * works where the blend runs into neighbouring faces.
 */
export function blending(scope: Scope, blend: Blend, stock: NamedShape): Task {
  const { type, name, follow = true } = blend
  const adjacency = new Adjacency(scope, stock.shape)
  const picked = adjacency.creasesOf(shapesNamed(scope, stock, 'EDGE', blend.edges)).filter((edge) => !isSmooth(edge))
  if (picked.length === 0) throw new Refusal(`These edges are smooth already, and take no ${type}.`)

  const ball = rollingBall(
    scope,
    blend,
    stock,
    picked.map(({ index }) => index),
  )
  const followed = ball.edges.flatMap((index) => adjacency.crease(index) ?? [])
  const creases = follow ? distinct([...picked, ...followed]) : picked
  // The kernel always propagates along tangent edges, and silently skips edges that are nearly smooth.
  const canRoll = followed.length === creases.length && picked.every((crease) => followed.includes(crease))
  const sizing = sizingOf(scope, blend, stock, adjacency, creases)
  if (sizing.varies && !canRoll && !follow)
    throw new Refusal('A fillet of varying radius cannot stop where its edge runs on into a tangent one.')
  const make = () => ball.roll(sizing, adjacency)
  const rolled: Way[] = canRoll ? [{ name: 'rolled', make, effort: EFFORTS.rolled }] : []
  const canSweep = !sizing.varies && creases.every((crease) => isSteady(scope, adjacency, crease))
  const isMakeshift = blend.follow === undefined ? undefined : ball.isBent
  const swept = () => [
    ...rolled.map((way) => ({ ...way, name: 'rolled briefly', effort: EFFORTS.brief, isMakeshift })),
    ...inEachManner(
      'swept',
      () => blendTools(scope, blend, sizing, stock, adjacency, creases),
      (tools, manner) => withTools(scope, stock, tools, `${name}/`, manner),
    ),
  ]
  const turns = (follow && !isUneven(blend) && meetUnlike(creases) ? [true, false] : []).map(
    (convex): Way => ({
      name: 'in turns',
      effort: EFFORTS.turns,
      make: () => inTurns(scope, blend, stock, picked, convex),
    }),
  )
  return {
    inputs: [stock],
    ways: [...(canSweep ? swept() : []), ...rolled, ...turns],
    effort: 1 + EFFORT_PER_EDGE * creases.length,
    check: (result) => blendFlaw(sizing, adjacency, creases, changeOf(scope, stock, result)),
  }
}

function meetUnlike(creases: readonly Crease[]): boolean {
  const convex = creases.filter(isConvex)
  const vertices = new Set(convex.flatMap((crease) => crease.vertices))
  return creases.some((crease) => !convex.includes(crease) && crease.vertices.some((vertex) => vertices.has(vertex)))
}

/** Blends the convex and the concave edges in two passes, so that the second pass runs round the first's blends. */
function inTurns(
  outer: Scope,
  blend: Blend,
  stock: NamedShape,
  picked: readonly Crease[],
  convexFirst: boolean,
): NamedShape | undefined {
  // A fresh `Attempts` announces nothing, since the enclosing attempt already has a time limit.
  const scope = { ...outer, attempts: new Attempts() }
  const ids = edgeIdsOf(scope, stock)
  return [convexFirst, !convexFirst].reduce<NamedShape | undefined>((before, convex) => {
    if (!before) return undefined
    const present = new Set(edgeIdsOf(scope, before).flat())
    const edges = picked
      .flatMap((crease) => (isConvex(crease) === convex ? (ids[crease.index]?.[0] ?? []) : []))
      .filter((id) => present.has(id))
    // An id names all the pieces of an edge, which would be too many if only some were picked.
    if (edges.length === 0 || (before === stock && shapesNamed(scope, stock, 'EDGE', edges).length > edges.length))
      return undefined
    return firstSound(scope, '', blending(scope, { ...blend, edges }, before)).result
  }, stock)
}
