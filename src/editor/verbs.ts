import { axisOfAdjustment, slide } from '../assembly/adjust.ts'
import type { ConnectionKind } from '../assembly/connections.ts'
import type { PlacedPort } from '../assembly/port.ts'
import { approachesFor } from '../assembly/snap-policy.ts'
import { matesAcross, wayOut } from '../assembly/split.ts'
import { colourPart } from '../commands/appearance.ts'
import type { Command, CommandContext } from '../commands/command.ts'
import { adjustPart, connectParts, disconnectParts } from '../commands/connections.ts'
import { addStandardPart } from '../commands/library.ts'
import { addPart, deletePart, moveAggregate, setFixed, standAt } from '../commands/parts.ts'
import { dependentsOf } from '../constraints/dependents.ts'
import type { ConstraintSystem } from '../constraints/system.ts'
import { aggregateOf, constraintsOn, hasFixedPart, supportsOf } from '../constraints/system.ts'
import { assemblyOf } from '../evaluation/model.ts'
import { aboutAxis, NO_ROTATION } from '../geometry/rotation.ts'
import type { Sign } from '../geometry/scalar.ts'
import { toRadians } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { negate, scale, Z_AXIS, ZERO } from '../geometry/vector.ts'
import { directionOf } from '../language/description.ts'
import type { Clause, Phrase } from '../language/grammar.ts'
import type { Verb } from '../language/lexicon.ts'
import { orderOf } from '../language/part-phrase.ts'
import type { References, Referent } from '../language/reference.ts'
import { LENGTH_UNITS } from '../model/document.ts'
import { Refusal, succeeds } from '../model/refusal.ts'
import { stopAlong } from '../recognition/travel.ts'

/** Does a command within an instruction, and gives the model that it leaves. */
export type Perform = (command: Command) => Promise<CommandContext>

interface Heard {
  readonly clause: Clause
  readonly references: References
  readonly context: CommandContext
  readonly perform: Perform
}

/** What is meant where no amount is said. */
const USUAL = { mm: 10, degrees: 90 }

const KINDS_MEANT: Partial<Record<Verb, ConnectionKind>> = {
  screw: 'screwed',
  weld: 'welded',
  hinge: 'hinged',
  rest: 'resting',
}

function referent({ references, context, clause }: Heard, role: 'object' | 'target'): Referent {
  // What was left unsaid is asked for, under a place that no phrase has.
  const unsaid: Phrase =
    role === 'object' ? { at: -1, determiner: 'it', words: [] } : { at: -2, determiner: 'this', words: [] }
  const found = references.resolve(clause[role] ?? unsaid, assemblyOf(context), context.document)
  if (role === 'object' && found.parts.length === 0) throw new Refusal('Say which part.')
  return found
}

function millimetres({ clause: { amount }, context }: Heard): number | undefined {
  if (amount && 'degrees' in amount) throw new Refusal('That needs a length, not an angle.')
  return amount && 'plain' in amount
    ? amount.plain * LENGTH_UNITS[context.document.unit]
    : amount && 'mm' in amount
      ? amount.mm
      : undefined
}

const shareOf = ({ amount }: Clause) => (amount && 'share' in amount ? amount.share : undefined)

function wayOf({ clause: { direction, verb }, references }: Heard): Vec3 | undefined {
  const side = direction ?? (verb === 'raise' ? 'up' : verb === 'lower' ? 'down' : 'in')
  const isSide =
    side === 'up' || side === 'down' || side === 'left' || side === 'right' || side === 'front' || side === 'back'
  return isSide ? directionOf(side, references.right) : undefined
}

