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
  private readonly building = new Map<string, Promise<Body>>()
  private readonly used = new Set<string>()

  constructor(kernel: Kernel) {
    this.kernel = kernel
  }

  async get(recipe: Recipe | undefined): Promise<Body> {
    if (!recipe) return EMPTY_BODY
    const body = this.bodies.get(recipe.key) ?? (await this.built(recipe))
    this.bodies.delete(recipe.key)
    this.bodies.set(recipe.key, body)
    this.used.add(recipe.key)
    return body
  }

  /** Never asks the kernel. */
  known(key: string): Body | undefined {
    return this.bodies.get(key)
  }

  /** Takes the bodies that came with a file. */
  adopt(bodies: ReadonlyMap<string, Body> = new Map()): void {
    for (const [key, body] of bodies) if (!this.bodies.has(key)) this.bodies.set(key, unboxedBody(body))
  }

  /** Forgets the oldest of the bodies that were not asked for since the last call. */
  trim(): void {
    for (const key of this.bodies.keys()) {
      if (this.bodies.size <= this.used.size + SPARE_BODIES) break
      this.bodies.delete(key)
    }
    this.used.clear()
  }

  private built(recipe: Recipe): Promise<Body> {
    const body =
      this.building.get(recipe.key) ??
      this.kernel
        .build(recipe)
        .then(unboxedBody)
        .finally(() => this.building.delete(recipe.key))
    this.building.set(recipe.key, body)
    return body
  }
}
