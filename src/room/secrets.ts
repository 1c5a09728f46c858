import { z } from 'zod'
import { contentHash } from '../model/content-hash.ts'
import { Refusal } from '../model/refusal.ts'

export type Access = 'edit' | 'view'

/**
 * The first secret to view is a hash of the secret to edit, and the room's id a hash of that. So an editor can hand out
 * either, a viewer cannot work back, and the server stores neither.
 */
export const viewSecretOf = (editSecret: string): string => contentHash(`view ${editSecret}`)

export const roomIdOf = (access: Access, secret: string): string =>
  contentHash(`room ${access === 'edit' ? viewSecretOf(secret) : secret}`)

const hashSchema = z.string().regex(/^[\da-f]{32}$/)

/** A link that replaces a revoked one names its `room`. */
export const invitationSchema = z.object({
  access: z.enum(['edit', 'view']),
  secret: hashSchema,
  room: hashSchema.optional(),
})

export type Invitation = z.output<typeof invitationSchema>

export const roomOf = ({ access, secret, room }: Invitation): string => room ?? roomIdOf(access, secret)

export const NEEDS_SECRET = 'This server needs its secret to share a model. Ask its host.'

/** A link keeps its secret in the fragment, which browsers send to no server and no log. */
export const fragmentOf = ({ access, secret, room }: Invitation): string =>
  `#${access}=${secret}${room ? `.${room}` : ''}`

export function invitationIn(fragment: string): Invitation {
  const [access, secret, room] = fragment.slice(1).split(/[=.]/)
  const { data } = invitationSchema.safeParse({ access, secret, ...(room && { room }) })
  if (!data) throw new Refusal('This link is not complete. Ask for it again.')
  return data
}
