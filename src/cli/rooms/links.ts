import { z } from 'zod'
import { contentHash } from '../../model/content-hash.ts'
import { type Access, roomIdOf, viewSecretOf } from '../../room/secrets.ts'

export type Rights = Access | 'found'

/** No more revoked secrets than this are told from wrong ones. */
const MOST_REVOKED = 200

/**
 * A room has one link to edit and one to view at a time. Each is a hash of the secret above it and of how many have been
 * revoked, and only a seal of each is stored. So nobody works upwards, and whoever holds one can be given those below.
 */
const linksSchema = z.object({
  edits: z.int(),
  views: z.int(),
  seals: z.object({ found: z.string(), edit: z.string(), view: z.string() }),
  revoked: z.array(z.string()),
})

/** Undefined for a room that is older than revocation, whose two secrets follow from its id. */
export type Links = z.output<typeof linksSchema> | undefined

export const linksIn = (text: string): Links => (text === '' ? undefined : linksSchema.parse(JSON.parse(text)))

export const sealOf = (secret: string): string => contentHash(`seal ${secret}`)

const editSecretOf = (founder: string, edits: number) => contentHash(`edit ${edits} ${founder}`)
const laterViewSecretOf = (edit: string, views: number) => viewSecretOf(views === 0 ? edit : `${views} ${edit}`)

export function linksFor(founder: string, edits = 0, views = 0): NonNullable<Links> {
  const edit = editSecretOf(founder, edits)
  const seals = { found: sealOf(founder), edit: sealOf(edit), view: sealOf(laterViewSecretOf(edit, views)) }
  return { edits, views, seals, revoked: [] }
}

export const roomOfFounder = (founder: string): string => roomIdOf('edit', editSecretOf(founder, 0))

export function rightsIn(room: string, links: Links, secret: string): Rights | 'revoked' | undefined {
  if (!links) return (['edit', 'view'] as const).find((access) => roomIdOf(access, secret) === room)
  const seal = sealOf(secret)
  const rights = (['found', 'edit', 'view'] as const).find((each) => links.seals[each] === seal)
  return rights ?? (links.revoked.includes(seal) ? 'revoked' : undefined)
}

/** The secret of a link, for one who has those rights or more. */
export function secretFor(wanted: Access, links: Links, rights: Rights, secret: string): string | undefined {
  if (rights === 'view') return wanted === 'view' ? secret : undefined
  const edit = rights === 'found' ? editSecretOf(secret, links!.edits) : secret
  return wanted === 'edit' ? edit : laterViewSecretOf(edit, links?.views ?? 0)
}

/** Whoever could edit has the link to view too, so that goes with theirs. */
export function withRevoked(links: NonNullable<Links>, founder: string, access: Access): NonNullable<Links> {
  const gone = access === 'edit' ? [links.seals.edit, links.seals.view] : [links.seals.view]
  const next = linksFor(founder, links.edits + Number(access === 'edit'), links.views + 1)
  return { ...next, revoked: [...links.revoked, ...gone].slice(-MOST_REVOKED) }
}
