import type { Target } from '../../editor/active-grasp.ts'
import { constituentWith, instanceWith } from '../../evaluation/feature-path.ts'
import { Refusal } from '../../model/refusal.ts'
import { typeOf } from '../../sketch/drawing.ts'
import { shownModel } from '../shown-model.ts'
import { textScaleOn } from '../state/device.ts'
import type { Workspace } from '../workspace.ts'
import { type Aim, aimAtElements, aimAtHandles, aimAtParts, aimAtPlace, aimAtSketch, type Pointer } from './aim.ts'
import { aimAtSculpt, shownSculptOf } from './sculpt.ts'
import { aimSection } from './section.ts'
import { dimensionUnder } from './values.ts'

/** What a pointer is on, given what is being asked and what is open. */
export function aimIn(studio: Workspace, pointer: Pointer): Aim | undefined {
  const model = shownModel(studio)
  const { prompt } = studio.state.dialogue
  const { grasps } = studio.state.modes
  const { handles } = studio.state.selection
  const { section } = studio.state.view
  const { sketch } = studio.selection
  if (prompt?.on === 'nothing') return undefined
  if (prompt?.on === 'room') return pointer.tip && { pointer, point: pointer.tip, touching: true }
  if (prompt?.on === 'place') return aimAtPlace(model, pointer, section)
  if (prompt?.on === 'section') return aimSection(model, pointer)
  if (prompt?.on === 'element') return aimAtElements(model, pointer, section, prompt)
  if (prompt?.on === 'part') return aimAtParts(model, pointer, section)
  const sculpt = shownSculptOf(studio)
  if (sculpt) return aimAtSculpt(sculpt, pointer, prompt?.on === 'surface')
  if (sketch) {
    const aim = aimAtSketch(model.document, sketch, pointer)
    if (prompt?.on === 'sketch' || aim?.item) return aim
    const handle = aim && !prompt && dimensionUnder(model.document, sketch, aim, textScaleOn(studio.state.device))
    return handle ? { ...aim, handle } : undefined
  }
  const aim = aimAtHandles(handles, pointer) ?? aimAtParts(model, pointer, section)
  return aim && grasps !== 'part' ? { ...aim, element: aim.face } : aim
}

/** What a hand that closes on an aim takes hold of. */
export function targetOf(
  { editor, state, selection }: Workspace,
  { part, face, at, handle, item, icon, spot }: Aim,
): Target {
  const { document } = editor.state.model
  const { sketch, sculpt } = selection
  const { grasps } = state.modes
  const selected = state.selection.instance
  if (icon ?? spot) return { type: 'icon', instance: selected!, sculpt: sculpt!.id, icon, spot }
  if (handle) return { type: 'handle', instance: selected!, handle }
  if (sketch && item) {
    if (typeOf(sketch.drawing, item) !== 'point')
      throw new Refusal('Grasp a point of the sketch, or select the curve to type its size.')
    return { type: 'point', instance: instanceWith(document, sketch.id), sketch: sketch.id, point: item }
  }
  const instance = part!
  if (grasps === 'part') return { type: 'part', instance }
  if (!face) throw new Refusal('Grasp a face of the part. A datum has arrows: select it in the history.')
  if (grasps === 'face') return { type: 'face', instance, face: face.id, at: at! }
  const found = constituentWith(document, instance, face.id)
  if (!found?.boolean)
    throw new Refusal(
      'Grasp a shape that was united with the part or cut from it. Other features have arrows: select one in the history.',
    )
  return { type: 'feature', instance, feature: found.boolean.feature.id }
}