async function add(heard: Heard): Promise<unknown> {
  const { clause, references, perform } = heard
  if (!clause.object) throw new Refusal('Say what to add.')
  if (clause.object.determiner !== undefined && clause.object.determiner !== 'any') {
    if (clause.preposition === 'from' || clause.direction === 'out') return removing(heard)
    if (clause.target) return connecting(heard)
    throw new Refusal('To add a new part, say "a" or "another". To colour one, say "paint".')
  }
  const { item, colour, count } = orderOf(clause.object)
  const target = clause.target && referent(heard, 'target')
  for (let made = 0; made < count; made++) {
    const context = await perform('kind' in item ? addStandardPart(item, { colour }) : addPart(item))
    const part = references.topic!
    if (colour && !('kind' in item)) await perform(colourPart(part, colour))
    if (target) await join({ ...heard, context }, { parts: [part] }, target)
  }
  return undefined
}

async function join(heard: Heard, a: Referent, b: Referent): Promise<unknown> {
  const { clause, references, perform } = heard
  if (b.parts.length === 0) return perform(standAt(a.parts[0]!, b.near!))
  const { verb, preposition, side } = clause
  const way = wayOf(heard)
  const said = side ?? (preposition === 'atop' ? 'up' : preposition === 'under' ? 'down' : undefined)
  const from = said ? directionOf(said, references.right) : (b.from ?? (way && negate(way)))
  const kind = KINDS_MEANT[verb]
  const goesIn = verb === 'insert' || preposition === 'into'
  const accepts = b.accepts ?? (goesIn ? ({ port }: PlacedPort) => port.form !== 'plane' : undefined)
  const request = {
    a: { parts: a.parts, accepts: a.accepts },
    b: { ...b, accepts },
    from,
    kind,
    depth: millimetres(heard),
    share: shareOf(clause),
  }
  const mayRest = !goesIn && !kind && !b.accepts && (preposition !== 'to' || b.near !== undefined)
  const resting = { ...request, kind: 'resting' as const, from: from ?? (b.near ? undefined : Z_AXIS) }
  if (kind === 'resting') return perform(connectParts(resting))
  // A thing that is put on another, and does not go into it, stands on it.
  const fits = () =>
    approachesFor(assemblyOf(heard.context), request).some(({ own, fit }) => own.port.form !== 'plane' && fit.snug)
  return perform(connectParts(mayRest && !succeeds(fits) ? resting : request))
}

function connecting(heard: Heard): Promise<unknown> {
  const { verb, target, direction, amount } = heard.clause
  const a = referent(heard, 'object')
  if (direction === 'out') return removing(heard, a)
  const goesDeeper = !target && verb !== 'weld' && verb !== 'hinge' && verb !== 'rest'
  if (!goesDeeper || matesAcross(assemblyOf(heard.context), new Set(a.parts)).length === 0)
    return join(heard, a, referent(heard, 'target'))
  // "Screw it down" only says to tighten it, but "down by 2 mm" says which way.
  const way = amount && 'mm' in amount && wayOf(heard)
  return way ? heard.perform(adjustPart(a.parts[0]!, { by: scale(way, amount.mm) })) : along(heard, a, -1)
}

/** Slides or screws a part out (1) or in (−1). */
function along(heard: Heard, { parts }: Referent, way: Sign): Promise<unknown> {
  const { clause, context, perform } = heard
  const part = parts[0]!
  const { amount } = clause
  if (amount && 'degrees' in amount) return perform(adjustPart(part, { degrees: way * amount.degrees }))
  const assembly = assemblyOf(context)
  const direction = scale(axisOfAdjustment(assembly, part).direction, way)
  const mates = matesAcross(assembly, new Set([part, ...dependentsOf(context.system, [part])]))
  // In, it goes to its seat, or with none until the shorter port is used up.
  const toGo = ([own, other]: (typeof mates)[number]) =>
    wayOut([own, other], direction) -
    (way > 0
      ? 0
      : [own, other].every(({ port }) => port.open.every(Boolean))
        ? Math.max(own.at.length, other.at.length)
        : 0)
  const furthest = Math.max(0, ...mates.map(toGo))
  const room = () => stopAlong(context.system, [part], direction, furthest)?.travel ?? furthest
  const length = millimetres(heard) ?? (shareOf(clause) ?? 1) * room()
  if (length < 1e-3) throw new Refusal(`"${part}" is ${way > 0 ? 'out' : 'in'} as far as it goes.`)
  return perform(adjustPart(part, { out: way * length }, amount === undefined || 'share' in amount))
}

