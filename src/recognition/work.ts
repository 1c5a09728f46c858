/**
 * A computation that can be spread over frames. It yields the rough cost of each piece that it has done, in
 * microseconds. The costs are estimates, not readings of a clock, so a script gives the same result on any machine.
 */
export type Work<Result> = Generator<number, Result, void>

export const COST = {
  check: 5,
  firstOrder: 10,
  solve: 50,
  perBoxCompared: 0.1,
  search: 15,
  perElementSearched: 0.04,
  perCandidate: 1,
  pairing: 3,
  perPairingCompared: 0.05,
  overlap: 25,
  perNodePierced: 0.04,
  perFaceStopped: 0.2,
  weighing: 15,
  connection: 200,
} as const

/** Runs `work` until it is done or has used up `budget`. */
export function proceed<Result>(work: Work<Result>, budget: number): IteratorResult<number, Result> {
  let spent = 0
  for (;;) {
    const step = work.next()
    if (step.done) return step
    spent += step.value
    if (spent >= budget) return step
  }
}

export const finish = <Result>(work: Work<Result>): Result => proceed(work, Infinity).value as Result
