import { lengthOfRemoval } from '../assembly/replay.ts'
import { forgetRemoval } from '../commands/connections.ts'
import { interferencesIn } from '../evaluation/interference.ts'
import { roundTo } from '../geometry/scalar.ts'
import { numberOf } from '../model/formulas.ts'
import { captioned, captionedPower } from '../model/measures.ts'
import { counted } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { explode, replay } from '../tools/servicing.ts'
import type { Page, Row } from './menu.ts'
import { buttons, heading } from './menu.ts'
import { valueRow } from './value-row.ts'

async function listInterferences(studio: Studio): Promise<void> {
  const interferences = await studio.editor.consult(interferencesIn)
  studio.view.set({ interferences })
  studio.say(
    interferences.length > 0 ? `${counted(interferences.length, 'pair')} of parts overlap` : 'No parts overlap',
    interferences.length > 0 ? 'warning' : 'plain',
  )
}

export const servicePage: Page = {
  id: 'service',
  title: 'Service',
  icon: 'Wrench',
  rows(studio) {
    const { maintenance } = studio.state.modes
    const { explosion, interferences } = studio.state.view
    const { document, system } = studio.editor.state.model
    const removals = [...document.removals.values()]
    const disabled = system.instances.size < 2
    const spread = (percent: number) => explode(studio, percent / 100)
    return [
      buttons(
        {
          label: 'Maintain',
          icon: 'Wrench',
          active: maintenance,
          hint: 'Parts come off when pulled, and stop at contact.',
          run: () => studio.modes.set({ maintenance: !maintenance }),
        },
        {
          label: 'Explode',
          icon: 'Expand',
          disabled,
          active: explosion > 0,
          hint: 'Draw the parts apart. Or hold both triggers and spread your hands; E on a keyboard.',
          run: () => explode(studio, explosion > 0 ? 0 : 1),
        },
        {
          label: 'Interference',
          icon: 'SquaresIntersect',
          disabled,
          hint: 'List the parts that interfere, with the volumes.',
          run: () => listInterferences(studio),
        },
        {
          label: 'Replay',
          icon: 'Play',
          disabled: removals.length === 0,
          hint: 'Show every recorded removal in turn.',
          run: () => replay(studio, removals),
        },
      ),
      ...(explosion > 0
        ? [
            valueRow(studio, { label: 'Spread', value: 100 * explosion, measure: 'share' }, (percent) =>
              spread(numberOf(document, percent)),
            ),
          ]
        : []),
      ...(interferences.length > 0 ? [heading('Interference')] : []),
      ...interferences.map(
        ({ a, b, volume }): Row => ({
          type: 'item',
          label: `${a} and ${b}`,
          icon: 'TriangleAlert',
          detail: volume === undefined ? 'Too slight to measure' : captionedPower(volume, 3, document.unit),
          select: () => studio.selection.selectInstance(a),
          actions: [],
        }),
      ),
      ...(removals.length > 0 ? [heading('Recorded removals')] : []),
      ...removals.map(
        (removal): Row => ({
          type: 'item',
          label: removal.parts[0]!.instance,
          icon: 'Play',
          detail: `${counted(removal.parts.length, 'part')}, ${captioned(roundTo(lengthOfRemoval(removal), 1), 'length', document.unit)}`,
          select: () => replay(studio, [removal]),
          actions: [{ label: `Forget ${removal.id}`, icon: 'X', run: () => studio.run(forgetRemoval(removal.id)) }],
        }),
      ),
    ]
  },
}
