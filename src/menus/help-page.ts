import type { IconName } from '../icons/icons.ts'
import type { StudioState } from '../studio/state/state.ts'
import type { Studio } from '../studio/studio.ts'
import { startGuide } from '../tools/guide.ts'
import { saveText } from '../tools/saving.ts'
import { buttons, type Entry, heading, type Page, reading } from './menu.ts'

const CONTROLS: Record<StudioState['device']['input'], readonly (readonly [IconName, what: string, how: string])[]> = {
  mouse: [
    ['Hand', 'Grasp', 'Drag a part. Hold still to confirm; Alt for no snapping.'],
    ['Hammer', 'Act on a face or an edge', 'Right-click it. Or click it until it is orange, and drag it.'],
    ['SkipForward', 'Another placement', 'N or Tab, while you drag.'],
    ['Rotate3d', 'Look around', 'Drag the bench to orbit, right-drag to pan, wheel to zoom.'],
    ['Box', 'Views', '1 to 7 for the standard views, O for orthographic, F to fit.'],
    ['Search', 'Find any command', 'Ctrl+K'],
    ['Undo2', 'Undo and redo', 'Ctrl+Z and Ctrl+Y. Esc cancels.'],
  ],
  controllers: [
    ['Hand', 'Grasp', 'Squeeze the grip on a part, or along the ray.'],
    ['Hammer', 'Act on a face or an edge', 'Hold the trigger on it and flick. Once it is orange, grip and pull.'],
    ['Magnet', 'Confirm', 'Hold still, pull the trigger, or let go.'],
    ['SkipForward', 'Another placement', 'Pull the other hand’s trigger.'],
    ['Rotate3d', 'Move the bench', 'Squeeze both grips in the air. Spread them to zoom.'],
    ['Expand', 'Explode', 'Hold both triggers, and draw your hands apart.'],
  ],
  hands: [
    ['Hand', 'Grasp and select', 'Pinch and move to grasp; your wrist turns it. A quick pinch selects.'],
    ['Hammer', 'Act on a face or an edge', 'Tap it on the selected part. Once it is orange, pinch and pull.'],
    ['Eye', 'With no ray from your hand', 'Look at a part or a button, and pinch with either hand.'],
    ['Magnet', 'Confirm', 'Hold still, or let go.'],
    ['Pointer', 'While you hold something', 'Buttons appear for your other hand. Next tries another placement.'],
    ['Rotate3d', 'Move the bench', 'Pinch with both hands in the air. Spread them to zoom.'],
  ],
}

const guideEntry = (studio: Studio): Entry => ({
  label: 'First part',
  icon: 'GraduationCap',
  hint: 'Be guided through a first part, on a clear bench. It takes about three minutes.',
  disabled: studio.state.team.room !== undefined || studio.state.dialogue.guiding,
  run: () => startGuide(studio),
})

async function saveGrasps(studio: Studio): Promise<void> {
  const { scriptOf } = await import('../script/recording.ts')
  saveText(studio, 'grasps.jsonl', await studio.editor.consult(({ kernel }) => scriptOf(studio.recorder.takes, kernel)))
}

export const helpPage: Page = {
  id: 'help',
  title: 'Help',
  icon: 'CircleQuestionMark',
  rows: (studio) => [
    buttons(guideEntry(studio), {
      label: 'Save grasps',
      icon: 'FileCode',
      hint: 'Save the last grasps as a script that "mortise run" replays. It includes the model.',
      disabled: studio.recorder.takes.length === 0,
      run: () => saveGrasps(studio),
    }),
    heading('Controls'),
    ...CONTROLS[studio.state.device.input].map((control) => reading(...control)),
  ],
}
