import { projectEdge } from '../commands/projection.ts'
import { isEdge } from '../geometry/element.ts'
import { Studio } from '../studio/studio.ts'
import { askReference } from './picking.ts'

export async function projectPicked(studio: Studio): Promise<void> {
  const edge = await askReference(
    studio,
    studio.state.selection.instance!,
    'Pick an edge to project into the sketch',
    (element) => isEdge(element) && element.type !== 'curve',
  )
  await studio.run(projectEdge(studio.selection.sketch!.id, edge))
}
