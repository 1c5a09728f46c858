import { importFile, openFile } from '../commands/files.ts'
import { dxfOf, type Flat, importDrawing, traceFile } from '../commands/flat-files.ts'
import type { FileUnit, NamedFile, ReadOptions } from '../files/reading.ts'
import { rotate } from '../geometry/rotation.ts'
import { worldFrameOf } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { bringIn } from './files.ts'
import { askElement } from './picking.ts'
import { download } from './saving.ts'
import { openSketch, placeIn } from './sketching.ts'

const UNITS: Readonly<Record<string, FileUnit>> = { Millimetres: 'mm', Centimetres: 'cm', Metres: 'm', Inches: 'in' }

async function optionsFor(studio: Studio, file: NamedFile): Promise<ReadOptions> {
  if (!(await traceFile(file)).lacksUnit) return {}
  const message = `${file.name} gives no unit. It is drawn in`
  return { unit: UNITS[(await studio.ask({ on: 'nothing', message, choices: Object.keys(UNITS) })) as string] }
}

/** What is imported goes into the open sketch. Otherwise it is a new part, whose sketch is opened. */
export async function loadDrawing(studio: Studio, file: NamedFile, use: 'open' | 'add'): Promise<void> {
  studio.files.set({ choosing: undefined })
  studio.say(`Reading ${file.name}…`)
  const options = await optionsFor(studio, file)
  const { sketch } = studio.selection
  if (sketch && use === 'add') {
    const message = `Point at where the middle of ${file.name} goes`
    const reply = await studio.ask({ on: 'sketch', message, choices: ['Keep its origin'] })
    const centre = typeof reply === 'string' ? undefined : placeIn(studio, reply)
    await studio.run(importDrawing(sketch.id, file, options, centre))
    const { rotation } = worldFrameOf(studio.editor.state.model.document, sketch)
    // Face on, and leaning a hair so that it stays upright.
    return studio.frameModel({ from: rotate(rotation, [0, -1e-3, 1]) })
  }
  studio.selection.close('sketch')
  await bringIn(studio, (use === 'open' ? openFile : importFile)(file, options))
  const { instances, parts } = studio.editor.state.model.document
  const added = [...instances.values()].at(-1)!
  studio.selection.selectInstance(added.id)
  openSketch(studio, parts.get(added.part)!.features[0]!)
}

export async function saveDxf(studio: Studio, name: string, flat: Flat): Promise<void> {
  const { immersion } = studio.state.device
  const { bytes, warnings } = await studio.editor.consult((context) => dxfOf(context, flat))
  const stem = `${studio.editor.state.title.name} ${name}`.replaceAll(/[/\\]/g, '-')
  download(studio, { name: `${stem}.dxf`, bytes }, warnings, immersion)
}

export async function saveFaceDxf(studio: Studio): Promise<void> {
  const face = await askElement(studio, 'Pick the flat face to cut', ({ type }) => type === 'plane')
  await saveDxf(studio, face.instance, { face })
}
