import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Doc } from 'yjs'
import { adjustPart } from '../src/commands/connections.ts'
import { Editor } from '../src/editor/editor.ts'
import { add } from '../src/geometry/vector.ts'
import type { Document } from '../src/model/document.ts'
import { EMPTY_DOCUMENT } from '../src/model/document.ts'
import { ask, connectTo } from '../src/room/connection.ts'
import { invitationSchema } from '../src/room/secrets.ts'
import { SharedModel } from '../src/room/shared-model.ts'
import { siteAt } from '../tests/support/rooms.ts'
import { kernel } from '../tests/support/shared.ts'
import { editorOn, fleetOf, toyCar } from './assembly.ts'
import type { Benchmark, Finding } from './measure.ts'
import { percentile } from './measure.ts'

const [CLIENTS, PER_SECOND, SECONDS] = [16, 30, 40]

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

/** Sixteen clients in this process each drag a part of the car, and drop it every two seconds, through the real server. */
export const rooms: Benchmark = async (): Promise<Finding[]> => {
  const car = (await toyCar()).state.model.document
  const folder = mkdtempSync(join(tmpdir(), 'mortise-bench-'))
  const server = spawn(process.execPath, ['dist/node/mortise.js', 'serve', '--port', '0', '--rooms', folder], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  try {
    const site = siteAt(String((await once(server.stdout, 'data'))[0]).trim())
    const invitation = await ask(site, 'rooms', {}, invitationSchema)
    const providers = Array.from({ length: CLIENTS }, () => connectTo(site, invitation, new Doc()))
    new SharedModel(providers[0]!.document, new Editor(kernel), { name: 'Designer', canEdit: true }).publish(
      EMPTY_DOCUMENT,
      car,
    )
    while (providers.some(({ document }) => document.getArray('writes').length === 0)) await sleep(50)

    const delays: number[] = []
    for (const { awareness, document } of providers) {
      awareness!.on('change', ({ updated }: { updated: number[] }) => {
        for (const client of updated)
          if (client !== document.clientID) delays.push(performance.now() - awareness!.getStates().get(client)!.sent)
      })
    }
    const parts = [...car.instances.values()]
    const timers = providers.map(({ awareness, document }, index) => {
      const { id, pose } = parts[index]!
      let [tick, last] = [4 * index, undefined as unknown]
      return setInterval(() => {
        const moved = { ...pose, position: add(pose.position, [Math.sin(tick++), 0, 0]) }
        awareness!.setLocalState({
          name: `Client ${index}`,
          head: moved,
          hands: [moved, moved],
          held: { parts: [id], poses: [moved] },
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
    })
    const megabytes: number[] = []
    for (let second = 0; second < SECONDS; second += 10) {
      await sleep(10_000)
      megabytes.push(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])) / 1024)
    }
    for (const timer of timers) clearInterval(timer)
    for (const provider of providers) provider.destroy()

    const [small, large] = [await bytesOfAnEdit(car), await bytesOfAnEdit(fleetOf(car, 1000))]
    return [
      {
        name: 'updates that arrived, of those due',
        value: (100 * delays.length) / (CLIENTS * (CLIENTS - 1) * PER_SECOND * SECONDS),
        unit: '%',
        atLeast: 95,
      },
      {
        name: `delay of a drag among ${CLIENTS} clients, 99th percentile`,
        value: percentile(delays, 0.99),
        unit: 'ms',
        atMost: 50,
      },
      {
        name: `the server's memory after 40 s, against ${Math.round(megabytes[1]!)} MB after 20 s`,
        value: megabytes.at(-1)! / megabytes[1]!,
        unit: '×',
        atMost: 1.1,
      },
      {
        name: `bytes of an edit with 1,000 parts, against ${small} on the car`,
        value: large / small,
        unit: '×',
        atMost: 1.05,
      },
    ]
  } finally {
    server.kill()
    await once(server, 'exit')
    rmSync(folder, { recursive: true })
  }
}
