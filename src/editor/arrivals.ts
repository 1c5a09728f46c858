import type { BodyCache } from '../evaluation/body-cache.ts'
import { evaluate } from '../evaluation/evaluate.ts'
import type { Model } from '../evaluation/model.ts'
import type { Document } from '../model/document.ts'
import { prune } from '../model/prune.ts'

/** Drawing afresh costs more as the model grows, so there is a pause of this much, and more for each part. */
const PAUSE_MS = { least: 250, eachPart: 5 }

/** Builds the parts of a file while the rest are still being read, and shows them. */
export class Arrivals {
  private readonly bodies: BodyCache
  private readonly show: (model: Model) => void
  private dueMs = 0
  private isOver = false

  constructor(bodies: BodyCache, show: (model: Model) => void) {
    this.bodies = bodies
    this.show = show
  }

  offer(soFar: () => Document): void {
    if (performance.now() < this.dueMs) return
    this.dueMs = Infinity
    evaluate(prune(soFar()), this.bodies).then(
      (model) => {
        this.dueMs = performance.now() + PAUSE_MS.least + PAUSE_MS.eachPart * model.system.instances.size
        if (!this.isOver) this.show(model)
      },
      // The whole model meets the same fault, and reports it.
      () => {},
    )
  }

  end(): void {
    this.isOver = true
  }
}
