import { expect, test } from 'vitest'
import { inHeadset } from './headset.ts'
import { EMULATED_QUEST } from './page-scripts.ts'
import { twoGpus } from './runtime-scripts.ts'

const left = ({ page }) => page.waitForFunction(() => !window.seen.find('wrist-menu'), undefined, { polling: 50 })
const leave = async (app) => {
  await app.page.evaluate(() => window.session.end())
  await left(app)
}

test('a context that is lost on entering still gives a session, and one that is lost in it says so', async () => {
  const designer = await inHeadset(({ page }) => page.evaluate(() => (window.gpu.elsewhere = true)), {
    scripts: [...EMULATED_QUEST, twoGpus],
  })
  const { page } = designer
  expect(await page.evaluate(() => window.gpu)).toMatchObject({ losses: 1, asked: [{ xrCompatible: true }] })
  await designer.choose('Add', 'Block')
  await designer.says('Added block-1')
  await designer.picture('headset-restored')

  await page.evaluate(() => window.gpu.lose(window.session.renderState.baseLayer.context).then(() => {}))
  await designer.says('VR ended because the browser lost its graphics')
  await left(designer)
  await page.evaluate(() => void Object.assign(window.gpu, { elsewhere: true, answersEarly: true }))
  await designer.enter()
  const calls = await page.evaluate(() => window.draws.calls)
  await designer.frames()
  expect(await page.evaluate(() => window.draws.calls)).toBeGreaterThan(calls)
  expect([await page.evaluate(() => window.gpu.losses), await page.getByText('The model is safe').count()]).toEqual([
    3, 0,
  ])
})

test('a session whose set-up fails is ended with its cause, and the next press works', async () => {
  const failToEnter = async ({ page, says }) => {
    const size = () => page.evaluate(() => [document.querySelector('main canvas').width, innerWidth * devicePixelRatio])
    await expect.poll(async () => new Set(await size()).size, { timeout: 30_000 }).toBe(1)
    await page.evaluate(() => (window.gpu.full = true))
    await page.getByRole('button', { name: 'Enter VR' }).click()
    await says('VR could not start (Unable to create a framebuffer). Press Enter VR to try again.')
    expect(await page.evaluate(() => window.session[window.IWER.P_SESSION].ended)).toBe(true)
    expect(new Set(await size()).size).toBe(1)
    await page.evaluate(() => (window.gpu.full = false))
  }
  const designer = await inHeadset(failToEnter, { scripts: [...EMULATED_QUEST, twoGpus] })
  await designer.choose('Add', 'Block')
  await designer.says('Added block-1')
  await leave(designer)
})
