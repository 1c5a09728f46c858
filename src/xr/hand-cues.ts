import { CylinderGeometry, Group, Mesh, MeshBasicMaterial, SphereGeometry, Vector3 } from 'three'
import { extentOfModel } from '../evaluation/bench.ts'
import { centreOf } from '../geometry/box.ts'
import { formatNumber } from '../model/wording.ts'
import { colourNamed } from '../scene/colours.ts'
import { Label } from '../scene/label.ts'
import { Pool } from '../scene/pool.ts'
import type { Stage } from '../scene/stage.ts'
import { THEME } from '../scene/theme.ts'
import type { Dialogue } from '../studio/state/dialogue.ts'
import type { Studio } from '../studio/studio.ts'
import { noticesOf } from '../tools/guide.ts'
import { DONE } from '../tools/picking.ts'
import type { Controller } from './controller.ts'
import type { Hands } from './hands.ts'

const BEAM = new CylinderGeometry(0.0007, 0.0007, 1, 6).rotateX(Math.PI / 2).translate(0, 0, -0.5)
const SPOT = new SphereGeometry(0.003, 12, 8)
/** In a controller's own frame, in metres: where its legend is, on the side away from the other hand. */
const LEGEND_SPOTS = { left: new Vector3(-0.05, -0.02, 0.02), right: new Vector3(0.05, -0.02, 0.02) }
/** The sign stands this far behind and above the model, in metres. */
const SIGN = { behind: 0.16, above: 0.09 }

const FAULT_MS = 6000
const UNDER_MENU = new Vector3(0, -0.16, 0)

/** What each button does just now, a line for each. */
function legendOf({ state, editor, aim }: Studio, hands: Hands, controller: Controller): string | undefined {
  const [lower, upper, stick] = controller.layout!.names(controller.handedness)
  const { manipulator } = editor.state.activeGrasp ?? {}
  const lines = (...pairs: (string | false | undefined)[]) => pairs.filter(Boolean).join('\n')
  if (manipulator && controller !== hands.holder) return manipulator.choice && 'Trigger: next placement'
  const cancel = controller === hands.main && `${upper}: cancel`
  if (manipulator?.confirm)
    return lines(
      'Trigger: confirm',
      `${lower}: no snap`,
      cancel,
      `${stick}: ${manipulator.liveValue ? 'step' : 'push'}`,
    )
  if (manipulator) return lines(cancel, `${stick}: ${manipulator.liveValue ? 'step' : 'push'}`)
  if (controller !== hands.main)
    return lines(`${lower}: undo`, `${upper}: redo`, state.dialogue.voice !== 'off' && 'Trigger: speak')
  if (state.dialogue.prompt)
    return lines('Trigger: pick', state.dialogue.prompt.choices?.includes(DONE) && `${lower}: done`, cancel)
  if (hands.ring.visible || aim?.touching) return undefined
  return lines('Trigger: select', 'Hold it: actions', 'Grip: grasp')
}

const wrapped = (text: string) => text.replaceAll(/(.{1,40})( |$)/g, '$1\n').trim()

/** The rays and touch points of the hands, what their buttons do, and what the studio is asking or telling. */
export class HandCues extends Group {
  private readonly marks = new Pool(this, () =>
    Object.assign(new Mesh(BEAM, new MeshBasicMaterial({ transparent: true, depthTest: false })), { renderOrder: 40 }),
  )
  private readonly labels = new Pool(this, () => new Label())
  private told: { status: Dialogue['status']; until: number } | undefined

  update(studio: Studio, stage: Stage, hands: Hands): void {
    const { legends } = studio.state.preferences
    for (const controller of [hands.left, hands.right]) {
      if (!controller.tracked) continue
      this.mark(SPOT, false).position.copy(controller.tip)
      const legend = legends && controller.layout && legendOf(studio, hands, controller)
      if (!legend) continue
      const label = this.label(legend, THEME.muted, 0.011)
      label.position.copy(LEGEND_SPOTS[controller.handedness]).applyMatrix4(controller.matrix)
      label.center.x = controller.handedness === 'left' ? 1 : 0
    }
    for (const [{ matrix, transient }, { length, onTarget }] of hands.rays) {
      if (onTarget) this.mark(SPOT, true).position.set(0, 0, -length).applyMatrix4(matrix)
      // A transient pointer gets no beam, since that would start between the eyes.
      if (transient) continue
      const beam = this.mark(BEAM, onTarget)
      matrix.decompose(beam.position, beam.quaternion, beam.scale)
      beam.scale.z = length
    }
    this.showWords(studio, hands)
    this.showNotice(studio, stage)
    this.showScale(stage, hands)
    this.marks.finish()
    this.labels.finish()
  }

  /** At the main hand: what is being asked, or for a while what went wrong, since the menu may not be showing. */
  private showWords({ state }: Studio, { main, menu }: Hands): void {
    const { prompt, status } = state.dialogue
    if (status !== this.told?.status) this.told = { status, until: performance.now() + FAULT_MS }
    const isFault = status.tone !== 'plain' && !menu.visible && performance.now() < this.told.until
    if (!main.tracked || !(prompt || isFault)) return
    const colour = prompt ? THEME.ink : THEME.danger
    this.label(wrapped(prompt?.message ?? status.text), colour, 0.015).position.copy(main.tip).y += 0.05
  }

  private showNotice(studio: Studio, stage: Stage): void {
    const notice = noticesOf(studio).at(-1)
    if (!notice || (notice.passing && studio.editor.state.activeGrasp)) return
    const box = extentOfModel(studio.editor.state.model.system)
    const [x, y] = centreOf(box)
    const sign = this.label(wrapped(notice.text), notice.urgent ? THEME.danger : THEME.accent, 0.022)
    sign.position.copy(stage.pointInRoom([x, y + 1000 * SIGN.behind * stage.handScale, box.max[2]])).y += SIGN.above
  }

  /** At the foot of the menu, whether or not that shows, and so clear of the work. */
  private showScale({ zoom }: Stage, { menu }: Hands): void {
    if (zoom === 1) return
    const text = zoom > 1 ? `Scale ${formatNumber(zoom, 1)}:1` : `Scale 1:${formatNumber(1 / zoom, 1)}`
    this.label(text, THEME.muted, 0.014).position.copy(UNDER_MENU).applyMatrix4(menu.matrix)
  }

  private label(text: string, colour: string, lineHeight: number): Label {
    const label = this.labels.take()
    label.center.x = 0.5
    label.show(text, colour, lineHeight)
    return label
  }

  private mark(shape: typeof BEAM | typeof SPOT, strong: boolean): Mesh {
    const mesh = this.marks.take() as Mesh<typeof shape, MeshBasicMaterial>
    mesh.geometry = shape
    mesh.scale.setScalar(1)
    mesh.material.color.copy(colourNamed(strong ? THEME.accent : THEME.muted))
    mesh.material.opacity = strong ? 0.9 : 0.4
    return mesh
  }
}
