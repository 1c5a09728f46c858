import { expect, test } from 'vitest'
import { near } from '../support/matchers.ts'
import { play } from '../support/script.ts'
import { openApp } from './app.ts'
import { carry, holdsStillUntil } from './bush.ts'
import { atDesk } from './desk.ts'

test('the palette, the view cube and an orthographic view serve a grasp, which is saved as a script that replays', async () => {
  const designer = await atDesk()
  const { page } = designer
  const command = async (words: string) => {
    await page.keyboard.press('Control+k')
    await page.keyboard.type(words)
    await designer.picture('palette')
    await page.keyboard.press('Enter')
    await designer.settled()
  }
  const onScreen = (point) =>
    page.evaluate((at) => window.seen.inRoom(at).project(window.seen.camera).toArray().slice(0, 2), point)
  await command('disc')
  await command('cyl')
  expect(await designer.parts()).toEqual(['disc-1', 'cylinder-1'])

  await page.getByRole('button', { name: 'Look from the top' }).click()
  await page.keyboard.press('o')
  await designer.frames()
  expect(await onScreen([30, 20, 90])).toEqual(near(await onScreen([30, 20, 0]), 1e-4))
  await page.keyboard.press('7')
  await designer.frames()
  await carry(designer, 'cylinder-1', [10, -11, 25], [1.5, -1, 12])
  await holdsStillUntil(designer, /^1 degree/)
  await designer.drop()
  await designer.picture('orthographic')

  const { bytes } = await designer.downloaded(() => command('save grasps'))
  const { editor } = await play(String(bytes))
  expect(editor.state.model.system.instances.get('cylinder-1').pose).toEqual(await designer.poseOf('cylinder-1'))
  expect(editor.state.model.system.constraints.map(({ kind }) => kind)).toEqual(['against', 'coaxial'])
})

test('a lost WebGL context cancels the grasp and is explained, and the picture comes back as it was', async () => {
  const designer = await atDesk()
  const { page } = designer
  await designer.choose('Add', 'Block')
  const view = async () => designer.screenshot({ clip: await page.locator('main canvas').boundingBox() })
  await page.mouse.move(0, 0)
  const before = await view()
  await designer.grasp([0, 0, 20])
  await designer.moveTo([30, 0, 60])
  await page.evaluate(() => {
    window.loser = document.querySelector('main canvas').getContext('webgl2').getExtension('WEBGL_lose_context')
    window.loser.loseContext()
  })
  await page.getByRole('alert').getByText('lost its graphics').waitFor()
  await designer.says('cancelled')
  await page.evaluate(() => window.loser.restoreContext())
  await page.getByRole('alert').waitFor({ state: 'detached' })
  await page.mouse.up()
  await page.mouse.move(0, 0)
  expect((await view()).equals(before)).toBe(true)
})

test('a browser without WebGL or WebXR says what to do', async () => {
  const app = await openApp({ scripts: [() => delete Navigator.prototype.xr] })
  const { page } = app
  await page.getByRole('button', { name: 'Enter VR' }).click()
  await app.says("no WebXR. Open this page in the headset's browser")
  await page.addInitScript(() => {
    Object.defineProperty(window, 'isSecureContext', { value: false })
    HTMLCanvasElement.prototype.getContext = () => null
  })
  await page.reload()
  await page.getByRole('alert').getByText('hardware acceleration').waitFor()
  await page.getByRole('button', { name: 'Enter VR' }).click()
  await app.says('mortise serve --lan')
})

test('the menus work before the kernel has arrived, from at most 600 KB of script', async () => {
  const { page, says } = await openApp()
  let letKernelIn
  const held = new Promise((resolve) => (letKernelIn = resolve))
  await page.context().route('**/*.wasm', async (route) => route.continue(await held))
  await page.reload()
  await page.waitForFunction(() => window.seen.camera)
  await page.getByRole('button', { name: 'Block' }).click()
  await page.getByRole('tab', { name: 'Design' }).click()
  await page.getByRole('tabpanel', { name: 'Sketch' }).waitFor()
  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .filter(({ name }) => name.endsWith('.js'))
      .map((entry) => [entry.name, entry.encodedBodySize]),
  )
  expect(
    scripts.filter(([name]) => !name.includes('/worker-')).reduce((total, [, size]) => total + size, 0),
  ).toBeLessThan(600_000)
  const wasm = page.context().waitForEvent('response', (response) => response.url().endsWith('.wasm'))
  letKernelIn()
  expect((await wasm).headers()).toMatchObject({
    'content-encoding': 'gzip',
    'content-type': 'application/wasm',
    'cache-control': expect.stringContaining('immutable'),
  })
  await says('Added block-1')
})

test('a rod that is only placed is inserted with the mouse, and the hole that it leaves is slid along', async () => {
  const designer = await atDesk()
  const positionOf = async (id) => (await designer.poseOf(id)).position
  await designer.choose('Add', 'Block')
  await designer.choose('Add', 'Rod')
  await designer.choose('Grasp', 'Place')
  await carry(designer, 'rod-1', [0, -6, 50], [20, 0, 21])
  await designer.drop()
  await designer.says('Placed rod-1: against')
  const [x, y] = await positionOf('rod-1')

  await designer.choose('Grasp', 'Insert')
  await designer.grasp([x, y - 6, 70])
  await designer.moveTo([x, y - 6, 51])
  await designer.picture('mouse-free-insertion')
  await designer.drop()
  await designer.says('Placed rod-1: aligned')
  expect(await positionOf('rod-1')).toEqual(near([x, y, 0]))

  await designer.choose('Boolean', 'Subtract')
  await designer.choose('Grasp', 'Feature')
  await designer.grasp([x - 4.2, y + 4.2, 18])
  await designer.moveTo([x - 24.2, y + 4.2, 18])
  await designer.picture('mouse-feature')
  await designer.drop()
  await designer.says(/(Moved|Placed) rod-1/)
})
