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
  const arrived = await described((await headset.downloaded(() => headset.choose('File', 'STEP'))).bytes)
  expect(arrived).toMatchObject({ valid: true, volume: expect.closeTo(6000 + cylinderVolume(4, 15), 3) })

  await desk.page.reload()
  await desk.says('Joined')
  expect(await desk.parts()).toEqual(['plate-1', 'pin-1'])
})
