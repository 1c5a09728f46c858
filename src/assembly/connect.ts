import { relate } from '../constraints/relate.ts'
import type { ConstraintSystem } from '../constraints/system.ts'
import { aggregateOf, hasFixedPart, posesIn, withConstraints, withMotion } from '../constraints/system.ts'
import { elementsOfType } from '../geometry/body.ts'
import { place } from '../geometry/element.ts'
import { areParallel, negate, ZERO } from '../geometry/vector.ts'
import type { NewId } from '../model/ids.ts'
import { Refusal } from '../model/refusal.ts'
import { pairsAlong } from '../recognition/stops.ts'
import type { ConnectionKind } from './connections.ts'
import { remove } from './disconnect.ts'
import { mate } from './mate.ts'
import type { Found } from './meetings.ts'
import { mateOf, meetingsOf } from './meetings.ts'
import type { Assembly, PlacedPort } from './port.ts'
import { placePort } from './port.ts'
import type { Approach, ConnectRequest } from './snap-policy.ts'
import { approachesFor } from './snap-policy.ts'

/** How many ways are tried before the first one's reason is given. */
const MOST_TRIES = 200

export interface Connected {
  readonly system: ConstraintSystem
  readonly approach: Approach
  readonly blocker?: string
}

/** The fourth step of connect: asserts the connection that was asked for, and every other that has come about with it. */
export function assertConnections(
  assembly: Assembly,
  movers: readonly string[],
  { own, other, fit }: Approach,
  kind: ConnectionKind | undefined,
  newId: NewId,
): ConstraintSystem {
  const { system } = assembly
  const [a, b] = [placePort(system.instances.get(own.part.id)!, own.port), other]
  const ends = {
    a: { instance: a.part.id, element: a.port.element },
    b: { instance: b.part.id, element: b.port.element },
  }
  const pitch = kind === undefined || kind === 'screwed' ? fit.pitch : undefined
  const asked: Found[] =
    a.port.form === 'plane' ? [{ kind: 'against', ...ends }] : mateOf(a, b).map((found) => ({ ...found, pitch }))
  // An insertion stays free to slide; a hinge that has no seat keeps its place by two of its faces.
  const made = meetingsOf(assembly, a.part, b.part, [], newId, asked).filter(
    (found) => kind !== 'inserted' || found.kind !== 'against' || a.port.form === 'prism',
  )
  const facing = ({ part }: PlacedPort) =>
    elementsOfType(part.body, 'plane').find((face) =>
      areParallel(place(face, part.pose).direction, b.at.direction, 1e-8),
    )
  const [from, to] = kind === 'hinged' && a.port.form === 'round' && made.length === 1 ? [facing(a), facing(b)] : []
  if (from && to)
    made.push(
      relate(
        { id: newId('distance'), kind: 'distance', a: { ...ends.a, element: from }, b: { ...ends.b, element: to } },
        posesIn(system),
      ),
    )
  if (kind === 'welded') made.push(relate({ id: newId('welded'), kind: 'welded', ...ends }, posesIn(system)))

  const placed = movers.map((id) => system.instances.get(id)!)
  const others = pairsAlong(system.instances.values(), placed, ZERO, 0.1).filter(
    ([x, y]) => x.id !== a.part.id || y.id !== b.part.id,
  )
  return withConstraints(system, [...made, ...others.flatMap(([x, y]) => meetingsOf(assembly, x, y, [], newId))])
}

/**
 * The paper's connect(a, b). `a` moves with its aggregate, unless that is fixed and `b`'s is not. If neither can move
 * as it is, `a` is first taken off what holds it.
 */
export function connect(assembly: Assembly, request: ConnectRequest, newId: NewId): Connected {
  const { system } = assembly
  const { a, b, from } = request
  if (a.parts.some((id) => b.parts.includes(id))) throw new Refusal('A connection joins two different parts.')
  const own = aggregateOf(system, a.parts)
  const [anchored, joined] = [hasFixedPart(system, own), b.parts.some((id) => own.has(id))]
  if (anchored && !joined && !hasFixedPart(system, aggregateOf(system, b.parts)))
    return connect(assembly, { ...request, a: b, b: a, from: from && negate(from) }, newId)
  if (anchored || joined) {
    if (hasFixedPart(system, a.parts)) throw new Refusal(`"${a.parts[0]}" is fixed. Unfix it to move it.`)
    const freed = remove(assembly, a.parts, { staying: b.parts })
    return connect({ ...assembly, system: freed.system }, request, newId)
  }

  const movers = Array.from(own, (id) => system.instances.get(id)!)
  let reason: unknown
  for (const approach of approachesFor(assembly, request).slice(0, MOST_TRIES)) {
    try {
      const { motion, blocker } = mate(assembly, movers, approach, request)
      const moved = { ...assembly, system: withMotion(system, own, motion) }
      return { system: assertConnections(moved, [...own], approach, request.kind, newId), approach, blocker }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      reason ??= error
    }
  }
  throw reason
}
