import { useFrame } from '@react-three/fiber'
import { useMemo } from 'react'
import { degreesOfFreedom } from '../../constraints/allowable-motion.ts'
import { motionOf } from '../../constraints/freedom.ts'
import { constraintsShown } from '../../editor/shown-constraints.ts'
import { useApp, useEditor, useStudio } from '../context.ts'
import { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawElements, drawTags } from './constraint-cues.ts'
import { drawGrasp } from './grasp-cues.ts'
import { drawMotion } from './motion-frame.ts'
import { drawResize } from './resize-cues.ts'

/** More tags than this would hide the part; the rest are in its list. */
const MOST_TAGS = 8

/** Shows what would be grasped, what is proposed, what holds the selected part, and how it can still move. */
export function Cues() {
  const { studio, stage } = useApp()
  const model = useEditor((state) => state.model)
  const selected = useStudio((state) => state.selected)
  const pen = useMemo(() => new Pen(), [])
  const selection = useMemo(
    () =>
      selected !== undefined && model.system.parts.has(selected)
        ? {
            part: model.system.parts.get(selected)!,
            motion: motionOf(model.system, selected),
            constraints: constraintsShown(model, selected),
          }
        : undefined,
    [model, selected],
  )

  useFrame(({ camera }) => {
    const {
      activity,
      model: { system },
    } = studio.editor.state
    const { aim, state } = studio
    Object.assign(pen, {
      handScale: stage.handScale,
      textScale: stage.textScale,
      eye: stage.poseInModel(camera.matrixWorld),
    })
    if (activity?.type === 'face') drawResize(pen, activity.held)
    else if (activity) drawGrasp(pen, activity)
    else {
      if (aim?.element) pen.element(system.parts.get(aim.part)!, aim.element, THEME.accent)
      for (const { instance, element } of state.picked)
        pen.element(system.parts.get(instance)!, element, THEME.proposal)
      if (selection && !state.prompt) {
        const chosen = selection.constraints.find(({ constraint }) => constraint.id === state.constraint)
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
