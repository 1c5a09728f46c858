import { normalOf } from '../../geometry/planar.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { profileOf } from '../../sketch/profile.ts'
import { sketchIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { addOrCut } from '../options.ts'
import { someSketches } from '../picks.ts'
import { middleOf } from './extents.ts'

/** A loft has no value of its own: its handle sets the offset of its last section. */
export const loft = {
  label: 'Loft',
  icon: 'Layers',
  hint: 'Blend from sketch to sketch.',
  inputs: { sketches: someSketches, mode: addOrCut },
  values: {},
  plan(feature, context) {
    if (new Set(feature.sketches).size < 2) throw new Refusal('A loft needs at least two different sketches.')
    const sketches = feature.sketches.map((tag) => sketchIn(context, tag))
    const profiles = sketches.map(profileOf)
    const sections = profiles.map(({ frame, regions }, index) => {
      if (regions.flat().length > 1)
        throw new Refusal(`A section of a loft is one loop, and "${sketches[index]!.id}" has several.`)
      return { frame, strokes: regions[0]![0]! }
    })
    const last = profiles.at(-1)!
    return {
      operations: [
        { type: 'combine', mode: feature.mode, solid: { type: 'loft', sections }, copies: [{ name: tagOf(feature) }] },
      ],
      handles: [
        { owner: sketches.at(-1)!.id, field: 'offset', origin: middleOf(last), direction: normalOf(last.frame) },
      ],
    }
  },
} satisfies Definition<FeatureOf<'loft'>>
