import type { MeshBVH } from 'three-mesh-bvh'
import type { Box } from './box.ts'
import { groupBy } from './collections.ts'
import type { Datum } from './datum.ts'
import type { Element, ElementType, Span } from './element.ts'
import { memoised } from './memo.ts'
import { holderOf } from './references.ts'
import { sum } from './scalar.ts'
import { cross, norm, pointAt, subtract, type Vec3 } from './vector.ts'

export interface Mesh {
  readonly positions: Float32Array
  readonly normals: Float32Array
  readonly indices: Uint32Array
  /** The triangles of each face, and the ids that the face goes by. */
  readonly patches: readonly { readonly ids: readonly string[]; readonly span: Span }[]
  /** How far a triangle may stray from its curved face, in millimetres. */
  readonly deflection: number
}

/**
 * A mesh's vertices, moved inwards just far enough to lie inside the exact surface. Two collision meshes meet only
 * where the solids overlap, so touching faces and exact fits are no collision, even if the display triangles cross.
 */
export interface CollisionMesh {
  readonly positions: Float32Array
  readonly hierarchy: ReturnType<typeof MeshBVH.serialize>
  /** A point well inside the solid, for finding a part that is wholly inside another. An open surface has none. */
  readonly innerPoint: Vec3 | undefined
}

/** All that is known of a part's shape outside the kernel, in the part's coordinates. */
export interface Body {
  readonly mesh: Mesh
  readonly collisionMesh: CollisionMesh
  /** The edges as segments, two points to each. */
  readonly segments: Float32Array
  readonly elements: readonly Element[]
  /** Kept apart from the elements, so that only what names one finds it. Recognition and ports never do. */
  readonly datums?: readonly Datum[]
  readonly bounds: Box
  readonly centroid: Vec3
  readonly volume: number
  readonly solids: number
  readonly faces: number
  readonly valid: boolean
}

export type Triangle = readonly [Vec3, Vec3, Vec3]

/** Along the triangle's normal, and as long as twice its area. */
export const areaVector = ([a, b, c]: readonly Vec3[]): Vec3 => cross(subtract(b!, a!), subtract(c!, a!))

const elementsById = memoised(
  (body: Body) =>
    new Map(
      [...body.elements, ...(body.datums ?? [])].flatMap((element) =>
        [element.id, ...element.aliases].map((id) => [id, element]),
      ),
    ),
)

/** The whole element that an id or a reference means. */
export const findElement = (body: Body, reference: string): Element | undefined =>
  elementsById(body).get(reference) ?? holderOf(body.elements, reference)

export const indicesIn = (spans: readonly Span[]): number[] =>
  spans.flatMap(([start, count]) => Array.from({ length: count }, (_, offset) => start + offset))

export const triangleAt = ({ positions, indices }: Pick<Mesh, 'positions' | 'indices'>, index: number): Triangle => [
  pointAt(positions, indices[3 * index]!),
  pointAt(positions, indices[3 * index + 1]!),
  pointAt(positions, indices[3 * index + 2]!),
]

export const trianglesOf = (mesh: Mesh, spans: readonly Span[]): Triangle[] =>
  indicesIn(spans).map((index) => triangleAt(mesh, index))

export const segmentsOf = (segments: Float32Array, spans: readonly Span[]): (readonly [Vec3, Vec3])[] =>
  indicesIn(spans).map((index) => [pointAt(segments, 2 * index), pointAt(segments, 2 * index + 1)])

const elementsByType = memoised((body: Body) => groupBy(body.elements, ({ type }) => type))

export const elementsOfType = (body: Body, type: ElementType): readonly Element[] =>
  elementsByType(body).get(type) ?? []

export const areaOf = ({ mesh }: Body, { spans }: Element): number =>
  sum(trianglesOf(mesh, spans).map((triangle) => norm(areaVector(triangle)) / 2))
