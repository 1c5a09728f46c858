import { worldBounds } from '../../collision/neighbourhood.ts'
import { captioned } from '../../editor/fields.ts'
import { sentenceCase } from '../../editor/figures.ts'
import { shownWith } from '../../editor/shown-constraints.ts'
import { toWorld } from '../../geometry/pose.ts'
import { roundTo } from '../../geometry/scalar.ts'
import { addScaled, cross, negate, subtract, unit, type Vec3, Z_AXIS } from '../../geometry/vector.ts'
import type { Grasp } from '../../manipulation/grasp.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawDistance, drawElements } from './constraint-cues.ts'
import { drawMotion } from './motion-frame.ts'

/** In millimetres at the hand. */
const RING = 7

/** Above the part, clear of the faces that are meeting. */
function noticeSpot(pen: Pen, grasp: Grasp): Vec3 {
  const part = grasp.placed(grasp.part)
  const [x, y] = toWorld(part.pose, part.body.centroid)
  return [x, y, worldBounds(part).max[2] + (24 + 10 * pen.textScale) * pen.handScale]
}

export function drawGrasp(pen: Pen, grasp: Grasp, isFeature: boolean): void {
  const part = grasp.placed(grasp.part)
  const { proposal, collisions, made } = grasp
  const shown = (constraint: (typeof made)[number]) => shownWith(constraint, (id) => grasp.placed(id))
  const spot = noticeSpot(pen, grasp)
  if (isFeature) pen.ghost(part.body, part.pose, THEME.accent)
  for (const constraint of made) drawDistance(pen, shown(constraint), THEME.made)
  const names = (constraints: typeof made) =>
    sentenceCase([...new Set(constraints.map(({ kind }) => kind))].join(' + '))

  if (proposal) {
    for (const constraint of proposal.constraints) {
      drawElements(pen, shown(constraint), THEME.proposal)
      drawDistance(pen, shown(constraint), THEME.proposal)
    }
    pen.ghost(part.body, proposal.pose, THEME.proposal)
    const toEye = unit(subtract(pen.eye.position, spot))
    const top = unit(cross(cross(toEye, Z_AXIS), toEye))
    const centre = addScaled(spot, top, -(10 + 5 * pen.textScale) * pen.handScale)
    pen.arc(centre, toEye, RING * pen.handScale, 1, THEME.gridMajor, 1)
    pen.arc(centre, negate(toEye), RING * pen.handScale, proposal.progress, THEME.proposal, 2.4, top)
    pen.label(`${proposal.label ?? names(proposal.constraints)}?`, spot, THEME.proposal)
  } else {
    drawMotion(pen, grasp.motion)
    if (grasp.screwed !== undefined)
      pen.label(`On its thread: ${captioned(roundTo(grasp.screwed, 0.1), 'length', pen.unit)}`, spot, THEME.made)
    else if (made.length > 0) pen.label(`✓ ${names(made)}`, spot, THEME.made)
  }
  if (collisions.length > 0) pen.label('Collision', spot, THEME.danger, 1.2)
}
