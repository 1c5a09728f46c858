import { distinct, groupBy } from '../../geometry/collections.ts'
import { someOf } from '../../model/wording.ts'

/** What is not kept as the file has it, each said of the names of some products. */
const WORDINGS = {
  curves: (names: string) => `The wires and loose curves of ${names} were left out: a part has only faces.`,
  unknown: (names: string) =>
    `Some solids of ${names} were left out: Mortise reads only exact faces and flat triangles.`,
  dangling: (names: string) => `The file is damaged: some of what it lists in ${names} is not in it.`,
  empty: (names: string) => `The file has no shape for ${names}.`,
  transparent: (names: string) => `The transparency of ${names} is not kept.`,
  partlyHidden: (names: string) => `The file hides some faces or solids of ${names}. They are shown with the rest.`,
  patchy: (names: string) => `Some instances of ${names} have single faces coloured or hidden. That is not kept.`,
  unplaced: (names: string) => `The file does not say where ${names} should be, so that is at its assembly's origin.`,
}

export type Loss = keyof typeof WORDINGS

/** One warning for each kind of loss. */
export const warningsOf = (losses: readonly (readonly [Loss, name: string])[]): string[] =>
  Array.from(
    groupBy(losses, ([kind]) => kind),
    ([kind, each]) => WORDINGS[kind](someOf(distinct(each.map(([, name]) => JSON.stringify(name))))),
  )
