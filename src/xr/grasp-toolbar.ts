import { Matrix4 } from 'three'
import type { Entry } from '../menus/menu.ts'
import type { Studio } from '../studio/studio.ts'
import { cancelGrasp } from '../tools/grasping.ts'
import { Panel } from './panel.ts'
import { band, cellsAcross, PANEL, type Widget } from './panel-layout.ts'

const TILE_HEIGHT = 96

/** Facing the eyes from arm's length, to the side of the free hand and clear of the work. */
const mountAt = (turn: number) =>
  new Matrix4().makeRotationY(turn).multiply(new Matrix4().makeTranslation(0, 0.02, -0.45))
const MOUNTS = { left: mountAt(0.5), right: mountAt(-0.5) }

/** Buttons for a grasp by a bare hand, which has none of its own. They float within the other hand's reach. */
export class GraspToolbar extends Panel {
  /** Whether recognition has been switched off for this grasp. */
  suspended = false
  private readonly push: (steps: number) => void

  constructor(studio: Studio, push: (steps: number) => void) {
    super('grasp-toolbar', studio, TILE_HEIGHT + 2 * PANEL.margin)
    this.push = push
  }

  show(head: Matrix4 | undefined, side: 'left' | 'right' = 'left'): void {
    this.suspended = false
    this.hang(head, MOUNTS[side])
  }

  protected content(): readonly unknown[] {
    return [this.suspended, this.studio.editor.state.activeGrasp?.manipulator.liveValue !== undefined]
  }

  protected layOut(): Widget[] {
    const { studio, push } = this
    const steppers: Entry[] = studio.editor.state.activeGrasp?.manipulator.liveValue
      ? [
          { label: 'Less', icon: 'Minus', run: () => studio.recorder.nudge(-1) },
          { label: 'More', icon: 'Plus', run: () => studio.recorder.nudge(1) },
        ]
      : [
          { label: 'Nearer', icon: 'ArrowDownToLine', run: () => push(-1) },
          { label: 'Farther', icon: 'ArrowUpFromLine', run: () => push(1) },
        ]
    const entries: Entry[] = [
      { label: 'Confirm', icon: 'Check', run: () => studio.recorder.confirm() },
      { label: 'Next', icon: 'SkipForward', run: () => studio.recorder.next() },
      { label: 'No snap', icon: 'Magnet', active: this.suspended, run: () => (this.suspended = !this.suspended) },
      ...steppers,
      { label: 'Cancel', icon: 'X', run: () => cancelGrasp(studio) },
    ]
    const cells = cellsAcross(band(PANEL.margin, TILE_HEIGHT), entries.length)
    return entries.map((entry, index) => ({ ...entry, look: 'tile', ...cells[index]! }))
  }
}
