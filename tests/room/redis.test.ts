import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import { foundRoom, joinRoom } from '../../src/room/room.ts'
import { fragmentOf, invitationIn } from '../../src/room/secrets.ts'
import { badLink } from '../support/bad-link.ts'
import { mortise, scratchFolder, serve } from '../support/command.ts'
import { importShape, intruder, namesIn, PATIENTLY, person, shapeRequest, shapesOn } from '../support/meetings.ts'
import { hasRedis, startRedis } from '../support/redis.ts'
import { siteAt } from '../support/rooms.ts'
import { block, play } from '../support/script.ts'

if (!hasRedis) console.warn('Skipped the tests of several servers: redis-server is not installed.')

const add = (studio, name) => play([block(name, [5, 5, 5])], studio.editor)
const health = async ({ url }) => (await fetch(`${url}health`)).status
const converge = async (studios, names) => {
  for (const studio of studios) await expect.poll(() => namesIn(studio), PATIENTLY).toEqual(names.toSorted())
}

async function redisFor(folder?, port?) {
  const redis = await startRedis(folder, port)
  onTestFinished(redis.stop)
  return redis
}

async function serverOn({ url }, ...flags) {
  const served = await serve('--redis', url, ...flags)
  return { ...served, ...siteAt(served.url) }
}

/** Ann founds a room on one server, through a link that can be turned to the other. Bob joins by its code on the second. */
async function twoServers(folder?) {
  const redis = await redisFor(folder)
  const [first, second] = await Promise.all([serverOn(redis), serverOn(redis)])
  const [ann, bob, link] = [person('Ann'), person('Bob'), await badLink(first)]
  const { hash } = await importShape(ann, 'gear', 300_000)
  const invitation = await foundRoom(ann, link)
  await joinRoom(bob, second, (await ann.state.team.room.invite('edit')).code)
  await converge([ann, bob], ['gear'])
  return { redis, first, second, ann, bob, link, invitation, hash }
}

