import { projectEdge } from '../commands/projection.ts'
import { instanceWith } from '../evaluation/feature-path.ts'
import { idSchema as id, vectorSchema } from '../model/schemas.ts'
import { referenceAt, step } from './step.ts'

export const LINKED_STEPS = {
  project: step({ sketch: id, edge: vectorSchema }, async ({ editor }, { sketch, edge }) =>
    editor.run(
      projectEdge(sketch, await referenceAt(editor, instanceWith(editor.state.model.document, sketch), 'edge', edge)),
    ),
  ),
}
