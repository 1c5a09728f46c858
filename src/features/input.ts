import type { z } from 'zod'
import type { Element } from '../geometry/element.ts'
import type { Vec2 } from '../geometry/planar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { MenuIcon } from '../icons/icons.ts'
import type { FeatureSetup, ShapingFeature, Sketch } from '../model/feature.ts'
import type { Region } from '../model/features/fields.ts'
import type { Locator } from '../model/features/holes.ts'
import type { Quantity } from '../model/formulas.ts'
import type { Context } from './context.ts'

/** What an input has come to: its own field, and any values or other fields that go with that. */
export interface Given<Field> {
  readonly field: Field
  readonly values?: Readonly<Record<string, Quantity>>
  readonly others?: Partial<FeatureSetup>
}

type Giving<Field> = Given<Field> | Promise<Given<Field>>

/** A spot on a face: the constraints that locate it, and its coordinates and distances by their names. */
export interface Located {
  readonly face: string
  readonly radial: boolean
  readonly locators: readonly Locator[]
  readonly values: Readonly<Record<string, number>>
}

/** What one pick may be. */
export interface Pickable {
  readonly accepts: (element: Element) => boolean
  /** Those of the part's own planes and axes that will do. With any list, its datum features can be picked too. */
  readonly datums?: readonly string[]
  readonly inPieces?: boolean
  /** Whether a point or a curve of a sketch will do. */
  readonly inSketches?: boolean
  /** Whether one of the `datums` with no part selected means a new part. */
  readonly mayStartPart?: boolean
}

/** Asks the designer, in the headset or on the desktop. The first answer settles the part, and the rest must be on it. */
export interface Asker {
  /** The selected part's unused sketches, at least so many. One that is selected in the history comes last. */
  sketches(least: number): readonly Sketch[]
  /** The id of a line of a sketch, or its own `x` or `y`. */
  line(sketch: Sketch, message: string): Promise<string>
  /** Regions of a sketch. In place of some `earlier` ones, it may be none, which means the whole sketch. */
  regions(sketch: Sketch, earlier?: readonly Region[]): Promise<Region[] | undefined>
  /** References to elements or pieces of them, until the designer is done. */
  elements(noun: string, accepts: (element: Element) => boolean): Promise<string[]>
  /** A reference to one element, or one of the `datums`. */
  element(message: string, wanted: Pickable): Promise<string>
  /** One of some words. */
  choice(message: string, choices: readonly string[]): Promise<string>
  /** A place on a flat face or a cylinder, with the constraints that are recognised there. */
  locatedSpot(message: string): Promise<Located>
  /** The part as it is now. */
  context(): Context
  /** The tags of the features whose faces are picked. None stands for the whole solid. */
  features(noun: string): Promise<string[]>
}

/** Finds what a script step names. The part is the step's `part`, or else that of the first sketch to be named. */
export interface Finder {
  /** The tag of a sketch, or of any feature of the part. */
  sketch(id: string): string
  feature(id: string): string
  /** The id of an item of a sketch, by that or by a place on it. */
  item(sketch: string, item: string | Vec2): string
  /** A reference to the face, the edge or the vertex at a point. */
  element(sort: 'face' | 'edge' | 'vertex', at: Vec3): Promise<string>
  /** A reference to a datum: one that every part has, or a feature by its id. */
  datum(id: string): string
  /** The part as it is now. */
  context(): Context
  /** The face at a point, and that point in the face's frame. */
  spot(at: Vec3): Promise<{ face: string; at: Vec2 }>
}

/** How a script step gives an input. */
interface Scripted<Field, Shape extends z.ZodRawShape> {
  /** The fields that it adds to the step. */
  readonly script: Shape
  read(fields: z.output<z.ZodObject<Shape>>, find: Finder): Giving<Field>
}

/** An input that the designer points at when the feature is made. */
export interface PickInput<Field, Shape extends z.ZodRawShape = z.ZodRawShape, Kind = unknown>
  extends Scripted<Field, Shape> {
  ask(asker: Asker): Giving<Field>
  /** Ways to pick again, in the history. */
  buttons?(field: Field, feature: Kind): readonly Button<Field>[]
  /** Set if the field names a sketch or a list of them, which then count as used. */
  readonly usesSketches?: true
}

export interface Button<Field> {
  readonly label: string
  readonly icon: MenuIcon
  readonly hint?: string
  readonly active: boolean
  readonly disabled?: boolean
  readonly press: (asker: Asker) => Giving<Field>
}

/** A word that is typed or stepped through, such as the size of a screw. */
export interface TextField<Field> {
  readonly label: string
  readonly text: string
  submit(text: string): Given<Field>
  step(steps: number): Given<Field>
}

/** An input that starts as `initial`, and is changed afterwards in the history. */
export interface OptionInput<Field, Kind = ShapingFeature, Shape extends z.ZodRawShape = z.ZodRawShape>
  extends Scripted<Field, Shape> {
  readonly initial: Field
  buttons(field: Field, feature: Kind): readonly Button<Field>[]
  textField?(field: Field, feature: Kind): TextField<Field>
}

/** Where one field of a feature comes from. */
export type Input<Field, Kind = ShapingFeature> = PickInput<Field, z.ZodRawShape, Kind> | OptionInput<Field, Kind>

/** These two only type what they are given, so that `read` knows the fields of its `script`. */
export const pick = <Field, Shape extends z.ZodRawShape>(input: PickInput<Field, Shape>): PickInput<Field, Shape> =>
  input

export const option =
  <Field, Kind = ShapingFeature>() =>
  <Shape extends z.ZodRawShape>(input: OptionInput<Field, Kind, Shape>): OptionInput<Field, Kind, Shape> =>
    input

/** A script's field whose name is chosen by the feature. */
export const named = <Name extends string, Schema extends z.ZodType>(name: Name, schema: Schema) =>
  ({ [name]: schema }) as Record<Name, Schema>

/** What such a field holds. The type checker cannot follow a name that it does not know through the schema. */
export const fieldIn = <Schema extends z.ZodType>(fields: object, name: string, _schema: Schema): z.output<Schema> =>
  Reflect.get(fields, name) as z.output<Schema>