describe.skipIf(!hasRedis)('several servers (needs redis-server)', () => {
  test('clients on two servers converge, and when one is killed in mid-edit every edit is there afterwards', async () => {
    const { redis, first, second, ann, bob, link, invitation } = await twoServers()
    await expect.poll(() => [ann, bob].map(({ state }) => state.team.company), PATIENTLY).toEqual([['Bob'], ['Ann']])
    const names = ['gear']
    for (let turn = 0; turn < 12; turn++) {
      const editing = Promise.all([add(ann, `ann${turn}`), add(bob, `bob${turn}`)])
      names.push(`ann${turn}`, `bob${turn}`)
      if (turn === 4) await editing.then(() => converge([ann, bob], names))
      if (turn === 7) {
        first.server.kill('SIGKILL')
        link.target = second
      }
      await editing
    }
    await converge([ann, bob], names)

    for (const studio of [ann, bob]) studio.state.team.room.leave()
    second.server.kill('SIGTERM')
    expect(await once(second.server, 'exit')).toEqual([0, null])
    const late = person('Late')
    await joinRoom(late, await serverOn(redis), fragmentOf(invitation))
    await converge([late], names)
  })

  test('view-only, revocation, leaving and ending hold across servers', async () => {
    const { first, second, ann, bob, invitation } = await twoServers()
    const [view, viewer] = [await ann.state.team.room.invite('view'), person('Viewer')]
    const pass = invitationIn(new URL(view.link).hash)
    await joinRoom(viewer, second, view.code)
    const { shared, provider } = await intruder(second, pass)
    shared.getArray('writes').delete(0, shared.getArray('writes').length)
    await add(ann, 'later')
    await converge([ann, bob, viewer], ['gear', 'later'])
    provider.destroy()

    await ann.state.team.room.revoke('view')
    await expect.poll(() => viewer.state.team.room, PATIENTLY).toBeUndefined()
    await expect(joinRoom(viewer, second, view.code)).rejects.toThrow(/revoked/)
    for (const site of [first, second]) expect((await shapeRequest(site, pass)).status).toBe(403)
    bob.state.team.room.leave()
    await expect.poll(() => ann.state.team.company, { timeout: 10_000 }).toEqual([])

    await joinRoom(bob, second, fragmentOf(invitation))
    await ann.state.team.room.end()
    await expect.poll(() => bob.state.dialogue.status.text, PATIENTLY).toMatch(/has ended/)
    await expect(joinRoom(bob, second, fragmentOf(invitation))).rejects.toThrow(/has ended/)
  })

  test.each([
    ['with its data', true],
    ['empty', false],
  ])(
    'while Redis is away people are told, and when it comes back %s no edit or revocation is lost',
    async (_, keeps) => {
      const folder = keeps ? scratchFolder()('') : undefined
      const { redis, first, second, ann, bob, invitation, hash } = await twoServers(folder)
      const [view, leaver] = [await ann.state.team.room.invite('view'), person('Leaver')]
      await ann.state.team.room.revoke('view')
      await joinRoom(leaver, second, fragmentOf(invitation))
      await redis.stop()
      await Promise.all([add(ann, 'anns'), add(bob, 'bobs'), add(leaver, 'leavers'), importShape(ann, 'wheel', 30_000)])
      await expect.poll(() => [ann, bob].map(({ state }) => state.team.unstored), PATIENTLY).toEqual([true, true])
      expect([await health(first), await health(second)]).toEqual([503, 503])
      await expect(joinRoom(person('Early'), first, fragmentOf(invitation))).rejects.toThrow(/cannot reach its store/)
      await converge([bob], ['bobs', 'gear', 'leavers'])
      leaver.state.team.room.leave()

      await redisFor(folder, redis.port)
      const names = ['anns', 'bobs', 'gear', 'leavers', 'wheel']
      await converge([ann, bob], names)
      await expect.poll(() => [ann, bob].map(({ state }) => state.team.unstored), PATIENTLY).toEqual([false, false])
      await expect.poll(() => shapesOn(second, invitation), PATIENTLY).toContain(hash)
      for (const { server } of [first, second]) {
        server.kill('SIGTERM')
        expect(await once(server, 'exit')).toEqual([0, null])
      }
      const [late, third] = [person('Late'), await serverOn(redis)]
      await joinRoom(late, third, fragmentOf(invitation))
      await converge([late], names)
      await expect(joinRoom(late, third, new URL(view.link).hash)).rejects.toThrow(/revoked/)
    },
  )

  test('an idle room in Redis expires, and a Redis that is not there is refused by name', async () => {
    const redis = await redisFor()
    const [site, ann] = [await serverOn(redis, '--expire-days', String(1 / 86_400)), person('Ann')]
    const invitation = await foundRoom(ann, site)
    ann.state.team.room.leave()
    await expect
      .poll(async () => (await shapeRequest(site, invitation)).json(), PATIENTLY)
      .toEqual({ error: 'This room has ended.' })
    await redis.stop()
    expect(mortise('serve', '--port', '0', '--redis', redis.url)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^mortise: Cannot reach Redis/),
    })
  })

  test('a server outlives a link to Redis that keeps breaking, and stops well while another is busy', async () => {
    const redis = await redisFor()
    const link = await badLink({ url: `http://127.0.0.1:${redis.port}` }, 2e5)
    const [first, second] = await Promise.all([serverOn({ url: `redis://${new URL(link.url).host}` }), serverOn(redis)])
    const [ann, bob] = [person('Ann'), person('Bob')]
    await joinRoom(bob, second, fragmentOf(await foundRoom(ann, first)))
    // Each cut comes a little later in the handshake.
    for (let cut = 0; cut < 16; cut++) {
      link.cut()
      await sleep(500 + 60 * cut)
    }
    await add(ann, 'after')
    await converge([bob], ['after'])
    const chatter = setInterval(() => void bob.state.team.room.post('More'), 50)
    onTestFinished(() => clearInterval(chatter))
    await expect.poll(() => [ann.state.team.unstored, ann.state.team.chat.length > 5], PATIENTLY).toEqual([false, true])
    first.server.kill('SIGTERM')
    expect(await once(first.server, 'exit')).toEqual([0, null])
  })
})
