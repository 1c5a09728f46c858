import { z } from 'zod'
import { addSheet, commitSculpt, resculpt, restoreSculpt, sculptFace, sculptureOf } from '../commands/sculpts.ts'
import { type Vec3, ZERO } from '../geometry/vector.ts'
import type { Quantity } from '../model/formulas.ts'
import { idSchema as id, quantitySchema, vectorSchema } from '../model/schemas.ts'
import { HELD_QUANTITIES, ICON_FORMS, ICON_ROLES, sculptSettings } from '../model/sculpt.ts'
import { pickAt, rotationOf, type ScriptContext, step, turnSchema } from './step.ts'

const setup = {
  role: z.enum(ICON_ROLES).optional(),
  holds: z.enum(HELD_QUANTITIES).optional(),
  side: z.enum(['inside', 'outside']).optional(),
  asleep: z.boolean().optional(),
}
const settings = z.object(sculptSettings).partial().shape
const size = quantitySchema.optional()
const pull = z.strictObject({
  icon: id,
  handle: z.int().min(0).optional(),
  by: vectorSchema.optional(),
  turn: turnSchema.optional(),
})

const newPart = (
  target: 'sheet' | 'curve',
  { editor }: ScriptContext,
  {
    part,
    id: wanted,
    at,
    ...sizes
  }: { part: string; id: string; at?: Vec3 } & Partial<Record<'length' | 'width' | 'thickness', Quantity>>,
) => editor.run(addSheet(target, { part, id: wanted, at: at ?? ZERO, sizes }))

export const SCULPT_STEPS = {
  sculpt: step({ id, part: id, face: vectorSchema }, ({ editor }, { part, face, ...fields }) =>
    editor.run(sculptFace(pickAt(editor, part, 'face', face), face, fields.id)),
  ),
  sheet: step(
    { id, part: id, at: vectorSchema.optional(), length: size, width: size, thickness: size },
    (script, fields) => newPart('sheet', script, fields),
  ),
  curve: step({ id, part: id, at: vectorSchema.optional(), length: size, thickness: size }, (script, fields) =>
    newPart('curve', script, fields),
  ),
  surface: step({ sculpt: id, ...settings }, ({ editor }, { sculpt, ...change }) =>
    editor.run(resculpt(sculpt, `Changed ${sculpt}`, (sculpture) => sculpture.with(change))),
  ),
  icon: step(
    {
      sculpt: id,
      id: id.optional(),
      form: z.enum(ICON_FORMS).default('point'),
      at: z.array(vectorSchema).min(1).max(1000),
      ...setup,
    },
    ({ editor }, { sculpt, id: wanted, form, at, ...rest }) =>
      editor.run(
        resculpt(sculpt, `Added an icon to ${sculpt}`, (sculpture) =>
          sculpture.withIcon(
            form,
            at.map((point) => sculpture.placeNear(point)),
            rest,
            wanted,
          ),
        ),
      ),
  ),
  'set-icon': step({ sculpt: id, icon: id, ...setup }, ({ editor }, { sculpt, icon, ...change }) =>
    editor.run(resculpt(sculpt, `Changed ${icon}`, (sculpture) => sculpture.withSetup(icon, change))),
  ),
  'delete-icon': step({ sculpt: id, icon: id }, ({ editor }, { sculpt, icon }) =>
    editor.run(resculpt(sculpt, `Deleted ${icon}`, (sculpture) => sculpture.without(icon))),
  ),
  pull: step({ sculpt: id, hands: z.array(pull).min(1).max(2) }, ({ editor }, { sculpt, hands }) =>
    editor.run(
      resculpt(sculpt, `Sculpted ${sculpt}`, (sculpture) =>
        sculpture.pulled(
          hands.map(({ by = ZERO, turn, ...handle }) => ({ ...handle, by, rotation: rotationOf(turn) })),
        ),
      ),
    ),
  ),
  commit: step({ sculpt: id }, ({ editor }, { sculpt }) => editor.run(commitSculpt(sculpt))),
  restore: step({ sculpt: id }, ({ editor }, { sculpt }) => editor.run(restoreSculpt(sculpt))),
  probe: step({ sculpt: id, at: vectorSchema }, async ({ editor, print }, { sculpt, at }) => {
    const sculpture = await editor.consult((context) => sculptureOf(context, sculpt))
    const place = sculpture.placeNear(at)
    print(
      JSON.stringify({ point: sculpture.deformation.pointAt(place), normal: sculpture.deformation.normalAt(place) }),
    )
  }),
}
