import type { FeatureSetup } from '../model/feature.ts'
import type { Quantity } from '../model/formulas.ts'
import type { Given, Input } from './input.ts'
import { type FeatureType, inputsOf } from './table.ts'

/** The change to a feature that one of its inputs makes. */
export const changeBy = (name: string, { field, others }: Given<unknown>): Partial<FeatureSetup> => ({
  [name]: field,
  ...others,
})

/** Sets up a new feature from its inputs in turn, whether a designer or a script gives them. */
export async function gather(
  type: FeatureType,
  give: (input: Input<unknown>) => Given<unknown> | Promise<Given<unknown>>,
) {
  const setup = { type }
  const values: Record<string, Quantity> = {}
  for (const [name, input] of inputsOf(setup)) {
    const given = await give(input)
    Object.assign(setup, changeBy(name, given))
    Object.assign(values, given.values)
  }
  // A definition does not compile without an input for each field that its kind requires.
  return { setup: setup as FeatureSetup, values }
}
