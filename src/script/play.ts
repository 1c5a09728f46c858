import { z } from 'zod'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { parsed } from '../model/schemas.ts'
import type { ScriptContext } from './step.ts'
import { STEPS } from './steps.ts'
import { checkUnmarked } from './strict.ts'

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
    const before = script.editor.state.model
    let tolerated = false
    try {
      const { do: name, try: tried = false, ...fields } = parseLine(text)
      tolerated = tried
      const step = STEPS.get(name)
      if (!step) throw new Refusal(`There is no step "${name}".`)
      const { warnings, select } = outcomeSchema.catch({}).parse(await step.play(script, parsed(step.schema, fields)))
      script.topic = select ?? script.topic
      for (const warning of warnings ?? []) script.warn(`line ${index + 1}: ${warning}`)
      // A mark is no refusal, so `try` does not excuse it.
      tolerated = false
      if (script.strict) checkUnmarked(script.editor.state.model, before)
    } catch (error) {
      if (!tolerated) throw new Refusal(`line ${index + 1}: ${reasonOf(error)}`)
      script.refused.push({ line: index + 1, reason: reasonOf(error) })
    }
  }
  if (script.strict) checkUnmarked(script.editor.state.model)
}
