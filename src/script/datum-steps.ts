import { z } from 'zod'
import { addFeature, sketchOn } from '../commands/features.ts'
import { DATUM_PLANES } from '../features/context.ts'
import { idSchema as id, quantitySchema, vectorSchema } from '../model/schemas.ts'
import { referenceAt, step } from './step.ts'

export const DATUM_STEPS = {
  sketch: step(
    {
      id,
      part: id,
      plane: z.enum(DATUM_PLANES).default('XY'),
      face: vectorSchema.optional(),
      offset: quantitySchema.default(0),
    },
    async ({ editor }, { part, plane, face, offset, ...fields }) =>
      editor.run(
        addFeature(part, sketchOn(face ? await referenceAt(editor, part, 'face', face) : plane), { offset }, fields.id),
      ),
  ),
}
