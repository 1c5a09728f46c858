import { type Box, uniteAll } from '../geometry/box.ts'
import { groupBy } from '../geometry/collections.ts'
import { sum } from '../geometry/scalar.ts'
import { ZERO } from '../geometry/vector.ts'
import type { Kernel } from '../kernel/kernel.ts'
import { isMeshPart } from '../model/mesh-parts.ts'
import { recipeOf, solidsOnly } from '../model/recipe.ts'
import type { Read } from './reading.ts'

/** What `mortise info` says of a file. Counts and sums are over instances, in millimetres. */
export interface Summary {
  readonly parts: number
  readonly distinctParts: number
  readonly solids: number
  readonly faces: number
  readonly volume: number
  readonly area: number
  readonly bbox: Box
  readonly valid: boolean
  readonly names: readonly string[]
  readonly warnings: readonly string[]
}

export async function summarise({ document: whole, warnings }: Read, kernel: Kernel): Promise<Summary> {
  const document = solidsOnly(whole)
  const parts = await Promise.all(
    Array.from(
      groupBy(document.instances.values(), ({ part }) => part),
      async ([id, instances]) => ({
        name: document.parts.get(id)!.name,
        kind: isMeshPart(document, document.parts.get(id)!) ? 'mesh' : 'B-rep',
        count: instances.length,
        ...(await kernel.measure(
          recipeOf(document, id)!,
          instances.map(({ pose }) => pose),
        )),
      }),
    ),
  )
  const total = (quantity: 'solids' | 'faces' | 'volume' | 'area') =>
    sum(parts.map((part) => part[quantity] * part.count))
  return {
    parts: document.instances.size,
    distinctParts: parts.length,
    solids: total('solids'),
    faces: total('faces'),
    volume: total('volume'),
    area: total('area'),
    bbox: parts.length > 0 ? uniteAll(parts.map(({ bounds }) => bounds)) : { min: ZERO, max: ZERO },
    valid: parts.every(({ valid }) => valid),
    names: parts.map(({ name }) => name),
    warnings: [
      ...warnings,
      ...parts.filter(({ valid }) => !valid).map(({ name, kind }) => `"${name}" is not a valid ${kind}.`),
    ],
  }
}
