import { dependentsOf, piecesWithout } from '../constraints/dependents.ts'
import type { ConstraintSystem } from '../constraints/system.ts'
import { aggregateOf, hasFixedPart, withMotion } from '../constraints/system.ts'
import { distinct, sortedBy } from '../geometry/collections.ts'
import { translation } from '../geometry/pose.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { dot, negate, scale, unit } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import { stopAlong } from '../recognition/travel.ts'
import type { Assembly } from './port.ts'
import { crossing, draggedAlong, matesAcross, wayOut, waysOff, without } from './split.ts'

/** In millimetres: how far beyond its last port a part is moved, and how far it must be able to go. */
const CLEARANCE = 10
const LEAST_CLEARANCE = 0.5
/** A hint is met by a direction within 60° of it. */
const NEAR_ENOUGH = 0.5

export interface Separation {
  readonly system: ConstraintSystem
  readonly movers: readonly string[]
  readonly by: Vec3
}

type Attempt = Separation | { readonly trappedBy: readonly string[] }

/** Slides `movers` off the rest, if they can get clear without passing through anything. */
function slideOff(assembly: Assembly, movers: ReadonlySet<string>, direction: Vec3): Attempt {
  const { system } = assembly
  const out = Math.max(0, ...matesAcross(assembly, movers).map((mate) => wayOut(mate, direction)))
  const stop = stopAlong(system, movers, direction, out + CLEARANCE)
  if (stop && stop.travel < out + LEAST_CLEARANCE) return { trappedBy: [stop.part] }
  const by = scale(direction, stop ? (out + stop.travel) / 2 : out + CLEARANCE)
  return {
    system: withMotion(without(system, crossing(system, movers)), movers, translation(by)),
    movers: [...movers],
    by,
  }
}

function firstWayOff(
  system: ConstraintSystem,
  parts: readonly string[],
  partners: readonly string[] | undefined,
  hint: Vec3 | undefined,
  attempt: (direction: Vec3) => Attempt,
): Separation {
  const all = waysOff(system, parts, partners)
  const ways = hint
    ? sortedBy(
        all.filter((way) => dot(way, unit(hint)) > NEAR_ENOUGH),
        (way) => -dot(way, hint),
      )
    : all
  const obstacles: (readonly string[])[] = []
  for (const way of ways) {
    const result = attempt(way)
    if ('system' in result) return result
    obstacles.push(result.trappedBy)
  }
  const names = distinct(obstacles.slice(0, 2).flat())
    .slice(0, 4)
    .map((id) => `"${id}"`)
  throw new Refusal(
    `"${parts[0]}" ${hint ? 'cannot come off that way' : 'is trapped'}${names.length > 0 ? `: ${names.join(', ')} ${names.length > 1 ? 'are' : 'is'} in the way` : ''}.`,
  )
}

/** The paper's disconnect(a, b): splits their aggregate into exactly two along one direction, and moves `a`'s clear. */
export function disconnect(assembly: Assembly, a: readonly string[], b: readonly string[], hint?: Vec3): Separation {
  const { system } = assembly
  if (a.some((id) => b.includes(id))) throw new Refusal('Name two different parts.')
  if (hasFixedPart(system, a) && !hasFixedPart(system, b)) return disconnect(assembly, b, a, hint && negate(hint))
  const aggregate = aggregateOf(system, a)
  if (hasFixedPart(system, a)) throw new Refusal(`"${a[0]}" and "${b[0]}" are both fixed. Unfix one of them.`)
  if (!b.some((id) => aggregate.has(id))) throw new Refusal(`"${a[0]}" is not connected to "${b[0]}".`)
  const mustStay = (id: string) => b.includes(id) || system.instances.get(id)!.fixed

  return firstWayOff(system, a, b, hint, (direction) => {
    const pushed = [...a]
    for (;;) {
      const movers = draggedAlong(system, pushed, direction, (other) => b.includes(other))
      if ([...movers].some(mustStay)) return { trappedBy: [...movers].filter((id) => !a.includes(id)).slice(0, 2) }
      for (const piece of piecesWithout(system, movers))
        if (![...piece].some(mustStay)) for (const id of piece) movers.add(id)
      const result = slideOff(assembly, movers, direction)
      // A part of the aggregate that is in the way goes along.
      if ('system' in result || !aggregate.has(result.trappedBy[0]!)) return result
      pushed.push(...result.trappedBy)
    }
  })
}

/** Takes parts off all that holds them. Only what hangs on them alone comes along, and only if it has to or may. */
export function remove(
  assembly: Assembly,
  parts: readonly string[],
  { hint, staying = [] }: { hint?: Vec3; staying?: readonly string[] } = {},
): Separation {
  const { system } = assembly
  const fixed = parts.find((id) => system.instances.get(id)!.fixed)
  if (fixed !== undefined) throw new Refusal(`"${fixed}" is fixed. Unfix it to move it.`)
  if (crossing(system, new Set(parts)).length === 0) throw new Refusal(`"${parts[0]}" is not connected to anything.`)
  const dependents = dependentsOf(system, parts, staying)

  return firstWayOff(system, parts, undefined, hint, (direction) => {
    const attempt = (taken: readonly string[]): Attempt => {
      const movers = draggedAlong(system, taken, direction, (other) => !dependents.includes(other))
      const trappedBy = [...movers].filter((id) => !parts.includes(id) && !dependents.includes(id))
      return trappedBy.length > 0 ? { trappedBy: trappedBy.slice(0, 2) } : slideOff(assembly, movers, direction)
    }
    const laden = attempt([...parts, ...dependents])
    return 'system' in laden || dependents.length === 0 ? laden : attempt(parts)
  })
}
