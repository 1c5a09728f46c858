import { addFeature, sketchOn } from '../commands/features.ts'
import { DATUM_PLANES } from '../features/context.ts'
import { Studio } from '../studio/studio.ts'
import { pickedBy, referenceOf } from './picking.ts'
import { openSketch } from './sketching.ts'

/** On a datum plane the sketch joins the selected part, and with none selected it starts a new one. */
export async function startSketch(studio: Studio): Promise<void> {
  const { instance: selected } = studio.state.selection
  const message = `Pick a flat face, or a plane ${selected === undefined ? 'for a new part' : `of ${selected}`}`
  const reply = await studio.ask({
    on: 'element',
    message,
    accepts: ({ type }) => type === 'plane',
    inDatums: true,
    choices: DATUM_PLANES,
  })
  const command =
    typeof reply === 'string'
      ? addFeature(selected, sketchOn(reply))
      : addFeature(reply.part, sketchOn(await referenceOf(studio, pickedBy(reply))))
  openSketch(studio, (await studio.run(command)).feature!)
}
