import type { Banded } from '../geometry/banded.ts'
import type { Body, Mesh } from '../geometry/body.ts'
import type { Box } from '../geometry/box.ts'
import type { Element } from '../geometry/element.ts'
import type { Vec2 } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import type { Patch } from '../geometry/spline.ts'
import type { Stroke } from '../geometry/stroke.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { Paint } from '../model/colours.ts'
import type { LengthUnit } from '../model/document.ts'
import type { PlacedRecipe, Recipe } from '../model/recipe.ts'
import type { Excerpt, ExcerptShape, Survey } from './step/survey-types.ts'

/** A tree of named parts, as files hold it. Each leaf places one of `parts` in world coordinates. */
export interface ProductTree<Shape> {
  readonly parts: readonly (Paint & { readonly name: string; readonly shape: Shape })[]
  readonly roots: readonly ProductNode[]
}

export type ProductNode =
  | { readonly name: string; readonly children: readonly ProductNode[] }
  | { readonly part: number; readonly pose: Pose; readonly colour?: string; readonly hidden?: boolean }

export interface Imported extends ProductTree<Uint8Array> {
  readonly warnings: readonly string[]
}

/** Exact measurements of one shape, in millimetres. */
export interface Measures {
  readonly solids: number
  readonly faces: number
  readonly volume: number
  readonly area: number
  readonly valid: boolean
  /** The tight box around the shape at all the poses asked for. */
  readonly bounds: Box
}

export interface PlacedElement extends PlacedRecipe {
  readonly element: Element
}

/** The minimum distance between two shapes, and its end points. */
export interface Gap {
  readonly distance: number
  readonly from: Vec3
  readonly to: Vec3
}

export interface Inspection {
  /** The area of each face, or the length of each edge. */
  readonly sizes: readonly number[]
  readonly gap?: Gap
}

/** The direction towards the eye, and the direction that is to the right in the picture. */
export interface Viewpoint {
  readonly eye: Vec3
  readonly right: Vec3
}

export type Polyline = readonly Vec2[]

export interface Projection {
  readonly visible: readonly Polyline[]
  readonly hidden: readonly Polyline[]
}

/** The solid-modelling kernel. Every call carries all it needs, so a kernel can be replaced between any two. */
export interface Kernel {
  build(recipe: Recipe): Promise<Body>
  measure(recipe: Recipe, poses: readonly Pose[]): Promise<Measures>
  /** Measures one element, or two and the gap between them. */
  inspect(elements: readonly PlacedElement[]): Promise<Inspection>
  sectionArea(part: PlacedRecipe, plane: Ray): Promise<number>
  /** Lines and arcs in the XY plane of `frame`: round a flat face that lies there, or else round the part's section. */
  outline(part: PlacedRecipe, frame: Pose, face?: string): Promise<Stroke[]>
  /** Triangles for export. A `fineness` of 1 is the display mesh, and 2 halves its deflection; one in mm is measured. */
  triangulate(recipe: Recipe, fineness: number | { readonly deflection: number }): Promise<Mesh>
  /** A face as a surface to sculpt: of a split one, the piece nearest to `near`. */
  patch(recipe: Recipe, face: string, near: Vec3): Promise<Patch>
  /** Solves a banded linear system that is too large to solve within a frame. */
  solve(matrix: Banded, sides: readonly Float64Array[]): Promise<Float64Array[] | undefined>
  surveyStep(file: Uint8Array, encoding?: string): Promise<Survey>
  /** Undefined if it gives no face. */
  readExcerpt(excerpt: Excerpt, withBounds: boolean): Promise<ExcerptShape | undefined>
  readIges(file: Uint8Array): Promise<Imported>
  project(parts: readonly PlacedRecipe[], viewpoint: Viewpoint): Promise<Projection>
  writeStep(tree: ProductTree<Recipe>, unit: LengthUnit): Promise<Uint8Array>
  /** Gives up the calls in progress, which reject as cancelled. A kernel in the caller's own thread cannot. */
  cancel?(): void
}
