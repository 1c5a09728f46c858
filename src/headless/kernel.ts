import { createThreadKernel } from './thread-kernel.ts'

/** The process's one kernel. The build puts its worker beside this code. */
export const kernel = createThreadKernel(new URL(/* @vite-ignore */ './kernel.js', import.meta.url))
