import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { applyUpdate, Doc } from 'yjs'
import { clearModel } from '../../src/commands/files.ts'
import { FORMAT_VERSION } from '../../src/files/document-json.ts'
import { contentHash } from '../../src/model/content-hash.ts'
import { joinRoom } from '../../src/room/room.ts'
import { fragmentOf, roomOf, viewSecretOf } from '../../src/room/secrets.ts'
import { badLink } from '../support/bad-link.ts'
import {
  importShape,
  namesIn,
  PATIENTLY,
  pair,
  partsOf,
  person,
  shapeRequest,
  shapesOn,
  smallServer,
} from '../support/meetings.ts'
import { holds, play } from '../support/script.ts'

const put = (site, invitation, bytes, { hash = contentHash(bytes), offset = 0, size = bytes.length } = {}) =>
  shapeRequest(site, invitation, `/${hash}?offset=${offset}&size=${size}`, bytes)
const lastPartOf = (studio, name) => partsOf(studio).find((id) => id.startsWith(name))

test('shapes are read with any link of their own room, and written only with one to edit', async () => {
  const site = await smallServer()
  const [{ host, invitation }, other] = [await pair(site), await pair(site)]
  const { hash, shape } = await importShape(host, 'gear', 20_000)
  await expect.poll(() => shapesOn(site, invitation), PATIENTLY).toEqual([hash])
  const room = roomOf(invitation)
  const statuses = async (secret) => [
    (await shapeRequest(site, { room, secret })).status,
    (await shapeRequest(site, { room, secret }, `/${hash}`)).status,
    (await put(site, { room, secret }, Buffer.from('new'))).status,
  ]
  for (const secret of ['', '0'.repeat(32), room, other.invitation.secret])
    expect(await statuses(secret)).toEqual([403, 403, 403])
  expect(await statuses(viewSecretOf(invitation.secret))).toEqual([200, 200, 403])
  expect(await statuses(invitation.secret)).toEqual([200, 200, 200])
  expect((await shapeRequest(site, other.invitation, `/${hash}`)).status).toBe(404)
  const piece = await shapeRequest(site, invitation, `/${hash}?offset=19990&length=50`)
  expect(Buffer.from(await piece.arrayBuffer())).toEqual(shape.subarray(19_990))
})

test('a shape is taken piece by piece, in order, and only if it matches its hash', async () => {
  const site = await smallServer()
  const { invitation } = await pair(site)
  const hash = contentHash('abcdef')
  const send = async (text, offset) =>
    (await put(site, invitation, Buffer.from(text), { hash, offset, size: 6 })).json()
  expect([await send('abc', 0), await send('abc', 0), await send('f', 5)]).toEqual(Array(3).fill({ length: 3 }))
  expect((await shapeRequest(site, invitation, `/${hash}`)).status).toBe(404)
  expect(await send('defg', 3)).toEqual({ error: expect.stringContaining('past the end') })
  expect(await send('xyz', 3)).toEqual({ error: 'That shape does not match its hash.' })
  expect(await shapesOn(site, invitation)).toEqual([])
  expect([await send('abcdef', 0), await send('xyzxyz', 0)]).toEqual([{ length: 6 }, { length: 6 }])
  expect(await (await shapeRequest(site, invitation, `/${hash}`)).text()).toBe('abcdef')
  for (const query of ['offset=-1&size=6', 'offset=0', 'offset=x&size=6', 'offset=0&size=1e12'])
    expect((await shapeRequest(site, invitation, `/${contentHash('other')}?${query}`, 'a')).status).toBe(400)
})

test('a shape that the server has spoilt is not taken', async () => {
  const site = await smallServer()
  const { host, invitation } = await pair(site)
  const { hash, shape } = await importShape(host, 'gear', 20_000)
  await expect.poll(() => shapesOn(site, invitation), PATIENTLY).toEqual([hash])
  writeFileSync(`${site.folder}/${roomOf(invitation)}.shapes/${hash}`, Buffer.from(shape).fill(0, 19_000))
  const late = person('Late')
  await joinRoom(late, site, fragmentOf(invitation))
  expect([namesIn(late), late.state.team.transfer.text]).toEqual([
    ['base'],
    expect.stringContaining('does not match its hash'),
  ])
})

