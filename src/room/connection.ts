import { HocuspocusProvider, type HocuspocusProviderConfiguration } from '@hocuspocus/provider'
import type { Doc } from 'yjs'
import { z } from 'zod'
import { Refusal } from '../model/refusal.ts'
import type { Invitation } from './secrets.ts'
import { roomOf } from './secrets.ts'

class Provider extends HocuspocusProvider {
  /**
   * The library sends everyone's presence back to the server, which grows with the square of their number.
   * It also queues each change while offline, and they would then come as a flood.
   */
  override awarenessUpdateHandler(change: Record<'added' | 'updated' | 'removed', number[]>, source: unknown): void {
    if (source !== this && this.isAuthenticated) super.awarenessUpdateHandler(change, source)
  }

  /** A presence is taken only with a later clock than was last seen, so it is renewed on each return. */
  override authenticatedHandler(scope: string): void {
    super.authenticatedHandler(scope)
    this.awareness?.setLocalState(this.awareness.getLocalState())
  }

  /** For the same reason the others' clocks are forgotten, or those who keep still would not be seen again. */
  override onClose(): void {
    super.onClose()
    for (const client of this.awareness?.meta.keys() ?? [])
      if (client !== this.document.clientID) this.awareness?.meta.delete(client)
  }

  /**
   * Send no updates while offline: the next sync carries them all or none.
   * Queued singly, one could follow a refused one.
   */
  override documentUpdateHandler(update: Uint8Array, source: unknown): void {
    if (this.isAuthenticated) super.documentUpdateHandler(update, source)
  }

  /** Disable `connect`, or a reconnection that is already scheduled would go ahead and retry for ever. */
  override destroy(): void {
    super.destroy()
    this.configuration.websocketProvider.connect = async () => {}
  }
}

/** The server's address. Node also has to supply a WebSocket class, which sets the origin. */
export interface Site {
  readonly url: string
  readonly WebSocket?: unknown
}

export function connectTo(site: Site, invitation: Invitation, document: Doc): HocuspocusProvider {
  const settings = {
    url: new URL('rooms', site.url).href.replace(/^http/, 'ws'),
    WebSocketPolyfill: site.WebSocket,
    delay: 500,
    minDelay: 500,
    maxDelay: 5000,
  }
  return new Provider({
    ...settings,
    name: roomOf(invitation),
    token: invitation.secret,
    document,
  } as HocuspocusProviderConfiguration)
}

const NO_SERVER = 'Sharing needs the server that "mortise serve" runs, and it cannot be reached.'

/** Asks the server for a room, a short code, or what a code stands for. */
export async function ask<Schema extends z.ZodType>(
  site: Site,
  route: string,
  question: object,
  answer: Schema,
): Promise<z.output<Schema>> {
  const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(question) }
  const reply: unknown = await fetch(new URL(route, site.url), init)
    .then((response) => response.json())
    .catch(() => undefined)
  const { data } = answer.safeParse(reply)
  if (data === undefined) throw new Refusal(z.object({ error: z.string() }).safeParse(reply).data?.error ?? NO_SERVER)
  return data
}
