import { randomBytes, randomInt } from 'node:crypto'
import { Refusal } from '../../model/refusal.ts'
import { DISMISSALS, type RoomLimits } from '../../room/limits.ts'
import { type Access, type Invitation, invitationSchema, roomIdOf, roomOf } from '../../room/secrets.ts'
import { linksFor, linksIn, rightsIn, roomOfFounder, sealOf, secretFor, withRevoked } from './links.ts'
import { ENDED, type RoomStore } from './room-store.ts'

/** The secret does not allow what was asked. */
export class Denied extends Refusal {}

export const WRONG_LINK = 'This link is wrong, or its room is not on this server.'

/** What a secret allows in a room with these links, as the store gives them. */
export function admission(room: string, text: string | undefined, secret: string) {
  if (text === ENDED) throw new Denied(DISMISSALS.ended)
  const links = text === undefined ? undefined : linksIn(text)
  const rights = text === undefined ? undefined : rightsIn(room, links, secret)
  if (rights === 'revoked') throw new Denied(DISMISSALS.revoked)
  if (!rights) throw new Denied(WRONG_LINK)
  return { text: text!, links, rights }
}

/** A link names its room only where that does not follow from its secret. */
const invitationOf = (room: string, access: Access, secret: string): Invitation => ({
  access,
  secret,
  ...(roomIdOf(access, secret) !== room && { room }),
})

/** Founds rooms, and gives out, checks and revokes their links and short codes. */
export class Keys {
  private readonly store: RoomStore
  private readonly limits: RoomLimits

  constructor(store: RoomStore, limits: RoomLimits) {
    this.store = store
    this.limits = limits
  }

  async admit(room: string, secret: string) {
    return admission(room, /^[\da-f]{32}$/.test(room) ? await this.store.linksOf(room) : undefined, secret)
  }

  async found(): Promise<Invitation & { founder: string }> {
    const founder = randomBytes(16).toString('hex')
    const [room, links] = [roomOfFounder(founder), linksFor(founder)]
    if (!(await this.store.add(room, JSON.stringify(links), this.limits.rooms)))
      throw new Refusal(`This server has its limit of ${this.limits.rooms} rooms.`)
    return { ...invitationOf(room, 'edit', secretFor('edit', links, 'found', founder)!), founder }
  }

  /** A link and its short code, for the holder of a secret. */
  async invite(held: Invitation, wanted: Access): Promise<{ code: string; invitation: Invitation }> {
    const room = roomOf(held)
    const { links, rights } = await this.admit(room, held.secret)
    const secret = secretFor(wanted, links, rights, held.secret)
    if (!secret) throw new Denied('This link is only to view.')
    const invitation = invitationOf(room, wanted, secret)
    const [text, ms, own] = [JSON.stringify(invitation), 60_000 * this.limits.codeMinutes, `link:${sealOf(secret)}`]
    // Each link has one code at a time, so that asking again and again makes guessing no easier.
    let code = await this.store.noted(own)
    while (code === undefined || !(await this.store.note(`code:${code}`, text, ms)))
      code = String(randomInt(1e8)).padStart(8, '0')
    await this.store.note(own, code, ms)
    return { code, invitation }
  }

  async redeem(code: string): Promise<Invitation> {
    const text = /^\d{8}$/.test(code) ? await this.store.noted(`code:${code}`) : undefined
    if (!text) throw new Refusal(`That code is wrong, or more than ${this.limits.codeMinutes} minutes old.`)
    const invitation = invitationSchema.parse(JSON.parse(text))
    await this.admit(roomOf(invitation), invitation.secret)
    return invitation
  }

  /** Resolves to the link to edit, as it now is. */
  async revoke(founder: string, access: Access): Promise<Invitation> {
    const room = roomOfFounder(founder)
    for (;;) {
      const { text, links } = await this.asFounder(room, founder)
      const next = withRevoked(links!, founder, access)
      if (await this.store.swapLinks(room, text, JSON.stringify(next)))
        return invitationOf(room, 'edit', secretFor('edit', next, 'found', founder)!)
    }
  }

  async end(founder: string): Promise<void> {
    const room = roomOfFounder(founder)
    await this.asFounder(room, founder)
    await this.store.end(room)
  }

  private async asFounder(room: string, founder: string) {
    const admitted = await this.admit(room, founder)
    if (admitted.rights !== 'found') throw new Denied('Only the founder of a room can do that.')
    return admitted
  }
}
