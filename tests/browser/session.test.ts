import { expect, test } from 'vitest'
import { readMortise } from '../../src/files/mortise-file.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'
import { EMULATED_QUEST } from './page-scripts.ts'
import { foveatingRuntime, twoGpus, watchUploads } from './runtime-scripts.ts'

const left = ({ page }) => page.waitForFunction(() => !window.seen.find('wrist-menu'), undefined, { polling: 50 })

/** Undoes the layout that a test in the headset runs with, in which the view lies behind the page. */
async function backAtDesk({ page }) {
  await page.evaluate(() => document.querySelectorAll('style').forEach((style) => style.remove()))
  await page.setViewportSize({ width: 1280, height: 720 })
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
})

test('files that are made or asked for in VR wait behind buttons on the page', async () => {
  const designer = await inHeadset()
  const { page } = designer
  const button = (name: string) => page.getByRole('button', { name, exact: true })
  let pickers = 0
  page.on('filechooser', () => pickers++)
  await designer.choose('Add', 'Block')
  await designer.choose('File', 'Save')
  await designer.says('Asked the browser to download model.mortise. It is also on offer once you leave VR')
  // The session ends under the trigger, so the frames that a tap waits for never come.
  designer.tap('Import').catch(() => {})
  await left(designer)
  await backAtDesk(designer)
  await button('Choose a file to import').waitFor()
  await designer.picture('file-offers')
  expect(pickers).toBe(0)

  const { name, bytes } = await designer.downloaded(() => button('Download model.mortise').click())
  expect([...readMortise(bytes).instances.keys()]).toEqual(['block-1'])
  await designer.says(/^Asked the browser to download model.mortise$/)
  const [picker] = await Promise.all([page.waitForEvent('filechooser'), button('Choose a file to import').click()])
  await picker.setFiles({ name, mimeType: 'application/zip', buffer: bytes })
  await designer.says('Added model.mortise')
  expect([(await designer.parts()).length, await page.getByText(/Choose a file|held back/).count()]).toEqual([2, 0])
})

test.each([
  ['controllers', false],
  ['bare hands', true],
])('with %s, none of the scene’s textures is uploaded while a frame is being drawn', async (_, bare) => {
  const designer = await inHeadset(undefined, { bare, scripts: [...EMULATED_QUEST, watchUploads] })
  await designer.page.evaluate(() => void Object.assign(window.uploads, { before: 0, within: [] }))
  await designer.choose('Add', 'Block')
  await designer.choose('Add', 'Cone')
  await designer.grasp([0, 0, 10])
  await designer.moveTo([0, 0, 70], 3)
  await designer.drop()
  await designer.says('Moved')
  const { before, within } = await designer.page.evaluate(() => window.uploads)
  // Three has a lighting table of its own, which is out of reach. It goes up once, as 16 × 16 pairs of half floats.
  const lightingTable = ['texStorage2D 3553,1,33327,16,16', 'texSubImage2D 3553,0,0,0,16,16,33319']
  expect(within.slice(0, 5)).toBeOneOf([[], lightingTable])
  expect(before).toBeGreaterThan(10)
})

test('missed frames lower the picture and the next session’s scale, and the report tells it after leaving', async () => {
  const designer = await inHeadset(undefined, { scripts: [...EMULATED_QUEST, foveatingRuntime] })
  const { page } = designer
  const picture = () =>
    page.evaluate(() => {
      const { session, runtime } = window
      return [session.renderState.baseLayer.fixedFoveation, session.frameRate, runtime.viewportScale]
    })
  expect(await picture()).toEqual([0, 90, 1])
  await designer.turnTo('Performance')
  await page.getByText('Input: left, tracked-pointer').waitFor({ state: 'attached' })
  await designer.frames()
  await designer.tap('More')
  await designer.picture('headset-runtime')
  await page.evaluate(() => (window.device.primaryInputMode = 'hand'))
  await page.evaluate(() => (window.runtime.frameMs = 1000))
  await designer.frames(130)
  expect(await picture()).toEqual([1, 72, expect.closeTo(0.72)])

  await page.evaluate(() => window.session.end())
  await backAtDesk(designer)
  await page.getByText('Last session').waitFor()
  await designer.picture('mouse-runtime')
  const desk = await atDesk(designer)
  const report = JSON.parse(String((await desk.downloaded(() => desk.choose('Performance', 'Save report'))).bytes))
  expect(report.webgl).toMatchObject({
    attributes: { antialias: true },
    extensions: expect.arrayContaining(['WEBGL_lose_context']),
  })
  expect(report.session).toMatchObject({
    mode: 'immersive-vr',
    ended: true,
    features: expect.arrayContaining(['local-floor', 'hand-tracking']),
    frameRate: 72,
    supportedFrameRates: [72, 80, 90, 120],
    layer: { kind: 'webgl', width: expect.any(Number) },
    scale: { native: 1.25, framebuffer: 1.25, viewport: expect.closeTo(0.72) },
    foveation: 1,
  })
  expect(report.session.inputs.filter(({ handedness }) => handedness === 'right')).toMatchObject([
    {
      targetRayMode: 'tracked-pointer',
      profiles: expect.arrayContaining(['meta-quest-touch-plus']),
      joints: 0,
      gamepad: { mapping: 'xr-standard', axes: 4 },
      haptics: true,
    },
    { profiles: expect.arrayContaining(['generic-hand']), joints: 25, haptics: false },
  ])

  await designer.enter()
  expect(await page.evaluate(() => window.runtime.scales)).toEqual([1.25, expect.closeTo(1.25 * 0.85)])
})
