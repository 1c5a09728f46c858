import { leastBy } from '../geometry/collections.ts'
import { rotate } from '../geometry/rotation.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { dot, negate, X_AXIS, Y_AXIS, ZERO } from '../geometry/vector.ts'
import type { Pointed, Unclear } from '../language/reference.ts'
import { reasonOf } from '../model/refusal.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import { aimAtPlace } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'

const LONGEST_LOG = 50
/** With no more candidates than this, each also gets a button. */
const MOST_CHOICES = 3

const pointedBy = ({ part, point }: Aim): Pointed => ({ part, point })

/** "Left" and "right" are the designer's, but run along the model's nearest axis. */
function rightOf({ eye }: Studio): Vec3 {
  const right = rotate(eye.rotation, X_AXIS)
  return leastBy([X_AXIS, Y_AXIS, negate(X_AXIS), negate(Y_AXIS)], (axis) => -dot(axis, right))!
}

async function clarify(studio: Studio, { message, candidates }: Unclear): Promise<Pointed> {
  const lit = candidates.flatMap(({ part, element }) => (element ? [] : part))
  const picked = candidates.flatMap(({ part, element }) => (element ? { instance: part, element } : []))
  const choices = lit.length <= MOST_CHOICES ? lit : []
  const reply = await studio.ask({ on: 'place', message: `${message} Point at it`, lit, picked, choices })
  return typeof reply === 'string' ? { part: reply, point: ZERO } : pointedBy(reply)
}

/** Does what a sentence says, asking about whatever is unclear. Resolves to what was understood. */
export async function follow(
  studio: Studio,
  said: string,
  pointing = studio.aim ? [pointedBy(studio.aim)] : [],
): Promise<string> {
  const note = (answer: string, refused: boolean) =>
    studio.dialogue.set({ log: [...studio.state.dialogue.log.slice(1 - LONGEST_LOG), { said, answer, refused }] })
  // The grammar is loaded when it is first needed.
  const [{ instruct }, reference] = await Promise.all([
    import('../editor/instructions.ts'),
    import('../language/reference.ts'),
  ])
  const answers = new Map<number, Pointed>()
  const hearing = { topic: studio.state.selection.instance, right: rightOf(studio), pointing, answers }
  for (;;) {
    try {
      const outcome = await instruct(studio.editor, said, hearing)
      studio.announce(outcome)
      note(studio.state.dialogue.status.text, false)
      return studio.state.dialogue.status.text
    } catch (error) {
      if (!(error instanceof reference.Unclear)) {
        note(reasonOf(error), true)
        throw error
      }
      answers.set(error.at, await clarify(studio, error))
    }
  }
}

export async function allowVoice(studio: Studio): Promise<void> {
  const message =
    'While you hold the button, your browser hears you, and may send the sound to its maker’s servers. Mortise gets only the words'
  await studio.ask({ on: 'nothing', message, choices: ['Allow'] })
  studio.dialogue.set({ voice: 'ready' })
}

/** Starts to listen, and gives the way to stop. Where the hand points at the start and at the end are "this" and "there". */
export function listen(studio: Studio): (heed?: boolean) => void {
  if (studio.state.dialogue.voice !== 'ready' || !studio.host.listen) return () => {}
  const finish = studio.host.listen()
  const where = () => (studio.pointer ? aimAtPlace(studio.editor.state.model, studio.pointer) : undefined)
  const first = where()
  studio.dialogue.set({ voice: 'listening' })
  studio.say('Listening…')
  return (heed = true) => {
    const last = where()
    studio.dialogue.set({ voice: 'ready' })
    studio.attempt(async () => {
      const said = await finish()
      if (!heed) return
      const both = (said.match(/\b(this|that|there|here)\b/gi) ?? []).length > 1
      await follow(
        studio,
        said,
        (both ? (first ? [first, last] : []) : [last]).flatMap((aim) => (aim ? pointedBy(aim) : [])),
      )
    })
  }
}