test('shapes that nothing uses stop counting, and an undo brings one back', async () => {
  const site = await smallServer({ roomBytes: 100_000 })
  const { host, guest, invitation } = await pair(site)
  for (const name of ['first', 'second', 'third']) {
    const { hash } = await importShape(host, name, 60_000)
    await expect.poll(() => namesIn(guest), PATIENTLY).toEqual(['base', name])
    expect(await shapesOn(site, invitation)).toEqual([hash])
    if (name !== 'third') await play([{ do: 'delete', part: lastPartOf(host, name) }], host.editor)
  }
  await importShape(host, 'fourth', 60_000)
  await expect.poll(() => host.state.team.transfer?.text, PATIENTLY).toMatch(/cannot be shared.*limit/)

  await play(Array(3).fill({ do: 'undo' }), host.editor)
  const late = person('Late')
  await joinRoom(late, site, fragmentOf(invitation))
  await expect.poll(() => namesIn(late), PATIENTLY).toEqual(['base', 'second'])

  await play([{ do: 'delete', part: lastPartOf(host, 'second') }], host.editor)
  await expect.poll(() => namesIn(late), PATIENTLY).toEqual(['base'])
  for (const studio of [host, guest, late]) studio.state.team.room.leave()
  await expect.poll(() => readdirSync(`${site.folder}/${roomOf(invitation)}.shapes`), PATIENTLY).toEqual([])
})

test('a shape whose author has left is waited for, spoils nothing, and can be discarded', async () => {
  const site = await smallServer()
  const { host, invitation } = await pair(site)
  const guest = person('Author')
  await joinRoom(guest, await badLink(site, 1e6), fragmentOf(invitation))
  await importShape(guest, 'gear', 5e6)
  await expect.poll(() => host.state.team.transfer?.text, PATIENTLY).toMatch(/Waiting for 1 shape/)
  guest.state.team.room.leave()
  expect(guest.state.dialogue.status.text).toMatch(/have not reached the others/)
  await play([{ do: 'unfix', part: 'base' }], host.editor)
  await expect(host.editor.run(clearModel)).rejects.toThrow(/still on their way/)

  vi.spyOn(performance, 'now').mockImplementation(() => 30_000 * process.uptime())
  await expect
    .poll(() => host.state.team.setAside, PATIENTLY)
    .toMatchObject([{ text: expect.stringContaining('from Author') }])
  vi.restoreAllMocks()
  while (host.state.team.setAside.length > 0) {
    const [{ text, discard }] = host.state.team.setAside
    discard()
    await expect.poll(() => host.state.team.setAside[0]?.text, PATIENTLY).not.toBe(text)
  }
  await expect.poll(() => host.state.team.transfer, PATIENTLY).toBeUndefined()
  expect(namesIn(host)).toEqual(['base'])
})

test('a server that has lost a shape is sent it again', async () => {
  const site = await smallServer()
  const { invitation } = await pair(site)
  const [guest, link] = [person('Guest'), await badLink(site)]
  await joinRoom(guest, link, fragmentOf(invitation))
  const { hash } = await importShape(guest, 'gear', 20_000)
  await expect.poll(() => shapesOn(site, invitation), PATIENTLY).toEqual([hash])
  rmSync(`${site.folder}/${roomOf(invitation)}.shapes/${hash}`)
  link.cut()
  await expect.poll(() => shapesOn(site, invitation), PATIENTLY).toEqual([hash])
})

test('an older room has its shapes taken out of its document, and is still migrated by its first edit', async () => {
  const site = await smallServer()
  const invitation = { access: 'edit', secret: '0123456789abcdef0123456789abcdef' }
  const file = `${site.folder}/${roomOf(invitation)}.room`
  const stored = () => {
    const document = new Doc()
    applyUpdate(document, readFileSync(file))
    return { blobs: [...document.getMap('blobs').keys()], ...document.getMap('about').toJSON() }
  }
  mkdirSync(site.folder)
  copyFileSync('tests/fixtures/version-2.room', file)
  const { blobs } = stored()
  const guest = person('Guest')
  await joinRoom(guest, site, fragmentOf(invitation))
  expect([blobs.length > 0, await shapesOn(site, invitation)]).toEqual([true, blobs])
  expect(stored()).toMatchObject({ blobs: [], version: FORMAT_VERSION, unmigrated: true })
  await play([holds({ part: 'brick-1', volume: 6000 }), { do: 'parameter', name: 'wall', value: 3 }], guest.editor)
  await expect.poll(() => 'unmigrated' in stored(), PATIENTLY).toBe(false)
  expect((await guest.state.team.room.invite('view')).link).toBe(`${site.url}#view=${viewSecretOf(invitation.secret)}`)
  await expect(guest.state.team.room.revoke('view')).rejects.toThrow(/Only the founder/)
})
