import { wrap } from 'comlink'
import type { Kernel } from './kernel.ts'
import { type KernelCalls, type KernelThread, supervise } from './supervisor.ts'

function spawn(hear: (message: object) => void): KernelThread {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  const died = new Promise((resolve) => {
    worker.addEventListener('error', resolve)
    // A killed worker fires no event, so it holds a Web Lock while it lives, and the release of that lock signals its
    // death.
    worker.addEventListener('message', ({ data }: MessageEvent<{ lock?: string }>) => {
      if (data.lock) void navigator.locks.request(data.lock, resolve)
      else hear(data)
    })
  })
  return { kernel: wrap<KernelCalls>(worker), terminate: () => worker.terminate(), died }
}

/** The kernel in a worker of its own, so that no frame ever waits for it. */
export const createWorkerKernel = (): Kernel => supervise(spawn)
