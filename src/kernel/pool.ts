import { clamp } from '../geometry/scalar.ts'
import { primitiveRecipe, type Recipe } from '../model/recipe.ts'
import { Cancelled } from '../model/refusal.ts'
import type { Kernel } from './kernel.ts'
import type { Supervised } from './supervisor.ts'

const MOST_WORKERS = 6
/** A worker's heap may reach 1 GiB, and the page needs its share too. */
const GIGABYTES_EACH = 2
/** About what a worker gets through while another starts. */
const WORTHWHILE_BYTES = 200_000
/** Further workers are ended after this long with nothing to do, which frees their memory. */
const IDLE_MS = 10_000
const WARM_UP = primitiveRecipe({ shape: 'block', size: [1, 1, 1] })

/** Of more than two cores, one is left for drawing. */
export const poolSize = (cores: number, gigabytes: number): number =>
  clamp(Math.min(cores > 2 ? cores - 1 : cores, Math.floor(gigabytes / GIGABYTES_EACH)), [1, MOST_WORKERS])

interface Job {
  readonly bytes: number
  readonly run: (kernel: Kernel) => Promise<void>
  readonly reject: (reason: Error) => void
}

/**
 * Shares out the work on imported parts, which depend on nothing. All else goes to the first kernel, which has the
 * shapes of earlier steps. A further kernel takes jobs only once it has started, so a small file never waits for one.
 */
export function pooled(create: () => Supervised, size: number): Kernel {
  const first = create()
  const further = new Set<Supervised>()
  const free = new Set([first])
  const [urgent, patient]: [Job[], Job[]] = [[], []]
  let rest: AbortSignal | undefined

  function dismiss(kernel: Supervised): void {
    further.delete(kernel)
    free.delete(kernel)
    kernel.end()
  }

  function release(kernel: Supervised): void {
    if (kernel === first || further.has(kernel)) free.add(kernel)
    dispatch()
  }

  function recruit(): void {
    const kernel = create()
    further.add(kernel)
    // One that cannot start keeps its place, so that no other is tried until the pool has rested.
    kernel.build(WARM_UP).then(
      () => release(kernel),
      () => kernel.end(),
    )
  }

  function dispatch(): void {
    for (const kernel of [first, ...further]) {
      const job = free.has(kernel) && (urgent.shift() ?? patient.shift())
      if (!job) continue
      free.delete(kernel)
      void job.run(kernel).then(() => release(kernel))
    }
    if (further.size + 1 < size) {
      const waiting = [...urgent, ...patient]
      const backlog = waiting.reduce((bytes, job) => bytes + job.bytes, 0)
      while (further.size < Math.min(size - 1, waiting.length, Math.floor(backlog / WORTHWHILE_BYTES))) recruit()
    }
    // Unlike a timer, this does not keep a process alive.
    const own = (rest =
      further.size > 0 && urgent.length + patient.length === 0 ? AbortSignal.timeout(IDLE_MS) : undefined)
    own?.addEventListener('abort', () => {
      for (const kernel of rest === own ? further : []) if (!kernel.isBusy()) dismiss(kernel)
    })
  }

  const queued = <Result>(queue: Job[], bytes: number, work: (kernel: Kernel) => Promise<Result>) =>
    new Promise<Result>((resolve, reject) => {
      queue.push({ bytes, reject, run: (kernel) => work(kernel).then(resolve, reject) })
      dispatch()
    })

  /** A part that has been read is meshed before the next is read, so that it can be shown. */
  const about = <Result>(recipe: Recipe, work: (kernel: Kernel) => Promise<Result>) =>
    recipe.type === 'imported' ? queued(urgent, recipe.brep.length, work) : work(first)

  return {
    ...first,
    readExcerpt: (excerpt, withBounds) =>
      queued(patient, excerpt.file.length, (kernel) => kernel.readExcerpt(excerpt, withBounds)),
    build: (recipe) => about(recipe, (kernel) => kernel.build(recipe)),
    measure: (recipe, poses) => about(recipe, (kernel) => kernel.measure(recipe, poses)),
    triangulate: (recipe, fineness) => about(recipe, (kernel) => kernel.triangulate(recipe, fineness)),
    cancel() {
      for (const job of [...urgent.splice(0), ...patient.splice(0)]) job.reject(new Cancelled())
      for (const kernel of further) dismiss(kernel)
      first.cancel?.()
    },
  }
}
