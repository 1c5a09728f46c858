import type { PlacedInstance } from '../constraints/system.ts'
import { withMotion, withPoses } from '../constraints/system.ts'
import { sortedBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import { compose, invert, type Pose, relativeTo, toLocal, toWorld, translation } from '../geometry/pose.ts'
import { conjugate, rotate } from '../geometry/rotation.ts'
import { twistAt } from '../geometry/twist.ts'
import { distance, dot, scale, subtract, ZERO } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import { PORT_SPREAD } from '../recognition/placements/prospects.ts'
import { inHand, isFree, neighboursOf, type PortOffer, type Situation, type Snap } from '../recognition/situation.ts'
import { pairsAlong } from '../recognition/stops.ts'
import { striking } from '../recognition/travel.ts'
import { COST, type Work } from '../recognition/work.ts'
import { assertConnections } from './connect.ts'
import { fitOf } from './fit.ts'
import { backOff, type Mating, matingOf } from './mate.ts'
import type { Assembly, Port } from './port.ts'
import { isExtrusion, placePort } from './port.ts'
import type { Approach } from './snap-policy.ts'
import { approachesOf, mouthOf } from './snap-policy.ts'

/** A hand that aims at a port may be turned this many tolerances away. */
const TURN_REACH = 5
/** A thread is started by this many turns, and the hand does the rest. */
const STARTING_TURNS = 2
const MOST_OFFERS = 2
const UNSAID = { a: { parts: [] }, b: { parts: [] } }

const mainPorts = memoised((ports: readonly Port[]) => ports.filter((port) => isExtrusion(port) && !port.secondary))

/** Whether a connection has a definite depth: a thread, or a closed end. Others are left to ordinary recognition. */
const goesHome = ({ own, other, ends, fit }: Approach) =>
  fit.pitch !== undefined || [own, other].some(({ port }, side) => !port.open[ends[side]! > 0 ? 0 : 1])

/** The ways in which the held part's ports are at the mouths of others that fit, and not yet in. */
function* approachesIn(situation: Situation, held: PlacedInstance, portsOf: Assembly['portsOf']): Work<Approach[]> {
  const { precision } = situation.gesture
  const reach = PORT_SPREAD * precision.linear
  const isAimed = ({ own, other, ends, direction, gap, turn }: Approach) =>
    gap < reach &&
    turn < TURN_REACH * precision.angular &&
    dot(subtract(mouthOf(own, ends[0]), mouthOf(other, ends[1])), direction) <
      Math.min(precision.linear, own.at.length / 2)
  const mine = mainPorts(portsOf(held.id))
  const aimed: Approach[] = []
  for (const part of mine.length > 0
    ? neighboursOf(situation, { held, moved: situation.configuration.poses }, reach)
    : []) {
    const relative = relativeTo(held.pose, part.pose)
    const theirs = mainPorts(portsOf(part.id))
    for (const port of theirs) {
      const origin = toWorld(relative, port.origin)
      for (const own of mine) {
        if (own.female === port.female || distance(own.origin, origin) > reach + (own.length + port.length) / 2)
          continue
        const fit = fitOf(own, port)
        if (fit?.snug)
          aimed.push(...approachesOf(placePort(held, own), placePort(part, port), fit, UNSAID).filter(isAimed))
        yield COST.pairing
      }
    }
    yield COST.check + theirs.length * (1 + mine.length) * COST.perPairingCompared
  }
  return sortedBy(aimed.filter(goesHome), ({ gap }) => gap)
}

/** Whether another part, such as a lid, is in the way to the mouth. The part that has the mouth guides it there. */
function* isBarred(
  { system }: Assembly,
  movers: readonly PlacedInstance[],
  toMouth: Pose,
  { own, other, ends, gap }: Approach,
): Work<boolean> {
  const tip = mouthOf(own, ends[0])
  const by = subtract(toWorld(toMouth, tip), tip)
  const pairs = pairsAlong(system.instances.values(), movers, by).filter(([, part]) => part.id !== other.part.id)
  const strides = Math.ceil((2 * gap) / Math.min(own.at.length, own.at.radius))
  for (let stride = 1; stride <= strides; stride++)
    if (yield* striking(pairs, translation(scale(by, stride / strides)))) return true
  return false
}

function* unlessRefused<Result>(work: Work<Result>): Work<Result | undefined> {
  try {
    return yield* work
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

function* connecting(
  assembly: Assembly,
  movers: readonly string[],
  approach: Approach,
  mating: Mating,
): ReturnType<PortOffer['connect']> {
  const { system } = assembly
  const { pitch } = approach.fit
  const depth = Math.min(mating.depth, pitch ? STARTING_TURNS * pitch : Infinity)
  const moved = withMotion(system, movers, (yield* backOff({ ...mating, depth }, approach)).motion)
  const { constraints } = assertConnections({ ...assembly, system: moved }, movers, approach, undefined, (stem) => stem)
  yield COST.connection
  return {
    label: pitch ? 'Screw' : 'Insert',
    constraints: constraints.slice(system.constraints.length),
    poses: new Map(movers.map((id) => [id, moved.instances.get(id)!.pose])),
  }
}

/** Offers a connection to a hand that brings a free part's port to the mouth of one that fits. */
export const portSnap = (portsOf: Assembly['portsOf']): Snap =>
  function* (situation) {
    if (!isFree(situation)) return []
    const { held } = inHand(situation)
    const approaches = yield* approachesIn(situation, held, portsOf)
    if (approaches.length === 0) return []

    const movers = situation.linkage.links.map(({ id }) => id)
    const actual = withPoses(situation.linkage.system, situation.configuration.poses)
    const system = withMotion(actual, movers, compose(held.pose, invert(actual.instances.get(held.id)!.pose)))
    const assembly = { system, portsOf }
    const placed = movers.map((id) => system.instances.get(id)!)
    const offers: PortOffer[] = []
    for (const approach of approaches.slice(0, MOST_OFFERS)) {
      const mating = yield* unlessRefused(matingOf(assembly, placed, approach, UNSAID))
      if (!mating || (situation.isSolid && (yield* isBarred(assembly, placed, mating.start, approach)))) continue
      const { own, direction } = approach
      const mouth = compose(mating.start, held.pose)
      offers.push({
        mouth,
        freedoms: own.port.form === 'round' ? [twistAt(toWorld(mouth, own.port.origin), ZERO, direction)] : [],
        home: compose(translation(scale(direction, mating.depth)), mouth),
        tip: toLocal(held.pose, mouthOf(own, approach.ends[0])),
        along: rotate(conjugate(mouth.rotation), direction),
        connect: () => unlessRefused(connecting(assembly, movers, approach, mating)),
      })
    }
    return offers
  }
