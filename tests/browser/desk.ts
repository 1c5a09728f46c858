import { type App, openApp } from './app.ts'

/** A designer at a desktop, with a mouse and keys. */
export async function atDesk(app?: App) {
  const opened = app ?? (await openApp())
  const { page } = opened
  const frames = (count = 2) =>
    page.evaluate(async (left) => {
      while (left-- > 0) await new Promise(requestAnimationFrame)
    }, count)
  const onScreen = (point) =>
    page.evaluate((inModel) => {
      const { x, y } = window.seen.inRoom(inModel).project(window.seen.camera)
      const box = document.querySelector('canvas').getBoundingClientRect()
      return [box.left + ((x + 1) / 2) * box.width, box.top + ((1 - y) / 2) * box.height]
    }, point)
  const moveTo = async (point, steps = 6) => {
    await page.mouse.move(...(await onScreen(point)), { steps })
    await frames()
  }
  return {
    ...opened,
    frames,
    moveTo,
    async choose(tab: string, label: string) {
      if (tab !== 'Part') await page.getByRole('tab', { name: tab }).click()
      await page.getByRole('button', { name: label, exact: true }).first().click()
      await opened.settled()
      await frames()
    },
    async type(label: string, text: string, nth = 0) {
      await page.getByRole('textbox', { name: label, exact: true }).nth(nth).fill(text)
      await page.keyboard.press('Enter')
      await opened.settled()
    },
    async click(point) {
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
