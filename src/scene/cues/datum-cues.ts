import { datumTagOf } from '../../geometry/datum.ts'
import { toWorld } from '../../geometry/pose.ts'
import { tagOf } from '../../model/feature.ts'
import { captioned } from '../../model/measures.ts'
import { datumsOnOffer } from '../../studio/aiming/datums.ts'
import { shownModel } from '../../studio/shown-model.ts'
import type { Studio } from '../../studio/studio.ts'
import { spotUnder } from '../../tools/spotting.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawDimension } from './constraint-cues.ts'

/** The datums that a prompt can take, or else those of the selected part. */
export function drawDatums(pen: Pen, studio: Studio): void {
  const {
    dialogue: { prompt },
    selection,
  } = studio.state
  if (selection.open) return
  const model = shownModel(studio)
  const selected = model.system.instances.get(selection.instance ?? '')
  const shown =
    prompt?.on === 'element' && !prompt.locates
      ? datumsOnOffer(model, { ...prompt, inSketches: false })
      : (selected?.body.datums ?? []).map((element) => ({ part: selected!, element }))
  const feature = model.document.features.get(selection.feature ?? '')
  for (const { part, element } of shown) {
    const tag = datumTagOf(element.id)!
    const colour = !prompt && feature && tagOf(feature) === tag ? THEME.accent : THEME.muted
    pen.datum(part.pose, element, colour, 0.5)
    pen.label(tag, toWorld(part.pose, element.outline.at(-1)!), colour, 1, 6)
  }
}

/** Where the feature that is being placed would go, and what would hold it there. */
export function drawSpot(pen: Pen, { state, aim, editor }: Studio): void {
  const { prompt } = state.dialogue
  if (prompt?.on !== 'element' || !prompt.locates || !aim?.element || !prompt.accepts(aim.element)) return
  const { model } = editor.state
  const part = model.system.instances.get(aim.part!)!
  const { point, values, constraints } = spotUnder(model, aim)
  const spot = toWorld(part.pose, point)
  const words = new Set<string>()
  for (const { locator, element, from } of constraints) {
    const start = toWorld(part.pose, from)
    pen.element(part, element, THEME.proposal)
    if (locator.kind === 'distance')
      drawDimension(pen, start, spot, captioned(values[locator.field]!, 'length', pen.unit), THEME.proposal)
    else if (locator.kind === 'centre') words.add(element.type === 'point' ? 'On point' : 'Concentric')
    else {
      pen.line(start, spot, THEME.proposal, 0.4)
      words.add('In line')
    }
  }
  if (values.angle !== undefined) words.add(captioned(values.angle, 'angle', pen.unit))
  pen.dot(spot, THEME.proposal)
  if (words.size > 0) pen.label([...words].join(', '), spot, THEME.proposal, 1.4, 7.5)
}