function removing(heard: Heard, a = referent(heard, 'object')): Promise<unknown> {
  const { clause, references, perform } = heard
  if (clause.amount && shareOf(clause) !== 1) return along(heard, a, 1)
  const hint = clause.side ? directionOf(clause.side, references.right) : wayOf(heard)
  return perform(disconnectParts(a.parts, clause.target && referent(heard, 'target').parts, hint))
}

function turning(heard: Heard): Promise<unknown> {
  const { clause, context, references, perform } = heard
  const { amount, direction, verb } = clause
  const { parts } = referent(heard, 'object')
  if (amount && 'mm' in amount) throw new Refusal('A turn needs an angle, not a length.')
  const over = verb === 'flip' || direction === 'over'
  const said = !amount
    ? undefined
    : 'degrees' in amount
      ? amount.degrees
      : 'plain' in amount
        ? amount.plain
        : 360 * amount.share
  const degrees =
    (said ?? (over ? 180 : USUAL.degrees)) *
    (direction === 'anticlockwise' || direction === 'left' || direction === 'out' || direction === 'back' ? 1 : -1)
  if (!over && isHeld(context.system, parts)) return perform(adjustPart(parts[0]!, { degrees }))
  return perform(moveAggregate(parts[0]!, ZERO, aboutAxis(over ? references.right : Z_AXIS, toRadians(degrees))))
}

/** Whether a part is on something, and so moves on that instead of carrying it. */
const isHeld = (system: ConstraintSystem, [part, ...others]: readonly string[]) =>
  others.length === 0 &&
  (supportsOf(system, part!).length > 0 ||
    (constraintsOn(system, part!).length > 0 && hasFixedPart(system, aggregateOf(system, [part!]))))

function moving(heard: Heard): Promise<unknown> {
  const { clause, context, perform } = heard
  const a = referent(heard, 'object')
  const way = wayOf(heard)
  if (clause.preposition === 'from' || (!way && (clause.direction ?? (clause.verb === 'pull' && 'out')) === 'out'))
    return removing(heard, a)
  if (clause.target) return join(heard, a, referent(heard, 'target'))
  if (!way && (clause.direction === 'in' || clause.verb === 'push')) return along(heard, a, -1)
  if (!way) throw new Refusal('Say which way: up, down, left, right, forwards, back, in or out.')
  const by = scale(way, millimetres(heard) ?? USUAL.mm)
  const alone = () => slide(assemblyOf(context), a.parts[0]!, by, (stem) => stem)
  const anchored = hasFixedPart(context.system, aggregateOf(context.system, a.parts))
  const slides = isHeld(context.system, a.parts) && (anchored || succeeds(alone))
  return perform(slides ? adjustPart(a.parts[0]!, { by }) : moveAggregate(a.parts[0]!, by, NO_ROTATION))
}

const each = (command: (part: string) => Command) => async (heard: Heard) => {
  for (const part of referent(heard, 'object').parts) await heard.perform(command(part))
}

/** What each verb does. */
export const VERB_ACTIONS: Record<Exclude<Verb, 'undo' | 'redo'>, (heard: Heard) => Promise<unknown>> = {
  add,
  insert: connecting,
  put: connecting,
  attach: connecting,
  screw: connecting,
  weld: connecting,
  hinge: connecting,
  rest: connecting,
  remove: (heard) => removing(heard),
  unscrew: (heard) => removing(heard),
  loosen: (heard) => removing({ ...heard, clause: { amount: { degrees: 360 }, ...heard.clause } }),
  pull: moving,
  push: moving,
  move: moving,
  raise: moving,
  lower: moving,
  turn: turning,
  flip: turning,
  fix: (heard) => (heard.clause.target ? connecting(heard) : each((part) => setFixed(part, true))(heard)),
  unfix: each((part) => setFixed(part, false)),
  delete: each(deletePart),
}
