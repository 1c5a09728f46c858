import { expect, test } from 'vitest'
import { add } from '../../src/geometry/vector.ts'
import { crowdOfTori } from '../support/crowd.ts'
import { hasShared, samplePath } from '../support/shared.ts'
import { inHeadset } from './headset.ts'

/** What reaches the WebGL context in one stereo frame, while the menu and both controllers show. */
const oneFrame = ({ page }) =>
  page.evaluate(async () => {
    const next = () => new Promise((resolve) => window.session.requestAnimationFrame(resolve))
    await next()
    Object.assign(window.draws, { calls: 0, triangles: 0 })
    await next()
    return { calls: window.draws.calls, trianglesPerEye: window.draws.triangles / 2 }
  })

async function framesOf(file, name: string) {
  const designer = await inHeadset(async (app) => {
    await app.open(file)
    await app.says('Opened')
  })
  const hasControllers = () =>
    window.seen.scenes[0].getObjectsByProperty('name', 'xr_standard_trigger_pressed_value').length === 2
  await designer.page.waitForFunction(hasControllers, undefined, { polling: 100 })
  const idle = await oneFrame(designer)
  await designer.picture(name)
  await designer.click(
    await designer.page
      .evaluate(() => [...window.seen.find('parts').slots.values()][0].pose.position)
      .then((at) => add(at, [10, 0, 0])),
  )
  await designer.button('squeeze', 1)
  await designer.frames(10)
  const grasping = await oneFrame(designer)
  await designer.drop()
  await designer.says(/Moved|Placed/)
  for (const { calls, trianglesPerEye } of [idle, grasping]) {
    expect(calls).toBeLessThanOrEqual(100)
    expect(trianglesPerEye).toBeLessThanOrEqual(750_000)
  }
  return { designer, idle }
}

test.skipIf(!hasShared)('robot-arm.step is within the frame budget (needs the sample files)', async () => {
  const { idle } = await framesOf(samplePath('robot-arm.step'), 'robot-arm')
  expect(idle.trianglesPerEye).toBeGreaterThan(50_000)
})

test('1,000 parts with too many triangles are within the frame budget, and the Performance page reports as much', async () => {
  const { file, triangles } = await crowdOfTori(1000)
  expect(triangles).toBeGreaterThan(1_500_000)
  const { designer, idle } = await framesOf(file, 'thousand')
  expect(idle.trianglesPerEye).toBeGreaterThan(300_000)

  await designer.turnTo('Performance')
  await designer.page.getByRole('button', { name: 'Save report' }).waitFor()
  await designer.picture('speed')
  const report = JSON.parse(String((await designer.downloaded(() => designer.tap('Save report'))).bytes))
  expect(report).toMatchObject({ parts: 1000, immersion: 'vr', device: { refreshRate: expect.toBeOneOf([72, 90]) } })
  expect(report.recent.drawCalls).toBeGreaterThanOrEqual(idle.calls)
  expect(report.grasping.scriptMs.p99).toBeGreaterThan(0)
})
