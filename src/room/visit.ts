import type { HocuspocusProvider } from '@hocuspocus/provider'
import { Doc } from 'yjs'
import { z } from 'zod'
import { newTitle } from '../commands/title.ts'
import { EMPTY_DOCUMENT } from '../model/document.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { type Invite, OUT_OF_ROOM, type Person, type Room } from '../studio/state/team.ts'
import type { Studio } from '../studio/studio.ts'
import { bringIn } from '../tools/files.ts'
import { postLine, showChat } from './chat.ts'
import { Company } from './company.ts'
import { ask, connectTo, type Site } from './connection.ts'
import { inviteTo } from './invites.ts'
import type { Keeper, Kept } from './keeper.ts'
import { DISMISSALS, REFUSED_CODE, STORE_NEWS } from './limits.ts'
import { showLeft, showSetAside, showStore, showTransfer } from './news.ts'
import { type Access, fragmentOf, type Invitation, invitationSchema, roomOf } from './secrets.ts'
import { ShapeExchange } from './shape-exchange.ts'
import { ShapeLink } from './shape-link.ts'
import { SharedModel } from './shared-model.ts'

const JOIN_MS = 60_000
/** Shapes that take longer than this to come are not waited for. Their parts appear as they arrive. */
const SHAPES_MS = 5000

const isDismissal = (reason = '') => Object.values(DISMISSALS).includes(reason)

/** One designer's place in a room. */
export class Visit implements Room {
  readonly canEdit: boolean
  readonly isFounder: boolean
  fragment: string
  private readonly shared = new Doc()
  private readonly shapes = new Map<string, Uint8Array>()
  private readonly studio: Studio
  private readonly site: Site
  /** What is shown to the server. A founder's has their key for its secret, and so outlives any link. */
  private readonly pass: Required<Invitation>
  private readonly model: SharedModel
  private readonly provider: HocuspocusProvider
  private readonly company: Company
  private readonly exchange: ShapeExchange
  private readonly endings: (() => unknown)[] = []
  private kept: Kept | undefined
  private isUnstored = false

  constructor(studio: Studio, site: Site, invitation: Invitation, founder?: string) {
    const [canEdit, room, leaving] = [invitation.access === 'edit', roomOf(invitation), new AbortController()]
    this.canEdit = canEdit
    this.isFounder = founder !== undefined
    this.fragment = fragmentOf(invitation)
    this.studio = studio
    this.site = site
    this.pass = { ...invitation, secret: founder ?? invitation.secret, room }
    this.provider = connectTo(site, this.pass, this.shared)
    this.company = new Company(studio, this.provider.awareness!)
    const member = {
      canEdit,
      room,
      shapes: this.shapes,
      holderOf: (instance: string) => this.company.holderOf(instance),
      get name() {
        return studio.state.preferences.name
      },
    }
    this.model = new SharedModel(this.shared, studio.editor, member)
    const link = new ShapeLink(site, room, this.pass.secret, leaving.signal)
    this.exchange = new ShapeExchange(this.shared, this.shapes, link, canEdit, {
      arrived: () => {
        this.kept?.save()
        this.model.refresh()
      },
      progress: (transfer) => {
        if (showTransfer(studio, transfer) && studio.state.team.room === this) showSetAside(studio, this.model)
      },
    })
    this.provider.on('stateless', ({ payload }: { payload: string }) => this.heardOfStore(payload === STORE_NEWS.away))
    this.endings.push(
      () => this.provider.destroy(),
      () => this.exchange.stop(),
      () => leaving.abort(),
    )
  }

  get people(): readonly Person[] {
    return this.company.people
  }

