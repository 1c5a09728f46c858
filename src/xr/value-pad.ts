import { Matrix4, Vector3 } from 'three'
import { extentOfModel } from '../evaluation/bench.ts'
import { centreOf } from '../geometry/box.ts'
import { typedRow } from '../menus/typed-value.ts'
import type { Stage } from '../scene/stage.ts'
import type { Dialogue } from '../studio/state/dialogue.ts'
import type { Studio } from '../studio/studio.ts'
import type { FindHead } from './bench-placement.ts'
import { keypadLines, type Typing } from './keypad.ts'
import { Panel } from './panel.ts'
import { band, keyLine, PANEL, paginate, type Widget } from './panel-layout.ts'

const HEIGHT = 600
const NOTE_HEIGHT = 50
const SCALE = 0.7
const MOST_PARAMETERS = 3
/** In metres: how far to the side of its value the pad's middle is, and the range of its distance from the eyes. */
const ASIDE = 0.13
const [NEAREST, FURTHEST] = [0.35, 0.55]
const UP = new Vector3(0, 1, 0)
const MOUNT = new Matrix4().makeScale(SCALE, SCALE, SCALE)

/** A keypad beside the value that has been picked on the model. */
export class ValuePad extends Panel {
  hasSystemKeyboard = false
  private subject: Dialogue['typing']
  private typing: Omit<Typing, 'row'> | undefined

  constructor(studio: Studio) {
    super('value-pad', studio, HEIGHT)
  }

  /** Stands the pad on the side of its value that is away from the work, facing the eyes. It then stays where it is. */
  follow(stage: Stage, findHead: FindHead): void {
    const { typing } = this.studio.state.dialogue
    if (typing === this.subject) return
    const head = typing && findHead()
    if (typing && !head) return
    this.subject = typing
    this.typing = undefined
    if (!typing || !head) return this.hang(undefined, MOUNT)
    const eyes = new Vector3().setFromMatrixPosition(head)
    const sight = stage.pointInRoom(typing.at).sub(eyes)
    const right = sight.clone().cross(UP).normalize()
    const side =
      stage
        .pointInRoom(typing.at)
        .sub(stage.pointInRoom(centreOf(extentOfModel(this.studio.editor.state.model.system))))
        .dot(right) < -0.01
        ? -1
        : 1
    const spot = sight
      .clampLength(NEAREST, FURTHEST)
      .addScaledVector(right, side * ASIDE)
      .add(eyes)
    this.hang(new Matrix4().lookAt(eyes, spot, UP).setPosition(spot), MOUNT)
  }

  protected content(): readonly unknown[] {
    const { state, editor } = this.studio
    return [this.subject, this.typing, editor.state.model, state.dialogue.status]
  }

  protected layOut(): Widget[] {
    const { studio } = this
    const row = typedRow(studio)
    if (!row) return []
    const typing = { text: row.text, fresh: true, keys: 'digits' as const, ...this.typing, row }
    const change = (next: Typing | undefined) => (next ? (this.typing = next) : studio.putAway())
    const step = (label: string, steps: number) => ({
      label,
      run: () => {
        this.typing = undefined
        return row.step!(steps)
      },
    })
    const parameters = [...studio.editor.state.model.document.parameters.keys()]
      .slice(-MOST_PARAMETERS)
      .map((label) => ({ label, run: () => row.submit(label) }))
    const steppers = typing.keys === 'digits' ? [keyLine([step('Less', -1), step('More', 1), ...parameters], 56)] : []
    const [field, ...keys] = keypadLines(typing, change, this.hasSystemKeyboard)
    return paginate([field!, ...steppers, ...keys], PANEL.margin, HEIGHT)[0]!
  }

  protected override captions(): Widget[] {
    const { text, tone } = this.studio.state.dialogue.status
    const label = tone === 'plain' ? 'A number or a formula. wall=3 makes a parameter.' : text
    return [
      { look: 'note', label, faulty: tone !== 'plain', ...band(HEIGHT - PANEL.margin - NOTE_HEIGHT, NOTE_HEIGHT) },
    ]
  }
}
