import { z } from 'zod'
import { ASSEMBLY_STEPS } from './assembly-steps.ts'
import { DATUM_STEPS } from './datum-steps.ts'
import { FEATURE_STEPS } from './feature-steps.ts'
import { FLAT_STEPS } from './flat-steps.ts'
import { HAND_STEPS } from './hand-steps.ts'
import { LINKED_STEPS } from './linked-steps.ts'
import { MODEL_STEPS } from './model-steps.ts'
import { PART_STEPS } from './part-steps.ts'
import { REPORT_STEPS } from './report-steps.ts'
import { SCULPT_STEPS } from './sculpt-steps.ts'
import { SKETCH_STEPS } from './sketch-steps.ts'
import type { Step } from './step.ts'

const TABLES = [
  MODEL_STEPS,
  DATUM_STEPS,
  SKETCH_STEPS,
  FLAT_STEPS,
  LINKED_STEPS,
  FEATURE_STEPS,
  PART_STEPS,
  HAND_STEPS,
  ASSEMBLY_STEPS,
  SCULPT_STEPS,
  REPORT_STEPS,
] as const

const entries = TABLES.flatMap((table) => Object.entries<Step>(table))

/** Every kind of step, by the name that `do` gives. */
export const STEPS: ReadonlyMap<string, Step> = new Map(entries)

// A new feature's step is named after it, and must not take the place of a released one.
const twice = entries.find(([name, step]) => STEPS.get(name) !== step)
if (twice) throw new Error(`Two script steps are called "${twice[0]}".`)

type FieldsOf<Kind> =
  Kind extends Step<z.ZodObject<infer Shape, infer Config>>
    ? (keyof Shape extends never ? unknown : z.input<z.ZodObject<Shape>>) &
        (string extends keyof Config['in'] ? Record<string, unknown> : unknown)
    : never

type LinesOf<Table> = Table extends unknown
  ? { [Name in keyof Table]: { do: Name; try?: boolean } & FieldsOf<Table[Name]> }[keyof Table]
  : never

/** One line of a script. */
export type ScriptStep = LinesOf<(typeof TABLES)[number]>

/** A JSON Schema of one line. It has each field's type, but not the rules that tie one field to another. */
export function stepJsonSchema(): object {
  const lines = Array.from(STEPS, ([name, { schema }]) =>
    schema.extend({ do: z.literal(name), try: z.boolean().optional() }).meta({ title: name }),
  )
  return z.toJSONSchema(z.union(lines).meta({ title: 'A step of a Mortise script' }), { io: 'input' })
}
