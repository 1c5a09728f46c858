import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { IDENTITY } from '../../src/geometry/pose.ts'
import { foundRoom, joinRoom } from '../../src/room/room.ts'
import { fragmentOf } from '../../src/room/secrets.ts'
import { badLink } from '../support/bad-link.ts'
import { importShape, intruder, namesIn, PATIENTLY, pair, partsOf, person, smallServer } from '../support/meetings.ts'
import { seeded } from '../support/random.ts'
import { block, grasp, play } from '../support/script.ts'

const MEGABYTE = 2 ** 20
const LONG = { timeout: 100_000 }
const heldFor = (studio) => () => studio.state.team.room.people.flatMap(({ holding }) => [...holding.keys()])

test('a room of 20 MB syncs at 4 Mbit/s, with progress, and edits pass meanwhile', async () => {
  const site = await smallServer()
  const [host, guest, link] = [person('Host'), person('Guest'), await badLink(site, 4e6)]
  await importShape(host, 'large', 17 * MEGABYTE)
  await importShape(host, 'small', 3 * MEGABYTE)
  const invitation = await foundRoom(host, site)
  const shares = []
  guest.store.subscribe(({ team }) => team.transfer?.text.endsWith('of 20 MB') && shares.push(team.transfer.share))
  await joinRoom(guest, link, fragmentOf(invitation))

  await play([block('meanwhile', [5, 5, 5])], guest.editor)
  await expect.poll(() => namesIn(host), PATIENTLY).toEqual(['large', 'meanwhile', 'small'])
  expect([namesIn(guest).includes('large'), guest.state.team.setAside]).toEqual([false, []])
  await expect.poll(() => namesIn(guest), LONG).toEqual(['large', 'meanwhile', 'small'])
  await expect.poll(() => guest.state.team.transfer, PATIENTLY).toBeUndefined()
  expect(new Set(shares).size).toBeGreaterThan(10)
  expect(link.down.bytes).toBeLessThan(21 * MEGABYTE)
})

test('a link that is cut ten times loses no edit, and shapes go on from where they were', async () => {
  const site = await smallServer()
  const [host, guest, link, random] = [person('Host'), person('Guest'), await badLink(site, 4e6), seeded(20)]
  await joinRoom(guest, link, fragmentOf(await foundRoom(host, site)))
  await importShape(host, 'down', 3 * MEGABYTE)
  await importShape(guest, 'up', 3 * MEGABYTE)
  const names = ['down', 'up']
  for (let cut = 0; cut < 10; cut++) {
    await sleep(random.between(300, 1500))
    const edit = (studio, name) => play([block(name, [5, 5, 5])], studio.editor).then(() => names.push(name))
    await edit(guest, `before${cut}`)
    link.cut()
    await Promise.all([edit(guest, `after${cut}`), edit(host, `other${cut}`)])
  }
  for (const studio of [host, guest]) await expect.poll(() => namesIn(studio), LONG).toEqual(names.toSorted())
  expect(guest.state.team.setAside).toEqual([])
  // Each cut may waste the piece that was under way, but never a whole shape.
  expect(Math.max(link.up.bytes, link.down.bytes)).toBeLessThan(6 * MEGABYTE)
})

async function overLink() {
  const site = await smallServer()
  const { host, guest: other, invitation } = await pair(site)
  other.state.team.room.leave()
  const [guest, link] = [person('Guest'), await badLink(site)]
  await joinRoom(guest, link, fragmentOf(invitation))
  await play([{ do: 'unfix', part: 'base' }, grasp('base', { recognise: false })], guest.editor)
  await expect.poll(heldFor(host), PATIENTLY).toEqual(['base'])
  return { host, guest, link, invitation }
}

// Presence that is not removed lapses after 30 s, so a shorter wait than that tells the two apart.
test('a person, and the part in their hand, go with every disconnection, and both sides see each other again', async () => {
  const { host, guest, link } = await overLink()
  for (let time = 0; time < 3; time++) {
    link.isDown = true
    link.cut()
    await expect.poll(() => host.state.team.company, { timeout: 10_000 }).toEqual([])
    link.isDown = false
    await expect.poll(heldFor(host), PATIENTLY).toEqual(['base'])
    await expect.poll(() => guest.state.team.company, { timeout: 5000 }).toEqual(['Host'])
  }
})

test('a part in a hand cannot be deleted, until its link has gone silent', async () => {
  const { host, link } = await overLink()
  await sleep(6000)
  await expect(play([{ do: 'delete', part: 'base' }], host.editor)).rejects.toThrow('Guest has base in hand.')
  expect(partsOf(host)).toEqual(['base'])
  link.isSilent = true
  await expect.poll(heldFor(host), PATIENTLY).toEqual([])
  await play([{ do: 'delete', part: 'base' }], host.editor)
  expect(partsOf(host)).toEqual([])
})

test('presence from a minute offline is not sent on return', async () => {
  const { host, link, invitation } = await overLink()
  const { provider } = await intruder(link, invitation)
  link.isDown = true
  link.cut()
  await expect.poll(() => provider.isSynced, PATIENTLY).toBe(false)
  const reasons = []
  provider.on('close', ({ event }) => event.reason && reasons.push(event.reason))
  for (let tick = 0; tick < 1800; tick++) provider.awareness.setLocalState({ name: `Away ${tick}`, head: IDENTITY })
  const before = link.up.bytes
  link.isDown = false
  await expect.poll(() => host.state.team.company, PATIENTLY).toContain('Away 1799')
  expect([reasons, link.up.bytes - before < 20_000]).toEqual([[], true])
})
