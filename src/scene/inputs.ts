/** What something was last worked out from, so that a frame can tell whether to do it again. */
export class Inputs {
  private last: readonly unknown[] | undefined

  /** Notes `values`, and says whether any is not what it was. */
  change(...values: readonly unknown[]): boolean {
    const { last } = this
    this.last = values
    if (!last) return true
    for (let index = 0; index < values.length; index++) if (values[index] !== last[index]) return true
    return false
  }
}
