import { renamePart } from '../commands/appearance.ts'
import { groupParts, ungroup } from '../commands/groups.ts'
import type { Model } from '../evaluation/model.ts'
import { sum } from '../geometry/scalar.ts'
import { gramsOf, partOf } from '../model/document.ts'
import { captionedPower } from '../model/measures.ts'
import { counted, formatNumber } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { type Entry, heading, type Row, reading } from './menu.ts'
import { materialRows, partTiles } from './part-entries.ts'
import { textRow } from './value-row.ts'

/** A sum that leaves parts out is never given as the total. */
function massOf({ document, system }: Model, instances: readonly string[]): string {
  const masses = instances.flatMap((id) => {
    const { density } = partOf(document, id)
    return density ? gramsOf(system.instances.get(id)!.body.volume, density) : []
  })
  const [grams, unknown] = [`${formatNumber(sum(masses), 1)} g`, instances.length - masses.length]
  if (masses.length === 0) return 'Unknown: no part has a density'
  return unknown === 0 ? grams : `At least ${grams}: no density for ${counted(unknown, 'part')}`
}

/** The Part page, for several parts or a sub-assembly. */
export function severalRows(studio: Studio): Row[] {
  const { model } = studio.editor.state
  const { document, system } = model
  const { instances } = studio.state.selection
  const { subject } = studio.selection
  const group = subject.length === 1 ? document.groups.get(subject[0]!) : undefined
  const count = counted(instances.length, 'part')
  const bodies = instances.map((id) => system.instances.get(id)!.body)
  const volume = captionedPower(sum(bodies.map((body) => (body.solids > 0 ? body.volume : 0))), 3, document.unit)
  const grouping: Entry = group
    ? {
        label: 'Ungroup',
        icon: 'Ungroup',
        hint: 'Dissolve the sub-assembly, and keep its parts.',
        run: () => studio.run(ungroup(group.id)),
      }
    : {
        label: 'Group',
        icon: 'Group',
        hint: 'Make a sub-assembly of these parts.',
        run: () => studio.run(groupParts(subject)),
      }
  return [
    reading('Boxes', group?.name ?? count, group ? `${count}, ${volume}` : volume),
    partTiles(studio, subject, grouping),
    reading('Weight', 'Total mass', massOf(model, instances)),
    heading('Properties'),
    ...(group ? [textRow('Name', group.name, (text) => studio.run(renamePart(group.id, text)))] : []),
    ...materialRows(studio, subject),
  ]
}
