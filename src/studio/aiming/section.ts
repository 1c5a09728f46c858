import { extentOfModel } from '../../evaluation/bench.ts'
import type { Model } from '../../evaluation/model.ts'
import { centreOf } from '../../geometry/box.ts'
import { leastBy } from '../../geometry/collections.ts'
import { lengthToPlane, pointOn, type Ray } from '../../geometry/proximity.ts'
import { toRadians } from '../../geometry/scalar.ts'
import { angleBetween, negate, WORLD_AXES } from '../../geometry/vector.ts'
import { type Aim, aimAtParts, type Pointer } from './aim.ts'

const SNAP = toRadians(15)
const DIRECTIONS = WORLD_AXES.flatMap((axis) => [axis, negate(axis)])

/** Where a section plane that is being held would be: at a hand's tip, or where the cursor is on the model. */
export function aimSection(model: Model, pointer: Pointer): Aim {
  const { ray, tip } = pointer
  const abreast = pointOn(ray, lengthToPlane(ray, centreOf(extentOfModel(model.system)), ray.direction)!)
  return { pointer, point: tip ?? aimAtParts(model, pointer)?.point ?? abreast, touching: tip !== undefined }
}

/** It faces the hand, and snaps to the model's axes: within 15° for a hand, and always for a mouse. */
export function sectionAt({ point, pointer }: Aim): Ray {
  const towards = negate(pointer.ray.direction)
  const axis = leastBy(DIRECTIONS, (direction) => angleBetween(direction, towards))!
  return { origin: point, direction: !pointer.tip || angleBetween(axis, towards) < SNAP ? axis : towards }
}
