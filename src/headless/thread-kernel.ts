import { availableParallelism, totalmem } from 'node:os'
import { Worker } from 'node:worker_threads'
import { wrap } from 'comlink'
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js'
import type { Kernel } from '../kernel/kernel.ts'
import { pooled, poolSize } from '../kernel/pool.ts'
import { type KernelCalls, type Patience, type Supervised, supervise } from '../kernel/supervisor.ts'

/** The kernel in a thread of Node's, where a hang can be ended. `script` is the built `worker.ts`. */
export const createThreadKernel = (script: URL, patience?: Patience): Supervised =>
  supervise((hear) => {
    // A thread would inherit the host's flags, some of which, such as --input-type, keep it from starting.
    const worker = new Worker(script, { execArgv: [] }).on('message', hear)
    const kernel = wrap<KernelCalls>(nodeEndpoint(worker))
    // The timer of each call keeps the process alive; an idle thread must not.
    worker.unref()
    const died = new Promise((resolve) => worker.once('error', resolve).once('exit', resolve))
    return { kernel, terminate: () => void worker.terminate(), died }
  }, patience)

/** As many of them as the machine, or the container, has room for. */
export const createPooledKernel = (script: URL): Kernel =>
  pooled(
    () => createThreadKernel(script),
    poolSize(availableParallelism(), Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 30),
  )
