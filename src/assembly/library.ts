import { metricHole } from '../features/holes/metric-holes.ts'
import { initialValuesOf } from '../features/table.ts'
import { IDENTITY } from '../geometry/pose.ts'
import type { Part } from '../model/document.ts'
import type { Feature, FeatureSetup } from '../model/feature.ts'
import type { NewId } from '../model/ids.ts'
import type { Primitive } from '../model/primitive.ts'
import { Refusal } from '../model/refusal.ts'
import { EMPTY_DRAWING } from '../model/sketch.ts'
import { sketchShape } from '../sketch/shapes.ts'

export const STANDARD_KINDS = ['screw', 'nut', 'washer', 'pin', 'bar', 'cube', 'wheel'] as const
export type StandardKind = (typeof STANDARD_KINDS)[number]

/**
 * In millimetres: the width across flats and the head's height of ISO 4017 screws, the height of ISO 4032 nuts, and
 * the bore, diameter and thickness of ISO 7089 washers.
 */
const SIZES = {
  M3: [5.5, 2, 2.4, 3.2, 7, 0.5],
  M4: [7, 2.8, 3.2, 4.3, 9, 0.8],
  M5: [8, 3.5, 4.7, 5.3, 10, 1],
  M6: [10, 4, 5.2, 6.4, 12, 1.6],
  M8: [13, 5.3, 6.8, 8.4, 16, 1.6],
  M10: [16, 6.4, 8.4, 10.5, 20, 2],
  M12: [18, 7.5, 10.8, 13, 24, 2.5],
} as const

export type StandardSize = keyof typeof SIZES
export const STANDARD_SIZES = Object.keys(SIZES) as StandardSize[]

/** Bars, cubes and wheels are sized to the screw that joins them. */
export interface StandardPart {
  readonly kind: StandardKind
  /** Default: M6. */
  readonly size?: StandardSize
  /** Of a screw or a pin. Default: one and two pitches of a bar's holes. */
  readonly length?: number
  /** Of a bar. Default: 5. */
  readonly holes?: number
}

const MOST_HOLES = 50

/** A library part as a history of ordinary features, which can be edited like any other. */
export function standardPartOf(
  { kind, size = 'M6', length, holes = 5 }: StandardPart,
  newId: NewId,
): Pick<Part, 'name' | 'ports'> & { features: Feature[] } {
  const [flats, head, nut, bore, washer, thickness] = SIZES[size]
  const diameter = Number(size.slice(1))
  const pitch = Math.round((10 * diameter) / 3)
  const long = length ?? (kind === 'pin' ? 2 : 1) * pitch
  if (!(long >= 1 && long <= 1000)) throw new Refusal(`A ${kind} is from 1 to 1000 mm long, not ${long}.`)
  if (!Number.isInteger(holes) || holes < 1 || holes > MOST_HOLES)
    throw new Refusal(`A bar has from 1 to ${MOST_HOLES} holes, not ${holes}.`)

  const shaped = (setup: FeatureSetup, values: Record<string, number>): Feature => ({
    ...setup,
    id: newId(setup.type),
    values: { ...initialValuesOf(setup), ...values },
    built: [],
  })
  const base = (primitive: Primitive): Feature => ({ id: newId('stock'), type: 'primitive', primitive })
  const round = (across: number, height: number) => base({ shape: 'cylinder', radius: across / 2, height })
  const hole = (face: string, across: number, x = 0, y = 0) =>
    shaped({ type: 'hole', face, style: 'plain', through: true }, { diameter: across, x, y })
  const hexagon = (plane: string, depth: number) => {
    const { drawing } = sketchShape(EMPTY_DRAWING, {
      shape: 'polygon',
      sides: 6,
      points: [
        [0, 0],
        [flats / Math.sqrt(3), 0],
      ],
    })
    const outline = shaped({ type: 'sketch', plane, drawing, frame: IDENTITY, freedom: 0 }, {})
    return [
      outline,
      shaped({ type: 'extrude', sketch: outline.id, mode: 'union', extent: 'depth' }, { depth }),
    ] as const
  }
  const clearance = metricHole(size, 'plain').diameter

  switch (kind) {
    case 'screw':
      return {
        name: `${size}×${long} screw`,
        features: [round(diameter, long), ...hexagon('top', head)],
        ports: { side: { concept: 'thread' } },
      }
    case 'nut': {
      const [outline, prism] = hexagon('XY', nut)
      return { name: `${size} nut`, features: [outline, prism, hole(`${prism.id}/end`, diameter)] }
    }
    case 'washer':
      return { name: `${size} washer`, features: [round(washer, thickness), hole('top', bore)] }
    case 'pin':
      return { name: `${diameter}×${long} pin`, features: [round(diameter, long)] }
    case 'bar': {
      const first = hole('top', clearance, ((1 - holes) * pitch) / 2)
      const row = shaped(
        { type: 'linear-pattern', sources: [first.id], direction: 'X' },
        { count: holes, spacing: pitch },
      )
      return {
        name: `${size} ${holes}-hole bar`,
        features: [base({ shape: 'block', size: [holes * pitch, pitch, pitch / 4] }), first, row],
      }
    }
    case 'cube': {
      const threads = [hole('top', diameter), ...['front', 'right'].map((face) => hole(face, diameter, 0, pitch / 2))]
      return {
        name: `${size} cube`,
        features: [base({ shape: 'block', size: [pitch, pitch, pitch] }), ...threads],
        ports: Object.fromEntries(threads.map(({ id }) => [`${id}/wall`, { concept: 'tapped hole' }])),
      }
    }
    case 'wheel': {
      const window = hole('top', 0.8 * pitch, pitch)
      const ring = shaped({ type: 'circular-pattern', sources: [window.id], axis: 'Z' }, { count: 5 })
      return { name: `${size} wheel`, features: [round(3.5 * pitch, pitch / 2), hole('top', clearance), window, ring] }
    }
  }
}
