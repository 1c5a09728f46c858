import { Cancelled, Refusal } from '../model/refusal.ts'
import type { Attempt } from './attempts.ts'
import type { Kernel } from './kernel.ts'

export type KernelCalls = Omit<Kernel, 'cancel'> & {
  /** Names the attempts that overran in earlier threads. */
  avoid(keys: readonly string[]): Promise<void>
}

/** What a thread posts as an attempt begins. As it ends, `attempt` is undefined. */
export interface Announcement {
  readonly attempt: Attempt | undefined
}

/** A kernel in a thread of its own. */
export interface KernelThread {
  readonly kernel: KernelCalls
  readonly terminate: () => void
  /** Resolves if the thread ends by itself. */
  readonly died: Promise<unknown>
}

export interface Supervised extends Kernel {
  isBusy(): boolean
  /** Ends the thread, and cancels its calls. Another call would start a new one. */
  end(): void
}

/** A call that takes longer than this, in milliseconds, has hung. */
export interface Patience {
  readonly modelling: number
  /** Reading gets as long as modelling, and this much more for each megabyte. */
  readonly perMegabyte: number
  readonly exporting: number
}

const PATIENCE: Patience = { modelling: 120_000, perMegabyte: 10_000, exporting: 1_200_000 }

class Died extends Error {}
class Overran extends Error {}

/**
 * Keeps a kernel running. Since every call carries all that it needs, recovery is a new thread and nothing more:
 * a call whose thread dies is tried once again, and one that hangs or is cancelled ends its thread. A call in
 * which one attempt overruns is made again without that attempt.
 */
export function supervise(spawn: (hear: (message: object) => void) => KernelThread, patience = PATIENCE): Supervised {
  let thread: KernelThread | undefined
  let attemptTimer: ReturnType<typeof setTimeout> | undefined
  const overran: string[] = []
  const waiting = new Set<{ giveUp: (reason: Error) => void; restartClock: () => void }>()

  function end(reason: Error): void {
    clearTimeout(attemptTimer)
    thread?.terminate()
    thread = undefined
    for (const { giveUp } of waiting) giveUp(reason)
  }

  function watch({ attempt }: Announcement): void {
    clearTimeout(attemptTimer)
    if (!attempt) return
    attemptTimer = setTimeout(() => {
      overran.push(attempt.key)
      end(new Overran())
    }, attempt.ms)
  }

  function start(): KernelThread {
    const started = spawn((message) => thread === started && 'attempt' in message && watch(message as Announcement))
    if (overran.length > 0) void started.kernel.avoid(overran)
    void started.died.then(() => thread === started && end(new Died()))
    return started
  }

  async function once<Result>(work: (kernel: KernelCalls) => Promise<Result>, ms: number): Promise<Result> {
    const { kernel } = (thread ??= start())
    let giveUp!: (reason: Error) => void
    const abandoned = new Promise<never>((_, reject) => (giveUp = reject))
    let timer: ReturnType<typeof setTimeout> | undefined
    const restartClock = () => {
      clearTimeout(timer)
      timer = setTimeout(
        () =>
          end(
            new Error(`The geometry kernel gave no answer in ${ms / 1000} s, and was restarted. Nothing was changed.`),
          ),
        ms,
      )
    }
    const waiter = { giveUp, restartClock }
    if (waiting.add(waiter).size === 1) restartClock()
    try {
      return await Promise.race([work(kernel), abandoned])
    } catch (error) {
      // Crossing between threads keeps an error's name, but not its class.
      throw error instanceof Error && error.name === 'Refusal' ? new Refusal(error.message) : error
    } finally {
      clearTimeout(timer)
      waiting.delete(waiter)
      // Calls run one at a time, so the next call's time limit starts only now.
      const [next] = waiting
      next?.restartClock()
    }
  }

  async function call<Result>(
    work: (kernel: KernelCalls) => Promise<Result>,
    ms = patience.modelling,
  ): Promise<Result> {
    for (let deaths = 0; deaths < 2; ) {
      try {
        return await once(work, ms)
      } catch (error) {
        if (error instanceof Died) deaths++
        else if (!(error instanceof Overran)) throw error
      }
    }
    throw new Error(
      'The geometry kernel stopped twice, perhaps for want of memory. Nothing was changed; close other tabs and try again.',
    )
  }

  const toRead = ({ length }: Uint8Array) => patience.modelling + Math.floor(length / 2 ** 20) * patience.perMegabyte

  return {
    build: (recipe) => call((kernel) => kernel.build(recipe)),
    measure: (recipe, poses) => call((kernel) => kernel.measure(recipe, poses)),
    inspect: (elements) => call((kernel) => kernel.inspect(elements)),
    sectionArea: (part, plane) => call((kernel) => kernel.sectionArea(part, plane)),
    outline: (part, frame, face) => call((kernel) => kernel.outline(part, frame, face)),
    triangulate: (recipe, fineness) => call((kernel) => kernel.triangulate(recipe, fineness), patience.exporting),
    patch: (recipe, face, near) => call((kernel) => kernel.patch(recipe, face, near)),
    solve: (matrix, sides) => call((kernel) => kernel.solve(matrix, sides)),
    surveyStep: (file, encoding) => call((kernel) => kernel.surveyStep(file, encoding), toRead(file)),
    readExcerpt: (excerpt, withBounds) =>
      call((kernel) => kernel.readExcerpt(excerpt, withBounds), toRead(excerpt.file)),
    // The full build takes 600 MB, and terminating its thread is the only way to free that promptly.
    readIges: (file) => call((kernel) => kernel.readIges(file), toRead(file)).finally(() => end(new Died())),
    project: (parts, viewpoint) => call((kernel) => kernel.project(parts, viewpoint), patience.exporting),
    writeStep: (tree, unit) => call((kernel) => kernel.writeStep(tree, unit), patience.exporting),
    cancel: () => waiting.size > 0 && end(new Cancelled()),
    isBusy: () => waiting.size > 0,
    end: () => end(new Cancelled()),
  }
}
