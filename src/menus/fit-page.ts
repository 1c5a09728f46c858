import { editFeature } from '../commands/features.ts'
import { breakLink } from '../commands/fitting.ts'
import { screwNamed, steppedScrew } from '../features/holes/screws.ts'
import { screwFor } from '../features/linked/mouths.ts'
import { LINKED } from '../features/linked/table.ts'
import { definitionOf, valuesInUse } from '../features/table.ts'
import { distinct } from '../geometry/collections.ts'
import { activeFeatures, partOf } from '../model/document.ts'
import type { FeatureOf, ShapingFeature } from '../model/feature.ts'
import { linksOf } from '../model/links.ts'
import type { Studio } from '../studio/studio.ts'
import { changeWayOut, matchSelected, pocketSelected } from '../tools/fitting.ts'
import { buttons, type Entry, heading, note, type Page, type Row, reading } from './menu.ts'
import { fieldRow, textRow } from './value-row.ts'

type MatchingHoles = FeatureOf<'matching-holes'>

/** Emptying the row lets each hole go by its match again. */
function screwRow(studio: Studio, { id, size, mouths }: MatchingHoles): Row {
  const found = distinct(mouths.flatMap(({ diameter }) => screwFor(diameter) ?? []))
  const set = (name: string | undefined) => studio.run(editFeature(id, { size: name }))
  return {
    ...textRow('Screw', size ?? '', (text) => set(text.trim() === '' ? undefined : screwNamed(text))),
    letters: false,
    placeholder: found.join(', '),
    step: (steps) => set(steppedScrew(screwNamed(size ?? found[0] ?? 'M5'), steps)),
  }
}

function switchesOf(studio: Studio, instance: string, feature: ShapingFeature): Entry[] {
  const { id } = feature
  if (feature.type === 'pocket') {
    const run = () => changeWayOut(studio, instance, id, feature.link.instance)
    return [{ label: 'Way out', icon: 'Projector', hint: 'Pick the face that the part comes out through.', run }]
  }
  if (feature.type !== 'matching-holes') return []
  const { tapped, through } = feature
  return [
    { label: 'Tapped', icon: 'Bolt', active: tapped, run: () => studio.run(editFeature(id, { tapped: !tapped })) },
    {
      label: 'Through',
      icon: 'ChevronsDown',
      active: through,
      run: () => studio.run(editFeature(id, { through: !through })),
    },
  ]
}

/** The options of a feature that follows another part. Any other feature has none. */
export function linkRows(studio: Studio, instance: string, feature: ShapingFeature): Row[] {
  const links = linksOf(feature)
  if (links.length === 0) return []
  const unlink: Entry = {
    label: 'Break link',
    icon: 'X',
    hint: 'Stop following the other part, and stay as it is.',
    disabled: links.every(({ state }) => state === 'broken'),
    run: () => studio.run(breakLink(feature.id)),
  }
  return [
    buttons(...switchesOf(studio, instance, feature), unlink),
    ...(feature.type === 'matching-holes' ? [screwRow(studio, feature)] : []),
  ]
}

function followerRows(studio: Studio, instance: string): Row[] {
  const { document, faults } = studio.editor.state.model
  return activeFeatures(document, partOf(document, instance)).flatMap((feature) => {
    if (!('built' in feature) || linksOf(feature).length === 0) return []
    const followed = distinct(linksOf(feature).flatMap((link) => (link.state === 'broken' ? [] : link.instance)))
    const fault = faults.get(feature.id)
    return [
      reading(definitionOf(feature).icon, feature.id, `Follows ${followed.join(', ') || 'nothing'}`),
      ...(fault ? [note(fault)] : []),
      ...valuesInUse(feature).map((field) => fieldRow(studio, feature.id, field)),
      ...linkRows(studio, instance, feature),
    ]
  })
}

export const fitPage: Page = {
  id: 'fit',
  title: 'Fit',
  icon: LINKED.pocket.icon,
  rows(studio) {
    const { instances } = studio.editor.state.model.document
    const { instance } = studio.state.selection
    const disabled = instances.size < 2
    return [
      heading('For the selected part'),
      buttons(
        {
          label: 'Clearance holes',
          icon: LINKED['matching-holes'].icon,
          hint: 'Drill the part that it is seated on to match its holes, for screws to pass.',
          disabled,
          run: () => matchSelected(studio, false),
        },
        {
          label: 'Tapped holes',
          icon: 'Bolt',
          hint: 'Drill the part that it is seated on to match its holes, for a thread.',
          disabled,
          run: () => matchSelected(studio, true),
        },
        {
          label: 'Pocket',
          icon: LINKED.pocket.icon,
          hint: 'Make room for it in the part that it is sunk into, with a clearance.',
          disabled,
          run: () => pocketSelected(studio),
        },
      ),
      ...(instance !== undefined && instances.has(instance) ? followerRows(studio, instance) : []),
    ]
  },
}
