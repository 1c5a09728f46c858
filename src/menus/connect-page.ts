import type { ConnectionKind } from '../assembly/connections.ts'
import { CONNECTION_KINDS, connectionsOn } from '../assembly/connections.ts'
import { describePort } from '../assembly/port.ts'
import type { Adjustment } from '../commands/connections.ts'
import { adjustPart, correctPort, disconnectParts, inferConnections } from '../commands/connections.ts'
import { assemblyOf } from '../evaluation/model.ts'
import { findElement } from '../geometry/body.ts'
import type { IconName } from '../icons/icons.ts'
import { partOf } from '../model/document.ts'
import type { Quantity } from '../model/formulas.ts'
import { numberOf } from '../model/formulas.ts'
import { sentenceCase } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { connectPicked, correctPicked, removePicked } from '../tools/connecting.ts'
import type { Page, Row } from './menu.ts'
import { buttons, heading } from './menu.ts'
import { valueRow } from './value-row.ts'

const KINDS: Record<ConnectionKind, readonly [IconName, hint: string]> = {
  inserted: ['ArrowDownToDot', 'Free to slide and turn in its hole.'],
  screwed: ['Screw', 'Turn and travel go together.'],
  hinged: ['RotateCw', 'It only turns.'],
  sliding: ['MoveVertical', 'A key in its way, or a pin in a slot.'],
  resting: ['ArrowDownToLine', 'Face on face.'],
  welded: ['Flame', 'It does not move at all.'],
}

function selectedRows(studio: Studio, id: string): Row[] {
  const { model } = studio.editor.state
  const connections = connectionsOn(assemblyOf(model), id)
  const adjusting = (
    label: string,
    measure: 'length' | 'angle',
    step: number,
    make: (amount: number) => Adjustment,
  ): Row => {
    const adjust = (amount: number) => studio.run(adjustPart(id, make(amount)))
    return {
      ...valueRow(studio, { label, value: 0, measure }, (amount) => adjust(numberOf(model.document, amount))),
      step: (steps) => adjust(steps * step),
    }
  }
  const threads = Object.entries(partOf(model.document, id).ports ?? {}).flatMap(([face]): Row[] => {
    const port = assemblyOf(model)
      .portsOf(id)
      .find((each) => each.id === face)
    const element = findElement(model.system.instances.get(id)!.body, face)
    if (!port?.thread || !element) return []
    const set = (pitch: Quantity) =>
      studio.run(correctPort({ instance: id, element }, port.concept, numberOf(model.document, pitch)))
    return [
      valueRow(
        studio,
        { label: `Pitch of M${port.thread.diameter}`, value: port.thread.pitch, measure: 'length' },
        set,
      ),
    ]
  })
  return [
    heading(connections.length > 0 ? `Connections of ${id}` : `${id} is not connected`),
    ...(connections.length > 0
      ? [
          adjusting('Slide out', 'length', 1, (out) => ({ out })),
          adjusting('Turn', 'angle', 15, (degrees) => ({ degrees })),
        ]
      : []),
    ...connections.map(
      ({ kind, b, mates: [mate] }): Row => ({
        type: 'item',
        label: sentenceCase(kind),
        icon: KINDS[kind][0],
        detail: mate ? `${describePort(mate[1].port)} of ${b}` : b,
        select: () => studio.selection.selectInstance(b),
        actions: [{ label: `Disconnect from ${b}`, icon: 'Unlink', run: () => studio.run(disconnectParts([id], [b])) }],
      }),
    ),
    ...threads,
  ]
}

export const connectPage: Page = {
  id: 'connect',
  title: 'Connect',
  icon: 'Link',
  rows(studio) {
    const { instance: selected } = studio.state.selection
    const { snapping, connectAs } = studio.state.modes
    const disabled = studio.editor.state.model.system.instances.size < 2
    return [
      buttons(
        {
          label: 'Connect',
          icon: 'Link',
          disabled,
          hint: 'Pick a part, and then where it goes.',
          run: () => connectPicked(studio),
        },
        {
          label: 'Remove',
          icon: 'Unlink',
          disabled,
          hint: 'Take a part off whatever holds it.',
          run: () => removePicked(studio),
        },
        {
          label: 'Infer',
          icon: 'WandSparkles',
          disabled,
          hint: 'Find the connections that the parts have as they stand.',
          run: () => studio.run(inferConnections(true)),
        },
        {
          label: 'Port',
          icon: 'Target',
          disabled: studio.editor.state.model.system.instances.size === 0,
          hint: 'Add, correct or remove a port.',
          run: () => correctPicked(studio),
        },
        {
          label: 'Snap',
          icon: 'Magnet',
          active: snapping,
          hint: 'A part that is dropped at a port goes all the way in.',
          run: () => studio.modes.set({ snapping: !snapping }),
        },
      ),
      ...(selected === undefined ? [] : selectedRows(studio, selected)),
      heading('Connect only as'),
      buttons(
        ...CONNECTION_KINDS.map((kind) => ({
          label: sentenceCase(kind),
          icon: KINDS[kind][0],
          hint: KINDS[kind][1],
          active: kind === connectAs,
          run: () => studio.modes.set({ connectAs: kind === connectAs ? undefined : kind }),
        })),
      ),
    ]
  },
}
