import type { z } from 'zod'
import { addFeature } from '../commands/features.ts'
import type { Quantities } from '../commands/values.ts'
import { gather } from '../features/gather.ts'
import { definitionOf, FEATURE_TYPES, type FEATURES, type FeatureType, inputsOf } from '../features/table.ts'
import type { Quantity } from '../model/formulas.ts'
import { idSchema, quantitySchema } from '../model/schemas.ts'
import { ScriptFinder } from './finder.ts'
import { type Step, step } from './step.ts'
import { withUnusedValues } from './unused-values.ts'

const NAMED = { id: idSchema.optional() }

/** A feature's step takes an `id`, the fields of its inputs, and its values by their names. */
function stepFor(type: FeatureType): Step {
  const values = Object.entries(definitionOf({ type }).values)
  const shape: z.ZodRawShape = Object.fromEntries([
    ...Object.entries(NAMED),
    ...inputsOf({ type }).flatMap(([, { script }]) => Object.entries(script)),
    ...values.map(([name, { required }]) => [name, required ? quantitySchema : quantitySchema.optional()]),
  ])
  return step(shape, async ({ editor }, fields) => {
    const { id, part } = fields as { id?: string; part?: string }
    const finder = new ScriptFinder(editor, part)
    const { setup, values: implied } = await gather(type, (input) => input.read(fields, finder))
    const given = values.flatMap(([name]) => (fields[name] === undefined ? [] : [[name, fields[name] as Quantity]]))
    const quantities = Object.fromEntries(given) as Quantities
    const outcome = await editor.run(addFeature(finder.instance, setup, { ...implied, ...quantities }, id))
    return withUnusedValues(editor, outcome, outcome.feature!, Object.keys(quantities))
  })
}

/** The same shape again as a type, which is what checks the steps of a typed test. */
type ShapeOf<Kind extends (typeof FEATURES)[FeatureType]> = typeof NAMED &
  AllOf<Kind['inputs'][keyof Kind['inputs']]> & {
    [Name in keyof Kind['values']]: Kind['values'][Name] extends { required: true }
      ? typeof quantitySchema
      : z.ZodOptional<typeof quantitySchema>
  }

/** Inferring a parameter turns the union of the inputs' fields into their intersection. */
type AllOf<Input> = (Input extends { script: infer Shape } ? (shape: Shape) => void : never) extends (
  shape: infer All extends z.ZodRawShape,
) => void
  ? All
  : never

export const FEATURE_STEPS = Object.fromEntries(FEATURE_TYPES.map((type) => [type, stepFor(type)])) as {
  [Type in FeatureType]: Step<z.ZodObject<ShapeOf<(typeof FEATURES)[Type]>, z.core.$strict>>
}
