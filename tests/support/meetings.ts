import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, vi } from 'vitest'
import { Doc } from 'yjs'
import { serveRooms } from '../../src/cli/rooms/room-server.ts'
import { fromProductTree } from '../../src/files/product-tree.ts'
import { IDENTITY } from '../../src/geometry/pose.ts'
import { merge } from '../../src/model/merge.ts'
import { connectTo } from '../../src/room/connection.ts'
import { foundRoom, joinRoom } from '../../src/room/room.ts'
import { fragmentOf, roomOf } from '../../src/room/secrets.ts'
import { scratchFolder } from './command.ts'
import { siteAt, studioOf } from './rooms.ts'
import { BASE, block, play } from './script.ts'
import { exported, treeIn } from './step.ts'

export const PATIENTLY = { timeout: 20_000 }
export const partsOf = (studio) => Array.from(studio.editor.state.model.document.instances.keys(), String).sort()

export function person(name: string) {
  const studio = studioOf(name)
  onTestFinished(() => studio.state.team.room?.leave())
  return studio
}

/** The rooms alone, in this process, so that they can be given small limits. */
export async function smallServer(limits = {}, options = {}) {
  const server = createServer()
  const folder = scratchFolder()('rooms')
  const { route, stop } = serveRooms(server, { folder, limits, ...options })
  server.on('request', (request, response) => route(request, response) || response.writeHead(404).end())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(async () => {
    server.close()
    await stop()
    quiet.mockRestore()
  })
  return { ...siteAt(`http://127.0.0.1:${server.address().port}/`), folder }
}

export async function pair(site) {
  const [host, guest] = [person('Host'), person('Guest')]
  await play([BASE], host.editor)
  const invitation = await foundRoom(host, site)
  await joinRoom(guest, site, fragmentOf(invitation))
  await expect.poll(() => partsOf(guest), PATIENTLY).toEqual(['base'])
  return { host, guest, invitation }
}

/** A client that is not the app, and says what it likes. */
export async function intruder(site, invitation) {
  const provider = connectTo(site, invitation, new Doc())
  onTestFinished(() => provider.destroy())
  const closed = new Promise((resolve) =>
    provider.on('close', ({ event }) => event.code && resolve(event.reason || event.code)),
  )
  await expect.poll(() => provider.isSynced, PATIENTLY).toBe(true)
  return {
    provider,
    closed,
    shared: provider.document,
    send: (bytes) => provider.configuration.websocketProvider.send(bytes),
  }
}

let brep
/** Imports a block whose shape takes this many bytes. The kernel ignores what follows a B-rep. */
export async function importShape(studio, name: string, bytes: number) {
  brep ??= (await treeIn(await exported([block('brick', [10, 20, 30])], 'brick.step'))).parts[0].shape.brep
  const shape = Buffer.concat([brep, randomBytes(bytes - brep.length)])
  const added = fromProductTree({ parts: [{ name, shape }], roots: [{ part: 0, pose: IDENTITY }] })
  await studio.editor.run(({ document, idSource }) => ({
    document: merge(document, added, idSource, true),
    summary: 'Added',
  }))
  return { shape, hash: [...added.blobs.keys()][0] }
}

export const namesIn = (studio) =>
  Array.from(studio.editor.state.model.document.parts.values(), ({ name }) => String(name)).sort()

/** Asks a room's shape routes, with a link's secret. */
export const shapeRequest = (site, invitation, path = '', body?) =>
  fetch(`${site.url}rooms/${roomOf(invitation)}/shapes${path}`, {
    method: body ? 'PUT' : 'GET',
    headers: { Authorization: `Bearer ${invitation.secret}` },
    body,
  })

export const shapesOn = async (site, invitation) =>
  Object.keys((await (await shapeRequest(site, invitation)).json()).whole)
