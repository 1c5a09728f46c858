import { z } from 'zod'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { parsed } from '../model/schemas.ts'
import { ASSEMBLY_STEPS } from './assembly-steps.ts'
import { FEATURE_STEPS } from './feature-steps.ts'
import { HAND_STEPS } from './hand-steps.ts'
import { MODEL_STEPS } from './model-steps.ts'
import { PART_STEPS } from './part-steps.ts'
import { REPORT_STEPS } from './report-steps.ts'
import { SCULPT_STEPS } from './sculpt-steps.ts'
import { SKETCH_STEPS } from './sketch-steps.ts'
import type { ScriptContext } from './step.ts'

const STEPS = new Map(
  Object.entries({
    ...MODEL_STEPS,
    ...SKETCH_STEPS,
    ...FEATURE_STEPS,
    ...PART_STEPS,
    ...HAND_STEPS,
    ...ASSEMBLY_STEPS,
    ...SCULPT_STEPS,
    ...REPORT_STEPS,
  }),
)

const envelope = z.looseObject({ do: z.string(), try: z.boolean().optional() })

const outcomeSchema = z.object({ warnings: z.array(z.string()).optional(), select: z.string().optional() })

function parseLine(text: string) {
  try {
    return parsed(envelope, JSON.parse(text))
  } catch (error) {
    throw error instanceof SyntaxError ? new Refusal(`This is not JSON (${error.message}).`) : error
  }
}

/** Plays a script's lines in order. The first refusal ends it, unless its step says `try`. */
export async function playScript(source: string, script: ScriptContext): Promise<void> {
  for (const [index, text] of source
    .split(/\r\n|\r|\n/)
    .map((line) => line.trim())
    .entries()) {
    if (text === '' || text.startsWith('#')) continue
    let tolerated = false
    try {
      const { do: name, try: tried = false, ...fields } = parseLine(text)
      tolerated = tried
      const play = STEPS.get(name)
      if (!play) throw new Refusal(`There is no step "${name}".`)
      const { warnings, select } = outcomeSchema.catch({}).parse(await play(script, fields))
      script.topic = select ?? script.topic
      for (const warning of warnings ?? []) script.warn(`line ${index + 1}: ${warning}`)
    } catch (error) {
      if (!tolerated) throw new Refusal(`line ${index + 1}: ${reasonOf(error)}`)
      script.refused.push({ line: index + 1, reason: reasonOf(error) })
    }
  }
}
