import type { SessionReport, WebglReport } from './runtime-report.ts'

/** Ten seconds at 90 Hz. */
const KEPT_FRAMES = 900

export interface Spread {
  readonly median: number
  readonly p99: number
}

export interface FrameStats {
  readonly frames: number
  /** From the start of one frame to the start of the next. */
  readonly frameMs: Spread
  /** Mortise's own share of that, with the issuing of draw calls. */
  readonly scriptMs: Spread
  /** The most in any frame, for both eyes together. */
  readonly drawCalls: number
  readonly triangles: number
}

export interface PerformanceReport {
  readonly recent: FrameStats
  readonly grasping: FrameStats
  /** The page's JavaScript heap, where the browser tells. The kernel's memory is not in it. */
  readonly heapMegabytes: number | undefined
  readonly device: Readonly<Record<string, string | number | undefined>>
  readonly webgl: WebglReport
  /** The one that is running, or else the last. */
  readonly session: SessionReport | undefined
}

/** The last frames, in columns that are written round and round. */
class Ring {
  private readonly columns = Array.from({ length: 4 }, () => new Float32Array(KEPT_FRAMES))
  private written = 0

  write(values: readonly number[]): void {
    for (let column = 0; column < values.length; column++)
      this.columns[column]![this.written % KEPT_FRAMES] = values[column]!
    this.written++
  }

  get stats(): FrameStats {
    const frames = Math.min(this.written, KEPT_FRAMES)
    const [frameMs, scriptMs, calls, triangles] = this.columns.map((column) => column.slice(0, frames).sort())
    const at = (sorted: Float32Array | undefined, share: number) =>
      Math.round(100 * (sorted![Math.ceil(share * frames) - 1] ?? 0)) / 100
    return {
      frames,
      frameMs: { median: at(frameMs, 0.5), p99: at(frameMs, 0.99) },
      scriptMs: { median: at(scriptMs, 0.5), p99: at(scriptMs, 0.99) },
      drawCalls: at(calls, 1),
      triangles: at(triangles, 1),
    }
  }
}

/** Keeps the last frames of any kind, and apart from them the last frames of grasps. */
export class FrameMeter {
  readonly recent = new Ring()
  readonly grasping = new Ring()
  /** The headset's latest session, which is reported with the frames. */
  session: { readonly report: SessionReport } | undefined

  note(
    frame: readonly [frameMs: number, scriptMs: number, drawCalls: number, triangles: number],
    inGrasp: boolean,
  ): void {
    this.recent.write(frame)
    if (inGrasp) this.grasping.write(frame)
  }
}
