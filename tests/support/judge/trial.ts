import { Editor } from '../../../src/editor/editor.ts'
import { recipeOf } from '../../../src/model/recipe.ts'
import { play } from '../script.ts'
import { differenceFrom } from './compare.ts'
import { historyOf } from './generate.ts'
import { release } from './solid.ts'
import { PART } from './steps.ts'

/** The mesh that is judged has a quarter of the display mesh's deflection. */
const FINENESS = 4

/** Plays steps, and gives the reason if they are refused or leave a feature marked. */
async function refusalOf(editor, steps) {
  try {
    const { faults } = (await play(steps, editor)).report
    return faults.length > 0 ? `${faults[0].id}: ${faults[0].reason}` : undefined
  } catch (error) {
    return error.message
  }
}

export async function builtIn(editor, kernel, fineness = FINENESS) {
  const { document, system } = editor.state.model
  const { volume } = system.instances.get(PART).body
  const recipe = recipeOf(document, document.instances.get(PART).part)
  return { volume, mesh: await kernel.triangulate(recipe, fineness) }
}

/** A mesh that strays past its deflection is no wrong solid, so a difference has to hold on a finer one too. */
async function faultIn(editor, kernel, solid, isLast) {
  const built = await builtIn(editor, kernel)
  if (!differenceFrom(solid, built, isLast)) return undefined
  const { mesh } = await builtIn(editor, kernel, 8 * FINENESS)
  return differenceFrom(solid, { ...built, mesh: { ...mesh, deflection: built.mesh.deflection } })
}

async function verdictOn({ solid, noAnswer, isPinched, isLast }, refusal, editor, kernel) {
  if (noAnswer) return refusal ? { verdict: 'no answer' } : { verdict: 'wrong', fault: `it was built, but ${noAnswer}` }
  if (refusal) return { verdict: isPinched() ? 'touching' : 'refused', fault: refusal }
  const fault = await faultIn(editor, kernel, solid, isLast).catch(
    (error) => `it cannot be compared (${error.message})`,
  )
  if (fault) return { verdict: 'wrong', fault }
  if (editor.state.model.system.instances.get(PART).body.valid) return { verdict: 'right' }
  return { verdict: isPinched() ? 'touching' : 'wrong', fault: 'it is not valid, and no feature is marked' }
}

/**
 * Plays the history of a seed, as far as the first operation that is not built right. The verdict on each is `right`,
 * `wrong`, `refused`, `no answer` (and rightly refused) or `touching` (refused, of a solid that touches itself).
 * `ms` is the product's time alone. `script` plays the same again.
 */
export async function trial(seed: number, kernel, onDoubt?) {
  const editor = new Editor(kernel)
  const [outcomes, lines] = [[], []]
  try {
    const operations = [...historyOf(seed, onDoubt)]
    const last = operations.findLast(({ solid }) => solid)
    for (const operation of operations) {
      const { kind, steps, solid } = operation
      const start = performance.now()
      const refusal = await refusalOf(editor, steps)
      const ms = performance.now() - start
      const { verdict, fault } = await verdictOn({ ...operation, isLast: operation === last }, refusal, editor, kernel)
      outcomes.push({ seed, kind, verdict, fault, ms })
      lines.push(...steps.map((step) => JSON.stringify(step)))
      if (verdict === 'right') continue
      const expected = solid ? `The volume should be about ${solid.mesh.volume().toFixed(2)}.` : 'It has no answer.'
      lines.unshift(`# Seed ${seed}, ${kind}, ${verdict}: ${(fault ?? refusal).replace(/\.$/, '')}. ${expected}`)
      break
    }
  } finally {
    release()
  }
  return { outcomes, script: `${[...lines, '{"do":"report"}'].join('\n')}\n` }
}
