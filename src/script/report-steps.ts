import { z } from 'zod'
import { measureElements, measurePart, measureSection } from '../evaluation/measuring.ts'
import { unit } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import { idSchema, vectorSchema } from '../model/schemas.ts'
import { type Report, reportOf } from './report.ts'
import { picked, pickSchema, step } from './step.ts'

const coordinate = z.number().nullable()
const position = z.tuple([coordinate, coordinate, coordinate]).optional()
const count = z.int().optional()

const OF_PART = {
  at: position,
  centroid: position,
  volume: z.number().optional(),
  mass: z.number().optional(),
  faces: count,
  valid: z.boolean().optional(),
  dof: count,
  flags: z.array(z.array(z.number())).optional(),
}

const OF_MODEL = {
  parts: count,
  collisions: count,
  refused: count,
  lost: count,
  faults: count,
  constraints: z.array(z.string()).optional(),
  connections: z.array(z.string()).optional(),
  proposal: z.string().nullable().optional(),
}

/** How far off a place may be, in millimetres; and a volume or a mass, as a share of what is expected. */
const ALLOWED = { within: z.number().min(0).default(1e-4), tolerance: z.number().min(0).lt(1).default(1e-6) }

function factsOf(report: Report, id: string | undefined): Record<string, unknown> {
  const part = report.parts.find((candidate) => candidate.id === id)
  if (id !== undefined && !part) throw new Refusal(`There is no part "${id}".`)
  return {
    ...part,
    flags: part?.motion.matrix.map((row) => row.slice(0, 2)),
    parts: report.parts.length,
    collisions: report.collisions.length,
    refused: report.refused.length,
    lost: report.lost.length,
    faults: report.faults.length,
    constraints: report.constraints.map(({ kind }) => kind).sort(),
    connections: report.connections.map(({ kind }) => kind).sort(),
    proposal: report.proposals[0]?.kind ?? null,
  }
}

function agrees(name: string, wanted: unknown, found: unknown, within: number, tolerance: number): boolean {
  if (name === 'volume' || name === 'mass')
    return Math.abs(Number(found) - Number(wanted)) <= tolerance * Math.abs(Number(wanted))
  if (!Array.isArray(wanted) || !Array.isArray(found)) return wanted === found
  if (name === 'at' || name === 'centroid')
    return wanted.every((value, i) => value === null || Math.abs(value - found[i]) <= within)
  return (
    JSON.stringify(name === 'constraints' || name === 'connections' ? wanted.map(String).sort() : wanted) ===
    JSON.stringify(found)
  )
}

export const REPORT_STEPS = {
  report: step({}, ({ editor, refused, print }) => print(JSON.stringify(reportOf(editor.state, refused)))),
  measure: step(
    { part: idSchema.optional(), a: pickSchema.optional(), b: pickSchema.optional() },
    async ({ editor, print }, { part, a, b }) => {
      if ((part === undefined) === (a === undefined) || (b && !a))
        throw new Refusal('Measure either a "part", or an element "a" and perhaps "b".')
      const picks = [a, b].flatMap((pick) => (pick ? picked(editor, pick, true) : []))
      print(
        JSON.stringify(
          await editor.consult((context) =>
            part === undefined ? measureElements(context, picks) : measurePart(context, part),
          ),
        ),
      )
    },
  ),
  section: step({ at: vectorSchema, normal: vectorSchema }, async ({ editor, print }, { at, normal }) => {
    if (!normal.some(Boolean)) throw new Refusal('The normal must not be zero.')
    print(
      JSON.stringify(
        await editor.consult((context) => measureSection(context, { origin: at, direction: unit(normal) })),
      ),
    )
  }),
  expect: step(
    { part: idSchema.optional(), ...ALLOWED, ...OF_PART, ...OF_MODEL },
    ({ editor, refused }, { part, within, tolerance, ...wanted }) => {
      const facts = factsOf(reportOf(editor.state, refused), part)
      for (const [name, value] of Object.entries(wanted)) {
        if (name in OF_PART && part === undefined) throw new Refusal(`To expect "${name}", name the "part".`)
        if (name === 'mass' && facts.mass === undefined)
          throw new Refusal(`"${part}" has no mass: give it a density first.`)
        if (agrees(name, value, facts[name], within, tolerance)) continue
        const subject = name in OF_PART ? `${name} of "${part}"` : name
        throw new Refusal(
          `Expected ${subject} to be ${JSON.stringify(value)}, but found ${JSON.stringify(facts[name])}.`,
        )
      }
    },
  ),
}
