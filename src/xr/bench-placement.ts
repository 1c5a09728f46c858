import { type Matrix4, Vector3 } from 'three'
import type { ConstraintSystem } from '../constraints/system.ts'
import { benchHeight, extentOfModel } from '../editor/bench.ts'
import { centreOf, diagonalOf } from '../geometry/box.ts'
import { clamp, type Range } from '../geometry/scalar.ts'
import type { Stage } from '../scene/stage.ts'

/** In metres from the eyes: about where a desk is, seated or standing. */
const AHEAD = 0.42
const BELOW = 0.4
/** In millimetres: a model of this size is shown at true size, and any other is brought into the range. */
const HANDY_SIZES: Range = [80, 600]

/** Brings the model within reach of a head. */
export function placeBench(stage: Stage, system: ConstraintSystem, head: Matrix4): void {
  const ahead = new Vector3(0, 0, -1).transformDirection(head)
  const yaw = Math.atan2(-ahead.x, -ahead.z)
  const spot = new Vector3(-Math.sin(yaw) * AHEAD, -BELOW, -Math.cos(yaw) * AHEAD).add(
    new Vector3().setFromMatrixPosition(head),
  )
  const box = extentOfModel(system)
  const [x, y] = centreOf(box)
  stage.place([x, y, benchHeight(system)], spot, yaw, clamp(diagonalOf(box), HANDY_SIZES) / diagonalOf(box))
}
