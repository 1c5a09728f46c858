import type { Element } from '../../geometry/element.ts'
import { roundTo } from '../../geometry/scalar.ts'
import { addScaled, perpendiculars } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { idSchema, vectorSchema } from '../../model/schemas.ts'
import { type Context, pickedIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { pick } from '../input.ts'
import { lengthIn } from '../values.ts'

type Diameter = FeatureOf<'diameter'>

/** Radii closer than this, in millimetres, are the same. */
const SAME = 1e-6

const isCylinder = ({ type }: Element) => type === 'cylinder'

const wall = pick({
  script: { part: idSchema, face: vectorSchema },
  read: async ({ face }, find) => ({ field: await find.element('face', face) }),
  ask: async (designer) => ({
    field: await designer.element('Pick the wall of a hole or a boss', { accepts: isCylinder, inPieces: true }),
    others: { unmeasured: true },
  }),
})

function wallOf({ face }: Diameter, context: Context): Element {
  const element = pickedIn(context, face)
  if (!isCylinder(element)) throw new Refusal(`It needs a cylindrical face, not this ${element.type}.`)
  return element
}

export const diameter = {
  label: 'Diameter',
  icon: { path: 'M4 12a8 8 0 1 0 16 0a8 8 0 1 0-16 0M4 20L20 4' },
  hint: 'Change the diameter of a hole or a boss.',
  inputs: { face: wall },
  values: { diameter: { measure: 'length', initial: 10, required: true } },
  settle: ({ unmeasured, ...feature }, context) =>
    unmeasured ? { ...feature, values: { diameter: roundTo(2 * wallOf(feature, context).radius, SAME) } } : feature,
  plan(feature, context) {
    const { origin, direction, radius, hollow } = wallOf(feature, context)
    const wanted = lengthIn(feature, 'diameter') / 2
    const distance = hollow ? radius - wanted : wanted - radius
    const [outwards] = perpendiculars(direction)
    return {
      operations:
        Math.abs(distance) < SAME ? [] : [{ type: 'move-face', name: tagOf(feature), face: feature.face, distance }],
      handles: [{ field: 'diameter', origin: addScaled(origin, outwards, wanted), direction: outwards, rate: 2 }],
    }
  },
} satisfies Definition<Diameter>
