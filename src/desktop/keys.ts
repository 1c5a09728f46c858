import { deleteFeature } from '../commands/features.ts'
import { deletePart } from '../commands/parts.ts'
import { resculpt } from '../commands/sculpts.ts'
import { eraseItem } from '../commands/sketches.ts'
import { toRadians } from '../geometry/scalar.ts'
import { WORLD_AXES } from '../geometry/vector.ts'
import type { Studio } from '../studio/studio.ts'
import { VIEWS } from '../studio/views.ts'
import { DONE } from '../tools/picking.ts'
import { saveModel } from '../tools/saving.ts'
import { listen } from '../tools/saying.ts'
import { explode } from '../tools/servicing.ts'
import { whileHeld } from './controls.tsx'
import type { Mouse } from './mouse.ts'

/** What a key does, if anything. During a drag, X, Y and Z turn the part a quarter turn, or 15° with Shift. */
export function actionOf(event: KeyboardEvent, studio: Studio, mouse: Mouse): (() => unknown) | undefined {
  if (event.target instanceof Element && event.target.closest('input[type="text"], select, dialog')) return undefined
  const key = event.key.toLowerCase()
  const { activeGrasp } = mouse
  if (activeGrasp) {
    const axis = WORLD_AXES[['x', 'y', 'z'].indexOf(key)]
    if (axis) return () => mouse.turn(axis, toRadians(event.shiftKey ? 15 : 90))
    if (key === 'escape') return () => mouse.cancel()
    if (key === 'n' || key === 'tab') return () => studio.recorder.next()
    if (key === 'arrowup' || key === 'arrowdown') return () => mouse.wheel(key === 'arrowup' ? 1 : -1)
    return key === ' ' || key === 'enter' ? () => studio.recorder.confirm() : undefined
  }
  if (event.ctrlKey || event.metaKey) {
    if (key === 'z' || key === 'y') return () => (key === 'y' || event.shiftKey ? studio.redo() : studio.undo())
    if (key === 's') return () => saveModel(studio, '.mortise')
    return key === 'o' ? () => studio.host.chooseFile('open') : undefined
  }
  const { instance: selected, feature } = studio.state.selection
  const { prompt } = studio.state.dialogue
  const { sketch, items, sculpt } = studio.selection
  if (key === 'escape' && studio.editor.state.progress) return () => studio.editor.stop()
  if (key === 'escape') return () => (prompt ? studio.dismiss() : studio.select(undefined, false))
  if (key === 'enter' && prompt?.choices?.includes(DONE)) return () => studio.reply(DONE)
  if (key === 'v' && !event.repeat) return () => whileHeld(() => listen(studio), 'keyup')
  if (key === 'e') return () => explode(studio, studio.state.view.explosion > 0 ? 0 : 1)
  if (key === 'f') return () => studio.frameModel()
  if (key === 'o' && studio.state.view.stereo === 'off')
    return () => studio.preferences.set({ orthographic: !studio.state.preferences.orthographic })
  if (key === '?') return () => studio.turnTo('help')
  const from = Object.values(VIEWS)[Number(key) - 1]
  if (from) return () => studio.frameModel({ from })
  if (key !== 'delete' || selected === undefined) return undefined
  if (sculpt) {
    const { id, icon } = sculpt
    if (icon === undefined) return undefined
    return () => studio.run(resculpt(id, `Deleted ${icon}`, (sculpture) => sculpture.without(icon)))
  }
  if (sketch) return items.length === 1 ? () => studio.run(eraseItem(sketch.id, items[0]!)) : undefined
  return () => studio.run(feature === undefined ? deletePart(studio.selection.subject) : deleteFeature(feature))
}
