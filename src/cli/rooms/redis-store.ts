import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import type { Redis } from 'ioredis'
import { applyUpdate, type Doc, encodeStateAsUpdate } from 'yjs'
import { Refusal, reasonOf } from '../../model/refusal.ts'
import { PREFIX, redisClient } from './redis-client.ts'
import { ENDED, ENDED_MS, type RoomStore, StoreAway } from './room-store.ts'

const ROOMS = `${PREFIX}:rooms`
const CHANGES = `${PREFIX}:changes`

/** Each script is about one room. It runs whole, with nothing from another server in between. */
const PREAMBLE = `
  local room = ARGV[1]
  local function key(name) return '${PREFIX}:' .. room .. ':' .. name end
  local links = redis.call('GET', key('links'))
  local function touch() redis.call('ZADD', '${ROOMS}', redis.call('TIME')[1] * 1000 + math.floor(redis.call('TIME')[2] / 1000), room) end`

const SCRIPTS = {
  add: `if redis.call('ZCARD', '${ROOMS}') >= tonumber(ARGV[3]) then return 0 end
    redis.call('SET', key('links'), ARGV[2]) touch() return 1`,
  swapLinks: `if links ~= ARGV[2] then return 0 end
    redis.call('SET', key('links'), ARGV[3]) redis.call('PUBLISH', '${CHANGES}', room) return 1`,
  save: `if links == '${ENDED}' then return 0 end
    if not links then redis.call('SET', key('links'), ARGV[2]) end
    redis.call('HSET', key('versions'), ARGV[3], ARGV[4])
    for i = 5, #ARGV do redis.call('HDEL', key('versions'), ARGV[i]) end
    touch() return 1`,
  touch: `if links and links ~= '${ENDED}' then touch() end return 1`,
  end: `for _, name in ipairs(redis.call('HKEYS', key('shapes'))) do redis.call('DEL', key('shape:' .. name)) end
    redis.call('DEL', key('shapes'), key('versions')) redis.call('ZREM', '${ROOMS}', room)
    redis.call('SET', key('links'), '${ENDED}', 'PX', '${ENDED_MS}') redis.call('PUBLISH', '${CHANGES}', room) return 1`,
  appendShape: `local length = redis.call('STRLEN', key('shape:' .. ARGV[2]))
    if length ~= tonumber(ARGV[3]) or links == '${ENDED}' then return length end
    length = redis.call('APPEND', key('shape:' .. ARGV[2]), ARGV[4])
    redis.call('HSET', key('shapes'), ARGV[2], length) return length`,
  renameShape: `if redis.call('HDEL', key('shapes'), ARGV[2]) == 0 then return 0 end
    redis.call('RENAME', key('shape:' .. ARGV[2]), key('shape:' .. ARGV[3]))
    return redis.call('HSET', key('shapes'), ARGV[3], redis.call('STRLEN', key('shape:' .. ARGV[3])))`,
  removeShape: `redis.call('DEL', key('shape:' .. ARGV[2])) return redis.call('HDEL', key('shapes'), ARGV[2])`,
  note: `if (redis.call('GET', key('note')) or ARGV[2]) ~= ARGV[2] then return 0 end
    redis.call('SET', key('note'), ARGV[2], 'PX', ARGV[3]) return 1`,
}

const keyOf = (room: string, name: string) => `${PREFIX}:${room}:${name}`
const bufferOf = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)

/**
 * For several servers. A server stores a document as a new version, and removes just the versions that it has merged into
 * that. So two can save at once with no lock, and neither loses what the other had.
 */
export class RedisStore implements RoomStore {
  private readonly redis: Redis
  private readonly listener: Redis
  private readonly ownVersions = new WeakMap<Doc, string>()

  constructor(url: string) {
    this.redis = redisClient(url)
    this.listener = redisClient(url).on('ready', () => void this.listener.subscribe(CHANGES).catch(() => {}))
  }

