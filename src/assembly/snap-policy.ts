import { diagonalOf, gapToPoint } from '../geometry/box.ts'
import { leastBy, sortedBy } from '../geometry/collections.ts'
import { radiusMismatch } from '../geometry/element.ts'
import { toLocal } from '../geometry/pose.ts'
import type { Sign } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { addScaled, angleBetween, distance, dot, negate, scale, unit } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import { LOOSEST_FIT } from '../recognition/rules/alignment.ts'
import type { ConnectionKind } from './connections.ts'
import type { Fit } from './fit.ts'
import { arePartners, fitOf } from './fit.ts'
import type { Assembly, PlacedPort, Port } from './port.ts'
import { describePort, isExtrusion, placedPorts } from './port.ts'

/** One side of a connection, as far as the request specifies it. */
export interface Side {
  /** The parts whose ports come into question. Whatever they are connected to comes along. */
  readonly parts: readonly string[]
  readonly accepts?: (port: PlacedPort) => boolean
  /** The hotspot: a point in the world that the connection should be at, or near. */
  readonly near?: Vec3
}

export interface ConnectRequest {
  readonly a: Side
  readonly b: Side
  /** Points to where `a` comes from. */
  readonly from?: Vec3
  /** How far it goes in: in millimetres, or as a share of as far as it can. Default: as far as it can. */
  readonly depth?: number
  readonly share?: number
  readonly kind?: ConnectionKind
}

/** One way of bringing two ports together. */
export interface Approach {
  readonly own: PlacedPort
  readonly other: PlacedPort
  readonly fit: Fit
  /** The ends by which they meet: 1 along a port's direction, and −1 against it. */
  readonly ends: readonly [Sign, Sign]
  /** The way that `a` travels. */
  readonly direction: Vec3
  /** How far its leading end is from the other's mouth, and how far it has to turn, in radians. */
  readonly gap: number
  readonly turn: number
  readonly cost: number
}

/** A radian of turning counts as this many millimetres of travel. */
const TURN_COST = 20

export const mouthOf = ({ at }: PlacedPort, end: Sign): Vec3 =>
  addScaled(at.origin, at.direction, (end * at.length) / 2)

const endsOf = ({ port }: PlacedPort): Sign[] =>
  port.form === 'plane' || port.form === 'sphere' ? [1] : ([-1, 1] as const).filter((_, index) => port.open[index])

/** How far a hotspot is from a face, or from the `middle` of any other port. */
const missOf = (near: Vec3 | undefined, { part, port }: PlacedPort, middle: Vec3) =>
  !near ? 0 : port.form === 'plane' ? gapToPoint(port.element.bounds, toLocal(part.pose, near)) : distance(near, middle)

export function approachesOf(
  own: PlacedPort,
  other: PlacedPort,
  fit: Fit,
  { a, b }: Pick<ConnectRequest, 'a' | 'b'>,
): Approach[] {
  return endsOf(own).flatMap((ownEnd) =>
    endsOf(other).map((otherEnd): Approach => {
      const direction = scale(other.at.direction, -otherEnd)
      const turn = own.port.form === 'sphere' ? 0 : angleBetween(scale(own.at.direction, ownEnd), direction)
      const [tip, mouth] = [mouthOf(own, ownEnd), mouthOf(other, otherEnd)]
      const gap = distance(tip, mouth)
      const apart = distance(own.at.origin, other.at.origin) + gap / 100
      const pointed = missOf(b.near, other, mouth) + missOf(a.near, own, own.at.origin)
      // Large faces are the ones that parts stand on.
      const flat =
        own.port.form === 'plane' ? diagonalOf(own.port.element.bounds) + diagonalOf(other.port.element.bounds) : 0
      const cost = apart + TURN_COST * turn * (flat ? 1 + flat / TURN_COST : 1) - flat / 4 + 1e3 * pointed
      return { own, other, fit, ends: [ownEnd, otherEnd], direction, gap, turn, cost }
    }),
  )
}

