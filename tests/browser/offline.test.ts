import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import sirv from 'sirv'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../support/command.ts'
import { openApp } from './app.ts'
import { atDesk } from './desk.ts'
import { keptBuilds } from './runtime-scripts.ts'

const FOLDER = '/tools/cad/'

/** A static host with the app in a folder. `release` makes it serve a later version. */
async function host() {
  const files = sirv('dist/app')
  let version = 1
  const server = createServer((request, response) => {
    if (!request.url.startsWith(FOLDER)) return response.writeHead(404).end()
    request.url = request.url.slice(FOLDER.length - 1)
    if (request.url !== '/sw.js') return files(request, response)
    return response
      .writeHead(200, { 'Content-Type': 'text/javascript' })
      .end(`${readFileSync('dist/app/sw.js', 'utf8')}\n// ${version}`)
  })
  const stop = () => server.close().closeAllConnections()
  onTestFinished(stop)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, stop, release: () => version++ }
}

test('under a sub-path the app installs, holds an update back, and works with its server gone', async () => {
  const { url, stop, release } = await host()
  const designer = await atDesk(await openApp({ url, serviceWorkers: 'allow' }))
  const { page } = designer
  await page.waitForFunction(() => navigator.serviceWorker.controller, undefined, { timeout: 90_000 })
  const { installabilityErrors } = await (await page.context().newCDPSession(page)).send('Page.getInstallabilityErrors')
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([])

  await designer.choose('Add', 'Block')
  release()
  await page.evaluate(async () => {
    await (await navigator.serviceWorker.ready).update()
  })
  await page.getByText('An update is ready').waitFor({ timeout: 60_000 })
  await page.getByRole('button', { name: 'Undo' }).click()
  await page.getByRole('button', { name: 'Redo' }).click()
  await designer.says('Redone')
  await designer.saved()

  stop()
  await page.reload()
  await designer.says('Reopened model')
  expect(await designer.parts()).toEqual(['block-1'])
  await designer.choose('Add', 'Bracket')
  await designer.says('Opened motor-bracket')
  expect(await page.evaluate(keptBuilds)).toEqual([])
})

test('on a host with a self-signed certificate the kernel is fetched once, and again only if its copy is damaged', async () => {
  const { port } = new URL((await serve('--lan')).url)
  const designer = await atDesk(await openApp({ url: `https://127.0.0.1:${port}/`, serviceWorkers: 'allow' }))
  const { page } = designer
  const fetched: string[] = []
  page
    .context()
    .on('request', (request) => /^https:.*replicad.*\.wasm$/.test(request.url()) && fetched.push(request.url()))
  const visit = async (shape: string) => {
    await designer.saved()
    await page.reload()
    await designer.says('Reopened model')
    await designer.choose('Add', shape)
    await designer.says(`Added ${shape.toLowerCase()}-1`)
  }
  await designer.choose('Add', 'Block')
  await visit('Cone')
  expect(await page.evaluate(() => navigator.serviceWorker.getRegistration())).toBeUndefined()
  expect(fetched).toHaveLength(1)

  const [kernel] = fetched
  const older = new URL('replicad_single-older.wasm', kernel).href
  expect(await page.evaluate(keptBuilds, { damage: kernel, add: older })).toHaveLength(2)
  await visit('Sphere')
  await visit('Torus')
  expect([fetched, await page.evaluate(keptBuilds)]).toEqual([[kernel, kernel], [kernel]])
})

test('where storage refuses the kernel, it comes from the network', async () => {
  const designer = await atDesk()
  // A database of a later version cannot be opened.
  await designer.page.evaluate(
    () => new Promise((resolve) => indexedDB.open('mortise-kernel', 99).addEventListener('success', () => resolve())),
  )
  await designer.choose('Add', 'Block')
  await designer.says('Added block-1')
})
