import { worldBounds } from '../collision/neighbourhood.ts'
import { isFit } from '../constraints/coupling.ts'
import type { ConstraintSystem, Poses, ResolvedConstraint } from '../constraints/system.ts'
import { constraintsOn, otherPart } from '../constraints/system.ts'
import { centreOf, diagonalOf, placeBox, uniteAll } from '../geometry/box.ts'
import { leastBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import { compose, relativeTo, translation } from '../geometry/pose.ts'
import { aiming } from '../geometry/rotation.ts'
import { clamp } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { addScaled, scale, subtract, Z_AXIS, ZERO } from '../geometry/vector.ts'
import { basesFirst, waysOff } from './split.ts'

/** Between one part and the next in an exploded view, as a share of the model's diagonal. */
const SPACING = 0.04

/** Where each part is in a fully exploded view, from where it is: off the part that it is on, the way that it comes off. */
const explosionOf = memoised((system: ConstraintSystem): ReadonlyMap<string, Vec3> => {
  const whole = uniteAll(Array.from(system.instances.values(), worldBounds))
  const offsets = new Map<string, Vec3>()
  const extent = (id: string, direction: Vec3) => {
    const { body, pose } = system.instances.get(id)!
    const { min, max } = placeBox(
      body.bounds,
      relativeTo({ position: ZERO, rotation: aiming(Z_AXIS, direction) }, pose),
    )
    return { from: min[2], to: max[2] }
  }
  for (const base of basesFirst(system)) {
    if (offsets.has(base.id)) continue
    // What is connected to nothing flies outwards.
    offsets.set(
      base.id,
      offsets.size === 0 || base.fixed ? ZERO : subtract(centreOf(worldBounds(base)), centreOf(whole)),
    )
    const ways = new Set<readonly [parent: string, constraint: ResolvedConstraint]>()
    const reach = (id: string) => constraintsOn(system, id).forEach((constraint) => ways.add([id, constraint]))
    reach(base.id)
    while (ways.size > 0) {
      // A screw comes off the part under its head, and not off whichever of its holes is nearest to the base.
      const way = leastBy(ways, ([, { kind }]) => Number(kind !== 'against'))!
      const [parent, id] = [way[0], otherPart(way[1], way[0])]
      ways.delete(way)
      if (offsets.has(id)) continue
      const direction = waysOff(system, [id], [parent])[0]!
      const own = extent(id, direction)
      const fits = constraintsOn(system, id).filter(
        (constraint) => isFit(constraint) && offsets.has(otherPart(constraint, id)),
      )
      const beyond = Math.max(
        ...[parent, ...fits.map((constraint) => otherPart(constraint, id))].map((other) => extent(other, direction).to),
      )
      const out = clamp(beyond - own.from, [0, own.to - own.from]) + SPACING * diagonalOf(whole)
      offsets.set(id, addScaled(offsets.get(parent)!, direction, out))
      reach(id)
    }
  }
  return offsets
})

export const explodedPoses = (system: ConstraintSystem, share: number): Poses =>
  new Map(
    Array.from(explosionOf(system), ([id, offset]) => [
      id,
      compose(translation(scale(offset, share)), system.instances.get(id)!.pose),
    ]),
  )
