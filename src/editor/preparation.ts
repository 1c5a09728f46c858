import type { Assembly } from '../assembly/port.ts'
import { portSnap } from '../assembly/snap.ts'
import { prepareCollisions } from '../collision/prepare.ts'
import { surfaceOf } from '../collision/surface-samples.ts'
import { rehearsal } from '../manipulation/rehearsal.ts'
import { prepareOutlines } from '../recognition/overlap.ts'
import { prepareSearch } from '../recognition/search-trees.ts'

export type Steps = Generator<unknown, void, void>

const prepared = new WeakSet<object>()

/** Makes all that a grasp looks up about each part, a step at a time, so that no frame has to. */
export function* preparation({ system, portsOf }: Assembly): Steps {
  for (const { id, body } of system.instances.values()) {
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
