import { worldBounds } from '../../collision/neighbourhood.ts'
import type { ResolvedConstraint } from '../../constraints/system.ts'
import { labelOf } from '../../evaluation/model.ts'
import { shownWith } from '../../evaluation/shown-constraints.ts'
import { distinct } from '../../geometry/collections.ts'
import { memoised } from '../../geometry/memo.ts'
import { type Pose, toWorld } from '../../geometry/pose.ts'
import { roundTo } from '../../geometry/scalar.ts'
import { addScaled, cross, negate, subtract, unit, type Vec3, Z_AXIS } from '../../geometry/vector.ts'
import type { Grasp } from '../../manipulation/grasp.ts'
import type { Choice } from '../../manipulation/manipulator.ts'
import { captioned } from '../../model/measures.ts'
import { sentenceCase } from '../../model/wording.ts'
import type { StudioState } from '../../studio/state/state.ts'
import type { Studio } from '../../studio/studio.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawDistance, drawElements } from './constraint-cues.ts'
import { drawMotion } from './motion-frame.ts'

/** In millimetres at the hand. */
const RING = 7
const CHOICE_HEIGHT = 7.5

type Constraints = readonly ResolvedConstraint[]

/** Above the part, clear of the faces that are meeting. */
function noticeSpot(pen: Pen, grasp: Grasp): Vec3 {
  const part = grasp.placed(grasp.part)
  const [x, y] = toWorld(part.pose, part.body.centroid)
  return [x, y, worldBounds(part).max[2] + (24 + 10 * pen.textScale) * pen.handScale]
}

const namesOf = memoised((constraints: Constraints) =>
  sentenceCase(distinct(constraints.map(({ kind }) => kind)).join(' + ')),
)

/** What to press for the next placement. */
const NEXT: Record<StudioState['device']['input'], string> = {
  mouse: 'press N for the next',
  controllers: 'other trigger for the next',
  hands: 'tap Next',
}

/** Rival seats may be a hair apart, so each is told by the part that it is on. */
function drawChoice(
  pen: Pen,
  studio: Studio,
  { number, of, close }: Choice,
  constraints: Constraints,
  spot: Vec3,
): void {
  const { document } = studio.editor.state.model
  const support = constraints.find(({ kind }) => kind === 'against')?.b.instance
  const on = support !== undefined && document.instances.has(support) ? `, on ${labelOf(document, support)}` : ''
  const hint = close ? `\nA close call: ${NEXT[studio.state.device.input]}` : ''
  const label = pen.label(`${number} of ${of}${on}${hint}`, spot, close ? THEME.accent : THEME.muted, 0, CHOICE_HEIGHT)
  label.center.y = -0.7 / (close ? 1.75 : 1)
}

/** The part and its seat show through whatever is in front of them. */
function drawSeated(pen: Pen, grasp: Grasp, pose: Pose, constraints: Constraints, colour: string): void {
  const { body } = grasp.placed(grasp.part)
  pen.ghost(body, pose, colour)
  for (const { kind, elements } of constraints) if (kind === 'against') pen.element({ body, pose }, elements[0], colour)
}

function drawDwell(pen: Pen, spot: Vec3, progress: number): void {
  const toEye = unit(subtract(pen.eye.position, spot))
  const top = unit(cross(cross(toEye, Z_AXIS), toEye))
  const centre = addScaled(spot, top, -(10 + 5 * pen.textScale) * pen.handScale)
  pen.arc(centre, toEye, RING * pen.handScale, 1, THEME.faint, 1)
  pen.arc(centre, negate(toEye), RING * pen.handScale, progress, THEME.proposal, 2.4, top)
}

export function drawGrasp(pen: Pen, studio: Studio, grasp: Grasp, isFeature: boolean): void {
  const part = grasp.placed(grasp.part)
  const { proposal, choice, collisions, made } = grasp
  const shown = (constraint: Constraints[number]) => shownWith(constraint, (id) => grasp.placed(id))
  const spot = noticeSpot(pen, grasp)
  if (isFeature) pen.ghost(part.body, part.pose, THEME.accent)
  for (const constraint of made) drawDistance(pen, shown(constraint), THEME.made)

  if (proposal) {
    for (const constraint of proposal.constraints) {
      drawElements(pen, shown(constraint), THEME.proposal)
      drawDistance(pen, shown(constraint), THEME.proposal)
    }
    drawSeated(pen, grasp, proposal.pose, proposal.constraints, THEME.proposal)
    drawDwell(pen, spot, proposal.progress)
    pen.label(`${proposal.label ?? namesOf(proposal.constraints)}?`, spot, THEME.proposal)
  } else {
    drawMotion(pen, grasp.motion)
    if (made.length > 0 && !isFeature) drawSeated(pen, grasp, part.pose, made, THEME.made)
    if (grasp.screwed !== undefined)
      pen.label(`On its thread: ${captioned(roundTo(grasp.screwed, 0.1), 'length', pen.unit)}`, spot, THEME.made)
    else if (made.length > 0) pen.label(`✓ ${namesOf(made)}`, spot, THEME.made)
  }
  if (choice) drawChoice(pen, studio, choice, proposal?.constraints ?? made, spot)
  if (collisions.length > 0) pen.label('Collision', spot, THEME.danger, choice ? (choice.close ? 2.8 : 2.15) : 1.2)
}
