import { z } from 'zod'
import { combine } from '../../editor/commands/booleans.ts'
import { addConstraint, removeConstraint, setConstraintValue, setRanges } from '../../editor/commands/constraints.ts'
import { importFile } from '../../editor/commands/files.ts'
import { addPart, deletePart, setFixed, shiftPart } from '../../editor/commands/parts.ts'
import { setSizes } from '../../editor/commands/sizes.ts'
import { ZERO } from '../../geometry/vector.ts'
import { CONSTRAINT_KINDS } from '../../model/constraint.ts'
import type { BooleanOperation } from '../../model/document.ts'
import { Refusal } from '../../model/refusal.ts'
import { idSchema as id, parsed, primitiveSchema, rangeSchema, vectorSchema } from '../../model/schemas.ts'
import { picked, pickSchema, rotationOf, type Step, step, turnSchema } from './step.ts'

const number = z.number().optional()
const ranges = { slide: rangeSchema.optional(), swing: rangeSchema.optional() }

const boolean = (operation: BooleanOperation) =>
  step({ part: id, tool: id }, ({ editor }, { part, tool }) => editor.run(combine(operation, part, tool)))

const placement = z.looseObject({ id, at: vectorSchema.default([0, 0, 0]), turn: turnSchema.optional() })

export const MODEL_STEPS: Record<string, Step> = {
  async add({ editor }, fields) {
    const { id, at, turn, ...sizes } = parsed(placement, fields)
    return editor.run(
      addPart(parsed(primitiveSchema, sizes), { id, pose: { position: at, rotation: rotationOf(turn) } }),
    )
  },
  import: step({ file: z.string() }, async ({ editor, load }, { file }) => editor.run(importFile(await load(file)))),
  fix: step({ part: id }, ({ editor }, { part }) => editor.run(setFixed(part, true))),
  unfix: step({ part: id }, ({ editor }, { part }) => editor.run(setFixed(part, false))),
  delete: step({ part: id }, ({ editor }, { part }) => editor.run(deletePart(part))),
  shift: step(
    { part: id, by: vectorSchema.optional(), turn: turnSchema.optional() },
    ({ editor }, { part, by = ZERO, turn }) => editor.run(shiftPart(part, by, rotationOf(turn))),
  ),
  constrain: step(
    { kind: z.enum(CONSTRAINT_KINDS), a: pickSchema, b: pickSchema, value: number, id: id.optional(), ...ranges },
    ({ editor }, { a, b, ...terms }) =>
      editor.run(addConstraint({ ...terms, a: picked(editor, a), b: picked(editor, b) })),
  ),
  unconstrain: step({ id }, ({ editor }, { id }) => editor.run(removeConstraint(id))),
  limit: step({ id, ...ranges }, ({ editor }, { id, ...limits }) => editor.run(setRanges(id, limits))),
  union: boolean('union'),
  subtract: boolean('subtract'),
  intersect: boolean('intersect'),
  set: step(
    {
      id,
      value: number,
      size: z.tuple([z.number(), z.number(), z.number()]).optional(),
      radius: number,
      topRadius: number,
      tubeRadius: number,
      height: number,
    },
    ({ editor }, { id, value, size, ...named }) => {
      const sizes = { ...named, ...(size && { length: size[0], width: size[1], height: size[2] }) }
      if ((value === undefined) === (Object.keys(sizes).length === 0)) {
        throw new Refusal('Give either sizes, for a feature, or a value, for a constraint.')
      }
      return editor.run(value === undefined ? setSizes(id, sizes) : setConstraintValue(id, value))
    },
  ),
  undo: step({}, ({ editor }) => editor.undo()),
  redo: step({}, ({ editor }) => editor.redo()),
}
