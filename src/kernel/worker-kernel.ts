import { wrap } from 'comlink'
import type { Kernel } from './kernel.ts'
import { type KernelCalls, type KernelThread, supervise } from './supervisor.ts'

function spawn(hear: (message: object) => void): KernelThread {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  const died = new Promise((resolve) => {
    worker.addEventListener('error', resolve)
    // No event tells of a worker that was killed, but the lock that it held for life comes free.
    worker.addEventListener('message', ({ data }: MessageEvent<{ lock?: string }>) => {
      if (data.lock) void navigator.locks.request(data.lock, resolve)
      else hear(data)
    })
  })
  return { kernel: wrap<KernelCalls>(worker), terminate: () => worker.terminate(), died }
}

/** The kernel in a worker of its own, so that no frame ever waits for it. */
export const createWorkerKernel = (): Kernel => supervise(spawn)
