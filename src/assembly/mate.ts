import type { PlacedInstance } from '../constraints/system.ts'
import { gapToPoint } from '../geometry/box.ts'
import { leastBy, sortedBy } from '../geometry/collections.ts'
import { place } from '../geometry/element.ts'
import type { Pose } from '../geometry/pose.ts'
import { compose, toLocal, translation, turnAbout } from '../geometry/pose.ts'
import { aboutAxis, aiming, NO_ROTATION, rotate } from '../geometry/rotation.ts'
import type { Sign } from '../geometry/scalar.ts'
import { clamp } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { across, add, addScaled, angleAbout, dot, negate, scale, subtract } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import { displaced, flatStop, type PartPair, pairsAlong, type Stop } from '../recognition/stops.ts'
import { lastUnstruck, striking } from '../recognition/travel.ts'
import { COST, finish, type Work } from '../recognition/work.ts'
import type { Consumed } from './connections.ts'
import { consumedOn } from './connections.ts'
import { facingWalls } from './fit.ts'
import type { Assembly, PlacedPort } from './port.ts'
import { describePort, isExtrusion, placePort } from './port.ts'
import type { Approach, ConnectRequest } from './snap-policy.ts'
import { mouthOf } from './snap-policy.ts'

/** Less room than this, in millimetres, is none. */
const LEAST_DEPTH = 0.01

/** The turn about the way in that puts a prism's walls against the other's, if there is one. The least is taken. */
function spinFor({ own, other, direction }: Approach, aimed: Pose): Pose | undefined {
  const wall = rotate(aimed.rotation, place(own.port.walls[0]!, own.part.pose).direction)
  const angles = other.port.walls.map((target) =>
    angleAbout(direction, wall, negate(place(target, other.part.pose).direction)),
  )
  return sortedBy(angles, Math.abs)
    .map((angle) => compose(turnAbout(other.at.origin, aboutAxis(direction, angle)), aimed))
    .find((motion) => facingWalls(placePort(displaced(own.part, motion), own.port), other))
}

/** Where on the other port the leading end goes: a slot and a face leave a choice, and the nearest place is taken. */
function targetOf({ own, other, ends }: Approach, hotspot: Vec3 | undefined): Vec3 {
  const mouth = mouthOf(other, ends[1])
  const offset = across(subtract(hotspot ?? own.at.origin, mouth), other.at.direction)
  if (own.port.form === 'plane') {
    const over = gapToPoint(other.port.element.bounds, toLocal(other.part.pose, add(mouth, offset))) < 0.01
    return over ? add(mouth, offset) : mouth
  }
  if (!other.port.reach) return mouth
  const reach = rotate(other.part.pose.rotation, other.port.reach)
  return addScaled(mouth, reach, clamp(dot(offset, reach) / dot(reach, reach), [-1, 1]))
}

/** The motion that brings the leading end of one port to the mouth of the other. */
function toMouth(approach: Approach, hotspot?: Vec3): Pose {
  const { own, other, ends, direction } = approach
  const tip = mouthOf(own, ends[0])
  const rotation = own.port.form === 'sphere' ? NO_ROTATION : aiming(scale(own.at.direction, ends[0]), direction)
  const aimed = turnAbout(tip, rotation, subtract(targetOf(approach, hotspot), tip))
  const motion = own.port.form === 'prism' ? spinFor(approach, aimed) : aimed
  if (!motion)
    throw new Refusal(
      `The ${own.port.concept} of "${own.part.id}" and the ${other.port.concept} of "${other.part.id}" differ in shape.`,
    )
  return motion
}

/** How far a port can be entered from one end: to what is consumed, to its closed end, or without end. */
function roomIn(assembly: Assembly, { part, port }: PlacedPort, end: Sign): number {
  const taken = consumedOn(assembly, part.id).get(port) ?? []
  const depthOf = ({ span }: Consumed) => port.length / 2 - (end > 0 ? span[1] : -span[0])
  const first = leastBy(taken, depthOf)
  if (first && depthOf(first) < LEAST_DEPTH)
    throw new Refusal(
      `The ${describePort(port)} of "${part.id}" is full: "${first.by}" is ${port.female ? 'in' : 'on'} it.`,
    )
  return first ? depthOf(first) : port.open[end > 0 ? 0 : 1] ? Infinity : port.length
}

