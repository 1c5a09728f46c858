import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { extname } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { Doc } from 'yjs'
import { FORMAT_VERSION } from '../../src/files/document-json.ts'
import { readMortise } from '../../src/files/mortise-file.ts'
import { IDENTITY } from '../../src/geometry/pose.ts'
import { contentHash } from '../../src/model/content-hash.ts'
import { reasonOf } from '../../src/model/refusal.ts'
import { ask, connectTo } from '../../src/room/connection.ts'
import { foundRoom, joinRoom } from '../../src/room/room.ts'
import { fragmentOf, invitationSchema, roomIdOf, viewSecretOf } from '../../src/room/secrets.ts'
import { shownModel } from '../../src/studio/shown-model.ts'
import { beginGrasp } from '../../src/tools/grasping.ts'
import { scratchFolder, serve } from '../support/command.ts'
import { near } from '../support/matchers.ts'
import { intruder, PATIENTLY, pair, partsOf, person, smallServer } from '../support/meetings.ts'
import { siteAt } from '../support/rooms.ts'
import { block, grasp, move, play, wait } from '../support/script.ts'

test('a server that is killed in mid-edit loses no edit once its clients are back, and keeps the room', async () => {
  const folder = scratchFolder()('rooms')
  const first = await serve('--rooms', folder)
  const site = siteAt(first.url)
  const restart = async ({ server }, signal) => {
    server.kill(signal)
    await once(server, 'exit')
    return () => serve('--rooms', folder, '--port', new URL(site.url).port)
  }
  const { host, guest, invitation } = await pair(site)
  await play([block('before', [5, 5, 5])], host.editor)
  const start = await restart(first, 'SIGKILL')
  await play([block('hosts', [5, 5, 5])], host.editor)
  await play([block('guests', [5, 5, 5])], guest.editor)
  await expect.poll(() => guest.state.team.online).toBe(false)
  const second = await start()
  const all = ['base', 'before', 'guests', 'hosts']
  for (const studio of [host, guest]) await expect.poll(() => partsOf(studio), PATIENTLY).toEqual(all)

  for (const studio of [host, guest]) studio.state.team.room.leave()
  await (await restart(second, 'SIGTERM'))()
  const late = person('Late')
  await joinRoom(late, site, fragmentOf(invitation))
  expect(partsOf(late)).toEqual(all)
  for (const name of readdirSync(folder))
    expect(name + readFileSync(`${folder}/${name}`, 'latin1')).not.toContain(invitation.secret)
})

test.each(Array.from({ length: FORMAT_VERSION - 1 }, (_, i) => i + 2))(
  'a room of format %d opens whole',
  async (version) => {
    const site = await smallServer()
    // The fixtures' founder had the key 0123…, and before format 5 that was the secret to edit.
    const key = '0123456789abcdef0123456789abcdef'
    const invitation = { access: 'edit', secret: version < 5 ? key : contentHash(`edit 0 ${key}`) }
    mkdirSync(site.folder)
    const fixtures = readdirSync('tests/fixtures').filter(
      (name) => name.startsWith(`version-${version}.`) && !name.endsWith('.mortise'),
    )
    for (const name of fixtures)
      cpSync(`tests/fixtures/${name}`, `${site.folder}/${roomIdOf('edit', invitation.secret)}${extname(name)}`, {
        recursive: true,
      })
    const guest = person('Guest')
    await joinRoom(guest, site, fragmentOf(invitation))
    const stored = readMortise(readFileSync(`tests/fixtures/version-${version}.mortise`))
    expect(partsOf(guest)).toEqual([...stored.instances.keys()].sort())
    expect([...guest.editor.state.model.document.constraints.keys()]).toEqual([...stored.constraints.keys()])
    expect(guest.state.team).toMatchObject({ setAside: [], chat: [{ name: 'Designer', text: 'Hello' }] })
  },
)

test('a wrong secret is refused, and the model on the bench stays', async () => {
  const site = await smallServer()
  const { invitation } = await pair(site)
  const stranger = person('Stranger')
  await play([block('own', [5, 5, 5])], stranger.editor)
  for (const key of [`#edit=${'0'.repeat(32)}`, `#edit=${viewSecretOf(invitation.secret)}`])
    await expect(joinRoom(stranger, site, key)).rejects.toThrow(/link is wrong/)
  await expect(joinRoom(stranger, site, '#edit=abc')).rejects.toThrow(/not complete/)
  expect(partsOf(stranger)).toEqual(['own'])

  const forged = connectTo(site, invitation, new Doc())
  forged.configuration.token = 'f'.repeat(32)
  onTestFinished(() => forged.destroy())
  expect(await new Promise((resolve) => forged.on('authenticationFailed', ({ reason }) => resolve(reason)))).toMatch(
    /link is wrong/,
  )
  expect(forged.document.getArray('writes').length).toBe(0)
})

test('a write through a view link is refused by the app, and by the server if that is gone round', async () => {
  const site = await smallServer()
  const { host, guest, invitation } = await pair(site)
  const viewer = person('Viewer')
  await joinRoom(viewer, site, (await host.state.team.room.invite('view')).code)
  await expect(play([block('no', [1, 1, 1])], viewer.editor)).rejects.toThrow(/only to view/)
  await expect(viewer.state.team.room.invite('edit')).rejects.toThrow(/only to view/)

  const { shared, provider, closed } = await intruder(site, { access: 'view', secret: viewSecretOf(invitation.secret) })
  shared.getArray('writes').delete(0, shared.getArray('writes').length)
  shared.getArray('chat').push([{ name: 'Viewer', text: 'boo' }])
  provider.awareness.setLocalState({ name: 'Viewer', held: { parts: ['base'], poses: [IDENTITY] } })
  expect(await closed).toMatch(/viewer cannot hold/)
  await play([block('later', [1, 1, 1])], host.editor)
  for (const studio of [guest, viewer]) await expect.poll(() => partsOf(studio), PATIENTLY).toEqual(['base', 'later'])
  expect(guest.state.team.chat).toEqual([])
})

