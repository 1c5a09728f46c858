import { Refusal } from '../model/refusal.ts'
import type { Studio } from '../studio/studio.ts'
import { ask, type Site } from './connection.ts'
import type { Keeper } from './keeper.ts'
import { type Invitation, invitationIn, invitationSchema, NEEDS_SECRET, roomOf } from './secrets.ts'
import { Visit } from './visit.ts'

const entering = new WeakSet<Studio>()

async function enter(studio: Studio, visit: () => Visit, founding: boolean, keeper?: Keeper): Promise<void> {
  if (entering.has(studio)) throw new Refusal('A room is being entered already.')
  entering.add(studio)
  const room = visit()
  try {
    await room.connect(keeper)
    studio.state.team.room?.leave()
    await room.enter(founding)
  } catch (error) {
    room.leave()
    throw error
  } finally {
    entering.delete(studio)
  }
}

const foundingSchema = invitationSchema.extend({ founder: invitationSchema.shape.secret })

/** `secret` is the host's, on a server that wants one. */
export async function foundRoom(studio: Studio, site: Site, keeper?: Keeper, secret?: string): Promise<Invitation> {
  const { founder, ...invitation } = await ask(site, 'rooms', { secret }, foundingSchema).catch((error: unknown) => {
    if (error instanceof Refusal && error.message === NEEDS_SECRET) studio.team.set({ needsSecret: true })
    throw error
  })
  keeper?.keepFounderKey(roomOf(invitation), founder)
  await enter(studio, () => new Visit(studio, site, invitation, founder), true, keeper)
  return invitation
}

/** `key` is the fragment of a link, or a short code. */
export async function joinRoom(studio: Studio, site: Site, key: string, keeper?: Keeper): Promise<Invitation> {
  const invitation = key.startsWith('#')
    ? invitationIn(key)
    : await ask(site, 'rooms/join', { code: key.replaceAll(/[\s-]/g, '') }, invitationSchema)
  const founder = invitation.access === 'edit' ? keeper?.founderKey(roomOf(invitation)) : undefined
  await enter(studio, () => new Visit(studio, site, invitation, founder), false, keeper)
  return invitation
}
