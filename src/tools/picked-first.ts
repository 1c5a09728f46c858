import type { Aim } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { DONE } from './picking.ts'

/** Resolves once a tool asks its next question, or else has finished. */
async function nextQuestion(studio: Studio, running: Promise<unknown>): Promise<void> {
  let stop = () => {}
  const asked = new Promise<void>((resolve) => {
    if (studio.state.dialogue.prompt) resolve()
    stop = studio.store.subscribe(({ dialogue }) => dialogue.prompt && resolve())
  })
  await Promise.race([asked, running]).finally(stop)
}

/** Runs a tool whose first question has been answered already, by an aim or by one of its choices. */
export async function withPick(studio: Studio, pick: Aim | string, tool: () => Promise<unknown>): Promise<void> {
  studio.dismiss()
  const running = tool()
  await nextQuestion(studio, running)
  const first = studio.state.dialogue.prompt
  if (first && typeof pick === 'string') studio.reply(pick)
  else if (first && typeof pick !== 'string') studio.select(studio.aimOf(pick.pointer))
  if (studio.state.dialogue.prompt !== first) {
    await nextQuestion(studio, running)
    const { picked = [], cells = [], choices } = studio.state.dialogue.prompt ?? {}
    if (picked.length + cells.length > 0 && choices?.includes(DONE)) studio.reply(DONE)
  }
  await running
}
