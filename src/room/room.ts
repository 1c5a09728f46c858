import type { HocuspocusProvider } from '@hocuspocus/provider'
import { create as qrCode } from 'qrcode'
import { Doc } from 'yjs'
import { z } from 'zod'
import { newTitle } from '../commands/title.ts'
import { EMPTY_DOCUMENT } from '../model/document.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import type { Picture } from '../studio/state/picture.ts'
import type { Invite, Person, Room } from '../studio/state/team.ts'
import { OUT_OF_ROOM } from '../studio/state/team.ts'
import type { Studio } from '../studio/studio.ts'
import { bringIn } from '../tools/files.ts'
import { cancelGrasp } from '../tools/grasping.ts'
import { follow } from '../tools/saying.ts'
import type { Site } from './connection.ts'
import { ask, connectTo } from './connection.ts'
import { REFUSED_CODE, ROOM_LIMITS } from './limits.ts'
import { peopleIn, presenceOf } from './presence.ts'
import type { Access, Invitation } from './secrets.ts'
import { fragmentOf, invitationIn, invitationSchema, viewSecretOf } from './secrets.ts'
import { SharedModel } from './shared-model.ts'

/** Presence goes out this often, and only when it has changed. */
const PRESENCE_MS = 1000 / 30
const JOIN_MS = 60_000
const SHOWN_LINES = 50
const ASSISTANT = 'Mortise'

const lineSchema = z.object({ name: z.string(), text: z.string() })

/** Keeps a room's document on this device, so that edits made offline outlive the page. */
export type Keeper = (room: string, document: Doc) => Promise<{ destroy(): unknown }>

function pictureOf(text: string): Picture {
  const [{ modules }, margin] = [qrCode(text), 3]
  const width = modules.size + 2 * margin
  const pixels = new Uint8ClampedArray(4 * width * width).fill(255)
  for (let y = 0; y < modules.size; y++)
    for (let x = 0; x < modules.size; x++)
      if (modules.get(y, x)) pixels.set([0, 0, 0], 4 * ((y + margin) * width + x + margin))
  return { width, height: width, pixels }
}

/** One designer's place in a room. */
class Visit implements Room {
  readonly canEdit: boolean
  private readonly shared = new Doc()
  private readonly studio: Studio
  private readonly site: Site
  private readonly invitation: Invitation
  private readonly model: SharedModel
  private readonly provider: HocuspocusProvider
  private readonly endings: (() => unknown)[] = []
  private present: readonly Person[] = []

  constructor(studio: Studio, site: Site, invitation: Invitation) {
    const canEdit = invitation.access === 'edit'
    this.canEdit = canEdit
    this.studio = studio
    this.site = site
    this.invitation = invitation
    this.model = new SharedModel(this.shared, studio.editor, {
      canEdit,
      get name() {
        return studio.state.preferences.name
      },
    })
    this.provider = connectTo(site, invitation, this.shared)
    this.endings.push(() => this.provider.destroy())
  }

  get people(): readonly Person[] {
    return this.present
  }

  /** Fetches the room's document, without changing the open model. */
  async connect(keep: Keeper | undefined): Promise<void> {
    const { shared, provider } = this
    const synced = new Promise<void>((resolve, reject) => {
      const timer = setTimeout(() => reject(new Refusal('The room cannot be reached. Is its server running?')), JOIN_MS)
      this.endings.push(() => clearTimeout(timer))
      provider.on('synced', () => resolve())
      provider.on('authenticationFailed', ({ reason }: { reason: string }) => reject(new Refusal(reason)))
    })
    synced.catch(() => {})
    const kept = this.canEdit ? await keep?.(provider.configuration.name, shared).catch(() => undefined) : undefined
    this.endings.push(() => kept?.destroy())
    // A room that this device has a copy of opens without its server.
    if (shared.getArray('writes').length === 0) await synced
  }

  /** With `founding`, the open model becomes the room's. Otherwise the room's takes its place. */
  async enter(founding: boolean): Promise<void> {
    const { studio, shared, model } = this
    const { editor } = studio
    if (founding) await editor.consult(async ({ document }) => model.publish(EMPTY_DOCUMENT, document))
    else {
      const name = z.string().catch('shared model').parse(shared.getMap('about').get('name'))
      await bringIn(studio, async ({ bodies }) => ({
        document: (await model.model(bodies)).document,
        title: newTitle(name),
        summary: `Joined ${name}`,
        verbatim: true,
        first: true,
      }))
    }
    if (founding) shared.getMap('about').set('name', editor.state.title.name)
    this.endings.push(model.start((error) => this.showModel(error)))
    this.listen()
  }

  leave(): void {
    for (const end of this.endings.splice(0)) end()
    if (this.studio.state.team.room === this) this.studio.team.set(OUT_OF_ROOM)
  }

  async invite(access: Access): Promise<Invite> {
    const { secret } = this.invitation
    if (access === 'edit') this.model.checkWritable()
    const invitation = { access, secret: access === this.invitation.access ? secret : viewSecretOf(secret) }
    const link = new URL(fragmentOf(invitation), this.site.url).href
    const { code } = await ask(this.site, 'rooms/codes', invitation, z.object({ code: z.string() }))
    return { access, link, code, picture: pictureOf(link) }
  }

