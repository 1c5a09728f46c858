import { createPooledKernel } from './thread-kernel.ts'

/** The process's one kernel. The build puts its worker beside this code. */
export const kernel = createPooledKernel(new URL(/* @vite-ignore */ './kernel.js', import.meta.url))
