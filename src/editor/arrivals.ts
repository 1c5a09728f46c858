import type { BodyCache } from '../evaluation/body-cache.ts'
import { evaluate, type Progress } from '../evaluation/evaluate.ts'
import type { Model } from '../evaluation/model.ts'
import type { Document } from '../model/document.ts'
import { prune } from '../model/prune.ts'

/** Drawing afresh costs more as the model grows, so there is a pause of this much for each part. */
const PAUSE_MS_EACH = 5

/** Work that takes longer than this shows its progress, and updates it this often. */
export const NOTICEABLE_MS = 250

type Show = (shown: { progress: Progress } | { preview: Model }) => void

/** Shows how far a command has got, and builds the parts of a file while the rest are still being read. */
export class Arrivals {
  private readonly bodies: BodyCache
  private readonly show: Show
  private toldMs = performance.now()
  private dueMs = 0
  private isOver = false

  constructor(bodies: BodyCache, show: Show) {
    this.bodies = bodies
    this.show = show
  }

  report(progress: Progress, soFar: () => Document): void {
    if (this.isOver || performance.now() - this.toldMs < NOTICEABLE_MS) return
    this.toldMs = performance.now()
    this.show({ progress })
    if (this.toldMs < this.dueMs) return
    this.dueMs = Infinity
    evaluate(prune(soFar()), this.bodies).then(
      (preview) => {
        this.dueMs = performance.now() + PAUSE_MS_EACH * preview.system.instances.size
        if (!this.isOver) this.show({ preview })
      },
      // The whole model meets the same fault, and reports it.
      () => {},
    )
  }

  end(): void {
    this.isOver = true
  }
}