  /** A line that is addressed to Mortise is an instruction, and its answer is posted for all. */
  async post(text: string): Promise<void> {
    const chat = this.shared.getArray('chat')
    if (!this.canEdit) throw new Refusal('This link is only to view, and cannot write in the chat.')
    if (text.length > ROOM_LIMITS.chatCharacters)
      throw new Refusal(`A line has at most ${ROOM_LIMITS.chatCharacters} characters.`)
    if (text.trim() === '') return
    chat.push([{ name: this.studio.state.preferences.name, text }])
    const instruction = /^\s*@?mortise\b[\s,:]*(.*)/is.exec(text)?.[1]
    if (instruction !== undefined)
      chat.push([{ name: ASSISTANT, text: await follow(this.studio, instruction).catch(reasonOf) }])
  }

  private listen(): void {
    const { studio, shared, provider } = this
    const showChat = () => {
      const lines = shared
        .getArray('chat')
        .slice(-Math.min(SHOWN_LINES, shared.getArray('chat').length))
        .flatMap((line) => lineSchema.safeParse(line).data ?? [])
      const chat = lines.map(({ name, text }) => ({
        name: name.slice(0, ROOM_LIMITS.nameCharacters),
        text: text.slice(0, 2 * ROOM_LIMITS.chatCharacters),
      }))
      studio.team.set({ chat })
      return chat.at(-1)
    }
    shared.getArray('chat').observe(({ transaction }) => {
      const last = showChat()
      if (last && !transaction.local) studio.say(`${last.name}: ${last.text}`)
    })
    provider.on('synced', () => studio.team.set({ online: true }))
    provider.on('close', ({ event }: { event: { code?: number; reason?: string } }) => {
      studio.team.set({ online: false })
      if (event.code === REFUSED_CODE && event.reason)
        studio.say(`${event.reason} Your changes are kept on this device.`, 'warning')
    })
    provider.on('authenticationFailed', ({ reason }: { reason: string }) => studio.say(reason, 'error'))
    provider.on('awarenessChange', () => this.showPeople())

    let told = ''
    const timer = setInterval(() => {
      const presence = presenceOf(studio.state.preferences.name, studio)
      const text = JSON.stringify(presence)
      if (text !== told) provider.awareness!.setLocalState(presence)
      told = text
    }, PRESENCE_MS)
    this.endings.push(() => clearInterval(timer))
    studio.team.set({ room: this, online: provider.isSynced })
    showChat()
    this.showPeople()
  }

  private showPeople(): void {
    const { studio, shared } = this
    this.present = peopleIn(this.provider.awareness!.getStates(), shared.clientID)
    const company = this.present.map(({ name }) => name)
    if (company.join('\n') !== studio.state.team.company.join('\n')) studio.team.set({ company })
    // If two people grasp one part at once, both apply the same rule: a direct grasp wins, and then the lower client
    // id.
    const mine = studio.editor.state.activeGrasp?.target.instance ?? ''
    const rival = this.present.find(
      ({ client, holding }) => holding.has(mine) && (client < shared.clientID || holding.keys().next().value !== mine),
    )
    if (rival && !studio.editor.state.busy) studio.attempt(() => cancelGrasp(studio, `${rival.name} has ${mine}`))
  }

  private showModel(error: unknown): void {
    const { studio, model } = this
    if (error) return studio.say(reasonOf(error), 'error')
    const before = studio.state.team.setAside.map(({ text }) => text)
    const fresh = model.setAside.find(({ text }) => !before.includes(text))
    if (fresh || before.length > 0)
      studio.team.set({
        setAside: model.setAside.map((each) => ({ text: each.text, discard: () => model.discard(each) })),
      })
    if (fresh) studio.say(`${fresh.text}. See File > Share.`, 'warning')
  }
}

const entering = new WeakSet<Studio>()

async function visit(
  studio: Studio,
  site: Site,
  invitation: Invitation,
  founding: boolean,
  keep?: Keeper,
): Promise<Invitation> {
  if (entering.has(studio)) throw new Refusal('A room is being entered already.')
  entering.add(studio)
  const room = new Visit(studio, site, invitation)
  try {
    await room.connect(keep)
    studio.state.team.room?.leave()
    await room.enter(founding)
    return invitation
  } catch (error) {
    room.leave()
    throw error
  } finally {
    entering.delete(studio)
  }
}

export const foundRoom = async (studio: Studio, site: Site, keep?: Keeper): Promise<Invitation> =>
  visit(studio, site, await ask(site, 'rooms', {}, invitationSchema), true, keep)

/** `key` is the fragment of a link, or a short code. */
export async function joinRoom(studio: Studio, site: Site, key: string, keep?: Keeper): Promise<Invitation> {
  const invitation = key.startsWith('#')
    ? invitationIn(key)
    : await ask(site, 'rooms/join', { code: key.replaceAll(/[\s-]/g, '') }, invitationSchema)
  return visit(studio, site, invitation, false, keep)
}
