import { colourPart, isolate, setDensity, setHidden } from '../commands/appearance.ts'
import { duplicatePart } from '../commands/duplicate.ts'
import { deletePart, setFixed } from '../commands/parts.ts'
import { distinct } from '../geometry/collections.ts'
import { partOf } from '../model/document.ts'
import { numberOf } from '../model/formulas.ts'
import { instancesIn, type Subject } from '../model/groups.ts'
import { formatNumber } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { buttons, type Entry, type Row } from './menu.ts'
import { textRow } from './value-row.ts'

/** What the Part page offers for one part and for several alike. */

const PALETTE = {
  Steel: '#a9bccf',
  Sand: '#c9bba4',
  Sage: '#8fb79f',
  Blue: '#4f86c6',
  Red: '#c8574d',
  Amber: '#e3a63f',
  Black: '#3d434b',
  White: '#f1f2f3',
}

/** A switch is on if it is for all of the parts. `own` tiles go before Delete. */
export function partTiles(studio: Studio, subject: Subject, ...own: Entry[]): Row {
  const { document } = studio.editor.state.model
  const instances = instancesIn(document, subject).map((id) => document.instances.get(id)!)
  const [fixed, hidden] = [instances.every((row) => row.fixed), instances.every((row) => row.hidden)]
  return buttons(
    {
      label: 'Fixed',
      icon: 'Anchor',
      active: fixed,
      hint: 'A fixed part never moves.',
      run: () => studio.run(setFixed(subject, !fixed)),
    },
    { label: 'Hide', icon: 'EyeOff', active: hidden, run: () => studio.run(setHidden(subject, !hidden)) },
    { label: 'Isolate', icon: 'Focus', hint: 'Hide every other part.', run: () => studio.run(isolate(subject)) },
    { label: 'Duplicate', icon: 'Copy', run: () => studio.run(duplicatePart(subject)) },
    ...own,
    { label: 'Delete', icon: 'Trash2', run: () => studio.run(deletePart(subject)) },
  )
}

export function materialRows(studio: Studio, subject: Subject): Row[] {
  const { document } = studio.editor.state.model
  const parts = instancesIn(document, subject).map((id) => partOf(document, id))
  const [density, ...others] = distinct(parts.map((part) => part.density))
  return [
    {
      ...textRow('Density', density === undefined || others.length > 0 ? '' : formatNumber(density), (text) =>
        studio.run(setDensity(subject, numberOf(document, text))),
      ),
      ...(others.length > 0 && { placeholder: 'various' }),
      unit: 'g/cm³',
      letters: false,
    },
    buttons(
      ...Object.entries(PALETTE).map(([label, swatch]) => ({
        label,
        swatch,
        icon: 'Circle' as const,
        active: parts.every(({ colour }) => colour === swatch),
        run: () => studio.run(colourPart(subject, swatch)),
      })),
    ),
  ]
}
