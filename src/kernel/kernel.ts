import type { Body, Mesh } from '../geometry/body.ts'
import type { Box } from '../geometry/box.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Recipe } from '../model/recipe.ts'

/** A tree of named parts, as files hold it. Each leaf places one of `parts` in world coordinates. */
export interface ProductTree<Shape> {
  readonly parts: readonly { readonly name: string; readonly colour?: string; readonly shape: Shape }[]
  readonly roots: readonly ProductNode[]
}

export type ProductNode =
  { readonly name: string; readonly children: readonly ProductNode[] } | { readonly part: number; readonly pose: Pose }

export interface StepContents extends ProductTree<Uint8Array> {
  readonly warnings: readonly string[]
}

/** Exact figures for one shape, in millimetres. */
export interface Measures {
  readonly solids: number
  readonly faces: number
  readonly volume: number
  readonly area: number
  readonly valid: boolean
  /** The tight box around the shape at all the poses asked for. */
  readonly bounds: Box
}

/** The solid-modelling kernel. Every call carries all it needs, so a kernel can be replaced between any two. */
export interface Kernel {
  build(recipe: Recipe): Promise<Body>
  measure(recipe: Recipe, poses: readonly Pose[]): Promise<Measures>
  /** Triangles for export; `fineness` 1 is the display mesh, and 2 halves its deflection. */
  triangulate(recipe: Recipe, fineness: number): Promise<Mesh>
  readStep(file: Uint8Array): Promise<StepContents>
  writeStep(tree: ProductTree<Recipe>): Promise<Uint8Array>
}
