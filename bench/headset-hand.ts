import type { Page } from 'playwright-core'
import { countDraws, EMULATED_QUEST, watchScene } from '../tests/browser/page-scripts.ts'
import { inChromium, type Visit } from './browser.ts'

/** Runs in the page. React tells developer tools of each commit, in a production build too. */
function countCommits() {
  window.commits = 0
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: () => window.commits++,
  }
}

/**
 * Runs in the page. Measures the app's frame callback, which leaves out the emulator's own frame, and marks its ends in
 * the trace. Every frame is noted, and a grasp then says which were its own.
 */
function noteFrames() {
  const request = window.session.requestAnimationFrame.bind(window.session)
  window.nextFrame = () => new Promise((resolve) => request(resolve))
  window.noted = []
  window.session.requestAnimationFrame = (callback) =>
    request((time, frame) => {
      const { noted, draws } = window
      const [opening, closing] = [`opens ${noted.length}`, `closes ${noted.length}`]
      draws.calls = draws.triangles = 0
      const heap = performance.memory.usedJSHeapSize
      const start = performance.now()
      console.timeStamp(opening)
      callback(time, frame)
      console.timeStamp(closing)
      const ms = performance.now() - start
      const bytes = performance.memory.usedJSHeapSize - heap
      noted.push({ index: noted.length, ms, bytes, calls: draws.calls, triangles: draws.triangles / 2 })
    })
}

/** Runs in the page. Takes a part by ray, waves it through its neighbours, and cancels. */
async function wave([share, frames]) {
  const controller = window.device.controllers.right
  const slots = [...window.seen.find('parts').slots.values()]
  const target = window.seen.inRoom(slots[Math.floor(share * slots.length)].pose.position)
  const wait = async (count) => {
    for (let frame = 0; frame < count; frame++) await window.nextFrame()
  }
  const isHolding = () => document.querySelector('.tips').textContent.startsWith('Hold still')
  let x = target.x
  let first = 0
  controller.quaternion.set(0, 0, 0, 1)
  for (let attempt = 0; !isHolding(); attempt++) {
    if (attempt > 40) throw new Error('No part was found to grasp.')
    x = target.x + 0.004 * attempt * (-1) ** attempt
    controller.position.set(x, target.y, target.z + 0.05)
    controller.updateButtonValue('squeeze', 0)
    await wait(3)
    first = window.noted.length
    controller.updateButtonValue('squeeze', 1)
    await wait(4)
  }
  const commits = window.commits
  for (let frame = 0; frame < frames; frame++) {
    const phase = (2 * Math.PI * frame) / frames
    controller.position.set(x + 0.02 * Math.sin(2 * phase), target.y + 0.02 * (1 - Math.cos(phase)), target.z + 0.05)
    await wait(1)
  }
  const result = { frames: window.noted.slice(first), commits: window.commits - commits }
  controller.updateButtonValue('b-button', 1)
  await wait(2)
  for (const button of ['b-button', 'squeeze']) controller.updateButtonValue(button, 0)
  await wait(2)
  return result
}

export interface Frame {
  readonly index: number
  /** By the clock, so with any wait for a core. */
  readonly ms: number
  /** By how much the heap grew. It is negative if garbage was collected. */
  readonly bytes: number
  readonly calls: number
  /** For one eye. */
  readonly triangles: number
}

/** The frames of one grasp, from the one in which the grip closed. */
export interface Wave {
  readonly frames: readonly Frame[]
  readonly commits: number
}

const PARTS = 5

/** Grasps five parts from across the model, for `frames` each. */
export async function waves(page: Page, frames: number): Promise<Wave[]> {
  const done: Wave[] = []
  for (let part = 0; part < PARTS; part++) done.push(await page.evaluate(wave, [(part + 0.5) / PARTS, frames]))
  return done
}

export async function enterHeadset(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Enter VR' }).click()
  const isShowing = () =>
    window.seen.find('wrist-menu')?.visible &&
    window.seen.scenes[0].getObjectsByProperty('name', 'xr_standard_trigger_pressed_value').length === 2
  await page.waitForFunction(isShowing, undefined, { polling: 100 })
  await page.evaluate(noteFrames)
}

/** Presses a button of any page, through the command palette. */
export async function command(page: Page, label: string): Promise<void> {
  await page.keyboard.press('Control+k')
  await page.getByRole('combobox', { name: 'Command' }).fill(label)
  await page.getByRole('option').getByText(label, { exact: true }).first().dispatchEvent('click')
}

/** The built app with an emulated Quest 3. No pixels are filled. */
export const withHeadset = <Result>(work: (visit: Visit) => Promise<Result>): Promise<Result> =>
  inChromium(work, [watchScene, countDraws, countCommits, ...EMULATED_QUEST], ['--enable-precise-memory-info'])
