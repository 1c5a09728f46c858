import { wrap } from 'comlink'
import type { Kernel } from './kernel.ts'

/** The kernel in a worker of its own, so that no frame ever waits for it. */
export const createWorkerKernel = (): Kernel =>
  wrap<Kernel>(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }))
