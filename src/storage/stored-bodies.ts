import type { Kernel } from '../kernel/kernel.ts'
import type { Shelf } from './shelf.ts'

/** Meshes each imported part only once, so that a model reopens without the kernel. If storage fails, it is slower. */
export const withStoredBodies = (kernel: Kernel, shelf: Shelf): Kernel => ({
  ...kernel,
  async build(recipe) {
    if (recipe.type !== 'imported') return kernel.build(recipe)
    const stored = await shelf.body(recipe.key).catch(() => undefined)
    if (stored) return stored
    const body = await kernel.build(recipe)
    shelf.keepBody(recipe.key, body).catch(() => {})
    return body
  },
})
