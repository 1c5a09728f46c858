import { leastBy } from '../geometry/collections.ts'
import { rotate } from '../geometry/rotation.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { dot, negate, X_AXIS, Y_AXIS, ZERO } from '../geometry/vector.ts'
import type { Pointed, Unclear } from '../language/reference.ts'
import type { TileWish } from '../language/views.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { sentenceCase } from '../model/wording.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import { aimAtPlace } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { DONE, pickedBy } from './picking.ts'
import { enterValue } from './typing.ts'

const LONGEST_LOG = 50
/** With no more candidates than this, each also gets a button. */
const MOST_CHOICES = 3

const pointedBy = ({ part, point }: Aim): Pointed => ({ part, point })

/** "Left" and "right" are the designer's, but run along the model's nearest axis. */
function rightOf({ eye }: Studio): Vec3 {
  const right = rotate(eye.rotation, X_AXIS)
  return leastBy([X_AXIS, Y_AXIS, negate(X_AXIS), negate(Y_AXIS)], (axis) => -dot(axis, right))!
}

async function pickElements(
  studio: Studio,
  message: string,
  { accepts, several }: NonNullable<Unclear['wanted']>,
): Promise<Pointed> {
  const aims: Aim[] = []
  do {
    const choices = aims.length > 0 ? [DONE] : []
    const reply = await studio.ask({ on: 'element', message, accepts, picked: aims.map(pickedBy), choices })
    if (typeof reply === 'string') break
    aims.push(reply)
  } while (several)
  const [first, ...others] = aims.map((aim) => ({ ...pointedBy(aim), element: aim.element }))
  return { ...first!, others }
}

async function clarify(studio: Studio, { message, candidates, wanted }: Unclear): Promise<Pointed> {
  if (wanted) return pickElements(studio, message, wanted)
  const lit = candidates.flatMap(({ part, element }) => (element ? [] : part))
  const picked = candidates.flatMap(({ part, element }) => (element ? { instance: part, element } : []))
  const choices = lit.length <= MOST_CHOICES ? lit : []
  const reply = await studio.ask({ on: 'place', message: `${message} Point at it`, lit, picked, choices })
  return typeof reply === 'string' ? { part: reply, point: ZERO } : pointedBy(reply)
}

type TileFinder = (studio: Studio, wish: TileWish) => (() => unknown) | undefined

let loadTiles: () => Promise<TileFinder> = async () => () => undefined

/** The menus lie above this layer, so they say how their tiles are found. */
export function offerTiles(load: typeof loadTiles): void {
  loadTiles = load
}

/** All the tiles are found before any is pressed. */
async function press(studio: Studio, wishes: readonly TileWish[]): Promise<void> {
  const find = await loadTiles()
  const presses = wishes.map((wish) => {
    const found = find(studio, wish)
    if (!found) throw new Refusal(`There is no "${wish.label}" view here.`)
    return found
  })
  for (const each of presses) await each()
}

/** Does what a sentence says, asking about whatever is unclear. Resolves to what was understood. */
export async function follow(
  studio: Studio,
  said: string,
  pointing = studio.aim ? [pointedBy(studio.aim)] : [],
): Promise<string> {
  const note = (answer: string, refused: boolean) =>
    studio.dialogue.set({ log: [...studio.state.dialogue.log.slice(1 - LONGEST_LOG), { said, answer, refused }] })
  try {
    await carryOut(studio, said, pointing)
  } catch (error) {
    note(reasonOf(error), true)
    throw error
  }
  note(studio.state.dialogue.status.text, false)
  return studio.state.dialogue.status.text
}

async function carryOut(studio: Studio, said: string, pointed: readonly Pointed[]): Promise<void> {
  // The grammar is loaded when it is first needed.
  const [{ instruct, tilesSaidIn }, reference, { spokenValue }] = await Promise.all([
    import('../editor/instructions.ts'),
    import('../language/reference.ts'),
    import('../language/spoken-value.ts'),
  ])
  const { typing } = studio.state.dialogue
  const value = typing && spokenValue(said, [...studio.editor.state.model.document.parameters.keys()])
  if (value) return enterValue(studio, typing, value)
  const answers = new Map<number, Pointed>()
  const { instance: topic, feature } = studio.state.selection
  // A hand points at one thing, so several are asked for.
  const pointing = /\b(these|those) (\w+ )?(edges|faces|holes|corners|sides)\b/i.test(said) ? [] : pointed
  for (;;) {
    try {
      const understood = await instruct(studio.editor, said, {
        topic,
        feature,
        right: rightOf(studio),
        pointing,
        answers,
      })
      studio.announce(understood)
      return await press(studio, understood.tiles ?? [])
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      const find = await loadTiles()
      for (const wish of answers.size === 0 ? tilesSaidIn(said) : []) {
        const tile = find(studio, wish)
        if (!tile) continue
        studio.say(sentenceCase(wish.label))
        await tile()
        return
      }
      if (!(error instanceof reference.Unclear)) throw error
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
