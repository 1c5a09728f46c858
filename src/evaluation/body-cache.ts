import type { Body } from '../geometry/body.ts'
import { EMPTY_BODY } from '../geometry/surfaces.ts'
import { unboxedBody } from '../geometry/unboxed.ts'
import type { Kernel } from '../kernel/kernel.ts'
import type { Recipe } from '../model/recipe.ts'

/** Bodies that the model no longer uses are kept up to this number, so that undo is instant. */
const SPARE_BODIES = 96

/** Bodies by content. */
export class BodyCache {
  readonly kernel: Kernel
  private readonly bodies = new Map<string, Body>()
  private readonly used = new Set<string>()

  constructor(kernel: Kernel) {
    this.kernel = kernel
  }

  async get(recipe: Recipe | undefined): Promise<Body> {
    if (!recipe) return EMPTY_BODY
    const body = this.bodies.get(recipe.key) ?? unboxedBody(await this.kernel.build(recipe))
    this.bodies.delete(recipe.key)
    this.bodies.set(recipe.key, body)
    this.used.add(recipe.key)
    return body
  }

  /** Forgets the oldest of the bodies that were not asked for since the last call. */
  trim(): void {
    for (const key of this.bodies.keys()) {
      if (this.bodies.size <= this.used.size + SPARE_BODIES) break
      this.bodies.delete(key)
    }
    this.used.clear()
  }
}
