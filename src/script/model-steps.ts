import { z } from 'zod'
import { combine } from '../commands/booleans.ts'
import { addConstraint, removeConstraint, setRanges } from '../commands/constraints.ts'
import { importFile, openFile } from '../commands/files.ts'
import { addPart, setFixed, shiftPart } from '../commands/parts.ts'
import { type Quantities, setValues } from '../commands/values.ts'
import { ZERO } from '../geometry/vector.ts'
import { CONSTRAINT_KINDS } from '../model/constraint.ts'
import { numberOf } from '../model/formulas.ts'
import type { BooleanOperation } from '../model/operations/combine.ts'
import { Refusal } from '../model/refusal.ts'
import {
  idSchema as id,
  parsed,
  pitchSchema,
  primitiveSchema,
  quantitySchema,
  rangeSchema,
  vectorSchema,
} from '../model/schemas.ts'
import { fromBase64 } from '../model/text-encoding.ts'
import { fileUnitSchema, picked, pickSchema, rotationOf, step, stepWithValues, turnSchema } from './step.ts'
import { withUnusedValues } from './unused-values.ts'

const ranges = { slide: rangeSchema.optional(), swing: rangeSchema.optional() }

const boolean = (operation: BooleanOperation) =>
  step({ part: id, tool: id }, ({ editor }, { part, tool }) => editor.run(combine(operation, part, tool)))

const sizeSchema = z.tuple([quantitySchema, quantitySchema, quantitySchema])
const spelledOut = (size?: z.output<typeof sizeSchema>): Quantities =>
  size ? { length: size[0], width: size[1], height: size[2] } : {}

const placement = {
  id,
  shape: z.string(),
  size: sizeSchema.optional(),
  at: vectorSchema.default([0, 0, 0]),
  turn: turnSchema.optional(),
}

const reading = { unit: fileUnitSchema.optional(), encoding: z.string().optional() }

export const MODEL_STEPS = {
  add: stepWithValues(placement, ({ editor }, { id, at, turn, shape, size, ...named }) => {
    const { document } = editor.state.model
    const numbers = Object.entries(named).map(([name, quantity]) => [name, numberOf(document, quantity)] as const)
    const sizes = {
      shape,
      ...Object.fromEntries(numbers),
      ...(size && { size: size.map((quantity) => numberOf(document, quantity)) }),
    }
    const pose = { position: at, rotation: rotationOf(turn) }
    return editor.run(
      addPart(parsed(primitiveSchema, sizes), { id, pose, formulas: { ...named, ...spelledOut(size) } }),
    )
  }),
  open: step({ name: z.string(), base64: z.base64(), ...reading }, ({ editor }, { name, base64, ...options }) =>
    editor.run(openFile({ name, bytes: fromBase64(base64) }, options)),
  ),
  import: step({ file: z.string(), ...reading }, async ({ editor, load, loadSource = load }, { file, ...options }) =>
    editor.run(importFile(await loadSource(file), options)),
  ),
  fix: step({ part: id }, ({ editor }, { part }) => editor.run(setFixed(part, true))),
  unfix: step({ part: id }, ({ editor }, { part }) => editor.run(setFixed(part, false))),
  shift: step(
    { part: id, by: vectorSchema.optional(), turn: turnSchema.optional() },
    ({ editor }, { part, by = ZERO, turn }) => editor.run(shiftPart(part, by, rotationOf(turn))),
  ),
  constrain: step(
    {
      kind: z.enum(CONSTRAINT_KINDS),
      a: pickSchema,
      b: pickSchema,
      value: quantitySchema.optional(),
      id: id.optional(),
      pitch: pitchSchema.optional(),
      ...ranges,
    },
    ({ editor }, { a, b, ...terms }) =>
      editor.run(addConstraint({ ...terms, a: picked(editor, a), b: picked(editor, b) })),
  ),
  unconstrain: step({ id }, ({ editor }, { id }) => editor.run(removeConstraint(id))),
  limit: step({ id, ...ranges }, ({ editor }, { id, ...limits }) => editor.run(setRanges(id, limits))),
  union: boolean('union'),
  subtract: boolean('subtract'),
  intersect: boolean('intersect'),
  set: stepWithValues({ id, size: sizeSchema.optional() }, async ({ editor }, { id, size, ...named }) => {
    if (!size && Object.keys(named).length === 0) throw new Refusal('Give the sizes or values to set.')
    const outcome = await editor.run(setValues(id, { ...named, ...spelledOut(size) }))
    return withUnusedValues(editor, outcome, id, Object.keys(named))
  }),
  undo: step({}, ({ editor }) => editor.undo()),
  redo: step({}, ({ editor }) => editor.redo()),
}
