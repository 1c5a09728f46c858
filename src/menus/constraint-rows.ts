import { removeConstraint, setRanges } from '../commands/constraints.ts'
import { otherPart } from '../constraints/system.ts'
import { constituentsOf } from '../evaluation/feature-path.ts'
import type { Range } from '../geometry/scalar.ts'
import type { Constraint } from '../model/constraint.ts'
import { numberOf } from '../model/formulas.ts'
import { sentenceCase } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { KIND_ICONS } from './constrain-page.ts'
import { buttons, heading, type Row, type ValueRow } from './menu.ts'
import { fieldRow, valueRow } from './value-row.ts'

export const constraintValueRow = (studio: Studio, constraint: Constraint | undefined): ValueRow | undefined =>
  constraint?.value === undefined ? undefined : fieldRow(studio, constraint.id, 'value')

const RANGES = [
  { name: 'slide', label: 'Slide', measure: 'length', icon: 'MoveVertical', usual: [-10, 10] },
  { name: 'swing', label: 'Swing', measure: 'angle', icon: 'RotateCw', usual: [-45, 45] },
] as const

function rangeRows(studio: Studio, { id, kind, feature, ranges }: Constraint): Row[] {
  if (kind !== 'coaxial' || feature !== undefined) return []
  const set = (name: 'slide' | 'swing', range: Range | undefined) =>
    studio.run(setRanges(id, { ...ranges, [name]: range }, ranges !== undefined))
  return [
    buttons(
      ...RANGES.map(({ name, icon, usual }) => ({
        label: `Limit ${name}`,
        icon,
        active: ranges?.[name] !== undefined,
        hint: `Limit the ${name}, measured from where the part is now.`,
        run: () => set(name, ranges?.[name] ? undefined : usual),
      })),
    ),
    ...RANGES.flatMap(({ name, label, measure }) => {
      const range = ranges?.[name]
      const end = (word: string, index: 0 | 1) =>
        valueRow(studio, { label: `${label} ${word}`, value: range![index], measure }, (quantity) => {
          const value = numberOf(studio.editor.state.model.document, quantity)
          return set(name, index === 0 ? [value, range![1]] : [range![0], value])
        })
      return range ? [end('from', 0), end('to', 1)] : []
    }),
  ]
}

/** The constraints on an instance and inside it, to be seen, edited and deleted. */
export function constraintRows(studio: Studio, instance: string): Row[] {
  const { document, lost, faults } = studio.editor.state.model
  const featureNames = new Map(
    constituentsOf(document, instance).map(({ boolean, source }) => [boolean?.feature.id, source.id]),
  )
  const own = [...document.constraints.values()].filter(({ a, b, feature }) =>
    feature === undefined ? a.instance === instance || b.instance === instance : featureNames.has(feature),
  )
  const detailOf = (constraint: Constraint) => {
    if (lost.has(constraint.id)) return 'Lost: its face is gone'
    if (faults.has(constraint.id)) return faults.get(constraint.id)!
    if (constraint.feature !== undefined) return `locates ${featureNames.get(constraint.feature)}`
    return `${constraint.a.instance === instance ? 'on' : 'holds'} ${otherPart(constraint, instance)}`
  }
  const rows = own.flatMap((constraint): Row[] => {
    const { id, kind } = constraint
    const active = id === studio.state.selection.constraint
    const value = constraintValueRow(studio, constraint)
    return [
      {
        type: 'item',
        label: sentenceCase(kind),
        icon: KIND_ICONS[kind],
        detail: detailOf(constraint),
        faulty: lost.has(id) || faults.has(id),
        active,
        select: () => studio.selection.selectConstraint(active ? undefined : id),
        actions: [{ label: `Delete ${id}`, icon: 'X', run: () => studio.run(removeConstraint(id)) }],
      },
      ...(value ? [value] : []),
      ...(active ? rangeRows(studio, constraint) : []),
    ]
  })
  return rows.length > 0 ? [heading('Constraints'), ...rows] : []
}
