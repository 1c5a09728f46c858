import type { Assembly } from '../assembly/port.ts'
import { portSnap } from '../assembly/snap.ts'
import { prepareCollisions } from '../collision/prepare.ts'
import { surfaceOf } from '../collision/surface-samples.ts'
import { rehearsal } from '../manipulation/rehearsal.ts'
import { prepareOutlines } from '../recognition/overlap.ts'
import { prepareSearch } from '../recognition/search-trees.ts'
import type { Editor } from './editor.ts'
import { assemblyOf } from './model.ts'

type Steps = Generator<unknown, void, void>

const prepared = new WeakSet<object>()

/** Makes all that a grasp looks up about each part, a step at a time, so that no frame has to. */
function* preparation({ system, portsOf }: Assembly): Steps {
  for (const { id, body } of system.parts.values()) {
    if (!prepared.has(body))
      for (const prepare of [prepareCollisions, prepareSearch, prepareOutlines, surfaceOf]) yield prepare(body)
    prepared.add(body)
    yield portsOf(id)
  }
}

/** Whatever is still to be prepared, before a grasp's first frame. */
export function prepareNow(assembly: Assembly): void {
  const steps = preparation(assembly)
  while (!steps.next().done);
}

/** The preparation, and then a rehearsal. */
export function* warmUp(assembly: Assembly): Steps {
  yield* preparation(assembly)
  yield* rehearsal(assembly.system, portSnap(assembly.portsOf))
}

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
    const { activity, busy, model } = editor.state
    if (!steps || activity || busy) return
    for (const end = performance.now() + SLICE_MS; steps && performance.now() < end; )
      if (steps.next().done) steps = undefined
    if (steps) timer = setTimeout(work)
    else if (isDue(model.system.parts.size)) rehearsedParts = model.system.parts.size
  }
  const isDue = (parts: number) => parts >= 2 * rehearsedParts
  editor.store.subscribe(({ model }, before) => {
    if (model !== before.model) steps = (isDue(model.system.parts.size) ? warmUp : preparation)(assemblyOf(model))
    timer ??= setTimeout(work)
  })
}
