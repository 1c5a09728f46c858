import type { Kernel } from '../kernel/kernel.ts'
import type { BodyCache } from './body-cache.ts'
import type { Model } from './model.ts'

/** A model, with the means to ask the kernel more about it. */
export interface ModelContext extends Model {
  readonly kernel: Kernel
  readonly bodies: BodyCache
}
