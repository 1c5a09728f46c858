import type { Box } from './box.ts'
import { type Pose, toWorld } from './pose.ts'
import { rotate } from './rotation.ts'
import type { Range } from './scalar.ts'
import type { Vec3 } from './vector.ts'
import { dot, subtract } from './vector.ts'

const FACE_TYPES = ['plane', 'cylinder', 'cone', 'sphere', 'torus', 'surface'] as const
const EDGE_TYPES = ['line', 'circle', 'curve'] as const
export const ELEMENT_TYPES = [...FACE_TYPES, ...EDGE_TYPES, 'axis', 'point'] as const
export type ElementType = (typeof ELEMENT_TYPES)[number]

/** The analytic form of an element. Every type has the same fields, so that the solver's inner loops see one shape. */
export interface Geometry {
  readonly type: ElementType
  /** A point on a plane; the middle of a line or of a round face's axis; the centre of a circle or sphere. */
  readonly origin: Vec3
  /** A plane's outward normal; the direction of a line or axis; the normal of a circle. */
  readonly direction: Vec3
  /** Of a round face, its axis or a circle (the largest, for a cone or torus); otherwise 0. */
  readonly radius: number
  /** Of a line, a round face or its axis, along `direction`; otherwise 0. */
  readonly length: number
  /** Whether a round face, or the face of an axis, has its material outside: a hole. */
  readonly hollow: boolean
}

/** A run of triangles or of edge segments in a body's mesh. */
export type Span = readonly [start: number, count: number]

/** A face, edge, axis or vertex that constraints can refer to, in its part's coordinates. */
export interface Element extends Geometry {
  readonly id: string
  /** Other ids that mean this element, because the faces they named were merged into it. */
  readonly aliases: readonly string[]
  readonly bounds: Box
  /** The triangles of a face or of an axis's face; the segments of an edge. */
  readonly spans: readonly Span[]
  /** Set on a face or an edge that is split, or that has been parted from others of its name. */
  readonly pieces?: readonly Piece[]
}

/** One connected piece of a split face or edge. It has its element's ids, and its own extent. */
export interface Piece extends Element {
  /** The B-rep's faces or edges that it is made of, by index. */
  readonly members: readonly number[]
  /** The ids of the faces that it is, or lies between. */
  readonly faces: readonly string[]
  /** The faces round a face or at the ends of an edge, and the features that moved it, as marks for a `PieceKey`. */
  readonly borders: readonly string[]
  /** The segments of the edges round a face. */
  readonly rim: readonly Span[]
}

export const isPiece = (element: Element): element is Piece => 'members' in element

/** Whether it is merged from faces of different features, which an edit may separate again. */
export const isMerged = ({ id, aliases = [] }: Pick<Element, 'id'> & Partial<Element>): boolean =>
  aliases.length > 0 && [id, ...aliases].some((own) => own.includes('/'))

/** No two features of a design line up along this direction by intent, so ordering along it has no ties. */
const SKEW: Vec3 = [0.8147, 0.4931, 0.3051]

/** A sort key by position, for elements that nothing else tells apart. */
export const rankOf = ({ min, max }: Box): number => dot(min, SKEW) + dot(max, SKEW)

export const isEdge = ({ type }: Geometry): boolean => EDGE_TYPES.some((edge) => edge === type)
export const isFace = ({ type }: Geometry): boolean => FACE_TYPES.some((face) => face === type)

export const geometry = (
  type: ElementType,
  origin: Vec3,
  direction: Vec3,
  { radius = 0, length = 0, hollow = false }: Partial<Geometry> = {},
): Geometry => ({ type, origin, direction, radius, length, hollow })

/**
 * It does not call `geometry`: V8 learns that what that makes is long-lived, and allocates it in the old generation.
 */
export const place = ({ type, origin, direction, radius, length, hollow }: Geometry, pose: Pose): Geometry => ({
  type,
  origin: toWorld(pose, origin),
  direction: rotate(pose.rotation, direction),
  radius,
  length,
  hollow,
})

/** Where a line or a round face begins and ends, measured along a ray that it lies on. */
export function spanAlong(
  { origin, length }: Pick<Geometry, 'origin' | 'length'>,
  ray: Pick<Geometry, 'origin' | 'direction'>,
): Range {
  const middle = dot(subtract(origin, ray.origin), ray.direction)
  return [middle - length / 2, middle + length / 2]
}

/** How much of their lengths two things on one axis have in common. It is negative if they are apart. */
export function sharedLength(a: Geometry, b: Geometry): number {
  const [low, high] = spanAlong(a, b)
  return Math.min(high, b.length / 2) - Math.max(low, -b.length / 2)
}

/**
 * The signed distance of the second origin along the first's direction. This and `lineGap` use no vector helpers, which
 * allocate, because a search calls them for every nearby pair.
 */
export const heightOver = ({ origin: from, direction: up }: Geometry, { origin: to }: Geometry): number =>
  (to[0] - from[0]) * up[0] + (to[1] - from[1]) * up[1] + (to[2] - from[2]) * up[2]

/** Measured from whichever face's middle is nearer, so that a tilt does not count against a small face on a large one. */
export const planeGap = (a: Geometry, b: Geometry): number =>
  Math.min(Math.abs(heightOver(a, b)), Math.abs(heightOver(b, a)))

export function lineGap(a: Geometry, b: Geometry): number {
  const longer = a.length > b.length ? a : b
  const other = longer === a ? b : a
  const along = heightOver(longer, other)
  let squared = 0
  for (let k = 0; k < 3; k++) squared += (other.origin[k]! - longer.origin[k]! - along * longer.direction[k]!) ** 2
  return Math.sqrt(squared)
}

/** 0 for equal radii, nearing 1 for very different ones. */
export const radiusMismatch = (a: Geometry, b: Geometry): number =>
  Math.abs(a.radius - b.radius) / Math.max(a.radius, b.radius, 1e-9)