export interface Mated {
  readonly motion: Pose
  /** Whether there is something to stop at, as a head or a floor. */
  readonly stops: boolean
  /** The part that kept it from going all the way. */
  readonly blocker?: string
}

/** How two ports would mate if nothing but a flat face could stop them. */
export interface Mating {
  /** The motion to the mouth, and how far it goes in from there. */
  readonly start: Pose
  readonly depth: number
  readonly stops: boolean
  readonly room: number
  /** The pairs of parts that must not collide on the way. */
  readonly solid: readonly PartPair[]
  /** The part whose face keeps it from going all the way. */
  readonly blocker?: string
}

type Request = Pick<ConnectRequest, 'b' | 'depth' | 'share'>

/** The second step of connect: mates two ports as deep as their free lengths allow. */
export function* matingOf(
  assembly: Assembly,
  movers: readonly PlacedInstance[],
  approach: Approach,
  request: Request,
): Work<Mating> {
  const { own, other, ends, direction, fit } = approach
  const room = isExtrusion(own.port) ? Math.min(roomIn(assembly, own, ends[0]), roomIn(assembly, other, ends[1])) : 0
  const start = toMouth(approach, request.b.near)

  // With nothing to stop at, it goes in by the length of the shorter port, unless a depth is given.
  const stops = Number.isFinite(room)
  const full = stops ? room : Math.min(own.at.length, other.at.length)
  const through = own.at.length + other.at.length - LEAST_DEPTH
  // A chamfer or a fillet leaves the real seat a little beyond the end of the port.
  const furthest = stops ? Math.min(room + own.at.radius, through) : Math.min(request.depth ?? full, through)
  const pairs = pairsAlong(
    assembly.system.instances.values(),
    movers.map((mover) => displaced(mover, start)),
    scale(direction, Math.max(0, furthest)),
  )
  let seat: Stop | undefined
  for (const pair of room > 0 ? pairs : []) {
    const stop = flatStop(
      [pair],
      direction,
      seat?.travel ?? furthest,
      fit.cuts ? Math.max(own.at.radius, other.at.radius) : 0,
    )
    if (stop && stop.travel < (seat?.travel ?? Infinity)) seat = stop
    yield COST.check + (pair[0].body.faces + pair[1].body.faces) * COST.perFaceStopped
  }
  const most = seat?.travel ?? (stops ? room : furthest)
  return {
    start,
    depth: Math.min(most, request.depth ?? most * (request.share ?? 1)),
    stops,
    room,
    solid: pairs.filter(([a, b]) => !(fit.cuts && a.id === own.part.id && b.id === other.part.id)),
    blocker: seat && seat.travel < full - own.at.radius ? seat.part : undefined,
  }
}

/** The third step: backs off until nothing collides. */
export function* backOff(mating: Mating, { own, other, direction }: Approach): Work<Mated> {
  const { start, stops, room, solid } = mating
  const inBy = (travel: number) => translation(scale(direction, travel))
  const struckAt = (travel: number) => striking(solid, inBy(travel))
  let { depth } = mating
  const struck = yield* struckAt(depth)
  if (struck !== undefined) {
    const step = depth / 16
    do depth -= step
    while (depth > step / 2 && (yield* struckAt(depth)) !== undefined)
    const fits = room > 0 && (yield* struckAt(depth)) === undefined
    depth = fits ? yield* lastUnstruck(depth, depth + step, struckAt) : 0
  }
  const blocker = struck ?? mating.blocker
  if (blocker !== undefined && depth < LEAST_DEPTH)
    throw new Refusal(`"${own.part.id}" cannot go there: "${blocker}" is in the way.`)
  return { motion: compose(inBy(depth), start), stops, blocker: blocker === other.part.id ? undefined : blocker }
}

export const mate = (
  assembly: Assembly,
  movers: readonly PlacedInstance[],
  approach: Approach,
  request: Request,
): Mated => finish(backOff(finish(matingOf(assembly, movers, approach, request)), approach))
