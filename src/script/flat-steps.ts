import { z } from 'zod'
import type { Flat } from '../commands/flat-files.ts'
import { unit } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import { flatVectorSchema, idSchema as id, vectorSchema } from '../model/schemas.ts'
import { fileUnitSchema, pickAt, step } from './step.ts'

const commands = () => import('../commands/flat-files.ts')
const vector = vectorSchema.optional()

export const FLAT_STEPS = {
  'sketch-import': step(
    {
      sketch: id,
      file: z.string(),
      unit: fileUnitSchema.optional(),
      centre: flatVectorSchema.optional(),
    },
    async ({ editor, load }, { sketch, file, centre, ...options }) =>
      editor.run((await commands()).importDrawing(sketch, await load(file), options, centre)),
  ),
  dxf: step(
    { file: z.string(), sketch: id.optional(), part: id.optional(), face: vector, at: vector, normal: vector },
    async ({ editor, store }, { file, ...fields }) => {
      const { sketch, part, face, at, normal } = fields
      const flats: Flat[] = [
        ...(sketch ? [{ sketch }] : []),
        ...(part && face ? [{ face: pickAt(editor, part, 'face', face) }] : []),
        ...(at && normal?.some(Boolean) ? [{ section: { origin: at, direction: unit(normal) } }] : []),
      ]
      if (flats.length !== 1 || Object.keys(fields).length !== (sketch ? 1 : 2))
        throw new Refusal('Give a sketch; or a part and a face; or at and a normal that is not zero.')
      if (!/\.dxf$/i.test(file)) throw new Refusal(`"${file}" has to end in .dxf.`)
      if (!store) throw new Refusal('This script cannot write files.')
      const { dxfOf } = await commands()
      const { bytes, warnings } = await editor.consult((context) => dxfOf(context, flats[0]!))
      await store(file, bytes)
      return { warnings }
    },
  ),
}