test('others see a drag as it happens, and cannot take the part', async () => {
  const { host, guest } = await pair(await smallServer())
  await play(
    [{ do: 'unfix', part: 'base' }, grasp('base', { recognise: false }), move([0, 0, 40]), wait(900)],
    host.editor,
  )
  await expect
    .poll(() => shownModel(guest).system.instances.get('base').pose.position, PATIENTLY)
    .toEqual(near([0, 0, 40], 0.1))
  expect(guest.state.team.company).toEqual(['Host'])
  await expect(beginGrasp(guest, { part: 'base' }, IDENTITY, {})).rejects.toThrow('Host has base in hand.')
})

test('a line that is addressed to Mortise is done once, and all see the answer', async () => {
  const { host, guest } = await pair(await smallServer())
  await guest.state.team.room.post('<i>hello</i>')
  await guest.state.team.room.post('Mortise, add a yellow cube')
  await guest.state.team.room.post('@mortise dance')
  await expect
    .poll(() => host.state.team.chat.map(({ name, text }) => `${name}: ${text}`).join('\n'), PATIENTLY)
    .toMatch(/^Guest: <i>hello<\/i>\n.*\nMortise: Added cube.*\n.*\nMortise: I do not know the verb "dance"/)
  await expect.poll(() => partsOf(host).length, PATIENTLY).toBe(2)
})

test('short codes expire, and guesses are limited', async () => {
  const site = await smallServer({ codeMinutes: 0.01, guessesPerMinute: 3 })
  const { host } = await pair(site)
  const { code } = await host.state.team.room.invite('edit')
  const redeem = (guess) =>
    ask(site, 'rooms/join', { code: guess }, invitationSchema).then(({ access }) => access, reasonOf)
  await new Promise((resolve) => setTimeout(resolve, 700))
  expect([await redeem(code), await redeem('1'), await redeem('2')]).toEqual(
    Array(3).fill(expect.stringMatching(/wrong, or more than/)),
  )
  expect(await redeem((await host.state.team.room.invite('edit')).code)).toMatch(/Too many codes/)
})

test('a socket from another origin is refused, unless the server was told of it', async () => {
  const { url } = await smallServer({}, { origins: ['https://cad.example.com'] })
  const opens = (origin) =>
    new Promise((resolve) => {
      const socket = new (siteAt(url, origin).WebSocket)(`${url.replace('http', 'ws')}rooms`)
      socket.on('open', () => resolve((socket.close(), true))).on('error', () => resolve(false))
    })
  expect(
    await Promise.all(
      [
        new URL(url).origin,
        'https://cad.example.com',
        'https://other.example.com',
        'http://127.0.0.1:1',
        'null',
        '',
      ].map(opens),
    ),
  ).toEqual([true, true, false, false, false, false])
  const posted = await fetch(`${url}rooms`, { method: 'POST', body: '{}', headers: { 'Content-Type': 'text/plain' } })
  expect(posted.status).toBe(403)
})

test('the number of rooms, and of people in one, is limited', async () => {
  const site = await smallServer({ rooms: 1, peoplePerRoom: 2 })
  const { invitation } = await pair(site)
  await expect(foundRoom(person('Next'), site)).rejects.toThrow(/limit of 1 rooms/)
  await expect(joinRoom(person('Third'), site, fragmentOf(invitation))).rejects.toThrow(/limit of 2 people/)
})

test.each([
  [
    'a malformed update',
    {},
    ({ provider, send }) =>
      send(Uint8Array.from([32, ...Buffer.from(provider.configuration.name), 0, 2, 4, 9, 9, 255, 255])),
    /cannot be read/,
  ],
  [
    'too large a message',
    { messageBytes: 20_000 },
    ({ shared }) => shared.getMap('blobs').set('a', new Uint8Array(30_000)),
    /1009|1006/,
  ],
  [
    'too large a room',
    { roomBytes: 20_000 },
    ({ shared }) => ['a', 'b'].map((key) => shared.getMap('blobs').set(key, new Uint8Array(12_000))),
    /room is full/,
  ],
  [
    'a flood',
    { messagesPerSecond: 10 },
    ({ provider }) => Array.from({ length: 80 }, (_, n) => provider.awareness.setLocalState({ n })),
    /too fast/,
  ],
])('%s ends that connection, and nobody else’s', async (_, limits, misbehave, reason) => {
  const site = await smallServer(limits)
  const { host, guest, invitation } = await pair(site)
  const peer = await intruder(site, invitation)
  misbehave(peer)
  expect(String(await peer.closed)).toMatch(reason)
  peer.provider.destroy()
  await play([{ do: 'unfix', part: 'base' }], host.editor)
  await expect.poll(() => guest.editor.state.model.document.instances.get('base').fixed, PATIENTLY).toBe(false)
})

test('a wrong link leaves one in the room, and a room is not entered twice at once', async () => {
  const site = await smallServer()
  const { guest, invitation } = await pair(site)
  const { room } = guest.state.team
  await expect(joinRoom(guest, site, fragmentOf({ ...invitation, secret: '0'.repeat(32) }))).rejects.toThrow(
    /link is wrong/,
  )
  expect(guest.state.team.room).toBe(room)
  const late = person('Late')
  const joins = await Promise.allSettled([0, 1].map(() => joinRoom(late, site, fragmentOf(invitation))))
  expect(joins.map(({ status }) => status)).toEqual(['fulfilled', 'rejected'])
})
