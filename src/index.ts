/** The package's public surface. Whatever is exported here keeps working in every later release. */
export type { Pose } from './geometry/pose.ts'
export type { Surface } from './geometry/surfaces.ts'
export { ConstraintManager, type ManagedConstraint, type SurfaceReference } from './manipulation/constraint-manager.ts'
export type { ConstraintKind } from './model/constraint.ts'
export { Refusal } from './model/refusal.ts'
export { closestSurface, duplicateCylinder, equalRadius, withoutKind } from './recognition/filters.ts'
