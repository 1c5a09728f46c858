import { deleteFeature } from '../editor/commands/features.ts'
import { deletePart } from '../editor/commands/parts.ts'
import { resculpt } from '../editor/commands/sculpts.ts'
import { eraseItem } from '../editor/commands/sketches.ts'
import { explode } from '../editor/shown-model.ts'
import type { Studio } from '../editor/studio.ts'
import { DONE } from '../editor/tools/picking.ts'
import { listen } from '../editor/tools/saying.ts'
import { VIEWS } from '../editor/views.ts'
import { toRadians } from '../geometry/scalar.ts'
import { WORLD_AXES } from '../geometry/vector.ts'
import { whileHeld } from './controls.tsx'
import type { Mouse } from './mouse.ts'

/** What a key does, if anything. During a drag, X, Y and Z turn the part a quarter turn, or 15° with Shift. */
export function actionOf(event: KeyboardEvent, studio: Studio, mouse: Mouse): (() => unknown) | undefined {
  if (event.target instanceof Element && event.target.closest('input[type="text"], select, dialog')) return undefined
  const key = event.key.toLowerCase()
  const { activity } = mouse
  if (activity) {
    const axis = WORLD_AXES[['x', 'y', 'z'].indexOf(key)]
    if (axis) return () => mouse.turn(axis, toRadians(event.shiftKey ? 15 : 90))
    if (key === 'escape') return () => mouse.cancel()
    if (key === 'n' || key === 'tab') return () => studio.recorder.next()
    if (key === 'arrowup' || key === 'arrowdown') return () => mouse.wheel(key === 'arrowup' ? 1 : -1)
    return key === ' ' || key === 'enter' ? () => studio.recorder.confirm() : undefined
  }
  if (event.ctrlKey || event.metaKey) {
    if (key === 'z' || key === 'y') return () => (key === 'y' || event.shiftKey ? studio.redo() : studio.undo())
    if (key === 's') return () => studio.save('.mortise')
    return key === 'o' ? () => studio.host.chooseFile('open') : undefined
  }
  const { selected, prompt, sketch, items, feature, sculpt, icon } = studio.state
  if (key === 'escape' && studio.editor.state.progress) return () => studio.editor.stop()
  if (key === 'escape') return () => (prompt ? studio.dismiss() : studio.select(undefined))
  if (key === 'enter' && prompt?.choices?.includes(DONE)) return () => studio.reply(DONE)
  if (key === 'v' && !event.repeat) return () => whileHeld(() => listen(studio), 'keyup')
  if (key === 'e') return () => explode(studio, studio.state.explosion > 0 ? 0 : 1)
  if (key === 'f') return () => studio.frameModel()
  if (key === 'o' && studio.state.stereo === 'off')
    return () => studio.set({ orthographic: !studio.state.orthographic })
  if (key === '?') return () => studio.set({ page: 'help' })
  const from = Object.values(VIEWS)[Number(key) - 1]
  if (from) return () => studio.frameModel({ from })
  if (key !== 'delete' || selected === undefined) return undefined
  if (sculpt !== undefined)
    return icon === undefined
      ? undefined
      : () => studio.run(resculpt(sculpt, `Deleted ${icon}`, (sculpture) => sculpture.without(icon)))
  if (sketch !== undefined) return items.length === 1 ? () => studio.run(eraseItem(sketch, items[0]!)) : undefined
  return () => studio.run(feature === undefined ? deletePart(selected) : deleteFeature(feature))
}
