import { worldBounds } from '../../collision/neighbourhood.ts'
import { isLine, isPlane } from '../../constraints/kinds/kind.ts'
import type { PlacedInstance } from '../../constraints/system.ts'
import { captionOf, type ShownConstraint } from '../../evaluation/shown-constraints.ts'
import { centreOf, diagonalOf } from '../../geometry/box.ts'
import { type Geometry, place } from '../../geometry/element.ts'
import { rotate } from '../../geometry/rotation.ts'
import {
  across,
  add,
  addScaled,
  distance,
  dot,
  lerp,
  negate,
  subtract,
  unit,
  type Vec3,
  X_AXIS,
  Y_AXIS,
} from '../../geometry/vector.ts'
import type { Pen } from '../pen.ts'

const TAG_HEIGHT = 7.5

const placed = ({ constraint, sides }: ShownConstraint, end: 0 | 1) => place(constraint.elements[end], sides[end].pose)

function footOn(target: Geometry, point: Vec3): Vec3 {
  const offset = subtract(target.origin, point)
  if (isPlane(target)) return addScaled(point, target.direction, dot(offset, target.direction))
  return isLine(target) ? add(point, across(offset, target.direction)) : target.origin
}

export function drawDimension(pen: Pen, from: Vec3, to: Vec3, text: string, colour: string): void {
  const direction = unit(subtract(to, from))
  const head = Math.min(4, distance(from, to) / pen.handScale / 2)
  pen.line(from, to, colour, 0.6)
  pen.head(to, direction, colour, head)
  pen.head(from, negate(direction), colour, head)
  pen.value(text, lerp(from, to, 0.5), colour)
}

/** A distance as a dimension with its value. Says whether it was one. */
export function drawDistance(pen: Pen, shown: ShownConstraint, colour: string): boolean {
  if (shown.constraint.kind !== 'distance') return false
  const [a, b] = [placed(shown, 0), placed(shown, 1)]
  const [lesser, greater] = isPlane(a) && !isPlane(b) ? [b, a] : [a, b]
  drawDimension(pen, lesser.origin, footOn(greater, lesser.origin), captionOf(shown.constraint, pen.unit), colour)
  return true
}

export function drawElements(pen: Pen, { constraint, sides }: ShownConstraint, colour: string): void {
  for (const end of [0, 1] as const) pen.element(sides[end], constraint.elements[end], colour)
}

/** Each constraint as a tag in a column beside `part`, with a leader to where it holds. */
export function drawTags(
  pen: Pen,
  part: PlacedInstance,
  constraints: readonly ShownConstraint[],
  colourOf: (shown: ShownConstraint) => string,
): void {
  const tagged = constraints.filter((shown) => !drawDistance(pen, shown, colourOf(shown)))
  const box = worldBounds(part)
  const [right, up] = [rotate(pen.eye.rotation, X_AXIS), rotate(pen.eye.rotation, Y_AXIS)]
  const column = addScaled(centreOf(box), right, 0.42 * diagonalOf(box) + 12 * pen.handScale)
  const anchored = tagged
    .map((shown) => ({ shown, anchor: placed(shown, 0).origin }))
    .sort((x, y) => dot(x.anchor, up) - dot(y.anchor, up))
  for (const [index, { shown, anchor }] of anchored.entries()) {
    const spot = addScaled(
      column,
      up,
      1.2 * TAG_HEIGHT * pen.textScale * pen.handScale * (index - (tagged.length - 1) / 2),
    )
    pen.line(anchor, spot, colourOf(shown), 0.3)
    pen.label(captionOf(shown.constraint, pen.unit), spot, colourOf(shown), 0, TAG_HEIGHT).center.x = 0
  }
}
