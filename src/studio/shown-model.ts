import { explodedPoses } from '../assembly/explode.ts'
import { replayed } from '../assembly/replay.ts'
import { withPoses } from '../constraints/system.ts'
import type { Model } from '../evaluation/model.ts'
import { memoised } from '../geometry/memo.ts'
import { keepRows } from '../model/document.ts'
import type { Workspace } from './workspace.ts'

const exploded = memoised((model: Model) => {
  let last = { share: 0, model }
  return (share: number) => {
    if (share !== last.share)
      last = { share, model: { ...model, system: withPoses(model.system, explodedPoses(model.system, share)) } }
    return last.model
  }
})

/** The model as it is drawn: exploded, in a replay, as a drag here or in the room would leave it, or as it is. */
export function shownModel({ editor, state }: Workspace): Model {
  const { explosion, replaying } = state.view
  const { room } = state.team
  const { model, preview } = editor.state
  const held =
    room?.people.flatMap(({ holding }) => [...holding].filter(([id]) => model.system.instances.has(id))) ?? []
  if (held.length > 0 && !replaying && explosion === 0 && !preview)
    return { ...model, system: withPoses(model.system, new Map(held)) }
  if (!replaying) return preview ?? exploded(model)(explosion)
  const poses = replayed(replaying.removals, (performance.now() - replaying.since) / 1000)
  return {
    ...model,
    system: withPoses(
      model.system,
      keepRows(poses, (_, id) => model.system.instances.has(id)),
    ),
  }
}
