import { projectInto } from '../commands/projection.ts'
import type { Element } from '../geometry/element.ts'
import type { Studio } from '../studio/studio.ts'
import { pickedBy, referenceOf } from './picking.ts'

const SORTS: Partial<Record<Element['type'], 'edge' | 'arc' | 'face'>> = { line: 'edge', circle: 'arc', plane: 'face' }

/** Asks for an edge or a flat face of any part. The prompt's button switches between guides and curves of the profile. */
export async function projectPicked(studio: Studio): Promise<void> {
  const sketch = studio.selection.sketch!.id
  for (let construction = true; ; construction = !construction) {
    const reply = await studio.ask({
      on: 'element',
      message: `Pick an edge or a flat face to project as ${construction ? 'a guide' : 'part of the profile'}`,
      accepts: ({ type }) => type in SORTS,
      choices: [construction ? 'As profile' : 'As guide'],
    })
    if (typeof reply === 'string') continue
    const pick = pickedBy(reply)
    const wanted = { sort: SORTS[pick.element.type]!, reference: await referenceOf(studio, pick), construction }
    await studio.run(projectInto(sketch, pick.instance, wanted))
    return
  }
}
