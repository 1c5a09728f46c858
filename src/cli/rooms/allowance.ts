/** A bucket that holds `burst` and refills at `perSecond`. */
export class Allowance {
  private readonly perSecond: number
  private readonly burst: number
  private left: number
  private at = Date.now()

  constructor(perSecond: number, burst: number) {
    this.perSecond = perSecond
    this.burst = burst
    this.left = burst
  }

  get isFull(): boolean {
    return this.take(0) && this.left >= this.burst
  }

  /** Says whether there was that much. */
  take(amount = 1): boolean {
    const now = Date.now()
    this.left = Math.min(this.burst, this.left + (Math.max(0, now - this.at) / 1000) * this.perSecond)
    this.at = now
    if (amount > this.left) return false
    this.left -= amount
    return true
  }
}

/** An allowance for each address, and twenty times as much for all of them together. */
export function perAddress(perMinute: number): (address: string) => boolean {
  const all = new Allowance(perMinute / 3, 20 * perMinute)
  const each = new Map<string, Allowance>()
  return (address) => {
    for (const [other, allowance] of each) if (allowance.isFull) each.delete(other)
    const own = each.get(address) ?? new Allowance(perMinute / 60, perMinute)
    if (!own.take() || !all.take()) return false
    each.set(address, own)
    return true
  }
}
