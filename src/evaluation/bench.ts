import { worldBounds } from '../collision/neighbourhood.ts'
import type { ConstraintSystem } from '../constraints/system.ts'
import { type Box, uniteAll } from '../geometry/box.ts'
import { memoised } from '../geometry/memo.ts'

const EMPTY_BENCH: Box = { min: [-110, -70, 0], max: [110, 70, 60] }

/** The box around the model; for an empty one, room for a first few parts. */
export const extentOfModel = memoised(
  ({ instances }: ConstraintSystem): Box =>
    instances.size > 0 ? uniteAll(Array.from(instances.values(), worldBounds)) : EMPTY_BENCH,
)

/** The bench lies at Z = 0, or lower if the model does. */
export const benchHeight = (system: ConstraintSystem): number => Math.min(0, extentOfModel(system).min[2])
