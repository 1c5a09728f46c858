import type { WriteOptions } from '../files/writers.ts'
import { Refusal } from '../model/refusal.ts'
import type { Report } from '../script/report.ts'
import type { ScriptStep } from '../script/steps.ts'
import { Player } from './player.ts'

/** A model in the app's own editor, with no browser. */
export interface HeadlessModel {
  /** Plays steps in order, and gives what they print. A refusal rejects, and leaves the model as the step before left it. */
  play(steps: readonly ScriptStep[]): Promise<Record<string, unknown>[]>
  /** The model as it stands, in mid-grasp too. */
  report(): Report
  /** Writes the format of the path's extension. Anything that is grasped is dropped first. */
  save(path: string, options?: WriteOptions): Promise<void>
  /** All that the command would have written to standard error so far. */
  readonly warnings: readonly string[]
}

/** Opens a file of any format that Mortise reads, or with none starts an empty model. */
export async function openModel(path?: string, { strict = false }: { strict?: boolean } = {}): Promise<HeadlessModel> {
  const warnings: string[] = []
  let printed: Record<string, unknown>[] = []
  const player = new Player({
    folder: '.',
    strict,
    print: (line) => printed.push(JSON.parse(line) as Record<string, unknown>),
    warn: (warning) => warnings.push(warning),
  })
  if (path !== undefined) await player.open(path)
  // One hand plays, so calls that are not awaited still have to take turns.
  let last: Promise<unknown> = Promise.resolve()
  const inTurn = <Result>(work: () => Promise<Result>) => (last = last.then(work, work))
  return {
    warnings,
    play: (steps) =>
      inTurn(async () => {
        if (!Array.isArray(steps)) throw new Refusal('Give the steps as an array.')
        printed = []
        await player.play(steps.map((step) => JSON.stringify(step)).join('\n'))
        return printed
      }),
    report: () => structuredClone(player.report()),
    save: (to, options) => inTurn(() => player.save(to, options)),
  }
}