  /** Fetches the room's document, without changing the open model. */
  async connect(keeper: Keeper | undefined): Promise<void> {
    const { shared, provider } = this
    const after = (ms: number) =>
      new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, ms)
        this.endings.push(() => clearTimeout(timer))
      })
    const synced = new Promise<void>((resolve, reject) => {
      void after(JOIN_MS).then(() => reject(new Refusal('The room cannot be reached. Is its server running?')))
      provider.on('synced', () => resolve())
      provider.on('authenticationFailed', ({ reason }: { reason: string }) => reject(new Refusal(reason)))
    })
    synced.catch(() => {})
    this.kept = await keeper?.keep(this.pass.room, shared, this.shapes, this.canEdit).catch(() => undefined)
    this.endings.push(() => this.kept?.stop())
    // A room that this device has a copy of opens without its server, but not against its word.
    const unlessDismissed = (error: unknown) => (isDismissal(reasonOf(error)) ? Promise.reject(error) : undefined)
    await (this.canEdit && shared.getArray('writes').length > 0
      ? Promise.race([synced.catch(unlessDismissed), after(1000)])
      : synced)
    await Promise.race([this.exchange.run(), after(SHAPES_MS)])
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
        title: { ...newTitle(name), joins: this.pass.room },
        summary: `Joined ${name}`,
        verbatim: true,
        first: true,
      }))
    }
    if (founding) shared.getMap('about').set('name', editor.state.title.name)
    let wasEmpty = editor.state.model.system.instances.size === 0
    const settled = (error: unknown) => {
      if (error) return studio.say(reasonOf(error), 'error')
      if (wasEmpty && this.shapes.size > 0) studio.frameModel()
      wasEmpty &&= editor.state.model.system.instances.size === 0
      showSetAside(studio, model)
    }
    this.endings.push(model.start(settled))
    this.listen()
  }

  leave(reason = 'Left the room.'): void {
    const { studio } = this
    const isLacking = this.model.awaited !== undefined
    for (const end of this.endings.splice(0)) end()
    if (!studio.state.team.room) studio.team.set({ transfer: undefined })
    if (studio.state.team.room !== this) return
    studio.team.set(OUT_OF_ROOM)
    showLeft(studio, reason, { hasUnsent: this.exchange.unsent > 0, isLacking })
  }

  async invite(access: Access): Promise<Invite> {
    if (access === 'edit') this.model.checkWritable()
    return inviteTo(this.site, this.pass, access)
  }

  async revoke(access: Access): Promise<void> {
    this.fragment = fragmentOf(
      await ask(this.site, 'rooms/revoke', { founder: this.founderKey(), access }, invitationSchema),
    )
    this.studio.team.set({ invite: undefined })
  }

  async end(): Promise<void> {
    await ask(this.site, 'rooms/end', { founder: this.founderKey() }, z.object({ ended: z.literal(true) }))
    if (this.studio.state.team.room === this) this.leave(DISMISSALS.ended)
  }

  async post(text: string): Promise<void> {
    if (!this.canEdit) throw new Refusal('This link is only to view, and cannot write in the chat.')
    await postLine(this.studio, this.shared, text)
  }

  private founderKey(): string {
    if (!this.isFounder) throw new Refusal('Only the founder of a room can do that.')
    return this.pass.secret
  }

  private listen(): void {
    const { studio, provider } = this
    provider.on('synced', () => {
      studio.team.set({ online: true })
      void this.exchange.run()
    })
    provider.on('close', ({ event }: { event: { code?: number; reason?: string } }) => {
      if (isDismissal(event.reason)) return this.leave(event.reason)
      // The next server says so again, if it still cannot store the room.
      this.isUnstored = false
      studio.team.set({ online: false, unstored: false })
      if (event.code === REFUSED_CODE && event.reason)
        studio.say(`${event.reason} Your changes are kept on this device.`, 'warning')
    })
    provider.on('authenticationFailed', ({ reason }: { reason: string }) =>
      isDismissal(reason) ? this.leave(reason) : studio.say(reason, 'error'),
    )
    studio.team.set({ room: this, online: provider.isSynced, needsSecret: false })
    if (this.isUnstored) showStore(studio, true)
    showChat(studio, this.shared)
    this.endings.push(this.company.start())
  }

  private heardOfStore(isAway: boolean): void {
    this.isUnstored = isAway
    if (!isAway) void this.exchange.run()
    if (this.studio.state.team.room === this) showStore(this.studio, isAway)
  }
}
