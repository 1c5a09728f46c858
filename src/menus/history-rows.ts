import { deleteFeature, rollBack, suppressFeature } from '../commands/features.ts'
import { definitionOf, inputsOf, valuesInUse } from '../features/table.ts'
import { featuresOf, partOf, rollBackMark } from '../model/document.ts'
import { type Feature, isBase, type ShapingFeature } from '../model/feature.ts'
import type { Studio } from '../studio/studio.ts'
import { openSculpt } from '../tools/sculpting.ts'
import { changeOption } from '../tools/shaping.ts'
import { openSketch } from '../tools/sketching.ts'
import { linkRows } from './fit-page.ts'
import { buttons, type Entry, heading, type ItemRow, note, type Row } from './menu.ts'
import { freedomOf } from './sketch-page.ts'
import { fieldRow, textRow } from './value-row.ts'

/** For the features that have no definition: what a part began as, and what was joined to it. */
const SHAPE_ICONS = { primitive: 'Box', imported: 'FileBox', boolean: 'SquaresUnite' } as const

function optionRows(studio: Studio, instance: string, feature: ShapingFeature): Row[] {
  if (feature.type === 'sketch' || feature.type === 'sculpt') {
    const open = feature.type === 'sketch' ? openSketch : openSculpt
    return [buttons({ label: 'Open', icon: definitionOf(feature).icon, run: () => open(studio, feature.id) })]
  }
  const entries: Entry[] = []
  const textRows: Row[] = []
  for (const [field, input] of inputsOf(feature)) {
    if (!input.buttons) continue
    const change = (give: Parameters<typeof changeOption>[2]) =>
      changeOption(studio, { instance, feature: feature.id, field }, give)
    const now: unknown = Reflect.get(feature, field)
    entries.push(
      ...input.buttons(now, feature).map(({ press, ...button }) => ({ ...button, run: () => change(press) })),
    )
    const typed = 'textField' in input && input.textField?.(now, feature)
    if (!typed) continue
    const row = textRow(typed.label, typed.text, (text) => change(() => typed.submit(text)))
    textRows.push({ ...row, letters: false, step: (steps) => change(() => typed.step(steps)) })
  }
  return [...(entries.length > 0 ? [buttons(...entries)] : []), ...textRows]
}

function kindOf(feature: Feature): string {
  if (feature.type === 'sketch') return freedomOf(feature)
  if (feature.type === 'boolean') return `${feature.operation} ${feature.tool}`
  if (feature.type === 'sculpt' && feature.draft) return 'Not committed'
  return 'built' in feature ? definitionOf(feature).label.toLowerCase() : feature.type
}

function entryRow(studio: Studio, instance: string, feature: Feature, rolledBack: boolean): ItemRow {
  const { id, suppressed = false } = feature
  const fault = studio.editor.state.model.faults.get(id)
  const active = studio.state.selection.feature === id
  const actions: Entry[] = [
    {
      label: `${suppressed ? 'Restore' : 'Suppress'} ${id}`,
      icon: suppressed ? 'EyeOff' : 'Eye',
      run: () => studio.run(suppressFeature(id, !suppressed)),
    },
    { label: `Delete ${id}`, icon: 'X', run: () => studio.run(deleteFeature(id)) },
  ]
  return {
    type: 'item',
    label: id,
    icon: fault ? 'TriangleAlert' : 'built' in feature ? definitionOf(feature).icon : SHAPE_ICONS[feature.type],
    detail: rolledBack ? 'Rolled back' : suppressed ? 'Suppressed' : (fault ?? kindOf(feature)),
    faulty: fault !== undefined && !rolledBack,
    active,
    select: () => studio.selection.selectFeature(active ? undefined : id),
    actions: [
      { label: `Roll to ${id}`, icon: 'History', run: () => studio.run(rollBack(instance, id)) },
      ...(isBase(feature) ? [] : actions),
    ],
  }
}

/** The selected feature with its options and values. */
export function featureRows(studio: Studio, instance: string): Row[] {
  const feature = studio.editor.state.model.document.features.get(studio.state.selection.feature ?? '')
  if (!feature || !('built' in feature)) return []
  const borrowed = studio.state.selection.handles.filter(({ owner }) => owner !== feature.id)
  const entry = entryRow(studio, instance, feature, false)
  return [
    {
      ...entry,
      // A row has one line, which would cut a fault's reason and remedy short.
      ...(entry.faulty && { detail: 'Cannot be built' }),
      actions: [{ label: 'Close', icon: 'Check', run: () => studio.selection.selectFeature(undefined) }],
    },
    ...(entry.faulty ? [note(entry.detail!)] : []),
    ...valuesInUse(feature).map((field) => fieldRow(studio, feature.id, field)),
    ...borrowed.flatMap(({ owner, field }) =>
      studio.editor.state.model.document.features.has(owner) ? fieldRow(studio, owner, field) : [],
    ),
    ...optionRows(studio, instance, feature),
    ...linkRows(studio, instance, feature),
  ]
}

export function historyRows(studio: Studio, instance: string): Row[] {
  const { document, faults } = studio.editor.state.model
  const part = partOf(document, instance)
  const history = featuresOf(document, part)
  if (history.length === 1 && isBase(history[0]!) && !faults.has(history[0].id)) return []
  return [
    heading('History'),
    ...history.map((feature, index) => entryRow(studio, instance, feature, index >= rollBackMark(part))),
  ]
}
