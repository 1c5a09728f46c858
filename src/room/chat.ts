import type { Doc } from 'yjs'
import { z } from 'zod'
import { Refusal, reasonOf } from '../model/refusal.ts'
import type { Studio } from '../studio/studio.ts'
import { follow } from '../tools/saying.ts'
import { ROOM_LIMITS } from './limits.ts'

const SHOWN_LINES = 50
const ASSISTANT = 'Mortise'

const lineSchema = z.object({ name: z.string(), text: z.string() })

/** A line that is addressed to Mortise is an instruction, and its answer is posted for all. */
export async function postLine(studio: Studio, shared: Doc, text: string): Promise<void> {
  const chat = shared.getArray('chat')
  if (text.length > ROOM_LIMITS.chatCharacters)
    throw new Refusal(`A line has at most ${ROOM_LIMITS.chatCharacters} characters.`)
  if (text.trim() === '') return
  chat.push([{ name: studio.state.preferences.name, text }])
  const instruction = /^\s*@?mortise\b[\s,:]*(.*)/is.exec(text)?.[1]
  if (instruction !== undefined)
    chat.push([{ name: ASSISTANT, text: await follow(studio, instruction).catch(reasonOf) }])
}

/** Keeps the studio's chat up to date, and says each line that comes from someone else. */
export function showChat(studio: Studio, shared: Doc): void {
  const lines = shared.getArray('chat')
  const show = () => {
    const chat = lines
      .slice(-Math.min(SHOWN_LINES, lines.length))
      .flatMap((line) => lineSchema.safeParse(line).data ?? [])
      .map(({ name, text }) => ({
        name: name.slice(0, ROOM_LIMITS.nameCharacters),
        text: text.slice(0, 2 * ROOM_LIMITS.chatCharacters),
      }))
    studio.team.set({ chat })
    return chat.at(-1)
  }
  lines.observe(({ transaction }) => {
    const last = show()
    if (last && !transaction.local) studio.say(`${last.name}: ${last.text}`)
  })
  show()
}
