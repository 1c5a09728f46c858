import { z } from 'zod'
import { type ElementSort, elementAt } from '../collision/picking.ts'
import type { PartElement } from '../constraints/relate.ts'
import type { Editor } from '../editor/editor.ts'
import { referenceTo } from '../evaluation/references.ts'
import { FILE_UNITS, type FileUnit, type NamedFile, type Source } from '../files/reading.ts'
import { findElement } from '../geometry/body.ts'
import { datumId } from '../geometry/datum.ts'
import type { Pose } from '../geometry/pose.ts'
import { aboutAxis, NO_ROTATION, type Quaternion } from '../geometry/rotation.ts'
import { toRadians } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { lookUp } from '../model/document.ts'
import { tagOf } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'
import { idSchema, quantitySchema, vectorSchema } from '../model/schemas.ts'
import type { RefusedStep } from './report.ts'

/** What a script plays on. */
export interface ScriptContext {
  readonly editor: Editor
  readonly print: (line: string) => void
  readonly warn: (warning: string) => void
  /** Reads a file that the script names. */
  readonly load: (path: string) => Promise<NamedFile>
  /** Reads a model, which may be in several files. */
  readonly loadSource?: (path: string) => Promise<Source>
  /** Writes one. Without it, a step that would is refused. */
  readonly store?: (path: string, bytes: Uint8Array) => Promise<void>
  /** Whether a marked feature ends the script, as a refusal does. */
  readonly strict?: boolean
  readonly refused: RefusedStep[]
  /** The simulated hand, while it holds something. */
  hand?: Pose
  /** The part that was last dealt with, which an instruction calls "it". */
  topic?: string
}

/** A kind of script step: the fields that it takes besides `do` and `try`, and how it is played. */
export interface Step<Schema extends z.ZodObject = z.ZodObject> {
  readonly schema: Schema
  play(script: ScriptContext, fields: z.output<Schema>): unknown
}

/** A step that takes these fields and no others. */
export const step = <Shape extends z.ZodRawShape>(
  shape: Shape,
  play: (script: ScriptContext, fields: z.output<z.ZodObject<Shape>>) => unknown,
): Step<z.ZodObject<Shape, z.core.$strict>> => ({ schema: z.strictObject(shape), play })

/** A step that takes any sizes or values by their names, besides these fields. */
export const stepWithValues = <Shape extends z.ZodRawShape>(
  shape: Shape,
  play: Step<z.ZodObject<Shape, z.core.$catchall<typeof quantitySchema>>>['play'],
): Step<z.ZodObject<Shape, z.core.$catchall<typeof quantitySchema>>> => ({
  schema: z.object(shape).catchall(quantitySchema),
  play,
})

/** `[x, y, z, degrees]` about a world axis. */
export const turnSchema = z
  .tuple([z.number(), z.number(), z.number(), z.number()])
  .refine(([x, y, z]) => Math.hypot(x, y, z) > 1e-9, 'the axis must not be zero')

export const rotationOf = (turn: z.output<typeof turnSchema> | undefined, share = 1): Quaternion =>
  turn ? aboutAxis([turn[0], turn[1], turn[2]], toRadians(turn[3]) * share) : NO_ROTATION

const PICKS = ['face', 'edge', 'vertex', 'axis'] as const
const point = vectorSchema.optional()

export const pickSchema = z
  .strictObject({ part: idSchema, face: point, edge: point, vertex: point, axis: point, datum: idSchema.optional() })
  .refine(
    (pick) => [...PICKS, 'datum' as const].filter((sort) => pick[sort]).length === 1,
    'give exactly one of face, edge, vertex and axis, or a datum',
  )

/** Points in scripts are often rounded, so they may miss by this many millimetres. */
const PICK_REACH = 0.05

export function pickAt(editor: Editor, part: string, sort: ElementSort, at: Vec3): PartElement {
  const element = elementAt(lookUp(editor.state.model.system.instances, part, 'part').body, sort, at, PICK_REACH)
  const noun = sort === 'axis' ? 'round face' : sort
  if (!element) throw new Refusal(`"${part}" has no ${noun} through [${at.join(', ')}], in its own coordinates.`)
  return { instance: part, element, at }
}

/** The reference to the face or the edge at a point, for a feature to store. */
export const referenceAt = (editor: Editor, part: string, sort: ElementSort, at: Vec3): Promise<string> =>
  editor.consult((context) => referenceTo(context, pickAt(editor, part, sort, at)))

export function datumNamed({ state: { model } }: Editor, part: string, id: string): PartElement {
  const feature = model.document.features.get(id)
  const element = feature && findElement(lookUp(model.system.instances, part, 'part').body, datumId(tagOf(feature)))
  if (!element) throw new Refusal(`"${part}" has no datum "${id}"${feature ? ' in force' : ''}.`)
  return { instance: part, element }
}

/** With `facesForAxes`, it has to be on the solid: an axis is picked as the round face that it belongs to. */
export function picked(editor: Editor, pick: z.output<typeof pickSchema>, facesForAxes = false): PartElement {
  if (pick.datum !== undefined) {
    if (facesForAxes) throw new Refusal('This needs a face, an edge or a vertex of the solid, not a datum.')
    return datumNamed(editor, pick.part, pick.datum)
  }
  const sort = PICKS.find((name) => pick[name])!
  return pickAt(editor, pick.part, facesForAxes && sort === 'axis' ? 'face' : sort, pick[sort]!)
}

export const fileUnitSchema = z.enum(Object.keys(FILE_UNITS) as FileUnit[])
