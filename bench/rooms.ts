import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { HocuspocusProvider } from '@hocuspocus/provider'
import { Doc } from 'yjs'
import { adjustPart } from '../src/commands/connections.ts'
import { Editor } from '../src/editor/editor.ts'
import { add } from '../src/geometry/vector.ts'
import type { Document, Instance } from '../src/model/document.ts'
import { EMPTY_DOCUMENT } from '../src/model/document.ts'
import { counted } from '../src/model/wording.ts'
import { ask, connectTo } from '../src/room/connection.ts'
import { invitationSchema } from '../src/room/secrets.ts'
import { SharedModel } from '../src/room/shared-model.ts'
import { Skip } from '../tests/support/peers.ts'
import { hasRedis, startRedis } from '../tests/support/redis.ts'
import { siteAt } from '../tests/support/rooms.ts'
import { kernel } from '../tests/support/shared.ts'
import { editorOn, fleetOf, toyCar } from './assembly.ts'
import type { Benchmark, Finding } from './measure.ts'
import { percentile } from './measure.ts'

const [PER_SECOND, SECONDS] = [30, 120]

/** What one moved part sends, in a room on this model. */
async function bytesOfAnEdit(document: Document): Promise<number> {
  const [shared, editor] = [new Doc(), await editorOn(document)]
  const model = new SharedModel(shared, editor, { name: 'Designer', canEdit: true })
  model.publish(EMPTY_DOCUMENT, document)
  await new Promise((settled) => model.start(settled))
  let bytes = 0
  shared.on('update', (update: Uint8Array) => (bytes += update.length))
  await editor.run(adjustPart('front-left-wheel', { degrees: 10 }))
  return bytes
}

async function startServer(flags: string[]) {
  const server = spawn(process.execPath, ['dist/node/mortise.js', 'serve', '--port', '0', ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const site = siteAt(String((await once(server.stdout, 'data'))[0]).trim())
  const megabytes = () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])) / 1024
  return { site, megabytes, stop: async () => server.kill() && once(server, 'exit') }
}

/** Drags a part, and drops it every two seconds. */
function drag({ awareness, document }: HocuspocusProvider, { id, pose }: Instance, index: number) {
  let [tick, last] = [4 * index, undefined as unknown]
  return setInterval(() => {
    const moved = { ...pose, position: add(pose.position, [Math.sin(tick++), 0, 0]) }
    const held = { parts: [id], poses: [moved] }
    awareness!.setLocalState({
      name: `Client ${index}`,
      head: moved,
      hands: [moved, moved],
      held,
      sent: performance.now(),
    })
    if (tick % (2 * PER_SECOND) > 0) return
    const writes = document.getArray('writes')
    document.transact(() => {
      if (last) writes.delete(writes.toArray().lastIndexOf(last))
      writes.push([
        (last = { path: JSON.stringify(['instances', id, 'pose']), json: JSON.stringify(moved), by: 'Client' }),
      ])
    })
  }, 1000 / PER_SECOND)
}

/** Clients in this process each drag a part of the car, shared out among real servers. */
async function crowd(car: Document, clients: number, flagsOfServers: string[][]): Promise<Finding[]> {
  const servers = await Promise.all(flagsOfServers.map(startServer))
  try {
    const invitation = await ask(servers[0]!.site, 'rooms', {}, invitationSchema)
    const providers = Array.from({ length: clients }, (_, index) =>
      connectTo(servers[index % servers.length]!.site, invitation, new Doc()),
    )
    new SharedModel(providers[0]!.document, new Editor(kernel), { name: 'Designer', canEdit: true }).publish(
      EMPTY_DOCUMENT,
      car,
    )
    while (providers.some(({ document }) => document.getArray('writes').length === 0)) await sleep(50)

    const delays = new Float32Array(2 * clients * clients * PER_SECOND * SECONDS)
    let [sent, arrived] = [0, 0]
    for (const { awareness, document } of providers)
      awareness!.on('change', ({ updated }: { updated: number[] }) => {
        for (const client of updated)
          if (client === document.clientID) sent++
          else delays[arrived++] = performance.now() - awareness!.getStates().get(client)!.sent
      })
    const parts = [...car.instances.values()]
    const timers: NodeJS.Timeout[] = []
    // People do not move in step.
    for (const [index, provider] of providers.entries()) {
      timers.push(drag(provider, parts[index]!, index))
      await sleep(1000 / PER_SECOND / clients)
    }
    const megabytes: number[] = []
    for (let half = 0; half < 2; half++) {
      await sleep(500 * SECONDS)
      megabytes.push(Math.max(...servers.map((server) => server.megabytes())))
    }
    for (const timer of timers) clearInterval(timer)
    for (const provider of providers) provider.destroy()
    const [early, late] = megabytes as [number, number]
    return [
      {
        name: `a drag's delay, ${clients} clients on ${counted(servers.length, 'server')}, 99th percentile`,
        value: percentile([...delays.subarray(0, arrived)], 0.99),
        unit: 'ms',
        atMost: 50,
      },
      { name: 'updates that each sent in a second', value: sent / clients / SECONDS, unit: '' },
      {
        name: 'those that arrived, and were not overtaken',
        value: (100 * arrived) / sent / (clients - 1),
        unit: '%',
        atLeast: 95,
      },
      {
        name: `a server's memory after ${SECONDS} s, against ${Math.round(early)} MB halfway`,
        value: late / early,
        unit: '×',
        atMost: 1.1,
      },
    ]
  } finally {
    await Promise.all(servers.map(({ stop }) => stop()))
  }
}

export const rooms: Benchmark = async () => {
  const car = (await toyCar()).state.model.document
  const folder = mkdtempSync(join(tmpdir(), 'mortise-bench-'))
  const findings = await crowd(car, 16, [['--rooms', folder]]).finally(() => rmSync(folder, { recursive: true }))
  const [small, large] = [await bytesOfAnEdit(car), await bytesOfAnEdit(fleetOf(car, 1000))]
  return [
    ...findings,
    {
      name: `bytes of an edit with 1,000 parts, against ${small} on the car`,
      value: large / small,
      unit: '×',
      atMost: 1.05,
    },
  ]
}

export const twoServers: Benchmark = async () => {
  if (!hasRedis) throw new Skip('redis-server is not installed')
  const [car, redis] = [(await toyCar()).state.model.document, await startRedis()]
  const flags = ['--redis', redis.url]
  return crowd(car, 32, [flags, flags]).finally(redis.stop)
}
