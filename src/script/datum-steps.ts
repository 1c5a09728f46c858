import { addFeature, sketchOn } from '../commands/features.ts'
import { DATUM_PLANES } from '../features/context.ts'
import { idSchema as id, quantitySchema, vectorSchema } from '../model/schemas.ts'
import { datumNamed, referenceAt, step } from './step.ts'

export const DATUM_STEPS = {
  sketch: step(
    { id, part: id, plane: id.default('XY'), face: vectorSchema.optional(), offset: quantitySchema.default(0) },
    async ({ editor }, { part, plane, face, offset, ...fields }) => {
      const datum = DATUM_PLANES.find((own) => own === plane) ?? datumNamed(editor, part, plane).element.id
      const on = face ? await referenceAt(editor, part, 'face', face) : datum
      return editor.run(addFeature(part, sketchOn(on), { offset }, fields.id))
    },
  ),
}
