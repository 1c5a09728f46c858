import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { chromium, type Page } from 'playwright-core'
import sirv from 'sirv'
import { FLAGS, findChromium } from '../scripts/chromium.mjs'
import { needSamples } from '../tests/support/peers.ts'
import { play } from '../tests/support/script.ts'
import { samplePath } from '../tests/support/shared.ts'
import { THIRTY_FEATURES } from './history.ts'
import { type Benchmark, median, timedAsync } from './measure.ts'

const FRAME_MS = 11.1

/** Opens the built app in a new page, with nothing stored or, `again`, with what the last page stored. */
export type Visit = (again?: boolean) => Promise<Page>

export async function inChromium<Result>(
  work: (visit: Visit) => Promise<Result>,
  scripts: readonly Parameters<Page['addInitScript']>[0][] = [],
  flags: readonly string[] = [],
): Promise<Result> {
  const server = createServer(sirv('dist/app')).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const browser = await chromium.launch({ executablePath: findChromium(), args: [...FLAGS, ...flags] })
  try {
    return await work(async (again = false) => {
      const [last] = browser.contexts()
      for (const old of again ? last!.pages() : browser.contexts()) await old.close()
      // Software rendering would take the cores from what is measured, so the view is small.
      const context = again
        ? last!
        : await browser.newContext({ viewport: { width: 920, height: 240 }, serviceWorkers: 'block' })
      const page = await context.newPage()
      for (const script of scripts) await page.addInitScript(script)
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
      return page
    })
  } finally {
    await browser.close()
    server.close()
  }
}

export const says = (page: Page, text: string) =>
  page.waitForFunction((wanted) => document.querySelector('footer')?.textContent.includes(wanted), text, {
    timeout: 120_000,
  })

export const opening = (page: Page, file: Parameters<Page['setInputFiles']>[1]) =>
  timedAsync(async () => {
    await page.setInputFiles('input[type="file"]', file)
    await says(page, 'Opened')
  })

/** To the first picture of the whole model, which is when the app says that it is open. */
export const reopening: Benchmark = () => {
  needSamples()
  return inChromium(async (visit) => {
    const page = await visit()
    const importing = await opening(page, samplePath('robot-arm.step'))
    await page.getByRole('tab', { name: 'File' }).first().click()
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Save', exact: true }).click(),
    ])
    const chunks = await (await download.createReadStream()).toArray()
    const file = { name: 'arm.mortise', mimeType: 'application/zip', buffer: Buffer.concat(chunks) }

    const afresh = async () => {
      await page.getByRole('button', { name: 'New', exact: true }).click()
      await says(page, 'Started')
      await page.reload()
      await page.getByRole('tab', { name: 'File' }).first().click()
    }
    await afresh()
    const fromLibrary = await timedAsync(async () => {
      await page.getByRole('button', { name: /^robot-arm/ }).dispatchEvent('click')
      await says(page, 'Reopened')
    })
    await afresh()
    const fromFile = await opening(page, file)
    const elsewhere = await opening(await visit(), file)
    return [
      { name: 'importing robot-arm.step', value: importing / 1000, unit: 's' },
      { name: 'against reopening it from the library', value: importing / fromLibrary, unit: '×', atLeast: 5 },
      { name: 'against opening its .mortise file', value: importing / fromFile, unit: '×', atLeast: 5 },
      {
        name: 'against that, in a browser that has never seen it',
        value: importing / elsewhere,
        unit: '×',
        atLeast: 5,
      },
    ]
  })
}

interface TraceEvent {
  readonly name: string
  readonly tid: number
  readonly pid: number
  /** Processor time, in microseconds. */
  readonly tdur?: number
}

/** The longest task of the page's thread while 30 features are rebuilt, in processor time from Chromium's trace. */
export const mainThread: Benchmark = async () => {
  const { bytes } = await (await play(THIRTY_FEATURES)).editor.write('plate.mortise')
  return inChromium(async (visit) => {
    const page = await visit()
    const browser = page.context().browser()!
    await opening(page, { name: 'plate.mortise', mimeType: 'application/zip', buffer: Buffer.from(bytes) })
    await page.getByRole('navigation').getByRole('button').dispatchEvent('click')
    const longest: number[] = []
    for (const height of [11, 12, 13, 14, 15, 16, 17]) {
      await page.getByRole('textbox', { name: 'Height' }).fill(String(height))
      await browser.startTracing(page, { categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'] })
      await page.keyboard.press('Enter')
      await page.waitForFunction(() => document.querySelector('[aria-busy="false"]'), undefined, { polling: 200 })
      await page.waitForTimeout(1000)
      const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents
      const { pid, tid } = events.find(({ name }) => name === 'FireAnimationFrame')!
      const tasks = events.filter((event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid)
      longest.push(Math.max(...tasks.map(({ tdur = 0 }) => tdur / 1000)))
    }
    return [
      { name: 'longest task during a full rebuild, median of 7', value: median(longest), unit: 'ms', atMost: FRAME_MS },
    ]
  })
}
