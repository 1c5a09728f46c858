import { z } from 'zod'
import { editFeature } from '../commands/features.ts'
import { breakLink, cutPocket, matchHoles } from '../commands/fitting.ts'
import { projectInto } from '../commands/projection.ts'
import { instanceWith } from '../evaluation/feature-path.ts'
import { SCREW_SIZES } from '../features/holes/screws.ts'
import { Refusal } from '../model/refusal.ts'
import { idSchema as id, quantitySchema, vectorSchema } from '../model/schemas.ts'
import { referenceAt, step } from './step.ts'

const [point, quantity, flag] = [vectorSchema.optional(), quantitySchema.optional(), z.boolean().optional()]

export const LINKED_STEPS = {
  project: step(
    { sketch: id, part: id.optional(), edge: point, arc: point, face: point, guide: flag },
    async ({ editor }, { sketch, part, guide, ...picks }) => {
      const [sort, ...more] = (['edge', 'arc', 'face'] as const).filter((name) => picks[name])
      if (!sort || more.length > 0) throw new Refusal('Give exactly one of edge, arc and face.')
      const instance = part ?? instanceWith(editor.state.model.document, sketch)
      const reference = await referenceAt(editor, instance, sort === 'face' ? sort : 'edge', picks[sort]!)
      return editor.run(projectInto(sketch, instance, { sort, reference, construction: guide }))
    },
  ),
  /** Given again with the same `id`, it changes the holes that are there. */
  'matching-holes': step(
    { id: id.optional(), part: id, of: id, size: z.enum(SCREW_SIZES).optional(), tapped: flag, depth: quantity },
    ({ editor }, { id: name, part, of, size, tapped = false, depth }) => {
      const { document } = editor.state.model
      const present = document.features.get(name ?? '')
      const options = { size, tapped, through: depth === undefined }
      const isSame =
        present?.type === 'matching-holes' &&
        present.link.instance === of &&
        instanceWith(document, present.id) === part
      return editor.run(
        isSame
          ? editFeature(present.id, options, depth === undefined ? {} : { depth })
          : matchHoles(part, of, options, depth, name),
      )
    },
  ),
  pocket: step(
    { id: id.optional(), part: id, for: id, face: point, clearance: quantity },
    async ({ editor }, { part, for: other, face, ...rest }) =>
      editor.run(cutPocket(part, other, { ...rest, face: face && (await referenceAt(editor, part, 'face', face)) })),
  ),
  unlink: step({ id }, ({ editor }, fields) => editor.run(breakLink(fields.id))),
}
