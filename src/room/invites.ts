import { create as qrCode } from 'qrcode'
import { z } from 'zod'
import type { Picture } from '../studio/state/picture.ts'
import type { Invite } from '../studio/state/team.ts'
import { ask, type Site } from './connection.ts'
import { type Access, fragmentOf, type Invitation, invitationSchema } from './secrets.ts'

function pictureOf(text: string): Picture {
  const [{ modules }, margin] = [qrCode(text), 3]
  const width = modules.size + 2 * margin
  const pixels = new Uint8ClampedArray(4 * width * width).fill(255)
  for (let y = 0; y < modules.size; y++)
    for (let x = 0; x < modules.size; x++)
      if (modules.get(y, x)) pixels.set([0, 0, 0], 4 * ((y + margin) * width + x + margin))
  return { width, height: width, pixels }
}

/** A room's present link, with its short code, for one who holds the same rights or more. */
export async function inviteTo(site: Site, held: Invitation, access: Access): Promise<Invite> {
  const answer = z.object({ code: z.string(), invitation: invitationSchema })
  const { code, invitation } = await ask(site, 'rooms/codes', { ...held, to: access }, answer)
  const link = new URL(fragmentOf(invitation), site.url).href
  return { access, link, code, picture: pictureOf(link) }
}
