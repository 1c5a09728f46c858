import { collide, collideWithin } from '../collision/collide.ts'
import { CrossingSearch } from '../collision/crossing.ts'
import type { ConstraintSystem, PlacedInstance } from '../constraints/system.ts'
import { areThreaded } from '../constraints/system.ts'
import { diagonalOf, extentOf } from '../geometry/box.ts'
import type { Pose } from '../geometry/pose.ts'
import { translation, turnAbout } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import { aboutAxis } from '../geometry/rotation.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { scale, ZERO } from '../geometry/vector.ts'
import type { PartPair, Stop } from './stops.ts'
import { displaced, flatStop, pairsAlong } from './stops.ts'
import { COST, finish, type Work } from './work.ts'

/** A contact is located by this many steps of bisection. */
const HALVINGS = 10
const MOST_STRIDES = 100

/** How many pairs of boxes are compared in one piece of work. */
const BOXES = 500

/** The first of the other parts that a mover runs into, once it has made `motion`. */
export function* striking(pairs: readonly PartPair[], motion: Pose): Work<string | undefined> {
  for (const [mover, other] of pairs) {
    const [moved, search] = [displaced(mover, motion), new CrossingSearch()]
    let collides: boolean | undefined
    while (collides === undefined) {
      const allowance = { left: BOXES }
      collides = collideWithin(moved, other, search, allowance)
      yield COST.check + (BOXES - allowance.left) * COST.perBoxCompared
    }
    if (collides) return other.id
  }
  return undefined
}

const struckAfter = (pairs: readonly PartPair[], motion: Pose) => finish(striking(pairs, motion))

/** By bisection between `clear` and `blocked`, the furthest amount of motion with no collision. */
export function* lastUnstruck(
  clear: number,
  blocked: number,
  struckAt: (amount: number) => Work<unknown>,
): Work<number> {
  let [from, to] = [clear, blocked]
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (from + to) / 2
    if (yield* struckAt(middle)) to = middle
    else from = middle
  }
  return from
}

/** `lastUnstruck`, run to the end at once, for any test of being clear. */
export const lastClear = (clear: number, blocked: number, isClear: (amount: number) => boolean): number =>
  finish(
    lastUnstruck(clear, blocked, function* (amount) {
      yield COST.check
      return !isClear(amount)
    }),
  )

/** The first collision on a path of length `most`. Pairs that overlap from the start are ignored. */
function firstCollision(
  pairs: readonly PartPair[],
  motionAt: (amount: number) => Pose,
  most: number,
  stride: number,
): Stop | undefined {
  const apart = pairs.filter((pair) => !collide(...pair))
  const count = Math.min(MOST_STRIDES, Math.ceil(most / stride))
  for (let step = 1; step <= count; step++) {
    const part = struckAfter(apart, motionAt((most * step) / count))
    if (part === undefined) continue
    const isClear = (amount: number) => struckAfter(apart, motionAt(amount)) === undefined
    return { part, travel: lastClear((most * (step - 1)) / count, (most * step) / count, isClear) }
  }
  return undefined
}

/** What first stops `movers` on a slide of at most `most`: flat faces exactly, and the rest to their triangles. */
export function stopAlong(
  system: ConstraintSystem,
  movers: Iterable<string>,
  direction: Vec3,
  most: number,
): Stop | undefined {
  const placed = Array.from(movers, (id) => system.instances.get(id)!)
  const pairs = pairsAlong(system.instances.values(), placed, scale(direction, most))
  const flat = flatStop(pairs, direction, most)
  // Steps of half the thinnest part cannot tunnel through any part.
  const thinnest = pairs.flat().reduce((least, { body }) => Math.min(least, ...extentOf(body.bounds)), Infinity)
  return (
    firstCollision(pairs, (travel) => translation(scale(direction, travel)), flat?.travel ?? most, thinnest / 2) ?? flat
  )
}

/** The motion of `amount` millimetres along a thread. */
export const screwMotion = ({ origin, direction }: Ray, pitch: number, amount: number): Pose =>
  turnAbout(origin, aboutAxis(direction, (FULL_TURN * amount) / pitch), scale(direction, amount))

/** What first stops `movers` as they turn along a thread, besides the part that has the thread. */
export function stopOnThread(
  system: ConstraintSystem,
  movers: Iterable<string>,
  axis: Ray,
  pitch: number,
  most: number,
): Stop | undefined {
  const placed = Array.from(movers, (id) => system.instances.get(id)!)
  const swing = Math.max(...placed.map(({ body }) => diagonalOf(body.bounds)))
  const pairs = pairsAlong(system.instances.values(), placed, scale(axis.direction, most), swing).filter(
    ([mover, other]) => !areThreaded(system, mover.id, other.id),
  )
  return firstCollision(pairs, (amount) => screwMotion(axis, pitch, amount), most, pitch / 24)
}

/** The first part that one of `moved` collides with, and did not at its pose in `system`. */
export const newlyStruck = (system: ConstraintSystem, moved: readonly PlacedInstance[]): string | undefined =>
  pairsAlong(system.instances.values(), moved, ZERO).find(
    ([mover, other]) => collide(mover, other) && !collide(system.instances.get(mover.id)!, other),
  )?.[1].id
