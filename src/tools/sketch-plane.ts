import { addFeature, sketchOn } from '../commands/features.ts'
import { sketchBeside } from '../commands/sketch-beside.ts'
import { DATUM_PLANES } from '../features/context.ts'
import { partOf } from '../model/document.ts'
import { isMeshPart } from '../model/mesh-parts.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import { Studio } from '../studio/studio.ts'
import { pickedBy, referenceOf } from './picking.ts'
import { openSketch } from './sketching.ts'

/** A mesh takes no feature, so a sketch on one starts a new part there. */
async function sketchAt(studio: Studio, aim: Aim) {
  const [pick, { document }] = [pickedBy(aim), studio.editor.state.model]
  if (isMeshPart(document, partOf(document, pick.instance))) return sketchBeside(pick)
  return addFeature(aim.part, sketchOn(await referenceOf(studio, pick)))
}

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
  const command = typeof reply === 'string' ? addFeature(selected, sketchOn(reply)) : await sketchAt(studio, reply)
  openSketch(studio, (await studio.run(command)).feature!)
}
