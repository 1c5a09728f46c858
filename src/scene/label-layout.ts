import type { Sprite } from 'three'
import { sortedBy } from '../geometry/collections.ts'
import { type Pose, toLocal } from '../geometry/pose.ts'

/** Between two labels, as a share of the height of the one that gives way. */
const GAP = 0.1

/** What a label covers in the view. */
interface Patch {
  readonly left: number
  readonly bottom: number
  readonly width: number
  readonly height: number
}

export interface View {
  readonly eye: Pose
  readonly isOrthographic: boolean
}

/** Nothing for a label behind the eye. */
function patchOf({ position, scale, center }: Sprite, { eye, isOrthographic }: View): Patch | undefined {
  const [x, y, z] = toLocal(eye, position.toArray())
  const depth = isOrthographic ? 1 : -z
  if (depth <= 0) return undefined
  const [width, height] = [scale.x / depth, scale.y / depth]
  return { left: x / depth - center.x * width, bottom: y / depth - center.y * height, width, height }
}

/** The bottom edge nearest to its own at which `patch` covers none of `taken`. */
function freeBottom({ left, bottom, width, height }: Patch, taken: readonly Patch[]): number {
  const column = taken.filter((other) => other.left < left + width && left < other.left + other.width)
  const beside = column.flatMap((other) => [
    other.bottom + other.height + GAP * height,
    other.bottom - (1 + GAP) * height,
  ])
  const isFree = (at: number) =>
    column.every((other) => at >= other.bottom + other.height || at + height <= other.bottom)
  return isFree(bottom) ? bottom : sortedBy(beside, (at) => Math.abs(at - bottom)).find(isFree)!
}

/** Shifts each of `yielding` up or down the screen, as little as will leave every other label readable. */
export function keepApart(fixed: readonly Sprite[], yielding: readonly Sprite[], view: View): void {
  if (yielding.length === 0) return
  const taken = fixed.flatMap((label) => patchOf(label, view) ?? [])
  for (const label of yielding) {
    const patch = patchOf(label, view)
    if (!patch) continue
    const bottom = freeBottom(patch, taken)
    label.center.y -= (bottom - patch.bottom) / patch.height
    taken.push({ ...patch, bottom })
  }
}
