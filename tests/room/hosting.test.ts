import { once } from 'node:events'
import { readdirSync, readFileSync, renameSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { reasonOf } from '../../src/model/refusal.ts'
import { foundRoom, joinRoom } from '../../src/room/room.ts'
import { fragmentOf, invitationIn, roomOf } from '../../src/room/secrets.ts'
import { badLink } from '../support/bad-link.ts'
import { mortise, scratchFolder, serve } from '../support/command.ts'
import {
  importShape,
  intruder,
  PATIENTLY,
  pair,
  partsOf,
  person,
  shapeRequest,
  shapesOn,
  smallServer,
} from '../support/meetings.ts'
import { siteAt } from '../support/rooms.ts'
import { block, play } from '../support/script.ts'

const post = (site, route, body, headers = {}) =>
  fetch(site.url + route, {
    method: 'POST',
    body: JSON.stringify(body),
    headers: { 'Content-Type': 'application/json', ...headers },
  })
const statusOf = (studio) => () => studio.state.dialogue.status.text
const joining = (site, key) => joinRoom(person('Late'), site, key).then(() => 'joined', reasonOf)
const hashOf = ({ link }) => new URL(link).hash

test('revoking the link to view sends its viewers away, and editors stay and hand out the new one', async () => {
  const site = await smallServer()
  const { host, guest } = await pair(site)
  const [old, viewer] = [await guest.state.team.room.invite('view'), person('Viewer')]
  await joinRoom(viewer, site, hashOf(old))
  const stubborn = await intruder(site, invitationIn(hashOf(old)))
  await host.state.team.room.revoke('view')
  await expect.poll(statusOf(viewer), PATIENTLY).toMatch(/^This link has been revoked. The model is now your own copy/)
  await play([block('later', [1, 1, 1])], host.editor)
  await expect.poll(() => partsOf(guest), PATIENTLY).toEqual(['base', 'later'])
  expect([viewer.state.team.room, partsOf(viewer)]).toEqual([undefined, ['base']])
  expect(JSON.stringify(stubborn.shared.getArray('writes'))).not.toContain('later')

  expect([await joining(site, hashOf(old)), await joining(site, old.code)]).toEqual(
    Array(2).fill('This link has been revoked.'),
  )
  expect((await shapeRequest(site, invitationIn(hashOf(old)))).status).toBe(403)
  const fresh = await guest.state.team.room.invite('view')
  await joinRoom(viewer, site, hashOf(fresh))
  expect([partsOf(viewer), viewer.state.team.room.canEdit]).toEqual([['base', 'later'], false])
  expect((await post(site, 'rooms/codes', { ...invitationIn(hashOf(fresh)), to: 'edit' })).status).toBe(400)
})

test('revoking the link to edit sends everyone else away, and what they did offline stays their own', async () => {
  const site = await smallServer()
  const { host, guest, invitation } = await pair(site)
  const [away, link, view] = [person('Away'), await badLink(site), await guest.state.team.room.invite('view')]
  await joinRoom(away, link, fragmentOf(invitation))
  link.isDown = true
  link.cut()
  await play([block('offline', [1, 1, 1])], away.editor)
  await host.state.team.room.revoke('edit')
  link.isDown = false
  for (const studio of [guest, away]) await expect.poll(statusOf(studio), PATIENTLY).toMatch(/revoked/)
  expect([partsOf(away), partsOf(host), host.state.team.online]).toEqual([['base', 'offline'], ['base'], true])
  for (const key of [fragmentOf(invitation), hashOf(view)]) expect(await joining(site, key)).toMatch(/revoked/)
  expect((await post(site, 'rooms/codes', invitation)).status).toBe(400)

  const fresh = await host.state.team.room.invite('edit')
  expect(hashOf(fresh)).toBe(host.state.team.room.fragment)
  await joinRoom(guest, site, fresh.code)
  await play([block('again', [1, 1, 1])], guest.editor)
  await expect.poll(() => partsOf(host), PATIENTLY).toEqual(['again', 'base'])
})

test('only the founder can revoke or end, and an ended room leaves only that fact on the server', async () => {
  const site = await smallServer()
  const { host, guest, invitation } = await pair(site)
  await importShape(host, 'gear', 20_000)
  await expect.poll(() => partsOf(guest).length, PATIENTLY).toBe(2)
  await expect(guest.state.team.room.end()).rejects.toThrow(/Only the founder/)
  for (const route of ['rooms/revoke', 'rooms/end'])
    expect((await post(site, route, { founder: invitation.secret, access: 'edit' })).status).toBe(403)
  expect(await shapesOn(site, invitation)).toHaveLength(1)

  await host.state.team.room.end()
  for (const studio of [host, guest]) await expect.poll(statusOf(studio), PATIENTLY).toMatch(/^This room has ended/)
  expect([partsOf(guest).length, await joining(site, fragmentOf(invitation))]).toEqual([2, 'This room has ended.'])
  await sleep(1500)
  expect(readdirSync(site.folder)).toEqual([`${roomOf(invitation)}.links`])
  expect(await joining(await smallServer({}, { folder: site.folder }), fragmentOf(invitation))).toBe(
    'This room has ended.',
  )
})

test('a host can require a secret for founding, and not for joining', async () => {
  const site = siteAt((await serve('--founding-secret', 'open sesame')).url)
  const host = person('Host')
  await expect(foundRoom(host, site)).rejects.toThrow(/needs its secret/)
  expect(host.state.team.needsSecret).toBe(true)
  await expect(foundRoom(host, site, undefined, 'open')).rejects.toThrow(/not this server’s secret/)
  expect(await joining(site, fragmentOf(await foundRoom(host, site, undefined, 'open sesame')))).toBe('joined')
})

test('a room expires once it has been idle, and not while anyone is in it', async () => {
  const site = await smallServer({}, { idleMs: 1000 })
  const { host, guest, invitation } = await pair(site)
  await sleep(2000)
  expect(readdirSync(site.folder)).toContain(`${roomOf(invitation)}.room`)
  for (const studio of [host, guest]) studio.state.team.room.leave()
  await expect.poll(() => readdirSync(site.folder), PATIENTLY).toEqual([`${roomOf(invitation)}.links`])
  expect(await joining(site, fragmentOf(invitation))).toBe('This room has ended.')
})

test.each([
  ['a proxy that is named', ['127.0.0.0/8'], [400, 429, 400, 429]],
  ['anyone else', ['192.0.2.1'], [400, 429, 429, 429]],
])('the address of a client is believed from %s, or is not', async (_, proxies, statuses) => {
  const site = await smallServer({ guessesPerMinute: 1 }, { proxies })
  const guessed = []
  // The last is the first client again, with an address of its own making in front.
  for (const forwarded of ['198.51.100.1', '198.51.100.1', '198.51.100.2', '198.51.100.3, 198.51.100.1'])
    guessed.push((await post(site, 'rooms/join', { code: '12345678' }, { 'X-Forwarded-For': forwarded })).status)
  expect(guessed).toEqual(statuses)
})

test('a server is healthy, and on SIGTERM stores its rooms and ends well', async () => {
  const folder = scratchFolder()('rooms')
  const { url, server } = await serve('--rooms', folder)
  expect(await (await fetch(`${url}health`)).json()).toEqual({ ok: true })
  const { host, guest, invitation } = await pair(siteAt(url))
  await play([block('last', [1, 1, 1])], host.editor)
  await new Promise((resolve) => guest.editor.store.subscribe(() => partsOf(guest).includes('last') && resolve(0)))
  server.kill('SIGTERM')
  expect(await once(server, 'exit')).toEqual([0, null])
  const late = person('Late')
  await joinRoom(late, siteAt((await serve('--rooms', folder)).url), fragmentOf(invitation))
  expect(partsOf(late)).toEqual(['base', 'last'])
})

test('people are told while the folder cannot be written, and their edits are stored once it can', async () => {
  const site = await smallServer()
  const { host, guest, invitation } = await pair(site)
  renameSync(site.folder, `${site.folder}-away`)
  await play([block('meanwhile', [1, 1, 1])], host.editor)
  await expect.poll(() => guest.state.team.unstored, PATIENTLY).toBe(true)
  for (const studio of [host, guest]) studio.state.team.room.leave()
  renameSync(`${site.folder}-away`, site.folder)
  await expect
    .poll(() => readFileSync(`${site.folder}/${roomOf(invitation)}.room`, 'latin1'), PATIENTLY)
    .toContain('meanwhile')
})

test.each([
  [['--proxy', 'nginx'], /A proxy is like/],
  [['--proxy', '10.0.0.0/33'], /A proxy is like/],
  [['--expire-days', '0'], /days above 0/],
  [['--founding-secret', ''], /cannot be empty/],
  [['--redis', 'http://:password@127.0.0.1'], /^error: --redis takes an address like redis:\S*\n$/],
])('serve %j is refused', (flags, reason) =>
  expect(mortise('serve', ...flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) }),
)
