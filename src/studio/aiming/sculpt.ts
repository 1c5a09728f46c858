import { toLocal, toWorld } from '../../geometry/pose.ts'
import { conjugate, rotate } from '../../geometry/rotation.ts'
import { distance } from '../../geometry/vector.ts'
import type { Instance } from '../../model/document.ts'
import type { Deformation } from '../../sculpt/deformation.ts'
import type { Sculpture } from '../../sculpt/sculpture.ts'
import type { Workspace } from '../workspace.ts'
import type { Aim, Pointer } from './aim.ts'

export interface ShownSculpt {
  readonly sculpture: Sculpture
  /** Its shape in this frame, and the icons that are in a hand. */
  readonly deformation: Deformation
  readonly driving: readonly string[]
  readonly instance: Instance
}

export function shownSculptOf({ state, selection, editor }: Workspace): ShownSculpt | undefined {
  const sculpture = selection.sculpt?.sculpture
  const instance = editor.state.model.document.instances.get(state.selection.instance ?? '')
  const drive = editor.state.activeGrasp?.drive
  return (
    sculpture &&
    instance && {
      sculpture,
      instance,
      deformation: drive?.deformation ?? sculpture.deformation,
      driving: drive?.driving ?? [],
    }
  )
}

/** In millimetres at the hand. */
const REACH = { icon: 6, surface: 12 }

/** An icon, unless a place on the surface is asked for; else the surface. */
export function aimAtSculpt(
  { sculpture, deformation, instance, driving }: ShownSculpt,
  pointer: Pointer,
  placing: boolean,
): Aim | undefined {
  const { pose } = instance
  const ray = {
    origin: toLocal(pose, pointer.ray.origin),
    direction: rotate(conjugate(pose.rotation), pointer.ray.direction),
  }
  const tip = pointer.tip && toLocal(pose, pointer.tip)
  const icon = placing ? undefined : sculpture.markUnder(deformation, ray, tip, REACH.icon * pointer.scale)
  const spot = icon || driving.length > 0 ? undefined : sculpture.spotUnder(ray, tip, REACH.surface * pointer.scale)
  const point = (icon ?? spot)?.point
  const touching = point !== undefined && tip !== undefined && distance(point, tip) <= REACH.surface * pointer.scale
  return point && { pointer, point: toWorld(pose, point), touching, icon, spot: spot?.at }
}
