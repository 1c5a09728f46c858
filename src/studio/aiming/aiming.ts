import type { Target } from '../../editor/active-grasp.ts'
import { constituentWith, instanceWith } from '../../evaluation/feature-path.ts'
import { type Element, isEdge, isFace } from '../../geometry/element.ts'
import { flatten } from '../../geometry/planar.ts'
import type { Document } from '../../model/document.ts'
import type { Sketch } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { typeOf } from '../../sketch/drawing.ts'
import { cellAt } from '../../sketch/regions.ts'
import { shownModel } from '../shown-model.ts'
import type { Workspace } from '../workspace.ts'
import {
  type Aim,
  aimAtElements,
  aimAtHandles,
  aimAtParts,
  aimAtPlace,
  aimAtSketch,
  type Pointer,
  worldFrameOf,
} from './aim.ts'
import { aimAtSculpt, shownSculptOf } from './sculpt.ts'
import { aimSection } from './section.ts'
import { aimAtDimension } from './values.ts'

/** What can be picked on the selected part, before any tool asks. */
const FACES_AND_EDGES = { accepts: (element: Element) => isFace(element) || isEdge(element) }

/** What a pointer is on, given what is being asked and what is open. */
export function aimIn(studio: Workspace, pointer: Pointer): Aim | undefined {
  const model = shownModel(studio)
  const { prompt } = studio.state.dialogue
  const { grasps } = studio.state.modes
  const { handles, instance } = studio.state.selection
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
    return aim && !prompt
      ? (aimAtDimension(studio, sketch, aim) ?? aimAtRegion(model.document, sketch, aim))
      : undefined
  }
  const aim = aimAtHandles(handles, pointer) ?? aimAtParts(model, pointer, section)
  if (aim && grasps !== 'part') return { ...aim, element: aim.face }
  return aim?.part !== undefined && aim.part === instance ? aimAtParts(model, pointer, section, FACES_AND_EDGES) : aim
}

function aimAtRegion(document: Document, sketch: Sketch, aim: Aim): Aim | undefined {
  const cell = cellAt(sketch.drawing, flatten(worldFrameOf(document, sketch), aim.point))
  return cell && { ...aim, region: { sketch: sketch.id, cell } }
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
