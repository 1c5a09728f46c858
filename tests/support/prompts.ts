import { expect } from 'vitest'
import { studioOf } from './rooms.ts'
import { play } from './script.ts'

/** A designer with no page, who presses the menus' buttons and points straight down. */
export async function atPrompts(steps) {
  const studio = studioOf('Designer')
  await play(steps, studio.editor)
  const answer = (reply) =>
    typeof reply === 'string'
      ? studio.reply(reply)
      : studio.select(studio.aimOf({ ray: { origin: [reply[0], reply[1], 1000], direction: [0, 0, -1] }, scale: 1 }))
  return {
    studio,
    volume: (id: string) => studio.editor.state.model.system.instances.get(id).body.volume,
    /** Each reply is a point to pick, or the label of one of the prompt's buttons. */
    async use(page, label: string, replies = []) {
      const entries = page.rows(studio).flatMap((row) => row.entries ?? [])
      const using = entries.find((entry) => entry.label === label).run()
      for (const reply of replies) {
        await expect.poll(() => studio.state.dialogue.prompt, { interval: 5, timeout: 30_000 }).toBeDefined()
        answer(reply)
      }
      await using
      await studio.editor.consult(async () => {})
    },
  }
}
