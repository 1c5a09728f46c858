import { explodedPoses } from '../assembly/explode.ts'
import { replayed, secondsOf } from '../assembly/replay.ts'
import { withPoses } from '../constraints/system.ts'
import { memoised } from '../geometry/memo.ts'
import { clamp, sum } from '../geometry/scalar.ts'
import type { Removal } from '../model/document.ts'
import { keepRows } from '../model/document.ts'
import { counted } from './figures.ts'
import type { Model } from './model.ts'
import type { Studio } from './studio.ts'

const MOST_EXPLOSION = 3
/** A replay rests on its last picture for this long. */
const PAUSE_MS = 700

const exploded = memoised((model: Model) => {
  let last = { share: 0, model }
  return (share: number) => {
    if (share !== last.share)
      last = { share, model: { ...model, system: withPoses(model.system, explodedPoses(model.system, share)) } }
    return last.model
  }
})

/** The model as it is drawn: exploded, in a replay, as a drag here or in the room would leave it, or as it is. */
export function shownModel({ editor, state: { explosion, replaying, room } }: Studio): Model {
  const { model, preview } = editor.state
  const held = room?.people.flatMap(({ holding }) => [...holding].filter(([id]) => model.system.parts.has(id))) ?? []
  if (held.length > 0 && !replaying && explosion === 0 && !preview)
    return { ...model, system: withPoses(model.system, new Map(held)) }
  if (!replaying) return preview ?? exploded(model)(explosion)
  const poses = replayed(replaying.removals, (performance.now() - replaying.since) / 1000)
  return {
    ...model,
    system: withPoses(
      model.system,
      keepRows(poses, (_, id) => model.system.parts.has(id)),
    ),
  }
}

export function explode(studio: Studio, share: number): void {
  if (!studio.editor.state.activity) studio.set({ explosion: clamp(share, [0, MOST_EXPLOSION]), replaying: undefined })
}

export function replay(studio: Studio, removals: readonly Removal[]): void {
  const replaying = { removals, since: performance.now() }
  studio.set({ replaying, explosion: 0 })
  studio.say(`Replaying ${counted(removals.length, 'removal')}`)
  setTimeout(
    () => studio.state.replaying === replaying && studio.set({ replaying: undefined }),
    1000 * sum(removals.map(secondsOf)) + PAUSE_MS,
  )
}
