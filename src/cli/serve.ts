import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer as createHttpServer, type Server } from 'node:http'
import { createServer as createHttpsServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import { networkInterfaces } from 'node:os'
import { fileURLToPath } from 'node:url'
import { toString as qrCode } from 'qrcode'
import sirv from 'sirv'
import { systemReason } from '../headless/disk.ts'
import { Refusal } from '../model/refusal.ts'
import { certificateFor } from './certificate.ts'
import { dataFolder } from './data-folder.ts'
import { type RoomOptions, serveRooms } from './rooms/room-server.ts'
import { printable } from './terminal.ts'

/** The command is built into `dist/node`, and the app into `dist/app`. */
const APP_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ '../app/', import.meta.url))
const DEFAULT_PORT = 4780
/** Once all is stored, clients have this long to close their connections. */
const FAREWELL_MS = 1000

const lanAddresses = () =>
  Object.values(networkInterfaces())
    .flat()
    .flatMap((entry) => (entry?.family === 'IPv4' && !entry.internal ? entry.address : []))

async function secureServer(addresses: readonly string[], roomsFolder: string) {
  const { pem, warning } = await certificateFor(addresses, dataFolder('certificate'), [APP_FOLDER, roomsFolder])
  if (warning) console.error(`mortise: ${printable(warning)}`)
  return createHttpsServer({ key: pem, cert: pem })
}

async function redisAt(url: string): Promise<RoomOptions['redis']> {
  const [{ RedisStore }, { RedisRelay }] = await Promise.all([
    import('./rooms/redis-store.ts'),
    import('./rooms/redis-relay.ts'),
  ])
  const store = new RedisStore(url)
  await store.connected()
  return { store, relay: new RedisRelay(url) }
}

/** Takes no more connections, stores every room, and ends the process. */
async function stop(server: Server, rooms: ReturnType<typeof serveRooms>): Promise<void> {
  server.close()
  const isStored = await rooms.stop()
  if (!isStored)
    console.error('mortise: Some edits could not be stored. Their authors send them again when they next connect.')
  process.exitCode = isStored ? 0 : 1
  setTimeout(() => process.exit(), FAREWELL_MS).unref()
}

export interface ServeOptions {
  readonly port?: number
  readonly lan?: boolean
  readonly rooms?: string
  readonly origin?: string[]
  readonly proxy?: string[]
  readonly redis?: string
  readonly foundingSecret?: string
  readonly expireDays?: number
}

export async function serve({
  port,
  lan,
  rooms: folder = dataFolder('rooms'),
  origin: origins,
  proxy: proxies,
  redis: redisUrl,
  foundingSecret,
  expireDays,
}: ServeOptions): Promise<void> {
  if (!existsSync(APP_FOLDER)) throw new Refusal('The app is not built. Run "npm run build" first.')
  const files = sirv(APP_FOLDER, {
    etag: true,
    gzip: true,
    brotli: true,
    setHeaders(response, path) {
      // Files under assets/ have their content's hash in their names.
      response.setHeader(
        'Cache-Control',
        path.startsWith('/assets/') ? 'public, max-age=31536000, immutable' : 'no-cache',
      )
      response.setHeader('X-Content-Type-Options', 'nosniff')
    },
  })
  const addresses = lan ? lanAddresses() : []
  const server = lan ? await secureServer(addresses, folder) : createHttpServer()
  const redis = redisUrl === undefined ? undefined : await redisAt(redisUrl)
  const idleMs = expireDays && expireDays * 86_400_000
  const rooms = serveRooms(server, { folder, redis, idleMs, origins, proxies, foundingSecret })
  server.on('request', (request, response) => rooms.route(request, response) || files(request, response))
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void stop(server, rooms))
  const listen = (on: number) => once(server.listen(on, lan ? '0.0.0.0' : '127.0.0.1'), 'listening')
  try {
    // With no port asked for, any free one will do if the usual one is taken.
    await (port === undefined ? listen(DEFAULT_PORT).catch(() => listen(0)) : listen(port))
  } catch (error) {
    await rooms.stop()
    throw new Refusal(`Cannot serve on port ${port}: ${systemReason(error)}. Choose another with --port.`)
  }

  const hosts = addresses.length > 0 ? addresses : ['127.0.0.1']
  const urls = hosts.map((host) => `${lan ? 'https' : 'http'}://${host}:${(server.address() as AddressInfo).port}/`)
  console.log(urls.join('\n'))
  if (!lan) return
  console.log(await qrCode(urls[0]!, { type: 'terminal', small: true }))
  console.error(
    'Open this in the headset. Its browser warns about the self-signed certificate: choose Advanced, then Proceed.',
  )
}
