import { secondsOf } from '../assembly/replay.ts'
import { clamp, sum } from '../geometry/scalar.ts'
import type { Removal } from '../model/document.ts'
import { counted } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'

const MOST_EXPLOSION = 3
/** A replay rests on its last picture for this long. */
const PAUSE_MS = 700

export function explode(studio: Studio, share: number): void {
  if (!studio.editor.state.activeGrasp)
    studio.view.set({ explosion: clamp(share, [0, MOST_EXPLOSION]), replaying: undefined })
}

export function replay(studio: Studio, removals: readonly Removal[]): void {
  const replaying = { removals, since: performance.now() }
  studio.view.set({ replaying, explosion: 0 })
  studio.say(`Replaying ${counted(removals.length, 'removal')}`)
  setTimeout(
    () => studio.state.view.replaying === replaying && studio.view.set({ replaying: undefined }),
    1000 * sum(removals.map(secondsOf)) + PAUSE_MS,
  )
}
