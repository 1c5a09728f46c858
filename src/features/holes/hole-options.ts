import { z } from 'zod'
import type { FeatureOf } from '../../model/feature.ts'
import { HOLE_STYLES } from '../../model/features/holes.ts'
import { Refusal } from '../../model/refusal.ts'
import { quantitySchema } from '../../model/schemas.ts'
import { type Given, option } from '../input.ts'
import { METRIC_SIZES, type MetricSize, metricHole, metricSizeOf } from './metric-holes.ts'

type Hole = FeatureOf<'hole'>

const STYLES = {
  plain: { label: 'Plain', icon: { path: 'M2 5h7v15M22 5h-7v15' } },
  counterbore: {
    label: 'C’bore',
    icon: { path: 'M2 5h3v6h4v9M22 5h-3v6h-4v9' },
    hint: 'Counterbored, for a cap screw.',
  },
  countersink: {
    label: 'C’sink',
    icon: { path: 'M2 5h2l5 6v9M22 5h-2l-5 6v9' },
    hint: 'Countersunk, for a flat head.',
  },
}

/** A hole that is for no standard screw keeps the sizes that it has. */
const forScrew = (style: Hole['style'], size: MetricSize | undefined, tapped?: boolean): Given<Hole['style']> => ({
  field: style,
  values: size && metricHole(size, style, tapped),
})

/** A hole's style, and the screw that it is for. The screw is not stored: it is told from the diameter. */
export const screwStyle = option<Hole['style'], Hole>()({
  initial: 'plain',
  script: {
    style: z.enum(HOLE_STYLES).default('plain'),
    size: z.enum(METRIC_SIZES).default('M5'),
    tapped: z.boolean().optional(),
  },
  read: ({ style, size, tapped }) => forScrew(style, size, tapped),
  buttons(style, { values }) {
    const { size, tapped = false } = metricSizeOf(values.diameter) ?? {}
    return [
      ...HOLE_STYLES.map((each) => ({
        ...STYLES[each],
        active: each === style,
        press: () => forScrew(each, size, tapped),
      })),
      {
        label: 'Tapped',
        icon: 'Bolt',
        hint: 'Drill for a thread, rather than to clear the screw.',
        active: tapped,
        disabled: !size,
        press: () => forScrew(style, size, !tapped),
      },
    ]
  },
  textField(style, { values }) {
    const { size, tapped } = metricSizeOf(values.diameter) ?? {}
    return {
      label: 'Screw',
      text: size ?? '',
      submit(text) {
        const found = METRIC_SIZES.find((name) => name === `M${text.trim().replace(/^m/i, '').replace(',', '.')}`)
        if (!found) throw new Refusal(`The sizes are ${METRIC_SIZES.join(', ')}.`)
        return forScrew(style, found, tapped)
      },
      step: (steps) => forScrew(style, METRIC_SIZES[METRIC_SIZES.indexOf(size ?? 'M5') + steps] ?? size, tapped),
    }
  },
})

/** In a script, a hole goes through unless it is given a depth. */
export const throughAll = option<boolean>()({
  initial: true,
  script: { depth: quantitySchema.optional() },
  read: ({ depth }) => ({ field: depth === undefined }),
  buttons: (through) => [
    { label: 'Through', icon: 'ChevronsDown', active: through, press: () => ({ field: !through }) },
  ],
})
