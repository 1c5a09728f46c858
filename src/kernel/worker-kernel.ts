import { wrap } from 'comlink'
import type { Kernel } from './kernel.ts'
import { pooled, poolSize } from './pool.ts'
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

/** Only Chromium tells how much memory there is, in gigabytes. */
const memory = () => ('deviceMemory' in navigator ? Number(navigator.deviceMemory) : 4)

/** The kernel in workers of its own, so that no frame ever waits for it. */
export const createWorkerKernel = (): Kernel =>
  pooled(() => supervise(spawn), poolSize(navigator.hardwareConcurrency, memory()))
