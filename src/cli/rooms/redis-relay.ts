import { Redis as Extension } from '@hocuspocus/extension-redis'
import { type afterLoadDocumentPayload, type Document, OutgoingMessage } from '@hocuspocus/server'
import { PREFIX, redisClient } from './redis-client.ts'

/** The extension leaves a failed publication unhandled, which would end the process. What is missed is made up on return. */
function forgivingClient(url: string) {
  const client = redisClient(url)
  const publish = client.publish.bind(client)
  client.publish = (channel: string | Buffer, message: string | Buffer) => publish(channel, message).catch(() => 0)
  return client
}

/** Passes edits and presence between the servers that hold a room. */
export class RedisRelay extends Extension {
  constructor(url: string) {
    super({ createClient: () => forgivingClient(url), prefix: `${PREFIX}:live`, disconnectDelay: 0 })
    for (const client of [this.pub, this.sub])
      client.on('ready', () => this.instance.documents.forEach((document) => this.catchUp(document)))
  }

  /** Asks the other servers for what this one lacks of a room, and who is there. */
  catchUp(document: Document): void {
    void this.afterLoadDocument({ documentName: document.name, document } as afterLoadDocumentPayload)
  }

  /** A room opens even if it cannot be subscribed to yet. */
  override afterLoadDocument(payload: afterLoadDocumentPayload): Promise<unknown> {
    return super.afterLoadDocument(payload).catch(() => {})
  }

  /** The extension would send back all that it hears, and say nothing of the last person to leave a server. */
  override async onAwarenessUpdate(): Promise<undefined> {
    return undefined
  }

  /** Tells the other servers of people who are on this one. */
  tell(document: Document, clients: readonly number[]): void {
    const message = new OutgoingMessage(document.name).createAwarenessUpdateMessage(document.awareness, [...clients])
    void this.pub.publish(
      `${this.configuration.prefix}:${document.name}`,
      Buffer.concat([this.messagePrefix, message.toUint8Array()]),
    )
  }

  /** The store needs no lock, and the extension's would skip the save of whichever server came second. */
  override async onStoreDocument(): Promise<void> {}

  override async afterStoreDocument(): Promise<void> {}

  override async onDestroy(): Promise<void> {
    for (const client of [this.pub, this.sub]) client.disconnect()
  }
}
