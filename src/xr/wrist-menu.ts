import { Matrix4, Mesh, MeshBasicMaterial, PlaneGeometry, Ray, Vector3 } from 'three'
import { historyEntries } from '../editor/menu/file-page.ts'
import type { Entry } from '../editor/menu/menu.ts'
import { pageNamed, TASKS, taskWith } from '../editor/menu/pages.ts'
import type { Studio } from '../editor/studio.ts'
import { textureOf } from '../scene/label.ts'
import { keypadLines, type Typing } from './keypad.ts'
import {
  band,
  cellsAcross,
  INNER_WIDTH,
  keyLine,
  type Line,
  linesOf,
  PANEL,
  paginate,
  type Widget,
  widgetAt,
} from './panel-layout.ts'
import { paintPanel } from './panel-painter.ts'

const [WIDTH, HEIGHT] = [PANEL.width / PANEL.pointsPerMetre, PANEL.height / PANEL.pointsPerMetre]
const TABS_HEIGHT = 62
const PAGES_HEIGHT = 44
const CHOICES_ACROSS = 4
const FOOT_HEIGHT = 70
const FOOT_BUTTON = 52
const RESOLUTION = 1.5

/** Above the hand and leaning back, like a clipboard. */
const MOUNT = new Matrix4()
  .makeTranslation(0, 0.035, -0.03)
  .multiply(new Matrix4().makeRotationX(-0.5))
  .multiply(new Matrix4().makeTranslation(0, HEIGHT / 2, 0))

/**
 * The menus on the wrist, painted on one canvas: a single draw call, and every script that the headset's own fonts
 * have. It is laid out and painted again only when something on it changes.
 */
export class WristMenu extends Mesh<PlaneGeometry, MeshBasicMaterial> {
  widgets: readonly Widget[] = []
  hovered: Widget | undefined
  hasSystemKeyboard = false
  private readonly canvas = Object.assign(document.createElement('canvas'), {
    width: RESOLUTION * PANEL.width,
    height: RESOLUTION * PANEL.height,
  })
  private readonly studio: Studio
  private typing: Typing | undefined
  private sheet = 0
  /** What the sheets are about: a new page, feature or question starts at the top. */
  private subject = ''
  private shown: readonly unknown[] = []

  constructor(studio: Studio) {
    super(
      new PlaneGeometry(WIDTH, HEIGHT),
      new MeshBasicMaterial({ transparent: true, toneMapped: false, depthTest: false }),
    )
    this.name = 'wrist-menu'
    this.studio = studio
    this.material.map = textureOf(this.canvas)
    this.matrixAutoUpdate = false
    this.renderOrder = 30
  }

  /** Wears the menu on a hand, or hides it. */
  wear(hand: Matrix4 | undefined): void {
    this.visible = hand !== undefined
    if (hand) this.matrixWorld.copy(this.matrix.multiplyMatrices(hand, MOUNT))
  }

  /** Points at the menu, and returns how far away it is along the ray, if the ray is on it. */
  point(pointer: Matrix4 | undefined): number | undefined {
    const { studio } = this
    const subject = [studio.state.page, studio.state.feature, studio.state.prompt?.message].join()
    if (subject !== this.subject) this.sheet = 0
    this.subject = subject
    const content = [studio.state, studio.editor.state, this.typing, this.sheet]
    const changed = content.some((value, index) => value !== this.shown[index])
    if (changed) this.widgets = this.layOut()
    this.shown = content

    const hit = pointer && this.visible ? this.hitBy(pointer) : undefined
    const hovered = hit && widgetAt(this.widgets, hit.x, hit.y)
    if (changed || hovered !== this.hovered) {
      this.hovered = hovered
      paintPanel(this.canvas, [...this.widgets, this.message()], hovered)
      this.material.map!.needsUpdate = true
    }
    return hit?.distance
  }

  /** For a button that works while it is held, gives the way to let go of it. */
  press(): (() => void) | undefined {
    const { hovered } = this
    if (!hovered?.run || hovered.disabled) return undefined
    this.studio.attempt(hovered.run)
    return hovered.hold?.()
  }

  private hitBy(pointer: Matrix4) {
    const ray = new Ray(new Vector3(), new Vector3(0, 0, -1)).applyMatrix4(
      this.matrix.clone().invert().multiply(pointer),
    )
    const distance = -ray.origin.z / ray.direction.z
    const { x, y } = ray.at(distance, new Vector3())
    if (!(ray.direction.z < 0 && distance > -0.02 && Math.abs(x) < WIDTH / 2 && Math.abs(y) < HEIGHT / 2))
      return undefined
    return { distance: Math.max(0, distance), x: (x / WIDTH + 0.5) * PANEL.width, y: (0.5 - y / HEIGHT) * PANEL.height }
  }

