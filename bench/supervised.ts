import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createThreadKernel } from '../src/headless/thread-kernel.ts'

/** The built kernel in a thread, as the app has it, but given up on after `ms`. `MORTISE_KERNEL` names another build. */
export const supervisedKernel = (ms: number) =>
  createThreadKernel(pathToFileURL(resolve(process.env.MORTISE_KERNEL ?? 'dist/node/kernel.js')), {
    modelling: ms,
    perMegabyte: 20_000,
    exporting: ms,
  })
