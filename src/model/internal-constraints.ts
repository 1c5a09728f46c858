import type { Shape, SizeName } from './primitive.ts'

/**
 * The papers' internal element constraints, which make a primitive the shape it is. Geometric ones relate its
 * faces, and those with a `size` are its dimensions; topological ones say which faces share an edge.
 */
export interface InternalConstraint {
  readonly kind: 'distance' | 'radius' | 'perpendicular' | 'coedge' | 'cocircle'
  /** By role. A radius has one face. */
  readonly faces: readonly [string, string?]
  readonly size?: SizeName
}

const distance = (from: string, to: string, size: SizeName): InternalConstraint => ({
  kind: 'distance',
  faces: [from, to],
  size,
})
const radius = (size: SizeName): InternalConstraint => ({ kind: 'radius', faces: ['side'], size })
const each = (
  kind: InternalConstraint['kind'],
  faces: readonly string[],
  others: readonly string[],
): InternalConstraint[] => faces.flatMap((face) => others.map((other) => ({ kind, faces: [face, other] })))

const ROUND = [
  distance('bottom', 'top', 'height'),
  radius('radius'),
  ...each('perpendicular', ['side'], ['bottom']),
  ...each('cocircle', ['side'], ['bottom', 'top']),
]

export const INTERNAL_CONSTRAINTS: Record<Shape, readonly InternalConstraint[]> = {
  block: [
    distance('left', 'right', 'length'),
    distance('front', 'back', 'width'),
    distance('bottom', 'top', 'height'),
    ...each('perpendicular', ['bottom'], ['left', 'front']),
    ...each('perpendicular', ['left'], ['front']),
    ...each('coedge', ['bottom', 'top'], ['left', 'right', 'front', 'back']),
    ...each('coedge', ['left', 'right'], ['front', 'back']),
  ],
  // A wedge's length and height run from a flat face to the far edge of its slope.
  wedge: [
    distance('left', 'slope', 'length'),
    distance('front', 'back', 'width'),
    distance('bottom', 'slope', 'height'),
    ...each('perpendicular', ['front'], ['left', 'bottom', 'slope']),
    ...each('perpendicular', ['left'], ['bottom']),
    ...each('coedge', ['front', 'back'], ['left', 'bottom', 'slope']),
    ...each('coedge', ['slope'], ['left', 'bottom']),
    ...each('coedge', ['left'], ['bottom']),
  ],
  cylinder: ROUND,
  cone: [...ROUND, radius('topRadius')],
  sphere: [radius('radius')],
  torus: [radius('radius'), radius('tubeRadius')],
}
