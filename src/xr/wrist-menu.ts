import { Matrix4, type Ray, Vector3 } from 'three'
import { historyEntries } from '../menus/file-page.ts'
import type { Entry } from '../menus/menu.ts'
import { pageNamed, TASKS, taskWith } from '../menus/pages.ts'
import { trueSizeEntry } from '../menus/view-page.ts'
import type { Dialogue, Notice } from '../studio/state/dialogue.ts'
import type { Framing } from '../studio/state/view.ts'
import type { Studio } from '../studio/studio.ts'
import { lessonOf, noticesOf } from '../tools/guide.ts'
import type { FindHead } from './bench-placement.ts'
import { keypadLines, type Typing } from './keypad.ts'
import { Panel } from './panel.ts'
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
} from './panel-layout.ts'

const TABS_HEIGHT = 62
const PAGES_HEIGHT = 44
const NOTICE_HEIGHT = 70
const CHOICES_ACROSS = 4
const FOOT_HEIGHT = 70
const FOOT_BUTTON = 46

/** Worn, it is this share of its full size. */
const WORN_SCALE = 0.72
/** The cosines of how far from the line of sight it appears, and disappears again. */
const [APPEARS, DISAPPEARS] = [0.955, 0.92]

/** Above the hand and leaning back, like a clipboard. */
const MOUNT = new Matrix4()
  .makeTranslation(0, 0.035, -0.03)
  .multiply(new Matrix4().makeRotationX(-0.5))
  .multiply(new Matrix4().makeScale(WORN_SCALE, WORN_SCALE, WORN_SCALE))
  .multiply(new Matrix4().makeTranslation(0, PANEL.height / PANEL.pointsPerMetre / 2, 0))

/** From the eyes: to one side of the work and a little down. */
const standAt = (turn: number) =>
  new Matrix4()
    .makeRotationY(turn)
    .multiply(new Matrix4().makeRotationX(-0.32))
    .multiply(new Matrix4().makeTranslation(0, 0, -0.42))
const STANDS = { left: standAt(0.6), right: standAt(-0.6) }

/** At the eyes and facing their way, but level. */
function levelled(head: Matrix4): Matrix4 {
  const { x, z } = new Vector3(0, 0, 1).transformDirection(head)
  return new Matrix4().makeRotationY(Math.atan2(x, z)).copyPosition(head)
}

