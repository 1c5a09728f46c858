import { isFit, isThread } from '../constraints/coupling.ts'
import { freedomsUnder } from '../constraints/dof-analysis.ts'
import { jointEquations } from '../constraints/linkage.ts'
import type { ResolvedConstraint } from '../constraints/system.ts'
import { constraintsOn, metricOf, otherPart, posesIn } from '../constraints/system.ts'
import { append, cluster, groupBy, sortedBy } from '../geometry/collections.ts'
import { sharedLength, spanAlong } from '../geometry/element.ts'
import type { Range } from '../geometry/scalar.ts'
import { clamp } from '../geometry/scalar.ts'
import { norm } from '../geometry/vector.ts'
import { arePartners } from './fit.ts'
import { mateOf } from './meetings.ts'
import type { Assembly, PlacedPort, Port } from './port.ts'
import { belongsTo, isExtrusion, placePort } from './port.ts'

export const CONNECTION_KINDS = ['inserted', 'screwed', 'hinged', 'sliding', 'resting', 'welded'] as const
export type ConnectionKind = (typeof CONNECTION_KINDS)[number]

/**
 * An edge of the connection graph. It is read from the constraints between two parts and is not stored, so it is
 * never out of step with them, however they were made.
 */
export interface Connection {
  readonly kind: ConnectionKind
  readonly a: string
  readonly b: string
  readonly constraints: readonly ResolvedConstraint[]
  /** The ports that meet, `a`'s first, and extrusions before the rest. */
  readonly mates: readonly (readonly [PlacedPort, PlacedPort])[]
}

/** The ports that a constraint joins, with `part`'s first. */
function matesIn(
  { system, portsOf }: Assembly,
  constraint: ResolvedConstraint,
  part: string,
): [PlacedPort, PlacedPort][] {
  const [from, to] = [constraint.a, constraint.b].map(({ instance }, end) =>
    portsOf(instance)
      .filter((port) => belongsTo(constraint.elements[end]!, port))
      .map((port) => placePort(system.instances.get(instance)!, port)),
  )
  const meet = (a: PlacedPort, b: PlacedPort) => {
    if (!arePartners(a.port, b.port)) return false
    if (a.port.form === 'plane') return constraint.kind === 'against'
    return isFit(constraint) || mateOf(a, b).length > 0
  }
  return from!.flatMap((a) =>
    to!.filter((b) => meet(a, b)).map((b): [PlacedPort, PlacedPort] => (a.part.id === part ? [a, b] : [b, a])),
  )
}

function kindOf(
  { system }: Assembly,
  part: string,
  constraints: readonly ResolvedConstraint[],
  [first]: Connection['mates'],
): ConnectionKind | undefined {
  if (constraints.some(({ kind }) => kind === 'welded')) return 'welded'
  if (constraints.some(isThread)) return 'screwed'
  if (constraints.some(({ kind }) => kind === 'coedge' || kind === 'cocircle' || kind === 'concentric')) return 'hinged'
  if (!first) return undefined
  if (first[0].port.form === 'plane') return 'resting'
  if (first.some(({ port }) => port.form !== 'round')) return 'sliding'
  const { body, pose } = system.instances.get(part)!
  const [only, ...others] = freedomsUnder(
    jointEquations({ id: part, joint: constraints }, posesIn(system)),
    metricOf(body, pose),
  )
  return only && others.length === 0 && norm(only.turn) > 0 ? 'hinged' : 'inserted'
}

/** A part's connections, each with that part as its `a`. */
export function connectionsOn(assembly: Assembly, part: string): Connection[] {
  return [...groupBy(constraintsOn(assembly.system, part), (constraint) => otherPart(constraint, part))].flatMap(
    ([b, constraints]) => {
      const all = constraints.flatMap((constraint) => matesIn(assembly, constraint, part))
      const mates = sortedBy(
        cluster(all, (x, y) => x[0].port === y[0].port && x[1].port === y[1].port).map(([first]) => first),
        (mate) => (mate[0].port.form === 'plane' ? 2 : Number(mate.some(({ port }) => port.secondary))),
      )
      const kind = kindOf(assembly, part, constraints, mates)
      return kind ? { kind, a: part, b, constraints, mates } : []
    },
  )
}

/** Every connection once, from the part that was placed. */
export const connectionGraph = (assembly: Assembly): Connection[] =>
  [...assembly.system.instances.keys()].flatMap((part) =>
    connectionsOn(assembly, part).filter(({ constraints }) => constraints[0]!.a.instance === part),
  )

/** A stretch of an extrusion port that a part has taken, measured from the port's middle along its direction. */
export interface Consumed {
  readonly by: string
  readonly span: Range
}

/** What is consumed of each of a part's extrusion ports. A slot has room for several pins, and keeps no record. */
export function consumedOn(assembly: Assembly, part: string): Map<Port, Consumed[]> {
  const consumed = new Map<Port, Consumed[]>()
  for (const [own, other] of connectionsOn(assembly, part).flatMap(({ mates }) => mates)) {
    if (!isExtrusion(own.port) || own.port.form === 'slot' || sharedLength(other.at, own.at) <= 0) continue
    const [from, to] = spanAlong(other.at, own.at).map((end) => clamp(end, [-own.at.length / 2, own.at.length / 2]))
    append(consumed, own.port, { by: other.part.id, span: [from!, to!] })
  }
  return consumed
}
