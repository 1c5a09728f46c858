import { expect, test } from 'vitest'
import '../../src/menus/pages.ts'
import { follow } from '../../src/tools/saying.ts'
import { atPrompts } from '../support/prompts.ts'
import { block } from '../support/script.ts'

const BLOCKS = [block('plate', [60, 40, 10]), block('lid', [10, 10, 10], [100, 0, 0])]

test('edges that were not pointed at are asked for', async () => {
  const { studio, volume } = await atPrompts(BLOCKS)
  const following = follow(studio, 'chamfer these edges by 2')
  for (const x of [29.9, -29.9, undefined]) {
    await expect.poll(() => studio.state.dialogue.prompt, { interval: 5, timeout: 30_000 }).toBeDefined()
    if (x) studio.select(studio.aimOf({ ray: { origin: [x, 0, 1000], direction: [0, 0, -1] }, scale: 1 }))
    else studio.reply('Done')
  }
  await following
  expect(volume('plate')).toBeCloseTo(24_000 - 2 * 40 * 2)
  await follow(studio, 'set the distance to 1')
  expect(volume('plate')).toBeCloseTo(24_000 - 40)
})

test('views and tiles are said by their labels', async () => {
  const { studio } = await atPrompts(BLOCKS)
  await follow(studio, 'Show me the front view.')
  expect(studio.state.view.framing.from).toEqual([0, -1, 0])
  await follow(studio, 'fit')
  expect(studio.state.view.framing).toEqual({})
  for (const said of ['explode', 'explode the model']) await follow(studio, said)
  expect(studio.state.view.explosion).toBe(1)
  await follow(studio, 'maintain')
  expect(studio.state.modes.maintenance).toBe(true)
  await follow(studio, 'turn off maintain')
  expect(studio.state.modes.maintenance).toBe(false)
  await follow(studio, 'open the library page')
  expect(studio.state.dialogue.page).toBe('library')
  await follow(studio, 'make the lid steel')
  expect(await follow(studio, 'how heavy is it?')).toBe('lid: mass 7.85 g')
})
