import type { Kernel } from '../kernel/kernel.ts'
import type { ModelStore } from './model-store.ts'

/** Meshes each imported part only once, so that a model reopens without the kernel. If storage fails, it is slower. */
export const withStoredBodies = (kernel: Kernel, models: ModelStore): Kernel => ({
  ...kernel,
  async build(recipe) {
    if (recipe.type !== 'imported') return kernel.build(recipe)
    const stored = await models.body(recipe.key).catch(() => undefined)
    if (stored) return stored
    const body = await kernel.build(recipe)
    models.keepBody(recipe.key, body).catch(() => {})
    return body
  },
})
