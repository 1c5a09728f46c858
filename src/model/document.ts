import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Paint } from './colours.ts'
import type { Constraint } from './constraint.ts'
import type { Feature } from './feature.ts'
import { Refusal } from './refusal.ts'

/** A shape, which any number of instances may share. */
export interface Part extends Paint {
  readonly id: string
  readonly name: string
  /** In grams to the cubic centimetre. */
  readonly density?: number
  /** What the designer has said of its ports, by the ids of their faces. The rest are found from its shape. */
  readonly ports?: Readonly<Record<string, PortCorrection>>
  /** Its history, in order. */
  readonly features: readonly string[]
  /** How many features at the end of the history are rolled back. New features go in before them. */
  readonly rolledBack?: number
}

export interface PortCorrection {
  /** One of the taxonomy's concepts, or `none`. */
  readonly concept: string
  readonly pitch?: number
}

/** The mass of a volume in cubic millimetres, at a part's density. */
export const gramsOf = (volume: number, density: number): number => (volume * density) / 1000

/** A part placed in the world: what a hand grasps. */
export interface Instance {
  readonly id: string
  readonly part: string
  readonly pose: Pose
  readonly fixed: boolean
  readonly hidden?: boolean
  /** In place of all its part's colours. */
  readonly colour?: string
  readonly group?: string
}

/** A node of the assembly tree. It only names and orders; poses are all in world coordinates. */
export interface Group {
  readonly id: string
  readonly name: string
  readonly parent?: string
}

/** How some parts were taken off an assembly. */
export interface Removal {
  readonly id: string
  /** Where each was before. */
  readonly parts: readonly { readonly instance: string; readonly pose: Pose }[]
  /** The motions that carried them from there, in order. */
  readonly path: readonly Pose[]
}

/** A named expression. Its id is the name. */
export interface Parameter {
  readonly id: string
  readonly expression: string
}

/** An expression that drives one value of a feature or a constraint. */
export interface Formula extends Parameter {
  readonly owner: string
  readonly field: string
}

export const LENGTH_UNITS = { mm: 1, in: 25.4 } as const
export type LengthUnit = keyof typeof LENGTH_UNITS

export type Table<Row> = ReadonlyMap<string, Row>

/** The only truth about a model. It is never changed in place. */
export interface Document {
  readonly parts: Table<Part>
  readonly features: Table<Feature>
  readonly instances: Table<Instance>
  readonly groups: Table<Group>
  readonly constraints: Table<Constraint>
  readonly removals: Table<Removal>
  readonly parameters: Table<Parameter>
  readonly formulas: Table<Formula>
  readonly blobs: Table<Uint8Array>
  /** For display and export: every stored length is in millimetres. */
  readonly unit: LengthUnit
}

/** The tables whose rows share one space of ids. */
export const NAMED_TABLES = ['parts', 'features', 'instances', 'groups', 'constraints', 'removals'] as const
export const ROW_TABLES = [...NAMED_TABLES, 'parameters', 'formulas'] as const
export type RowTable = (typeof ROW_TABLES)[number]
type RowOf<Name extends RowTable> = Document[Name] extends Table<infer Row> ? Row : never

export const EMPTY_DOCUMENT: Document = {
  parts: new Map(),
  features: new Map(),
  instances: new Map(),
  groups: new Map(),
  constraints: new Map(),
  removals: new Map(),
  parameters: new Map(),
  formulas: new Map(),
  blobs: new Map(),
  unit: 'mm',
}

/** Adds rows, or replaces those with the same ids. */
export function withRows(document: Document, rows: { readonly [Name in RowTable]?: readonly RowOf<Name>[] }): Document {
  return ROW_TABLES.reduce((next, name) => {
    if (!rows[name]?.length) return next
    const table = new Map<string, unknown>(document[name])
    for (const row of rows[name]) table.set(row.id, row)
    return { ...next, [name]: table }
  }, document)
}

/** The same table, if it loses nothing. */
export function keepRows<Row>(table: Table<Row>, keep: (row: Row, id: string) => boolean): Table<Row> {
  let kept: Map<string, Row> | undefined
  table.forEach((row, id) => keep(row, id) || (kept ??= new Map(table)).delete(id))
  return kept ?? table
}

export const withoutRows = (document: Document, name: RowTable, ids: readonly string[]): Document =>
  ids.length === 0
    ? document
    : {
        ...document,
        [name]: keepRows<unknown>(document[name], (_, id) => !ids.includes(id)),
      }

/** The row that a user named. */
export function lookUp<Row>(table: Table<Row>, id: string, noun: string): Row {
  const row = table.get(id)
  if (!row) throw new Refusal(`There is no ${noun} ${JSON.stringify(id)}.`)
  return row
}

export const partOf = (document: Document, instance: string): Part =>
  document.parts.get(lookUp(document.instances, instance, 'part').part)!

const repainted = memoised((part: Part) =>
  memoised(({ colour }: Instance): Part => ({ ...part, colour, faceColours: undefined })),
)

/** An instance's part, in the colours that this instance has. */
export function paintedPartOf(document: Document, id: string): Part {
  const [part, instance] = [partOf(document, id), document.instances.get(id)!]
  return instance.colour ? repainted(part)(instance) : part
}

export const featuresOf = (document: Document, part: Part): Feature[] =>
  part.features.map((id) => document.features.get(id)!)

/** The features that are in force: not suppressed, and before the roll-back mark or, if it is given, `before`. */
export function activeFeatures(document: Document, part: Part, before?: string): Feature[] {
  const end = before === undefined ? rollBackMark(part) : part.features.indexOf(before)
  return featuresOf(document, part)
    .slice(0, end)
    .filter(({ suppressed }) => !suppressed)
}

/** The part whose history has a feature. */
export function ownerOf(document: Document, feature: string): Part {
  lookUp(document.features, feature, 'feature')
  return [...document.parts.values()].find(({ features }) => features.includes(feature))!
}

/** The instances that an id stands for: itself, or all in the sub-assembly of that id. */
export function membersOf(document: Document, id: string): string[] {
  if (!document.groups.has(id)) return [lookUp(document.instances, id, 'part').id]
  const isInside = (group: string | undefined): boolean =>
    group !== undefined && (group === id || isInside(document.groups.get(group)!.parent))
  return [...document.instances.values()].filter(({ group }) => isInside(group)).map((instance) => instance.id)
}

/** How many of a part's features lie before the place that it is rolled back to. */
export const rollBackMark = ({ features, rolledBack = 0 }: Part): number => features.length - rolledBack
