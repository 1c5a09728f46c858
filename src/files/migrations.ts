import { z } from 'zod'
import { compose, type Pose } from '../geometry/pose.ts'
import { aboutAxis } from '../geometry/rotation.ts'
import { X_AXIS, ZERO } from '../geometry/vector.ts'
import { poseSchema } from '../model/schemas.ts'
import { reworded } from './format-2-expressions.ts'

type Json = Readonly<Record<string, unknown>>

/** What a format changed: the tables that it `adds`, and how a row of each table is brought up to it. */
interface Migration {
  readonly adds?: Json
  readonly rows?: Readonly<Record<string, (row: Json) => Json>>
}

const isJson = (value: unknown): value is Json => typeof value === 'object' && value !== null

const rewordedRow = (row: Json) =>
  typeof row.expression === 'string' ? { ...row, expression: reworded(row.expression) } : row

const drillingSchema = z.tuple([z.object({ solid: z.object({ profile: z.object({ frame: poseSchema }) }) })])

/** The frame that a sketch or a hole was last built in. A hole's section stands upright in it. */
function lastFrameOf({ type, frame, built }: Json): Pose | undefined {
  if (type === 'sketch') return poseSchema.safeParse(frame).data
  const section = type === 'hole' ? drillingSchema.safeParse(built).data?.[0].solid.profile.frame : undefined
  return section && compose(section, { position: ZERO, rotation: aboutAxis(X_AXIS, -Math.PI / 2) })
}

function seated(row: Json): Json {
  const seat = row.seat ?? lastFrameOf(row)
  return seat ? { ...row, seat } : row
}

/** Format 2 named merged coplanar faces after the first, so a contact's reference may mean any of them. */
const undecided = (row: Json) =>
  row.kind === 'against' && isJson(row.a) && isJson(row.b)
    ? { ...row, a: { ...row.a, undecided: true }, b: { ...row.b, undecided: true } }
    : row

/** The values that format 4 gave to the kinds before it. None of them changes a shape that is built. */
const ADDED_VALUES = new Map<unknown, Json>([
  ['extrude', { secondDepth: 0, taper: 0, wall: 2 }],
  ['hole', { headAngle: 90, pointAngle: 180, distance1: 0, distance2: 0, height: 0, angle: 0 }],
  ['fillet', { endRadius: 4 }],
  ['chamfer', { secondDistance: 2 }],
  ['linear-pattern', { secondCount: 1, secondSpacing: 15 }],
])

const withAddedValues = (row: Json) =>
  isJson(row.values) ? { ...row, values: { ...ADDED_VALUES.get(row.type), ...row.values } } : row

/** The first turns format 1 into format 2, and so on. To change the format is to add one here. */
export const MIGRATIONS: readonly Migration[] = [
  { adds: { removals: [] } },
  { rows: { parameters: rewordedRow, formulas: rewordedRow, features: seated, constraints: undecided } },
  { rows: { features: withAddedValues } },
  // A blob may be a mesh, which earlier releases would take for a damaged B-rep.
  {},
]

/** A row of an earlier format in the present one. It is yet to be checked. */
export const migratedRow = (table: string, stored: unknown, version: number): unknown =>
  MIGRATIONS.slice(version - 1).reduce(
    (row, { rows = {} }) => (isJson(row) && Object.hasOwn(rows, table) ? rows[table]!(row) : row),
    stored,
  )

export function migrated(stored: Json, version: number): Json {
  const tables = MIGRATIONS.slice(version - 1).reduce((json, { adds }) => ({ ...json, ...adds }), stored)
  return Object.fromEntries(
    Object.entries(tables).map(([name, rows]) => [
      name,
      Array.isArray(rows) ? rows.map((row) => migratedRow(name, row, version)) : rows,
    ]),
  )
}