function noticeLine(notice: Notice): Line {
  const text: Widget = {
    look: 'note',
    label: notice.text,
    faulty: notice.urgent,
    ...band(0, NOTICE_HEIGHT),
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
  return { height: NOTICE_HEIGHT, widgets: [text, button] }
}

/** The menus, worn on the wrist. With no wrist to wear them, they stand in the room. */
export class WristMenu extends Panel {
  hasSystemKeyboard = false
  private typing: Typing | undefined
  private sheet = 0
  /** What the sheets are about: a new page, feature or question starts at the top. */
  private subject = ''
  /** Where the eyes were when it was stood in the room, and how the model was framed then. */
  private stood: { eyes: Matrix4; framing: Framing } | undefined
  private told: Dialogue | undefined
  /** Whether it stays where it is in the room. */
  private isPinned = false
  private readonly towards = new Vector3()

  constructor(studio: Studio) {
    super('wrist-menu', studio, PANEL.height)
  }

  /** Wears the menu on a hand, where it shows while it is looked or pointed at. With no hand it is hidden. */
  wear(hand: Matrix4 | undefined, sight: Ray, pointer?: Matrix4): void {
    if (this.isPinned) return
    const least = this.visible ? DISAPPEARS : APPEARS
    this.hang(hand, MOUNT)
    if (!hand) return
    this.stood = undefined
    const isLookedAt =
      this.towards.setFromMatrixPosition(this.matrix).sub(sight.origin).normalize().dot(sight.direction) > least
    this.visible = isLookedAt || (pointer !== undefined && this.hitBy(pointer) !== undefined)
  }

  /** Stands the menu to one side. It stays there until the model is framed again. */
  stand(findHead: FindHead, side: 'left' | 'right'): void {
    const { framing } = this.studio.state.view
    const head = this.stood?.framing === framing ? undefined : findHead()
    if (head) this.stood = { eyes: levelled(head), framing }
    this.isPinned = false
    this.hang(this.stood?.eyes, STANDS[side])
  }

  /** A standing menu comes to wherever the designer now is, and a pinned one to the wrist. */
  recall(): void {
    this.stood = undefined
    this.isPinned = false
  }

  /** Whether the status or the notice has changed. Repainting is too slow during a grasp, so then it waits for this. */
  get hasNews(): boolean {
    const { status, notice } = this.studio.state.dialogue
    return status !== this.told?.status || notice !== this.told.notice
  }

  protected content(): readonly unknown[] {
    const { state, editor } = this.studio
    this.told = state.dialogue
    const subject = [state.dialogue.page, state.selection.feature, state.dialogue.prompt?.message].join()
    if (subject !== this.subject) this.sheet = 0
    this.subject = subject
    return [state, editor.state, this.typing, this.sheet, this.isPinned, this.stood]
  }

  protected layOut(): Widget[] {
    const { studio, typing } = this
    const open = (id: string) => {
      this.typing = undefined
      this.sheet = 0
      studio.turnTo(id)
    }
    const page = pageNamed(studio.state.dialogue.page)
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
    const toolbar = cellsAcross(band(PANEL.margin + TABS_HEIGHT + PANEL.gap, PAGES_HEIGHT), siblings.length)
    tabs.push(
      ...siblings.map(
        ({ id, title }, index): Widget => ({
          look: 'page',
          label: title,
          active: id === page.id,
          run: () => open(id),
          ...toolbar[index]!,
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
      [...(typing ? [] : [...noticesOf(studio).map(noticeLine), ...this.questionLines()]), ...lines],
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
    const pin: Entry = {
      label: 'Pin',
      icon: { path: 'M12 16v6M6 16h12l-3-5V3H9v8z' },
      hint: 'Leave the menu here in the room.',
      active: this.isPinned,
      run: () => (this.isPinned = !this.isPinned),
    }
    const foot = [
      ...(sheets.length > 1 ? [turn('Previous', 'ChevronUp', sheet - 1), turn('More', 'ChevronDown', sheet + 1)] : []),
      ...(this.stood ? [] : [pin]),
      trueSizeEntry(studio),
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
    const wanted = lessonOf(studio)?.button
    const widgets = sheets[sheet]!.map((widget) => (widget.label === wanted ? { ...widget, beckons: true } : widget))
    return [...tabs, ...widgets, ...footButtons]
  }

  /** The buttons that answer a question, or stop long work. */
  private questionLines(): Line[] {
    const { studio } = this
    const { prompt } = studio.state.dialogue
    if (studio.editor.state.progress) return [keyLine([{ label: 'Stop', run: () => studio.editor.stop() }], 56)]
    if (!prompt) return []
    const choices = (prompt.choices ?? []).map((label) => ({ label, active: true, run: () => studio.reply(label) }))
    const keys = [...choices, { label: 'Cancel', run: () => studio.dismiss() }]
    return Array.from({ length: Math.ceil(keys.length / CHOICES_ACROSS) }, (_, line) =>
      keyLine(keys.slice(line * CHOICES_ACROSS, (line + 1) * CHOICES_ACROSS), 56),
    )
  }

  /** At the foot: what is being asked, what the button under the ray does, or what last happened. */
  protected override captions(): Widget[] {
    const { prompt, status } = this.studio.state.dialogue
    const top = PANEL.height - PANEL.margin - FOOT_HEIGHT
    const buttons = this.widgets.filter(({ y }) => y >= top).length
    const hint =
      status.tone === 'error'
        ? undefined
        : (this.hovered?.hint ?? (status.tone === 'plain' ? this.studio.state.team.transfer?.text : undefined))
    return [
      {
        look: 'note',
        label: this.studio.editor.state.progress?.text ?? prompt?.message ?? hint ?? status.text,
        faulty: !prompt && status.tone === 'error',
        ...band(top, FOOT_HEIGHT),
        width: INNER_WIDTH - buttons * (FOOT_BUTTON + PANEL.gap),
      },
    ]
  }
}
