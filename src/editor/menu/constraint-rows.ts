import { KINDS } from '../../constraints/kinds/table.ts'
import { otherPart } from '../../constraints/system.ts'
import type { Range } from '../../geometry/scalar.ts'
import type { Constraint } from '../../model/constraint.ts'
import { removeConstraint, setConstraintValue, setRanges } from '../commands/constraints.ts'
import { constituentsOf } from '../feature-path.ts'
import { sentenceCase } from '../figures.ts'
import type { Studio } from '../studio.ts'
import { KIND_ICONS } from './join-page.ts'
import { buttons, heading, type Row, type ValueRow } from './menu.ts'
import { valueRow } from './value-row.ts'

export function constraintValueRow(studio: Studio, constraint: Constraint | undefined): ValueRow | undefined {
  if (constraint?.value === undefined) return undefined
  const { id, kind, value } = constraint
  return valueRow(sentenceCase(kind), value, KINDS[kind].value!.unit, (next) =>
    studio.run(setConstraintValue(id, next)),
  )
}

const RANGES = [
  { name: 'slide', label: 'Slide', unit: 'mm', icon: 'MoveVertical', usual: [-10, 10] },
  { name: 'swing', label: 'Swing', unit: '°', icon: 'RotateCw', usual: [-45, 45] },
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
    ...RANGES.flatMap(({ name, label, unit }) => {
      const range = ranges?.[name]
      if (!range) return []
      return [
        valueRow(`${label} from`, range[0], unit, (value) => set(name, [value, range[1]])),
        valueRow(`${label} to`, range[1], unit, (value) => set(name, [range[0], value])),
      ]
    }),
  ]
}

/** The constraints on an instance and inside it, to be seen, edited and deleted. */
export function constraintRows(studio: Studio, instance: string): Row[] {
  const { document, lost } = studio.editor.state.model
  const featureNames = new Map(
    constituentsOf(document, instance).map(({ boolean, source }) => [boolean?.feature.id, source.id]),
  )
  const own = [...document.constraints.values()].filter(({ a, b, feature }) =>
    feature === undefined ? a.instance === instance || b.instance === instance : featureNames.has(feature),
  )
  const detailOf = (constraint: Constraint) => {
    if (lost.has(constraint.id)) return 'Lost: its face is gone'
    if (constraint.feature !== undefined) return `locates ${featureNames.get(constraint.feature)}`
    return `${constraint.a.instance === instance ? 'on' : 'holds'} ${otherPart(constraint, instance)}`
  }
  const rows = own.flatMap((constraint): Row[] => {
    const { id, kind } = constraint
    const active = id === studio.state.constraint
    const value = constraintValueRow(studio, constraint)
    return [
      {
        type: 'item',
        label: sentenceCase(kind),
        icon: KIND_ICONS[kind],
        detail: detailOf(constraint),
        faulty: lost.has(id),
        active,
        select: () => studio.set({ constraint: active ? undefined : id }),
        actions: [{ label: `Delete ${id}`, icon: 'X', run: () => studio.run(removeConstraint(id)) }],
      },
      ...(value ? [value] : []),
      ...(active ? rangeRows(studio, constraint) : []),
    ]
  })
  return rows.length > 0 ? [heading('Constraints'), ...rows] : []
}
