import { TASKS } from '../../src/menus/pages.ts'
import { type App, openApp } from './app.ts'

/** A designer at a desktop, with a mouse and keys. */
export async function atDesk(app?: App) {
  const opened = app ?? (await openApp())
  const { page } = opened
  await page.evaluate(() => {
    window.presses = { clicks: 0, keys: 0 }
    addEventListener('pointerdown', () => window.presses.clicks++, true)
    addEventListener('keydown', () => window.presses.keys++, true)
  })
  const frames = (count = 2) =>
    page.evaluate(async (left) => {
      while (left-- > 0) await new Promise(requestAnimationFrame)
    }, count)
  const onScreen = (point) =>
    page.evaluate((inModel) => {
      const { x, y } = window.seen.inRoom(inModel).project(window.seen.camera)
      const box = document.querySelector('main canvas').getBoundingClientRect()
      return [box.left + ((x + 1) / 2) * box.width, box.top + ((1 - y) / 2) * box.height]
    }, point)
  const moveTo = async (point, steps = 6) => {
    await page.mouse.move(...(await onScreen(point)), { steps })
    await frames()
  }
  /** Drags the empty corner of the view, which turns it by a full turn for each of its heights. */
  const orbitTo = async (from) => {
    const [x, y, right, down] = await page.evaluate((side) => {
      const { camera, inRoom } = window.seen
      const anglesOf = (way) => [Math.atan2(way.x, way.z), Math.acos(way.normalize().y)]
      const now = anglesOf(camera.getWorldDirection(camera.position.clone()).negate())
      const wanted = anglesOf(inRoom(side).sub(inRoom([0, 0, 0])))
      const box = document.querySelector('main canvas').getBoundingClientRect()
      const drags = now.map((angle, axis) => ((angle - wanted[axis]) * box.height) / (2 * Math.PI))
      return [box.left + 8, box.top + 8, ...drags]
    }, from)
    if (Math.hypot(right, down) < 2) return
    await page.mouse.move(x, y)
    await page.mouse.down()
    await page.mouse.move(x + right, y + down, { steps: 2 })
    await page.mouse.up()
    await frames()
  }
  const turnTo = async (title: string) => {
    const task = TASKS.find(({ pages }) => pages.some((each) => each.title === title))
    await page.getByRole('tab', { name: task.title, exact: true }).first().click()
    if (task.pages.length > 1) await page.getByRole('tab', { name: title, exact: true }).last().click()
  }

  return {
    ...opened,
    frames,
    moveTo,
    orbitTo,
    presses: () => page.evaluate(() => window.presses),
    async zoomOn(point) {
      await moveTo(point, 1)
      await page.mouse.wheel(0, -1500)
      await frames()
    },
    async choose(tab: string, label: string) {
      if (tab !== 'Part') await turnTo(tab)
      await page.getByRole('button', { name: label, exact: true }).first().click()
      await opened.settled()
      await frames()
    },
    turnTo,
    async answer(label: string) {
      await page.getByRole('alert').getByRole('button', { name: label, exact: true }).click()
      await opened.settled()
      await frames()
    },
    async type(label: string, text: string, nth = 0) {
      await page.getByRole('textbox', { name: label, exact: true }).nth(nth).fill(text)
      await page.keyboard.press('Enter')
      await opened.settled()
    },
    /** Right-clicks a spot, and chooses one of the things that are offered there. */
    async act(label: string, point, from?) {
      if (from) await orbitTo(from)
      await page.mouse.click(...(await onScreen(point)), { button: 'right' })
      await opened.picture(`toolbar-${label}`)
      await page.getByRole('group', { name: 'Actions' }).getByRole('button', { name: label, exact: true }).click()
      await frames()
      await opened.settled()
      await frames()
    },
    /** Types over the value that has been clicked on the model. */
    async typeOnPad(text: string) {
      await page.getByRole('group', { name: 'Picked value' }).waitFor()
      await page.keyboard.type(`${text}\n`)
      await opened.settled()
    },
    /** With a `from`, first orbits the view so that the point is seen from that side. */
    async click(point, from?) {
      if (from) await orbitTo(from)
      await moveTo(point, 1)
      await page.mouse.down()
      await page.mouse.up()
      await opened.settled()
      await frames()
    },
    async grasp(point) {
      await moveTo(point, 1)
      await page.mouse.down()
    },
    async drop() {
      await page.mouse.up()
      await opened.settled()
      await frames()
    },
  }
}
