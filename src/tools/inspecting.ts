import { type Measurement, measureElements, measureSection } from '../evaluation/measuring.ts'
import { isEdge, isFace } from '../geometry/element.ts'
import type { LengthUnit } from '../model/document.ts'
import { captioned, captionedPower } from '../model/measures.ts'
import { sectionAt } from '../studio/aiming/section.ts'
import type { Studio } from '../studio/studio.ts'
import { askElement, DONE, pickedBy } from './picking.ts'

export function describeMeasurement(
  { distance, spacing, angle, radius, length, area }: Measurement,
  unit: LengthUnit,
): string[] {
  const lengths = [
    ['Distance', distance],
    ['Spacing', spacing],
    ['Radius', radius],
    ['Length', length],
  ] as const
  return [
    ...lengths.flatMap(([label, value]) => (value === undefined ? [] : `${label} ${captioned(value, 'length', unit)}`)),
    ...(angle === undefined ? [] : [`Angle ${captioned(angle, 'angle', unit)}`]),
    ...(area === undefined ? [] : [`Area ${captionedPower(area, 2, unit)}`]),
  ]
}

function show(studio: Studio, measurement: Measurement): string {
  const text = describeMeasurement(measurement, studio.editor.state.model.document.unit).join(' · ') || 'A vertex'
  studio.view.set({ measurement })
  studio.say(text)
  return text
}

export async function measure(studio: Studio): Promise<void> {
  const accepts: Parameters<typeof askElement>[2] = (element) =>
    isFace(element) || isEdge(element) || element.type === 'point'
  const first = await askElement(studio, 'Pick a face, an edge or a corner to measure', accepts)
  const text = show(studio, await studio.editor.consult((context) => measureElements(context, [first])))
  const reply = await studio.ask({
    on: 'element',
    message: `${text}. Pick another to measure between them`,
    accepts,
    picked: [first],
    choices: [DONE],
  })
  if (typeof reply !== 'string')
    show(studio, await studio.editor.consult((context) => measureElements(context, [first, pickedBy(reply)])))
}

export async function holdSection(studio: Studio): Promise<void> {
  const section = sectionAt(
    await studio.ask({ on: 'section', message: 'Move the section through the model, and click to leave it there' }),
  )
  studio.view.set({ section })
  show(studio, await studio.editor.consult((context) => measureSection(context, section)))
}