  private layOut(): Widget[] {
    const { studio, typing } = this
    const open = (id: string) => {
      this.typing = undefined
      this.sheet = 0
      studio.set({ page: id })
    }
    const page = pageNamed(studio.state.page)
    const task = taskWith(page)
    const cells = cellsAcross(band(PANEL.margin, TABS_HEIGHT), TASKS.length)
    const tabs = TASKS.map(
      (each, index): Widget => ({
        look: 'tab',
        label: each.title,
        icon: each.icon,
        active: each === task,
        run: () => open(each.pages[0].id),
        ...cells[index]!,
      }),
    )
    const siblings = task.pages.length > 1 && !typing ? task.pages : []
    const strip = cellsAcross(band(PANEL.margin + TABS_HEIGHT + PANEL.gap, PAGES_HEIGHT), siblings.length)
    tabs.push(
      ...siblings.map(
        ({ id, title }, index): Widget => ({
          look: 'page',
          label: title,
          active: id === page.id,
          run: () => open(id),
          ...strip[index]!,
        }),
      ),
    )
    const type = (next: Typing | undefined) => (this.typing = next)
    const lines = typing
      ? keypadLines(typing, type, this.hasSystemKeyboard)
      : page
          .rows(studio)
          .flatMap((row) =>
            linesOf(row, (value) =>
              type({ row: value, text: value.text, fresh: true, keys: value.letters ? 'letters' : 'digits' }),
            ),
          )
    const sheets = paginate(
      [...(typing ? [] : [...this.noticeLines(), ...this.questionLines()]), ...lines],
      tabs.at(-1)!.y + tabs.at(-1)!.height + 2 * PANEL.gap,
      PANEL.height - PANEL.margin - FOOT_HEIGHT,
    )
    const sheet = Math.min(this.sheet, sheets.length - 1)
    const turn = (label: string, icon: Entry['icon'], to: number): Entry => ({
      label,
      icon,
      disabled: !sheets[to],
      run: () => (this.sheet = to),
    })
    const foot = [
      ...(sheets.length > 1 ? [turn('Previous', 'ChevronUp', sheet - 1), turn('More', 'ChevronDown', sheet + 1)] : []),
      ...historyEntries(studio),
    ]
    const pitch = FOOT_BUTTON + PANEL.gap
    const footButtons = foot.map((entry, index): Widget => {
      const x = PANEL.width - PANEL.margin + PANEL.gap - (foot.length - index) * pitch
      return {
        ...entry,
        look: 'icon',
        x,
        y: PANEL.height - PANEL.margin - FOOT_BUTTON - 6,
        width: FOOT_BUTTON,
        height: FOOT_BUTTON,
      }
    })
    return [...tabs, ...sheets[sheet]!, ...footButtons]
  }

  private noticeLines(): Line[] {
    const { notice } = this.studio.state
    if (!notice) return []
    const text: Widget = {
      look: 'note',
      label: notice.text,
      faulty: notice.urgent,
      ...band(0, 56),
      width: INNER_WIDTH - 160,
    }
    const button: Widget = {
      ...text,
      ...notice.action,
      look: 'key',
      active: true,
      x: text.x + INNER_WIDTH - 150,
      width: 150,
    }
    return [{ height: 56, widgets: [text, button] }]
  }

  /** The buttons that answer a question, or stop long work. */
  private questionLines(): Line[] {
    const { studio } = this
    const { prompt } = studio.state
    if (studio.editor.state.progress) return [keyLine([{ label: 'Stop', run: () => studio.editor.stop() }], 56)]
    if (!prompt) return []
    const choices = (prompt.choices ?? []).map((label) => ({ label, active: true, run: () => studio.reply(label) }))
    const keys = [...choices, { label: 'Cancel', run: () => studio.dismiss() }]
    return Array.from({ length: Math.ceil(keys.length / CHOICES_ACROSS) }, (_, line) =>
      keyLine(keys.slice(line * CHOICES_ACROSS, (line + 1) * CHOICES_ACROSS), 56),
    )
  }

  /** At the foot: what is being asked, what the button under the ray does, or what last happened. */
  private message(): Widget {
    const { prompt, status } = this.studio.state
    const top = PANEL.height - PANEL.margin - FOOT_HEIGHT
    const buttons = this.widgets.filter(({ y }) => y >= top).length
    const hint = status.tone === 'error' ? undefined : this.hovered?.hint
    return {
      look: 'note',
      label: this.studio.editor.state.progress?.text ?? prompt?.message ?? hint ?? status.text,
      faulty: !prompt && status.tone === 'error',
      ...band(top, FOOT_HEIGHT),
      width: INNER_WIDTH - buttons * (FOOT_BUTTON + PANEL.gap),
    }
  }
}
