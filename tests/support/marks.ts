import { play } from './script.ts'

/** Why steps are refused, or the reason that they leave a feature marked with. */
export const reasonFor = (steps) =>
  play(steps).then(
    ({ report }) => report.faults[0]?.reason,
    (error) => error.message,
  )
