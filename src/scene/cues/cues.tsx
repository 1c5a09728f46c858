import { useFrame } from '@react-three/fiber'
import { useMemo } from 'react'
import { degreesOfFreedom } from '../../constraints/allowable-motion.ts'
import { motionOf } from '../../constraints/freedom.ts'
import type { PlacedInstance } from '../../constraints/system.ts'
import { constraintsShown } from '../../evaluation/shown-constraints.ts'
import { memoised } from '../../geometry/memo.ts'
import { Z_AXIS } from '../../geometry/vector.ts'
import { Grasp } from '../../manipulation/grasp.ts'
import { Resize } from '../../manipulation/resize.ts'
import { shownSculptOf } from '../../studio/aiming/sculpt.ts'
import { shownModel } from '../../studio/shown-model.ts'
import { textScaleOn } from '../../studio/state/device.ts'
import { guideMark } from '../../tools/guide.ts'
import { useApp, useEditor, useStudio } from '../context.ts'
import { Inputs } from '../inputs.ts'
import { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawElements, drawTags } from './constraint-cues.ts'
import { drawDatums, drawSpot } from './datum-cues.ts'
import { drawHandles, drawInspection } from './feature-cues.ts'
import { drawGrasp } from './grasp-cues.ts'
import { drawMotion } from './motion-frame.ts'
import { drawPeople } from './people-cues.ts'
import { drawPorts } from './port-cues.ts'
import { rehearse } from './rehearsal.ts'
import { drawResize } from './resize-cues.ts'
import { drawSculpt } from './sculpt-cues.ts'
import { drawSketches } from './sketch-cues.ts'

/** More tags than this would hide the part; the rest are in its list. */
const MOST_TAGS = 8
const MARK_RADIUS = 8

/** Shows what would be grasped, what is proposed, what holds the selected part, and how it can still move. */
export function Cues() {
  const { studio, stage } = useApp()
  const model = useEditor((state) => state.model)
  const selected = useStudio((state) => state.selection.instance)
  const pen = useMemo(() => new Pen(), [])
  // A grasp selects its part but shows none of this, so it is worked out only when it is first drawn.
  const selectionOf = useMemo(
    () =>
      memoised((part: PlacedInstance) => ({
        part,
        motion: motionOf(model.system, part.id),
        constraints: constraintsShown(model, part.id),
      })),
    [model],
  )
  const rehearsed = useMemo(() => new Inputs(), [])

  useFrame(({ camera }) => {
    const { editor, aim, state } = studio
    const {
      activeGrasp,
      model: { system, document },
    } = editor.state
    const manipulator = activeGrasp?.manipulator
    editor.refreshPreview()
    pen.handScale = studio.handScale = stage.handScale
    pen.textScale = textScaleOn(state.device)
    pen.unit = document.unit
    pen.eye = studio.eye = stage.poseInModel(camera.matrixWorld)
    // The desktop flattens a perspective camera, so only the projection tells: depth does not enter w.
    pen.isOrthographic = camera.projectionMatrix.elements[11] === 0
    // Shaders are compiled when they are first drawn with, which must not be in a grasp.
    if (!activeGrasp && system.instances.size > 0 && rehearsed.change(camera)) {
      rehearse(pen, system.instances.values().next().value!)
      return pen.finish(true)
    }
    drawPeople(pen, state.team.room?.people ?? [])
    const mark = guideMark(studio)
    if (mark) pen.arc(mark, Z_AXIS, MARK_RADIUS, 1, THEME.accent, 1.4)
    const sculpt = shownSculptOf(studio)
    if (sculpt) drawSculpt(pen, studio, sculpt)
    else if (manipulator instanceof Resize) drawResize(pen, manipulator)
    else if (manipulator instanceof Grasp) drawGrasp(pen, studio, manipulator, activeGrasp!.target.type === 'feature')
    else if (state.view.explosion === 0 && !state.view.replaying) {
      if (state.dialogue.page === 'connect') drawPorts(pen, studio)
      drawSketches(pen, studio)
      drawDatums(pen, studio)
      drawSpot(pen, studio)
      drawHandles(pen, studio)
      drawInspection(pen, studio)
      if (aim?.element) pen.element(shownModel(studio).system.instances.get(aim.part!)!, aim.element, THEME.accent)
      const { picked } = state.dialogue
      if (picked?.element) pen.element(system.instances.get(picked.part!)!, picked.element, THEME.proposal)
      for (const { instance, element } of state.dialogue.prompt?.picked ?? [])
        pen.element(system.instances.get(instance)!, element, THEME.proposal)
      const part = selected === undefined ? undefined : model.system.instances.get(selected)
      if (
        part &&
        state.dialogue.page !== 'connect' &&
        !state.dialogue.prompt &&
        state.selection.feature === undefined
      ) {
        const selection = selectionOf(part)
        const chosen = selection.constraints.find(({ constraint }) => constraint.id === state.selection.constraint)
        if (degreesOfFreedom(selection.motion) < 6) drawMotion(pen, selection.motion)
        if (chosen) drawElements(pen, chosen, THEME.accent)
        const tagged = selection.constraints.filter((shown, index) => index < MOST_TAGS || shown === chosen)
        drawTags(pen, selection.part, tagged, (shown) => (shown === chosen ? THEME.accent : THEME.muted))
      }
    }
    pen.finish()
  })
  return <primitive object={pen} />
}
