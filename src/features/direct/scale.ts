import { z } from 'zod'
import { diagonalOf } from '../../geometry/box.ts'
import { distance, lerp, subtract, unit, ZERO } from '../../geometry/vector.ts'
import type { FeatureOf } from '../../model/feature.ts'
import { SCALE_CENTRES } from '../../model/features/direct.ts'
import { LARGEST_SIZE, SMALLEST_SIZE } from '../../model/primitive.ts'
import { Refusal } from '../../model/refusal.ts'
import { idSchema } from '../../model/schemas.ts'
import { formatNumber } from '../../model/wording.ts'
import type { Definition } from '../definition.ts'
import { option } from '../input.ts'
import { valueWithin } from '../values.ts'

type Centre = FeatureOf<'scale'>['about']

const about = option<Centre>()({
  initial: 'origin',
  script: { part: idSchema, about: z.enum(SCALE_CENTRES).default('origin') },
  read: (fields) => ({ field: fields.about }),
  buttons: (centre) => [
    {
      label: 'About centroid',
      icon: 'Focus',
      hint: "Keep the centroid where it is, rather than the part's origin.",
      active: centre === 'centroid',
      press: () => ({ field: centre === 'centroid' ? 'origin' : 'centroid' }),
    },
  ],
})

export const scale = {
  label: 'Scale',
  icon: { path: 'M3 13h8v8H3zM3 9V3h18v18h-6M13 11l5-5M14 6h4v4' },
  hint: 'Make the whole part larger or smaller.',
  inputs: { about },
  values: { percent: { measure: 'share', initial: 100, required: true } },
  plan(feature, { stock }) {
    if (stock.faces === 0) throw new Refusal('There is no solid before this feature to work on.')
    const factor = valueWithin(feature, 'percent', 0.1, 100_000) / 100
    const size = factor * diagonalOf(stock.bounds)
    if (size < SMALLEST_SIZE || size > 2 * LARGEST_SIZE)
      throw new Refusal(`The part would be too ${factor < 1 ? 'small' : 'large'}: ${formatNumber(size, 4)} mm across.`)
    const centre = feature.about === 'centroid' ? stock.centroid : ZERO
    const { min, max } = stock.bounds
    const corner = distance(max, centre) >= distance(min, centre) ? max : min
    const [reach, direction] = [distance(corner, centre), unit(subtract(corner, centre))]
    return {
      operations: factor === 1 ? [] : [{ type: 'scale', centre, factor }],
      handles: [{ field: 'percent', origin: lerp(centre, corner, factor), direction, rate: 100 / reach }],
    }
  },
} satisfies Definition<FeatureOf<'scale'>>
