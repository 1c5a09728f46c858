import { type ActiveGrasp, type GraspSetup, partGrasp, type Target } from '../editor/active-grasp.ts'
import type { Pose } from '../geometry/pose.ts'
import { Grasp } from '../manipulation/grasp.ts'
import type { Cue, GraspOptions } from '../manipulation/grasp-state.ts'
import { Cancelled, Refusal } from '../model/refusal.ts'
import { equalRadius } from '../recognition/filters.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import { targetOf } from '../studio/aiming/aiming.ts'
import { ASSEMBLED } from '../studio/state/view.ts'
import type { Studio } from '../studio/studio.ts'
import { pullAt } from './pulling.ts'

function checkFree({ state }: Studio, instance: string): void {
  const holder = state.team.room?.people.find(({ holding }) => holding.has(instance))
  if (holder) throw new Refusal(`${holder.name} has ${instance} in hand.`)
}

/** Any one of several selected parts brings the others. */
function withSelected({ state }: Studio, target: Target): Target {
  const { instances } = state.selection
  if (target.type !== 'part' || instances.length < 2 || !instances.includes(target.instance)) return target
  return { ...target, together: instances.filter((id) => id !== target.instance) }
}

/** Grasps what a hand or the mouse is aimed at, in the present modes. */
export async function beginGrasp(
  studio: Studio,
  aim: Aim,
  hand: Pose,
  input: Pick<GraspOptions, 'scale' | 'steady'> & { onCue: (cue: Cue) => void },
): Promise<ActiveGrasp> {
  const { editor, state } = studio
  if (editor.state.progress) throw new Refusal('One moment: the last change is still being worked out.')
  if (state.view.explosion > 0 || state.view.replaying) {
    studio.view.set(ASSEMBLED)
    throw new Cancelled()
  }
  const pulled = pullAt(studio, aim)
  const target = (pulled && (await pulled)) ?? withSelected(studio, targetOf(studio, aim))
  studio.putAway()
  checkFree(studio, target.instance)
  const { operation, loosen, stopAtContact, equalRadii, snapping, maintenance } = state.modes
  const options: GraspSetup = {
    ...input,
    round: target.type === 'handle' || target.type === 'pull',
    operation,
    loosen,
    filters: equalRadii ? [equalRadius()] : [],
    snapping,
    maintenance,
    collisions: stopAtContact || maintenance ? 'stop' : 'detect',
  }
  // Selecting first would have the view work out the part's freedoms for nothing. A refused grasp selects it too.
  const activeGrasp = await editor
    .grasp(target, hand, options)
    .finally(() =>
      'together' in target ? studio.selection.lead(target.instance) : studio.selection.selectInstance(target.instance),
    )
  try {
    for (const carried of partGrasp(activeGrasp)?.moving ?? []) checkFree(studio, carried)
  } catch (error) {
    await editor.cancel()
    throw error
  }
  studio.recorder.begin(target, aim.point, hand, options)
  return activeGrasp
}

export async function drop(studio: Studio): Promise<void> {
  const { manipulator, drive } = studio.editor.state.activeGrasp ?? {}
  // Loosening and inserting are done on purpose, once.
  studio.modes.set({ loosen: false, ...(studio.state.modes.operation === 'insertion' && { operation: 'automatic' }) })
  const outcome = await studio.recorder.drop()
  if (outcome.feature) studio.selection.close('sketch')
  studio.announce(outcome)
  if (drive) studio.selection.selectIcon(drive.driving[0])
  if (manipulator instanceof Grasp) studio.selection.selectConstraint(manipulator.liveDistance?.id)
}

export async function cancelGrasp(studio: Studio, reason = 'The grasp was cancelled'): Promise<void> {
  await studio.editor.cancel()
  studio.say(reason)
}
