/** How fine a picture a session draws, and how it gives way when frames are missed. */

/** What can change while a session runs. */
export interface Quality {
  /** From 0, which is sharp to the rim, to 1. */
  readonly foveation: number
  /** The share of the framebuffer's width and height that is drawn. */
  readonly viewportScale: number
  /** In hertz, where the runtime lets a page choose. */
  readonly frameRate: number | undefined
}

export interface Abilities {
  readonly foveates: boolean
  readonly frameRates: readonly number[]
  readonly framebufferScale: number
}

const [BEST_RATE, LEAST_RATE] = [90, 72]
/** Of the runtime's default resolution. At the most there are twice its pixels, and at the least half. */
const [MOST_SCALE, LEAST_SCALE] = [1.4, 0.7]
const SCALE_STEP = 0.85
const MOST_NOTCHES = 4

/**
 * A runtime's default resolution is often below its display's, which blurs small text. Each notch, added after a slow
 * session, lowers the scale by one step.
 */
export const framebufferScaleFor = (nativeScale: number, notches: number): number =>
  Math.max(LEAST_SCALE, Math.min(Math.max(1, nativeScale), MOST_SCALE) * SCALE_STEP ** notches)

/**
 * Quality levels from the best to the cheapest, giving up first what harms text least. Full foveation comes late, since
 * the wrist menu is often at the rim of the view.
 */
export function ladderFor({ foveates, frameRates, framebufferScale }: Abilities): Quality[] {
  const rates = frameRates.filter((rate) => rate >= LEAST_RATE && rate <= BEST_RATE).sort((a, b) => b - a)
  const shrunk = (steps: number) =>
    framebufferScale * SCALE_STEP ** steps >= LEAST_SCALE && { viewportScale: SCALE_STEP ** steps }
  const steps = [
    foveates && { foveation: 0.5 },
    rates.length > 1 && { frameRate: rates.at(-1) },
    shrunk(1),
    foveates && { foveation: 1 },
    shrunk(2),
  ]
  const ladder: Quality[] = [{ foveation: 0, viewportScale: 1, frameRate: rates[0] }]
  for (const step of steps) if (step) ladder.push({ ...ladder.at(-1)!, ...step })
  return ladder
}

/**
 * Frames are judged in spells of a second. A frame counts for at most 250 ms, so that one stall cannot fill a spell.
 */
const [SPELL_MS, LONGEST_MS] = [1000, 250]
/** A missed frame takes two periods. The rest allows for jitter. */
const LATE_PERIODS = 1.4
const [BAD_SHARE, CLEAN_SHARE] = [0.1, 0.02]
/**
 * In spells: the bad run that lowers quality; the first and the longest wait to raise it; how long a raise is on trial;
 * and the shortest session that changes the notches.
 */
const [BAD_RUN, FIRST_PATIENCE, MOST_PATIENCE, TRIAL, TELLING_SESSION] = [2, 10, 320, 30, 30]

/** Lowers the quality soon after frames are missed. It raises it after a wait, which doubles whenever a raise fails. */
export class Governor {
  level = 0
  readonly ladder: readonly Quality[]
  private readonly spell = { ms: 0, frames: 0, late: 0, byScript: 0 }
  private readonly spells = { all: 0, best: 0, starved: 0 }
  private bad = 0
  private clean = 0
  private patience = FIRST_PATIENCE
  private raisedAt = -Infinity

  constructor(ladder: readonly Quality[]) {
    this.ladder = ladder
  }

  get quality(): Quality {
    return this.ladder[this.level]!
  }

  /** Records one frame. If the runtime does not report its frame rate, the lowest comfortable one is assumed. */
  note(frameMs: number, scriptMs: number, frameRate = LEAST_RATE): void {
    const { spell } = this
    const periodMs = 1000 / frameRate
    spell.ms += Math.min(frameMs, LONGEST_MS)
    spell.frames++
    if (frameMs > LATE_PERIODS * periodMs) {
      spell.late++
      if (scriptMs > Math.max(periodMs, frameMs / 2)) spell.byScript++
    }
    if (spell.ms < SPELL_MS) return
    this.judge(spell.late / spell.frames, spell.byScript > spell.late / 2)
    spell.ms = spell.frames = spell.late = spell.byScript = 0
  }

  /** The notches for the next session, since the framebuffer's scale cannot change during one. */
  notchesAfter(notches: number): number {
    const { all, best, starved } = this.spells
    if (all < TELLING_SESSION) return notches
    if (starved > all / 2) return Math.min(notches + 1, MOST_NOTCHES)
    return best > 0.95 * all ? Math.max(notches - 1, 0) : notches
  }

  private judge(lateShare: number, byScript: boolean): void {
    const { spells, ladder, quality } = this
    const isBad = lateShare > BAD_SHARE
    spells.all++
    if (this.level === 0 && !isBad) spells.best++
    if (quality.viewportScale < 1 || (isBad && !byScript)) spells.starved++
    // Fewer pixels do nothing for a script that overruns. Only a slower rate does.
    const canGiveWay = byScript ? quality.frameRate !== ladder.at(-1)!.frameRate : this.level < ladder.length - 1
    this.bad = isBad && canGiveWay ? this.bad + 1 : 0
    this.clean = lateShare <= CLEAN_SHARE ? this.clean + 1 : 0
    if (this.bad >= BAD_RUN) {
      if (spells.all - this.raisedAt <= TRIAL) this.patience = Math.min(2 * this.patience, MOST_PATIENCE)
      this.raisedAt = -Infinity
      this.bad = 0
      this.level++
    } else if (this.clean >= this.patience && this.level > 0) {
      this.raisedAt = spells.all
      this.clean = 0
      this.level--
    }
  }
}

/** Whatever was stored, as a number of notches. */
export const notchesFrom = (stored: unknown): number =>
  Math.min(Math.max(Math.trunc(Number(stored)) || 0, 0), MOST_NOTCHES)
