import type { Page } from 'playwright-core'
import { sum } from '../src/geometry/scalar.ts'
import { crowdOfTori } from '../tests/support/crowd.ts'
import { needSamples } from '../tests/support/peers.ts'
import { samplePath } from '../tests/support/shared.ts'
import { opening, says, type Visit } from './browser.ts'
import { command, enterHeadset, type Frame, type Wave, waves, withHeadset } from './headset-hand.ts'
import { type Benchmark, type Finding, median, percentile } from './measure.ts'

const MODES = ['Auto', 'Solid', 'Maintain']
/** Frames in each grasp: where there is a target to meet, and elsewhere. */
const [FRAMES, FEW_FRAMES] = [120, 60]
/** The grip closes, the grasp begins and the page is brought up to date within this many frames. */
const PICK_UP_FRAMES = 2

const framesOf = (grasps: readonly Wave[]): Frame[] => grasps.flatMap(({ frames }) => frames)
const each = (grasps: readonly Wave[], field: keyof Frame) => framesOf(grasps).map((frame) => frame[field])

interface TraceEvent {
  readonly name: string
  /** The thread's processor time, in microseconds. */
  readonly tts: number
  readonly args: { readonly data: { readonly message: string } }
}

/** The first grasps of a page, in processor time: without the waits for cores that the emulator and the graphics have. */
async function firstGrasps(page: Page) {
  const browser = page.context().browser()!
  await enterHeadset(page)
  await browser.startTracing(page, { categories: ['devtools.timeline'] })
  const grasps = await waves(page, FRAMES)
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents
  const stamps = new Map(
    events.flatMap(({ name, args, tts }) => (name === 'TimeStamp' ? [[args.data.message, tts / 1000] as const] : [])),
  )
  const between = (from: string, to: string) => stamps.get(to)! - stamps.get(from)!
  const gapAfter = ({ index }: Frame) => between(`closes ${index}`, `opens ${index + 1}`)
  return {
    grasps,
    processor: framesOf(grasps).map(({ index }) => between(`opens ${index}`, `closes ${index}`)),
    gaps: grasps.flatMap(({ frames }) => frames.slice(PICK_UP_FRAMES).map(gapAfter)),
    pickUps: grasps.map(({ frames }) => Math.max(...frames.slice(0, PICK_UP_FRAMES).map(gapAfter))),
  }
}

function costs(name: string, { grasps, processor }: Awaited<ReturnType<typeof firstGrasps>>): Finding[] {
  const kilobytes = each(grasps, 'bytes').flatMap((bytes) => (bytes > 0 ? bytes / 1000 : []))
  return [
    { name: `${name}: processor time, median`, value: median(processor), unit: 'ms' },
    { name: '  at the 99th percentile', value: percentile(processor, 0.99), unit: 'ms', atMost: 2.5 },
    { name: '  allocated in a frame, mean', value: sum(kilobytes) / kilobytes.length, unit: 'KB', atMost: 40 },
    { name: '  and at the 99th percentile', value: percentile(kilobytes, 0.99), unit: 'KB' },
  ]
}

const drawn = (name: string, grasps: readonly Wave[]): Finding[] => [
  {
    name: `${name}: most draw calls in a stereo frame`,
    value: Math.max(...each(grasps, 'calls')),
    unit: '',
    atMost: 100,
  },
  {
    name: `${name}: most triangles for an eye`,
    value: Math.max(...each(grasps, 'triangles')),
    unit: '',
    atMost: 750_000,
  },
]

const byTheClock = (name: string, grasps: readonly Wave[]): Finding[] => [
  { name: `${name}: time by the clock, median`, value: median(each(grasps, 'ms')), unit: 'ms' },
  { name: '  at the 99th percentile', value: percentile(each(grasps, 'ms'), 0.99), unit: 'ms' },
]

const saved = (page: Page) => page.getByText('Saved in this browser').waitFor({ state: 'attached' })

/** A new page, in which nothing has been compiled, on the model that the last one left. */
async function resumed(visit: Visit): Promise<Page> {
  const page = await visit(true)
  await page.waitForFunction(
    () => window.seen.find('parts')?.slots.size && document.querySelector('[aria-busy="false"]'),
  )
  return page
}

async function inEachMode(visit: Visit, state: string) {
  const runs = []
  for (const mode of MODES) {
    const page = await resumed(visit)
    await command(page, mode)
    const run = await firstGrasps(page)
    const isSlowed = mode === MODES[0]
    const tools = await page.context().newCDPSession(page)
    if (isSlowed) await tools.send('Emulation.setCPUThrottlingRate', { rate: 4 })
    const slowed = isSlowed ? byTheClock('  then slowed 4×', await waves(page, FEW_FRAMES)) : []
    runs.push({ ...run, figures: [...costs(`${mode}, ${state}`, run), ...slowed] })
  }
  return runs
}

/** Whole frames of grasps in the built app, on an emulated Quest 3. */
export const headsetFrame: Benchmark = async () => {
  needSamples()
  const crowd = await crowdOfTori(1000)
  return withHeadset(async (visit) => {
    const importing = await visit()
    await opening(importing, samplePath('robot-arm.step'))
    await saved(importing)
    const loose = await inEachMode(visit, 'loose')

    const inferring = await resumed(visit)
    await command(inferring, 'Infer')
    await says(inferring, 'Found')
    await saved(inferring)
    const runs = [...loose, ...(await inEachMode(visit, 'after Infer'))]
    const arm = runs.flatMap(({ grasps }) => grasps)

    const crowded = await visit()
    await opening(crowded, crowd.file)
    await enterHeadset(crowded)
    const thousand = await waves(crowded, FEW_FRAMES)
    const gaps = runs.flatMap((run) => run.gaps)
    const pickUps = runs.flatMap((run) => run.pickUps)
    return [
      ...runs.flatMap(({ figures }) => figures),
      { name: 'processor time between frames, with the emulator’s: median', value: median(gaps), unit: 'ms' },
      { name: '  at the 99th percentile', value: percentile(gaps, 0.99), unit: 'ms' },
      { name: '  once at pick-up, median', value: median(pickUps), unit: 'ms' },
      { name: '  the longest pick-up', value: Math.max(...pickUps), unit: 'ms' },
      {
        name: `most React commits in a grasp of ${FRAMES} frames`,
        value: Math.max(...arm.map(({ commits }) => commits)),
        unit: '',
        atMost: FRAMES / 20,
      },
      ...drawn('robot-arm', arm),
      ...drawn('1,000 parts', thousand),
      ...byTheClock('1,000 parts', thousand),
    ]
  })
}