const SUITS: Record<ConnectionKind, (a: Port, b: Port) => boolean> = {
  inserted: isExtrusion,
  screwed: (a, b) => a.form === 'round' && b.form === 'round',
  hinged: (a, b) => a.form === 'sphere' || a.form === 'circle' || SUITS.screwed(a, b),
  sliding: (a, b) => isExtrusion(a) && !SUITS.screwed(a, b),
  resting: ({ form }) => form === 'plane',
  welded: () => true,
}

type Pair = readonly [PlacedPort, PlacedPort]

const lesser = (pair: Pair) => pair.filter(({ port }) => port.secondary).length

function tooThick(pairs: readonly Pair[]): Refusal {
  const sorted = pairs.map((pair) => pair.toSorted((x, y) => Number(x.port.female) - Number(y.port.female)))
  const [male, female] = leastBy(sorted, ([x, y]) => radiusMismatch(x!.at, y!.at))!
  const name = ({ port, part }: PlacedPort) => `${describePort(port)} of "${part.id}"`
  return new Refusal(`The ${name(male!)} is too thick for the ${name(female!)}.`)
}

/**
 * The first step of connect: fills in what the request leaves open. The approaches come best first: a pin in a hole
 * that fits it before anything else, then the closest ports, from the side that takes the least turning.
 */
export function approachesFor(assembly: Assembly, request: ConnectRequest): Approach[] {
  const { a, b, from, kind } = request
  const [mine, theirs] = [a, b].map(({ parts, accepts = () => true }) =>
    parts.flatMap((id) => placedPorts(assembly, assembly.system.instances.get(id)!)).filter(accepts),
  ) as [PlacedPort[], PlacedPort[]]
  const pairsOf = (flat: boolean) =>
    mine
      .filter(({ port }) => (port.form === 'plane') === flat)
      .flatMap((own) =>
        theirs
          .filter(({ port }) => arePartners(own.port, port) && SUITS[kind ?? 'welded'](own.port, port))
          .map((other): Pair => [own, other]),
      )
  const pairs = pairsOf(false)
  const fitting = (some: readonly Pair[]) =>
    some.flatMap((pair) => {
      const fit = fitOf(pair[0].port, pair[1].port, kind === 'screwed')
      return fit && (kind !== 'screwed' || fit.pitch) ? { pair, fit } : []
    })
  // Any block is a prism port, so ignore pairs of prisms whose sizes are far apart.
  const meant = pairs.filter(
    (pair) => pair.some(({ port }) => port.form !== 'prism') || radiusMismatch(pair[0].at, pair[1].at) < LOOSEST_FIT,
  )
  const fits = fitting(meant.length > 0 ? meant : pairsOf(true))
  if (fits.length === 0 && meant.some(([x, y]) => fitOf(x.port, y.port)))
    throw new Refusal(`"${a.parts[0]}" and "${b.parts[0]}" have no threads of one size.`)
  if (fits.length === 0 && meant.length > 0) throw tooThick(meant)
  if (fits.length === 0)
    throw new Refusal(`"${a.parts[0]}" and "${b.parts[0]}" have no ports that go together${kind ? ` as ${kind}` : ''}.`)

  const rank = ({ pair, fit }: (typeof fits)[number]) => lesser(pair) + (fit.snug ? 0 : 3)
  const best = rank(leastBy(fits, rank)!)
  const all = fits.filter((each) => rank(each) === best).flatMap(({ pair, fit }) => approachesOf(...pair, fit, request))
  const allowed = all.filter(
    ({ direction, own }) => !from || own.port.form === 'sphere' || dot(direction, unit(from)) < -0.3,
  )
  if (allowed.length === 0)
    throw new Refusal(`No port of "${b.parts[0]}" that fits is open ${from ? 'from that side' : 'at either end'}.`)
  return sortedBy(
    allowed,
    ({ cost, direction }) => cost + (from ? 10 * TURN_COST * angleBetween(direction, negate(from)) : 0),
  )
}
