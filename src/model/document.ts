import type { Pose } from '../geometry/pose.ts'
import type { Constraint } from './constraint.ts'
import type { Primitive } from './primitive.ts'
import { Refusal } from './refusal.ts'

export const BOOLEAN_OPERATIONS = ['union', 'subtract', 'intersect'] as const
export type BooleanOperation = (typeof BOOLEAN_OPERATIONS)[number]

export interface PrimitiveFeature {
  readonly id: string
  readonly type: 'primitive'
  readonly primitive: Primitive
}

export interface ImportedFeature {
  readonly id: string
  readonly type: 'imported'
  /** The content hash of its B-rep. */
  readonly blob: string
}

export interface BooleanFeature {
  readonly id: string
  readonly type: 'boolean'
  readonly operation: BooleanOperation
  /** The part that is added, cut away or intersected. It keeps its own features, so it stays editable. */
  readonly tool: string
  /** Where the tool is, in the coordinates of the part that has this feature. */
  readonly pose: Pose
}

export type Feature = PrimitiveFeature | ImportedFeature | BooleanFeature

/** A shape, which any number of instances may share. */
export interface Part {
  readonly id: string
  readonly name: string
  /** sRGB, as `#rrggbb`. */
  readonly colour?: string
  /** A primitive or an import, then the Booleans in order. */
  readonly features: readonly string[]
}

/** A part placed in the world: what a hand grasps. */
export interface Instance {
  readonly id: string
  readonly part: string
  readonly pose: Pose
  readonly fixed: boolean
  readonly group?: string
}

/** A node of the assembly tree. It only names and orders; poses are all in world coordinates. */
export interface Group {
  readonly id: string
  readonly name: string
  readonly parent?: string
}

export type Table<Row> = ReadonlyMap<string, Row>

/** The only truth about a model. It is never changed in place. */
export interface Document {
  readonly parts: Table<Part>
  readonly features: Table<Feature>
  readonly instances: Table<Instance>
  readonly groups: Table<Group>
  readonly constraints: Table<Constraint>
  readonly blobs: Table<Uint8Array>
}

export const ROW_TABLES = ['parts', 'features', 'instances', 'groups', 'constraints'] as const
type RowTable = (typeof ROW_TABLES)[number]
type RowOf<Name extends RowTable> = Document[Name] extends Table<infer Row> ? Row : never

export const EMPTY_DOCUMENT: Document = {
  parts: new Map(),
  features: new Map(),
  instances: new Map(),
  groups: new Map(),
  constraints: new Map(),
  blobs: new Map(),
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

export const keepRows = <Row>(table: Table<Row>, keep: (row: Row, id: string) => boolean): Table<Row> =>
  new Map([...table].filter(([id, row]) => keep(row, id)))

export const withoutRows = (document: Document, name: RowTable, ids: readonly string[]): Document => ({
  ...document,
  [name]: keepRows<unknown>(document[name], (_, id) => !ids.includes(id)),
})

/** The row that a user named. */
export function lookUp<Row>(table: Table<Row>, id: string, noun: string): Row {
  const row = table.get(id)
  if (!row) throw new Refusal(`There is no ${noun} ${JSON.stringify(id)}.`)
  return row
}

export const partOf = (document: Document, instance: string): Part =>
  document.parts.get(lookUp(document.instances, instance, 'part').part)!

export const featuresOf = (document: Document, part: Part): Feature[] =>
  part.features.map((id) => document.features.get(id)!)
