import { assemblyOf } from '../evaluation/model.ts'
import type { Editor } from './editor.ts'
import { preparation, type Steps, warmUp } from './preparation.ts'

/** How long it works at a stretch, before it lets the page draw. */
const SLICE_MS = 4

/**
 * Prepares each new model while the hand is empty. It rehearses when the model has doubled in parts since the last time,
 * since a few plain ones leave most of the search unused. The clock decides only when this happens, and no result.
 */
export function keepPrepared(editor: Editor): void {
  let steps: Steps | undefined
  let rehearsedParts = 1
  let timer: ReturnType<typeof setTimeout> | undefined
  const work = () => {
    timer = undefined
    const { activeGrasp, busy, model } = editor.state
    if (!steps || activeGrasp || busy) return
    for (const end = performance.now() + SLICE_MS; steps && performance.now() < end; )
      if (steps.next().done) steps = undefined
    if (steps) timer = setTimeout(work)
    else if (isDue(model.system.instances.size)) rehearsedParts = model.system.instances.size
  }
  const isDue = (parts: number) => parts >= 2 * rehearsedParts
  editor.store.subscribe(({ model }, before) => {
    if (model !== before.model) steps = (isDue(model.system.instances.size) ? warmUp : preparation)(assemblyOf(model))
    timer ??= setTimeout(work)
  })
}
