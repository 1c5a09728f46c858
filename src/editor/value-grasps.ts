import type { Command } from '../commands/command.ts'
import { setValues } from '../commands/values.ts'
import { describeField } from '../evaluation/fields.ts'
import type { PlacedHandle } from '../evaluation/handles.ts'
import { valuesInUse } from '../features/table.ts'
import type { Track } from '../manipulation/slider.ts'
import { type Document, featuresOf, ownerOf } from '../model/document.ts'
import { valuesOf } from '../model/formulas.ts'
import type { Measure } from '../model/measures.ts'

/** A value that a hand sets by moving along a line, and what letting go at each would do. */
export interface Pull {
  readonly label: string
  readonly measure: Measure
  /** Set if it is the same whichever way it is pulled. */
  readonly isUnsigned?: boolean
  readonly track: Omit<Track, 'allows'>
  readonly command: (value: number) => Command
}

/** The lengths that a feature's part has elsewhere. */
export const sizesBeside = (document: Document, owner: string, field?: string): number[] =>
  featuresOf(document, ownerOf(document, owner)).flatMap((feature) => {
    const { id } = feature
    const values = 'values' in feature || feature.type === 'primitive' ? valuesOf(document, id) : {}
    const names = 'values' in feature && feature.type !== 'sketch' ? valuesInUse(feature) : Object.keys(values)
    return names.flatMap((name) => {
      const isOther = (id !== owner || name !== field) && describeField(document, id, name).measure === 'length'
      return isOther && values[name] ? Math.abs(values[name]) : []
    })
  })

export function pullOf(document: Document, { owner, field, direction, rate }: PlacedHandle): Pull {
  const described = describeField(document, owner, field)
  const stops = described.measure === 'length' ? { detents: sizesBeside(document, owner, field) } : { step: 1 }
  return {
    ...described,
    track: { value: valuesOf(document, owner)[field]!, direction, rate, ...stops },
    command: (value) => setValues(owner, { [field]: value }),
  }
}
