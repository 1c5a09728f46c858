import { expect, test } from 'vitest'
import { serve } from '../support/command.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { cylinder, drilled } from '../support/script.ts'
import { described, exported } from '../support/step.ts'
import { openApp } from './app.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

test('a headset and a desktop share a model: edits, a STEP file, drags, and the chat', async () => {
  const { url } = await serve()
  const desk = await atDesk(await openApp({ url }))
  const loaded = () =>
    desk.page.evaluate(() => performance.getEntriesByType('resource').filter(({ name }) => /\/rooms/.test(name)).length)
  await desk.choose('Add', 'Block')
  expect(await loaded()).toBe(0)
  await desk.turnTo('Share')
  await desk.type('Your name', '<b>Desk</b>')
  await desk.choose('Share', 'To edit')
  await desk.says('Shared')
  await desk.picture('desk-share')
  const code = await desk.page.locator('figcaption strong').textContent()

  const headset = await inHeadset(undefined, { url })
  await headset.turnTo('Share')
  await headset.type('Code', code.replace(' ', ''))
  await headset.says('Joined model')
  await headset.choose('Add', 'Sphere')
  await expect.poll(desk.parts).toEqual(['block-1', expect.stringMatching(/^sphere-/)])

  await headset.grasp([0, 0, 20])
  await headset.moveTo([0, 0, 70], 3)
  await expect.poll(async () => (await desk.poseOf('block-1')).position[2]).toBeGreaterThan(45)
  await desk.picture('desk-presence')
  await desk.grasp([40, -30, 60])
  await desk.moveTo([40, -30, 80])
  await desk.says('Designer has block-1 in hand')
  await desk.drop()
  await headset.drop()

  await desk.turnTo('Chat')
  await desk.type('Message', 'Mortise, delete the sphere')
  await headset.says(/^Mortise: Deleted sphere/)
  await expect.poll(headset.parts).toEqual(['block-1'])
  await headset.turnTo('Chat')
  await headset.picture('headset-chat')
  expect(await headset.page.getByRole('tabpanel').textContent()).toContain('<b>Desk</b>')

  const bytes = await exported([drilled('plate', [40, 30, 5], 4, [[0, 0]]), cylinder('pin', 4, 20)], 'pair.step')
  await desk.open({ name: 'pair.step', mimeType: 'application/step', buffer: Buffer.from(bytes) })
  await expect.poll(headset.parts, { timeout: 30_000 }).toEqual(['plate-1', 'pin-1'])
  const arrived = await described((await headset.downloaded(() => headset.choose('Export', 'STEP'))).bytes)
  expect(arrived).toMatchObject({ valid: true, volume: expect.closeTo(6000 + cylinderVolume(4, 15), 3) })

  await desk.page.reload()
  await desk.says('Joined')
  expect(await desk.parts()).toEqual(['plate-1', 'pin-1'])
})

test('a founder gives the secret, keeps one card through rejoins, revokes a link after a reload, and ends the room', async () => {
  const { url } = await serve('--founding-secret', 'sesame')
  const desk = await atDesk(await openApp({ url }))
  const cards = async () => {
    await desk.saved()
    await desk.turnTo('File')
    return desk.page
      .getByRole('tabpanel')
      .getByText(/^\d parts? · /)
      .count()
  }
  const bytes = await exported([cylinder('pin', 4, 20)], 'pin.step')
  await desk.open({ name: 'pin.step', mimeType: 'application/step', buffer: Buffer.from(bytes) })
  await desk.says('Opened')
  await desk.choose('Share', 'To edit')
  await desk.says('needs its secret')
  await desk.picture('desk-secret')
  await desk.type('Server’s secret', 'sesame')
  await desk.says('Shared')
  const link = desk.page.url()

  const headset = await inHeadset(undefined, { url })
  await headset.turnTo('Share')
  await headset.type('Code', (await desk.page.locator('figcaption strong').textContent()).replace(' ', ''))
  await expect.poll(headset.parts, { timeout: 30_000 }).toEqual(['pin-1'])

  // With the shapes cut off, they can come only from this device.
  await desk.page.route('**/shapes/*', (route) => route.abort())
  for (let visit = 0; visit < 2; visit++) {
    await desk.page.reload()
    await desk.says('Joined')
    expect([await desk.parts(), await cards()]).toEqual([['pin-1'], 1])
  }

  await desk.choose('Share', 'Revoke edit')
  await desk.picture('desk-revoke')
  await desk.answer('Revoke')
  await headset.says(/^This link has been revoked/)
  await desk.says(/^Revoked/)
  const fresh = desk.page.url()
  expect(fresh).not.toBe(link)

  // Work done alone is no copy of the room, so the next visit leaves it be.
  await desk.choose('Share', 'Leave')
  await desk.choose('Add', 'Block')
  await desk.saved()
  await desk.page.goto(fresh)
  await desk.says('Joined')
  await expect.poll(cards).toBe(2)

  // Nor does it write over a model that the room has lost meanwhile.
  const other = await atDesk(await openApp({ url }))
  await other.page.goto(fresh)
  await other.says('Joined')
  await desk.choose('Share', 'Leave')
  await other.choose('File', 'New')
  await other.choose('Add', 'Sphere')
  await other.says('Added')
  await desk.page.goto(fresh)
  await expect.poll(desk.parts, { timeout: 30_000 }).toEqual([expect.stringMatching(/^sphere/)])
  await expect.poll(cards).toBe(3)
  await desk.choose('Share', 'End room')
  await desk.answer('End it')
  await desk.says(/^This room has ended/)
  expect(await desk.parts()).toHaveLength(1)

  await headset.choose('Share', 'To view')
  await headset.type('Server’s secret', 'sesame')
  await headset.says('Shared')
  expect(await headset.page.getByRole('tabpanel').textContent()).toContain('#view=')
  await headset.picture('headset-founder')
})
