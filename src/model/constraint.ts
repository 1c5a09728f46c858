import type { Pose } from '../geometry/pose.ts'
import type { Range, Sign } from '../geometry/scalar.ts'
import { LARGEST_SIZE } from './primitive.ts'
import { Refusal } from './refusal.ts'

export const CONSTRAINT_KINDS = [
  'against',
  'aligned',
  'coaxial',
  'distance',
  'parallel',
  'perpendicular',
  'angle',
  'tangent',
  'concentric',
  'coedge',
  'cocircle',
  'welded',
] as const

export type ConstraintKind = (typeof CONSTRAINT_KINDS)[number]

export interface ElementReference {
  /** An instance's id, or `TOOL` or `STOCK` in a constraint that locates a feature. */
  readonly instance: string
  readonly element: string
  /** Set while it may mean any of several flush faces. Where the parts meet decides, before any shape changes. */
  readonly undecided?: boolean
}

/** Inside a part, a constraint joins a Boolean's tool to its stock: the solid that the features before it made. */
export const TOOL = 'tool'
export const STOCK = 'stock'

/** What a constraint records when it is made, so that solving it again never picks the other branch. */
export interface Terms {
  /** Whether the two elements' directions agree (1) or oppose (−1). */
  readonly sense: Sign
  /** Which side of a plane the other element keeps: outside (1) or inside (−1). */
  readonly side: Sign
  /** Millimetres for a distance, degrees for an angle. */
  readonly value?: number
  readonly ranges?: Ranges
  readonly coupling?: Coupling
}

/** What ties two parts beyond their elements: a weld, or with a `pitch` the thread on a coaxial constraint. */
export interface Coupling {
  /** Millimetres to a turn, right-handed. */
  readonly pitch?: number
  /** One frame as each part saw it then, measured from its element's origin so that it follows a change of size. */
  readonly marks: readonly [a: Pose, b: Pose]
}

/** Limits on a coaxial constraint's slide (millimetres) and swing (degrees), from where it was made. */
export interface Ranges {
  readonly slide?: Range
  readonly swing?: Range
  /** One frame, with Z along `b`'s axis, as each part saw it then. Unlike the faces, it survives any later cut. */
  readonly marks: readonly [a: Pose, b: Pose]
}

/** A directed relation: `a` was placed on `b`. */
export interface Constraint extends Terms {
  readonly id: string
  readonly kind: ConstraintKind
  readonly a: ElementReference
  readonly b: ElementReference
  /** The Boolean feature that it locates, if it lies inside a part. */
  readonly feature?: string
}

/** The kinds that have a value: its unit, and the most that it can be. */
export const CONSTRAINT_VALUES: Partial<Record<ConstraintKind, { unit: 'mm' | '°'; most: number }>> = {
  distance: { unit: 'mm', most: LARGEST_SIZE },
  angle: { unit: '°', most: 180 },
}

export function checkValue(kind: ConstraintKind, value: number): void {
  const quantity = CONSTRAINT_VALUES[kind]
  if (!quantity) throw new Refusal(`"${kind}" takes no value.`)
  if (!(value >= 0 && value <= quantity.most)) {
    throw new Refusal(`The ${kind} must be between 0 and ${quantity.most} ${quantity.unit}, not ${value}.`)
  }
}
