import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { FLAGS, findChromium } from '../../scripts/chromium.mjs'
import { serve } from '../support/command.ts'
import { play } from '../support/script.ts'
import { countDraws, watchScene } from './page-scripts.ts'

export type App = Awaited<ReturnType<typeof openApp>>

/** Only WebGL needs the emulated GPU. Painting the page and the menus through it too doubles a test's time. */
const PAINT_IN_SOFTWARE = [
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-accelerated-2d-canvas',
]

/** The production build in Chromium. The test fails on any uncaught error, and on any request to another origin. */
export async function openApp({
  scripts = [],
  viewport = { width: 1280, height: 720 },
  url = '',
  serviceWorkers = 'block',
} = {}) {
  const address = url || (await serve()).url
  const browser = await chromium.launch({ executablePath: findChromium(), args: [...FLAGS, ...PAINT_IN_SOFTWARE] })
  const faults: string[] = []
  onTestFinished(async () => {
    await browser.close()
    expect(faults).toEqual([])
  })
  const context = await browser.newContext({ viewport, serviceWorkers })
  context.on('weberror', (error) => faults.push(String(error.error().stack)))
  context.on('request', (request) => {
    const { origin, protocol } = new URL(request.url())
    if (origin !== new URL(address).origin && protocol !== 'data:') faults.push(`request to ${request.url()}`)
  })
  for (const script of [watchScene, countDraws, ...scripts]) await context.addInitScript(script)
  return openTab(context, address)
}

/** Opens the model that some steps make. */
export const opening = (steps) => async (app) => {
  const { bytes } = await (await play(steps)).editor.write('bench.mortise')
  await app.open({ name: 'bench.mortise', mimeType: 'application/zip', buffer: Buffer.from(bytes) })
  await app.says('Opened bench.mortise')
}

/** Goes past the warning about a self-signed certificate as a user does, so that the browser keeps its distrust. */
async function proceedTo(page, address: string) {
  await expect(page.goto(address)).rejects.toThrow('ERR_CERT_AUTHORITY_INVALID')
  await page.locator('#details-button').click()
  await page.locator('#proceed-link').click()
  await page.waitForURL(address)
}

async function openTab(context, address: string) {
  const page = await context.newPage()
  await (address.startsWith('https:') ? proceedTo(page, address) : page.goto(address))
  await page.waitForFunction(() => window.seen.camera)
  const status = () => page.getByRole('status').textContent()
  const settled = () => page.waitForSelector('[aria-busy="false"]')
  const fill = (filling: boolean) =>
    page.evaluate(async (wanted) => {
      window.draws.filling = wanted
      // Shadows are drawn only when a part moves, and those calls went no further.
      const shadows = window.seen.find('parts')?.shadows
      if (shadows) shadows.isStale = true
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame)
    }, filling)
  const screenshot = async (options = {}) => {
    await fill(true)
    const image = await page.screenshot(options)
    await fill(false)
    return image
  }
  return {
    page,
    settled,
    anotherTab: () => openTab(context, address),
    saved: () => page.getByText('Saved in this browser').waitFor(),
    parts: () => page.getByRole('navigation', { name: 'Parts' }).getByRole('button').allTextContents(),
    says: (text: string | RegExp) => expect.poll(status, { timeout: 60_000 }).toMatch(text),
    freedom: () => page.getByRole('table', { name: 'Allowable motion' }).locator('caption').textContent(),
    /** Where a part is drawn, in model coordinates. */
    poseOf: (id: string) => page.evaluate((name) => window.seen.find('parts').slots.get(name).pose, id),
    /** The labels on the model, with their places in it. */
    labels: () =>
      page.evaluate(() => {
        const found = []
        window.seen
          .find('model')
          .traverseVisible(({ text, colour, position }) => text && found.push({ text, colour, at: position.toArray() }))
        return found
      }),
    async open(path: string) {
      await page.locator('input[type="file"]').setInputFiles(path)
    },
    async downloaded(trigger: () => Promise<unknown>) {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 60_000 }), trigger()])
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) }
    },
    screenshot,
    /** With MORTISE_SCREENSHOTS set to a folder, keeps a picture for people to look at. */
    async picture(name: string) {
      if (process.env.MORTISE_SCREENSHOTS)
        await screenshot({ path: join(process.env.MORTISE_SCREENSHOTS, `${name}.png`) })
    },
  }
}
