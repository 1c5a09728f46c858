import type { Page } from 'playwright-core'
import { countDraws, EMULATED_QUEST, watchScene } from '../tests/browser/page-scripts.ts'
import { crowdOfTori } from '../tests/support/crowd.ts'
import { needSamples } from '../tests/support/peers.ts'
import { samplePath } from '../tests/support/shared.ts'
import { inChromium, opening } from './browser.ts'
import { type Benchmark, type Figure, median, percentile } from './measure.ts'

const [PARTS, FRAMES] = [5, 240]

/** Runs in the page. React tells developer tools of each commit, in a production build too. */
function countCommits() {
  window.commits = 0
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: () => window.commits++,
  }
}

/** Runs in the page. Times the app's frame callback, which leaves out the emulator's own work. */
function timeFrames() {
  const request = window.session.requestAnimationFrame.bind(window.session)
  window.nextFrame = () => new Promise((resolve) => request(resolve))
  window.session.requestAnimationFrame = (callback) =>
    request((...frame) => {
      const start = performance.now()
      if (window.times) console.timeStamp('frame')
      callback(...frame)
      if (window.times) console.timeStamp('frame')
      window.times?.push(performance.now() - start)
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
  controller.quaternion.set(0, 0, 0, 1)
  for (let attempt = 0; !isHolding(); attempt++) {
    if (attempt > 40) throw new Error('No part was found to grasp.')
    x = target.x + 0.004 * attempt * (-1) ** attempt
    controller.position.set(x, target.y, target.z + 0.05)
    controller.updateButtonValue('squeeze', 0)
    await wait(3)
    controller.updateButtonValue('squeeze', 1)
    await wait(6)
  }
  const commits = window.commits
  const [times, calls, triangles] = [(window.times = []), [], []]
  for (let frame = 0; frame < frames; frame++) {
    const phase = (2 * Math.PI * frame) / frames
    controller.position.set(x + 0.02 * Math.sin(2 * phase), target.y + 0.02 * (1 - Math.cos(phase)), target.z + 0.05)
    Object.assign(window.draws, { calls: 0, triangles: 0 })
    await wait(1)
    calls.push(window.draws.calls)
    triangles.push(window.draws.triangles / 2)
  }
  const result = { times, calls, triangles, commits: window.commits - commits }
  window.times = undefined
  controller.updateButtonValue('b-button', 1)
  await wait(3)
  for (const button of ['b-button', 'squeeze']) controller.updateButtonValue(button, 0)
  await wait(6)
  return result
}

async function waves(page: Page) {
  const runs = []
  for (let part = 0; part < PARTS; part++) runs.push(await page.evaluate(wave, [(part + 0.5) / PARTS, FRAMES]))
  const all = (name: string): number[] => runs.flatMap((run) => run[name])
  return { times: all('times'), calls: all('calls'), triangles: all('triangles'), commits: all('commits') }
}

/** Without the time for which the emulator and the graphics process took the cores away. */
async function processorTimes(page: Page): Promise<number[]> {
  const browser = page.context().browser()!
  await browser.startTracing(page, { categories: ['devtools.timeline'] })
  await waves(page)
  const events: { name: string; tts: number }[] = JSON.parse(String(await browser.stopTracing())).traceEvents
  const stamps = events.flatMap(({ name, tts }) => (name === 'TimeStamp' ? tts / 1000 : [])).sort((a, b) => a - b)
  return stamps.flatMap((end, index) => (index % 2 === 1 ? end - stamps[index - 1]! : []))
}

async function enter(page: Page, file: Parameters<typeof opening>[1]): Promise<void> {
  await opening(page, file)
  await page.getByRole('button', { name: 'Enter VR' }).click()
  await page.waitForFunction(() => window.seen.find('wrist-menu')?.visible, undefined, { polling: 100 })
  await page.evaluate(timeFrames)
}

const drawn = (name: string, { calls, triangles }: Awaited<ReturnType<typeof waves>>): Figure[] => [
  { name: `${name}: most draw calls in a stereo frame`, value: Math.max(...calls), unit: '', atMost: 100 },
  { name: `${name}: most triangles for an eye`, value: Math.max(...triangles), unit: '', atMost: 750_000 },
]

/** Whole frames of a grasp in the built app, on an emulated Quest 3. No pixels are filled. */
export const headsetFrame: Benchmark = async () => {
  needSamples()
  const crowd = await crowdOfTori(1000)
  return inChromium(
    async (visit) => {
      const page = await visit()
      const tools = await page.context().newCDPSession(page)
      await enter(page, samplePath('robot-arm.step'))
      const first = await waves(page)
      const arm = await waves(page)
      const processor = await processorTimes(page)
      await tools.send('HeapProfiler.startSampling', {
        includeObjectsCollectedByMajorGC: true,
        includeObjectsCollectedByMinorGC: true,
      })
      await page.evaluate(wave, [0.5, FRAMES])
      const { profile } = await tools.send('HeapProfiler.stopSampling')
      const allocated = (node: typeof profile.head, isOurs = false): number => {
        const ours = isOurs || node.callFrame.url.includes('/assets/')
        return node.children.reduce((total, child) => total + allocated(child, ours), ours ? node.selfSize : 0)
      }
      await tools.send('Emulation.setCPUThrottlingRate', { rate: 4 })
      const slowed = await waves(page)

      const crowded = await visit()
      await enter(crowded, crowd.file)
      const thousand = await waves(crowded)
      return [
        { name: 'robot-arm: script time in a grasp, median', value: median(arm.times), unit: 'ms' },
        { name: 'at the 99th percentile', value: percentile(arm.times, 0.99), unit: 'ms', atMost: 4 },
        {
          name: 'in the first five grasps after opening it',
          value: percentile(first.times, 0.99),
          unit: 'ms',
          atMost: 4,
        },
        { name: 'in processor time, 99th percentile', value: percentile(processor, 0.99), unit: 'ms', atMost: 4 },
        { name: 'with the processor slowed 4×, median', value: median(slowed.times), unit: 'ms' },
        { name: 'and at the 99th percentile', value: percentile(slowed.times, 0.99), unit: 'ms' },
        {
          name: `most React commits in a grasp of ${FRAMES} frames`,
          value: Math.max(...arm.commits),
          unit: '',
          atMost: FRAMES / 20,
        },
        { name: 'allocated in a frame', value: allocated(profile.head) / FRAMES / 1000, unit: 'KB', atMost: 0 },
        ...drawn('robot-arm', arm),
        ...drawn('1,000 parts', thousand),
        {
          name: '1,000 parts: script time at the 99th percentile',
          value: percentile(thousand.times, 0.99),
          unit: 'ms',
        },
      ]
    },
    [watchScene, countDraws, countCommits, ...EMULATED_QUEST],
  )
}
