import type { Vec2 } from '../../geometry/planar.ts'
import { between } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import { toWorld } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import { addScaled, mean, subtract, unit } from '../../geometry/vector.ts'
import type { Icon } from '../../model/sculpt.ts'
import type { Mark } from '../../sculpt/marks.ts'
import type { ShownSculpt } from '../../studio/aiming/sculpt.ts'
import type { Studio } from '../../studio/studio.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'

/** As in the paper. Each sort has a shape of its own too. */
const COLOURS = { constraint: '#d0312d', load: '#13a05b', derivative: '#d9a400', asleep: '#8b95a1' }
const LABELS: Partial<Record<Icon['holds'], string>> = { u: 'R', v: 'V', uu: 'R2', vv: 'V2', uv: 'RV' }
/** In millimetres at the hand. */
const ARROW = 22

function drawMark(pen: Pen, pose: Pose, { icon, handles, line, direction, isTwin }: Mark, lit: boolean): void {
  const { form, role, holds, asleep, side } = icon
  const label = role === 'constraint' ? LABELS[holds] : undefined
  const colour = COLOURS[asleep ? 'asleep' : label ? 'derivative' : role]
  const size = (isTwin ? 0.6 : lit ? 1.4 : 1) * (form === 'point' ? 5.5 : 3.5)
  const [points, path] = [handles, line].map((some) => some.map((point) => toWorld(pose, point))) as [Vec3[], Vec3[]]
  // The line of a load is dashed.
  for (let i = 1; i < path.length; i += role === 'load' ? 2 : 1) pen.line(path[i - 1]!, path[i]!, colour, size / 4)
  for (const point of points) {
    if (asleep) pen.arc(point, unit(subtract(pen.eye.position, point)), 0.5 * size * pen.handScale, 1, colour, 1)
    else if (role === 'load') pen.dot(point, colour, size)
    else if (label) pen.cube(point, colour, 0.8 * size)
    else if (holds !== 'normal') pen.ball(point, colour, size)
  }
  const middle = mean(points)
  if (direction && !asleep) {
    const way = rotate(pose.rotation, direction)
    const tip = addScaled(middle, way, (isTwin ? 0.6 : 1) * ARROW * pen.handScale)
    pen.line(middle, addScaled(tip, way, -4 * pen.handScale), colour, size / 5)
    pen.head(tip, way, colour, size)
  }
  const text = label ?? (form === 'region' && side === 'inside' ? 'Inside' : undefined)
  if (text && !isTwin) pen.label(text, points[0]!, label && !asleep ? '#7a5c00' : colour, 1.2, 6)
}

/** The icons of the sculpt that is open, and the stroke or the region that is being drawn. */
export function drawSculpt(
  pen: Pen,
  studio: Studio,
  { sculpture, deformation, instance: { pose }, driving }: ShownSculpt,
): void {
  const { aim, state } = studio
  const polyline = (points: readonly Vec3[], colour: string, width?: number) => {
    for (let i = 1; i < points.length; i++)
      pen.line(toWorld(pose, points[i - 1]!), toWorld(pose, points[i]!), colour, width)
  }
  const { places, indices } = deformation.skin
  if (indices.length === 0)
    polyline(
      places.map((at) => deformation.pointAt(at)),
      THEME.muted,
      Math.max(1, sculpture.feature.values.thickness! / pen.handScale),
    )
  for (const mark of sculpture.marksOf(deformation))
    drawMark(pen, pose, mark, [studio.selection.sculpt?.icon, aim?.icon?.icon, ...driving].includes(mark.icon.id))
  if (aim?.spot) pen.dot(aim.point, THEME.accent, 2.5)

  const trace = state.dialogue.prompt?.trace
  if (!trace || !aim?.spot) return
  const [first, last] = [trace.stroke[0]!, aim.spot]
  const corners: readonly Vec2[] =
    trace.form === 'region' ? [first, [last[0], first[1]], last, [first[0], last[1]], first] : [...trace.stroke, last]
  const steps = trace.form === 'region' ? [0, 0.2, 0.4, 0.6, 0.8, 1] : [0, 1]
  polyline(
    corners.slice(1).flatMap((to, i) => steps.map((share) => deformation.pointAt(between(corners[i]!, to, share)))),
    THEME.proposal,
  )
}
