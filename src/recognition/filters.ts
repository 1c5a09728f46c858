import { cluster, leastBy } from '../geometry/collections.ts'
import type { Geometry } from '../geometry/element.ts'
import { coincide } from '../geometry/fit.ts'
import type { ConstraintKind } from '../model/constraint.ts'
import type { Candidate } from './candidates.ts'

/** The filters of the Salford constraint manager. Each stands alone, so any order works, though the order can change what is left. */
export type Filter = (candidates: readonly Candidate[]) => readonly Candidate[]

const isCylindrical = ({ a, b }: Candidate) => a.type === 'axis' && b.type === 'axis'

/** Of the candidates of one kind, keeps the pair whose surfaces are closest. */
export const closestSurface =
  (kind: ConstraintKind): Filter =>
  (candidates) => {
    const closest = leastBy(
      candidates.filter((candidate) => candidate.kind === kind),
      ({ gap }) => gap,
    )
    return candidates.filter((candidate) => candidate.kind !== kind || candidate === closest)
  }

/** Drops pairs of axes whose cylinders' radii differ by more than `within` millimetres. */
export const equalRadius =
  (within = 0.01): Filter =>
  (candidates) =>
    candidates.filter(
      (candidate) => !isCylindrical(candidate) || Math.abs(candidate.a.radius - candidate.b.radius) <= within,
    )

/** Of several pairs that join the same two cylinders through different faces, keeps the closest. */
export const duplicateCylinder = (): Filter => (candidates) => {
  const sameCylinder = (a: Geometry, b: Geometry) => coincide({ ...a, type: 'cylinder' }, { ...b, type: 'cylinder' })
  const twins = cluster(
    candidates.filter(isCylindrical),
    (x, y) => x.kind === y.kind && x.part === y.part && sameCylinder(x.a, y.a) && sameCylinder(x.b, y.b),
  )
  const kept = new Set(twins.map((group) => leastBy(group, ({ gap }) => gap)))
  return candidates.filter((candidate) => !isCylindrical(candidate) || kept.has(candidate))
}

/** Drops every candidate of one kind. */
export const withoutKind =
  (kind: ConstraintKind): Filter =>
  (candidates) =>
    candidates.filter((candidate) => candidate.kind !== kind)
