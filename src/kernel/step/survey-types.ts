import type { Box } from '../../geometry/box.ts'
import type { Paint } from '../../model/colours.ts'

/** The names of the files that a survey can be made of. */
export const STEP_FILE = /\.(ste?p|stpz|p21)$/i

/** The 16 numbers of a matrix, column by column, in millimetres. It may mirror and scale. */
export type MatrixElements = readonly number[]

/** The exact geometry of one product, as a STEP file of its own. A `rank` is an entity's position in that. */
export interface Excerpt {
  readonly file: Uint8Array
  /** An entity that it refers to, and the file lacks. */
  readonly lacks?: number
  readonly pieces: readonly {
    readonly rank: number
    readonly matrix: MatrixElements
    readonly faces: readonly { readonly rank: number; readonly colour: string | undefined }[]
  }[]
}

/** What the kernel makes of an excerpt. */
export interface ExcerptShape extends Paint {
  readonly shape: Uint8Array
  /** How many of the file's faces it lacks. */
  readonly lostFaces: number
  /** Only where it was asked for. */
  readonly bounds?: Box
}

export interface SurveyedMesh {
  readonly positions: Float64Array
  readonly indices: Uint32Array
  readonly colour: string | undefined
}

export interface SurveyedProduct {
  readonly name: string
  readonly exact?: Excerpt
  readonly mesh?: SurveyedMesh
  /** The path of another file, which has its shape. */
  readonly file?: string
  readonly hidden: boolean
  /** An assembly's own look. Its parts take the colour if they have none. */
  readonly passedDown?: Pick<InstanceStyle, 'colour' | 'hidden'>
  /** Where it goes if it is in no assembly. */
  readonly alone?: MatrixElements
  /** Each `product` is an index into the survey's. */
  readonly occurrences: readonly { readonly id: number; readonly product: number; readonly matrix: MatrixElements }[]
}

/** A look that holds only below all the occurrences of `path`, and if it names a `product`, only for that. */
export interface InstanceStyle {
  readonly path: readonly number[]
  readonly product?: number
  readonly colour?: string
  readonly hidden?: boolean
}

/** All that a STEP file's text says, before any geometry is made. */
export interface Survey {
  readonly products: readonly SurveyedProduct[]
  /** The products that are not used in any other. */
  readonly roots: readonly number[]
  /** Later ones win. */
  readonly styles: readonly InstanceStyle[]
  /** Other STEP files that it names, with no product to put them in. */
  readonly strays: readonly string[]
  readonly warnings: readonly string[]
  /** The code page that its names were taken to be in, if it had to be guessed. */
  readonly guessedEncoding?: string
}
