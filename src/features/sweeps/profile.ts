import { z } from 'zod'
import { type Cell, pointIn } from '../../geometry/arrangement.ts'
import { encloses } from '../../geometry/stroke.ts'
import { type Sketch, tagOf } from '../../model/feature.ts'
import type { Region } from '../../model/features/fields.ts'
import type { Profile } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { flatVectorSchema, idSchema } from '../../model/schemas.ts'
import { profileOf } from '../../sketch/profile.ts'
import { cellsIn, profileOfRegions, regionOf, regionsAt } from '../../sketch/regions.ts'
import { type Context, sketchIn } from '../context.ts'
import type { Given, PickInput } from '../input.ts'

export interface Profiled {
  readonly sketch: string
  readonly regions?: readonly Region[]
}

/** The regions that a feature has picked of its sketch, or else all that the sketch's loops enclose. */
export function profileIn(context: Context, { sketch, regions }: Profiled): Profile {
  const drawn = sketchIn(context, sketch)
  return regions ? profileOfRegions(drawn, regions) : profileOf(drawn)
}

/** Whether a sketch encloses something, but its loops do not say what is meant. */
function isAmbiguous(sketch: Sketch): boolean {
  try {
    profileOf(sketch)
    return false
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return cellsIn(sketch.drawing).length > 0
  }
}

/** The `regions` of a feature that is made from one cell. None, if that is the whole profile, so that it takes what is drawn later. */
export function regionsFor(sketch: Sketch, cell: Cell): Region[] | undefined {
  const [[outer, ...holes] = [], ...others] = isAmbiguous(sketch) ? [] : profileOf(sketch).regions
  const inside = pointIn(cell)
  const isWhole =
    outer && others.length === 0 && encloses(outer, inside) && !holes.some((hole) => encloses(hole, inside))
  return isWhole ? undefined : [regionOf(cell)]
}

const given = (sketch: string, regions: Profiled['regions']): Given<string> => ({ field: sketch, others: { regions } })

const script = { sketch: idSchema, regions: z.array(flatVectorSchema).min(1).optional() }

/** The last unused sketch, or the one to `choose` from the last so many; and its regions, if those are in doubt. */
export const aProfile = (
  among = 1,
  choose = (sketches: readonly Sketch[]) => sketches[0]!,
): PickInput<string, typeof script, Profiled> => ({
  usesSketches: true,
  script,
  read({ sketch, regions }, find) {
    const tag = find.sketch(sketch)
    return given(tag, regions && regionsAt(sketchIn(find.context(), tag), regions))
  },
  async ask(asker) {
    const sketch = choose(asker.sketches(among).slice(-among))
    return given(tagOf(sketch), isAmbiguous(sketch) ? await asker.regions(sketch) : undefined)
  },
  buttons: (tag, { regions }) => [
    {
      label: 'Regions',
      icon: { path: 'M3 3h12v12H3zM9 9h12v12H9zM9 15l6-6' },
      hint: 'Pick the areas of the sketch that it is made from.',
      active: regions !== undefined,
      press: async (asker) => given(tag, await asker.regions(sketchIn(asker.context(), tag), regions ?? [])),
    },
  ],
})
