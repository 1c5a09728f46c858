import { z } from 'zod'
import type { FeatureOf } from '../../model/feature.ts'
import { HOLE_STYLES } from '../../model/features/holes.ts'
import { quantitySchema } from '../../model/schemas.ts'
import { type Given, option } from '../input.ts'
import { USUAL_ANGLES } from './drill.ts'
import { holeFor, SCREW_SIZES, type ScrewSize, screwNamed, screwOf, steppedScrew } from './screws.ts'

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

/** A twist drill's, in degrees. */
const DRILL_POINT = 118

/** A hole that is for no standard screw keeps the sizes that it has. */
const forScrew = (style: Hole['style'], size: ScrewSize | undefined, tapped?: boolean): Given<Hole['style']> => ({
  field: style,
  values: size && holeFor(size, style, tapped),
})

/** A hole's style, and the screw that it is for. The screw is not stored: it is told from the diameter. */
export const screwStyle = option<Hole['style'], Hole>()({
  initial: 'plain',
  script: {
    style: z.enum(HOLE_STYLES).default('plain'),
    size: z.enum(SCREW_SIZES).default('M5'),
    tapped: z.boolean().optional(),
  },
  read: ({ style, size, tapped }) => forScrew(style, size, tapped),
  buttons(style, { values }) {
    const { size, tapped = false } = screwOf(values.diameter) ?? {}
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
    const { size, tapped } = screwOf(values.diameter) ?? {}
    return {
      label: 'Screw',
      text: size ?? '',
      submit: (text) => forScrew(style, screwNamed(text), tapped),
      step: (steps) => forScrew(style, steppedScrew(size ?? 'M5', steps), tapped),
    }
  },
})

/** In a script, a hole goes through unless it is given a depth. */
export const throughAll = option<boolean, Hole>()({
  initial: true,
  script: { depth: quantitySchema.optional() },
  read: ({ depth }) => ({ field: depth === undefined }),
  buttons(through, { values: { pointAngle = USUAL_ANGLES.pointAngle } }) {
    const isPointed = !through && pointAngle < USUAL_ANGLES.pointAngle
    return [
      { label: 'Through', icon: 'ChevronsDown', active: through, press: () => ({ field: !through }) },
      {
        label: 'Drill point',
        icon: { path: 'M2 5h6v11l4 4 4-4V5h6' },
        hint: 'End a blind hole in a cone, as a twist drill does.',
        active: isPointed,
        press: () => ({ field: false, values: { pointAngle: isPointed ? USUAL_ANGLES.pointAngle : DRILL_POINT } }),
      },
    ]
  },
})
