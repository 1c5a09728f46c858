import { diagonalOf } from '../geometry/box.ts'
import { leastBy } from '../geometry/collections.ts'
import { sum } from '../geometry/scalar.ts'
import type { ConstraintSystem } from './system.ts'
import { aggregateOf, constraintsOn, hasFixedPart, otherPart } from './system.ts'

/** The connected components that are left around `parts` once those are taken out. */
export function piecesWithout(system: ConstraintSystem, parts: ReadonlySet<string>): Set<string>[] {
  const pieces: Set<string>[] = []
  for (const id of parts) {
    for (const constraint of constraintsOn(system, id)) {
      const start = otherPart(constraint, id)
      if (parts.has(start) || pieces.some((piece) => piece.has(start))) continue
      pieces.push(new Set([...aggregateOf(system, [start], parts)].filter((member) => !parts.has(member))))
    }
  }
  return pieces
}

/**
 * The parts that come along when `parts` are taken off: those that reach no fixed or `staying` part except through
 * them. If that is true of every neighbouring component, the largest stays behind as the base.
 */
export function dependentsOf(
  system: ConstraintSystem,
  parts: readonly string[],
  staying: readonly string[] = [],
): string[] {
  const pieces = piecesWithout(system, new Set(parts))
  const loose = pieces.filter((piece) => !hasFixedPart(system, piece) && !staying.some((id) => piece.has(id)))
  const bulk = (piece: Set<string>) => sum(Array.from(piece, (id) => diagonalOf(system.instances.get(id)!.body.bounds)))
  const base = loose.length === pieces.length ? leastBy(loose, (piece) => -bulk(piece)) : undefined
  return loose.filter((piece) => piece !== base).flatMap((piece) => [...piece])
}
