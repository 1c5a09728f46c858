import { deleteFeature, editFeature, rollBack, suppressFeature } from '../commands/features.ts'
import { isPlane } from '../constraints/kinds/kind.ts'
import { METRIC_SIZES, type MetricSize, metricHole, metricSizeOf } from '../features/metric-holes.ts'
import { fieldsOf } from '../features/table.ts'
import type { IconName } from '../icons/icons.ts'
import { featuresOf, partOf, rollBackMark } from '../model/document.ts'
import { type Feature, type FeatureOf, HOLE_STYLES, isBase } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'
import type { Studio } from '../studio/studio.ts'
import { askReference } from '../tools/picking.ts'
import { openSculpt } from '../tools/sculpting.ts'
import { openSketch } from '../tools/sketching.ts'
import { buttons, type Entry, heading, type ItemRow, note, type Row } from './menu.ts'
import { freedomOf } from './sketch-page.ts'
import { fieldRow, textRow } from './value-row.ts'

const FEATURE_ICONS: Record<Feature['type'], IconName> = {
  primitive: 'Box',
  imported: 'FileBox',
  boolean: 'SquaresUnite',
  sketch: 'PencilRuler',
  extrude: 'ArrowUpFromLine',
  revolve: 'Rotate3d',
  sweep: 'Spline',
  loft: 'Layers',
  fillet: 'Fillet',
  chamfer: 'Chamfer',
  shell: 'PackageOpen',
  draft: 'Draft',
  hole: 'Drill',
  sculpt: 'Waves',
  push: 'MoveVertical',
  'linear-pattern': 'Ellipsis',
  'circular-pattern': 'Ring',
  mirror: 'FlipHorizontal2',
}

const HOLE_WORDS = {
  plain: { label: 'Plain' },
  counterbore: { label: 'C’bore', hint: 'Counterbored, for a cap screw.' },
  countersink: { label: 'C’sink', hint: 'Countersunk, for a flat head.' },
}

function holeRows(studio: Studio, { id, style, through, values }: FeatureOf<'hole'>): Row[] {
  const { size, tapped = false } = metricSizeOf(values.diameter) ?? {}
  const become = (next: MetricSize | undefined, nextStyle = style, nextTapped = tapped) =>
    studio.run(editFeature(id, { style: nextStyle }, next ? metricHole(next, nextStyle, nextTapped) : {}))
  const typed = (text: string) => {
    const found = METRIC_SIZES.find((name) => name === `M${text.trim().replace(/^m/i, '').replace(',', '.')}`)
    if (!found) throw new Refusal(`The sizes are ${METRIC_SIZES.join(', ')}.`)
    return become(found)
  }
  const step = (steps: number) => become(METRIC_SIZES[METRIC_SIZES.indexOf(size ?? 'M5') + steps] ?? size)
  return [
    buttons(
      ...HOLE_STYLES.map(
        (each): Entry => ({
          ...HOLE_WORDS[each],
          icon: each,
          active: each === style,
          run: () => become(size, each),
        }),
      ),
      {
        label: 'Through',
        icon: 'ChevronsDown',
        active: through,
        run: () => studio.run(editFeature(id, { through: !through })),
      },
      {
        label: 'Tapped',
        icon: 'Bolt',
        active: tapped,
        disabled: !size,
        hint: 'Drill for a thread, rather than to clear the screw.',
        run: () => become(size, style, !tapped),
      },
    ),
    { ...textRow('Screw', size ?? '', typed), letters: false, step },
  ]
}

function optionRows(studio: Studio, instance: string, feature: Feature): Row[] {
  const option = (
    label: string,
    icon: IconName,
    active: boolean,
    change: Parameters<typeof editFeature>[1],
  ): Entry => ({
    label,
    icon,
    active,
    run: () => studio.run(editFeature(feature.id, change)),
  })
  if (feature.type === 'hole') return holeRows(studio, feature)
  if (feature.type === 'sketch')
    return [buttons({ label: 'Open', icon: 'PencilRuler', run: () => openSketch(studio, feature.id) })]
  if (feature.type === 'sculpt')
    return [buttons({ label: 'Open', icon: 'Waves', run: () => openSculpt(studio, feature.id) })]
  if (feature.type === 'fillet' || feature.type === 'chamfer') {
    const follows = feature.follow !== false
    const hint = 'Carry on along the edges that are tangent to those picked.'
    return [buttons({ ...option('Tangents', 'Spline', follows, { follow: !follows }), hint })]
  }
  if (feature.type === 'shell') {
    const { outwards = false } = feature
    const hint = 'Put the walls round the part, so that it would fit inside them.'
    return [buttons({ ...option('Outward', 'Expand', outwards, { outwards: !outwards }), hint })]
  }
  if (!('mode' in feature)) return []
  const cuts = feature.mode === 'subtract'
  const cut = option('Cut', 'SquaresSubtract', cuts, { mode: cuts ? 'union' : 'subtract' })
  if (feature.type !== 'extrude') return [buttons(cut)]
  const toFace = async () =>
    studio.run(
      editFeature(feature.id, {
        extent: 'face',
        face: await askReference(studio, instance, 'Pick the flat face to extrude to', isPlane),
      }),
    )
  return [
    buttons(
      cut,
      option('Depth', 'ArrowUpFromLine', feature.extent === 'depth', { extent: 'depth' }),
      option('Both ways', 'MoveVertical', feature.extent === 'symmetric', { extent: 'symmetric' }),
      option('Through', 'ChevronsDown', feature.extent === 'through', { extent: 'through' }),
      { label: 'To face', icon: 'ArrowUpToLine', active: feature.extent === 'face', run: toFace },
    ),
  ]
}

function entryRow(studio: Studio, instance: string, feature: Feature, rolledBack: boolean): ItemRow {
  const { id, type, suppressed = false } = feature
  const fault = studio.editor.state.model.faults.get(id)
  const sort =
    feature.type === 'sketch'
      ? freedomOf(feature)
      : feature.type === 'boolean'
        ? `${feature.operation} ${feature.tool}`
        : feature.type === 'sculpt' && feature.draft
          ? 'Not committed'
          : type.replace('-', ' ')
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
    icon: fault ? 'TriangleAlert' : FEATURE_ICONS[type],
    detail: rolledBack ? 'Rolled back' : suppressed ? 'Suppressed' : (fault ?? sort),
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
    ...fieldsOf(feature).map((field) => fieldRow(studio, feature.id, field)),
    ...borrowed.flatMap(({ owner, field }) =>
      studio.editor.state.model.document.features.has(owner) ? fieldRow(studio, owner, field) : [],
    ),
    ...optionRows(studio, instance, feature),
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