  /** Resolves once Redis has first been reached. */
  async connected(): Promise<void> {
    await once(this.redis, 'ready').catch((error: unknown) => {
      this.close()
      throw new Refusal(`Cannot reach Redis: ${reasonOf(error).replace(/\.$/, '')}.`)
    })
  }

  async add(room: string, links: string, most: number): Promise<boolean> {
    return (await this.run('add', room, links, most)) > 0
  }

  async linksOf(room: string): Promise<string | undefined> {
    return (await this.ask(this.redis.get(keyOf(room, 'links')))) ?? undefined
  }

  async swapLinks(room: string, from: string, to: string): Promise<boolean> {
    return (await this.run('swapLinks', room, from, to)) > 0
  }

  async load(room: string, document: Doc): Promise<void> {
    await this.merge(room, document)
  }

  async save(room: string, document: Doc, links: string): Promise<number> {
    const merged = await this.merge(room, document)
    const [version, bytes] = [randomUUID(), encodeStateAsUpdate(document)]
    await this.run('save', room, links, version, bufferOf(bytes), ...merged)
    this.ownVersions.set(document, version)
    return bytes.length
  }

  async touch(room: string): Promise<void> {
    await this.run('touch', room)
  }

  idleSince(ms: number): Promise<string[]> {
    return this.ask(this.redis.zrangebyscore(ROOMS, 0, ms))
  }

  async end(room: string): Promise<void> {
    await this.run('end', room)
  }

  async shapesOf(room: string): Promise<Map<string, number>> {
    const sizes = await this.ask(this.redis.hgetall(keyOf(room, 'shapes')))
    return new Map(Object.entries(sizes).map(([name, size]) => [name, Number(size)]))
  }

  async readShape(room: string, name: string, start: number, end: number): Promise<Uint8Array | undefined> {
    const key = keyOf(room, `shape:${name}`)
    const bytes = await this.ask(this.redis.getrangeBuffer(key, start, end - 1))
    return bytes.length > 0 || (await this.ask(this.redis.exists(key))) ? bytes : undefined
  }

  appendShape(room: string, name: string, offset: number, bytes: Uint8Array): Promise<number> {
    return this.run('appendShape', room, name, offset, bufferOf(bytes))
  }

  async renameShape(room: string, from: string, to: string): Promise<void> {
    await this.run('renameShape', room, from, to)
  }

  async removeShape(room: string, name: string): Promise<void> {
    await this.run('removeShape', room, name)
  }

  async note(key: string, text: string, ms: number): Promise<boolean> {
    return (await this.run('note', key, text, Math.ceil(ms))) > 0
  }

  async noted(key: string): Promise<string | undefined> {
    return (await this.ask(this.redis.get(keyOf(key, 'note')))) ?? undefined
  }

  watch(hear: (room: string) => void): void {
    this.listener.on('message', (_, room: string) => hear(room))
  }

  async check(): Promise<void> {
    await this.ask(this.redis.ping())
  }

  close(): void {
    for (const client of [this.redis, this.listener]) client.disconnect()
  }

  /** Resolves to the versions that the document now holds all of. */
  private async merge(room: string, document: Doc): Promise<string[]> {
    const versions = Object.entries(await this.ask(this.redis.hgetallBuffer(keyOf(room, 'versions'))))
    for (const [version, bytes] of versions)
      if (version !== this.ownVersions.get(document)) applyUpdate(document, bytes)
    return versions.map(([version]) => version)
  }

  private async run(
    script: keyof typeof SCRIPTS,
    room: string,
    ...values: (string | number | Buffer)[]
  ): Promise<number> {
    return Number(await this.ask(this.redis.eval(`${PREAMBLE}\n${SCRIPTS[script]}`, 0, room, ...values)))
  }

  private ask<Answer>(command: Promise<Answer>): Promise<Answer> {
    return command.catch((cause: unknown) =>
      Promise.reject(new StoreAway('The server cannot reach its store.', { cause })),
    )
  }
}
