import { Vector3 } from 'three'
import { expect, onTestFinished, test } from 'vitest'
import { toWorld } from '../../src/geometry/pose.ts'
import { turnBetween } from '../../src/geometry/rotation.ts'
import { near } from '../support/matchers.ts'
import { makeBush } from './bush.ts'
import {
  withIndexControllers,
  withJointsOnControllers,
  withoutHaptics,
  withoutMultiDraw,
  withRaysFromShoulders,
  withTransientPointers,
  withUnknownControllers,
} from './emulator-changes.ts'
import { inHeadset, PINCH } from './headset.ts'
import { twoGpus } from './runtime-scripts.ts'

const SHOULDERS = { left: [-0.17, 1.4, 0.05], right: [0.17, 1.4, 0.05] }

const calling = (script, parameter) => ({ content: `(${script})(${JSON.stringify(parameter)})` })
const ARM_RAYS = { alter: [calling(withRaysFromShoulders, SHOULDERS)], bare: true, shoulders: SHOULDERS }
const gazeAndPinch = (hands: boolean) => ({
  alter: [calling(withTransientPointers, { hands, fingertips: PINCH.toArray() })],
  bare: true,
  gaze: true,
})

/** The test fails on any request that is not answered, and on any error in a frame, which the emulator only logs. */
async function under(runtime) {
  const faults: string[] = []
  const models = new Set<string>()
  onTestFinished(() => expect(faults).toEqual([]))
  const designer = await inHeadset(async ({ page }) => {
    page.context().on('response', (response) => {
      if (response.status() >= 400) faults.push(`${response.status()} for ${response.url()}`)
      else if (response.url().endsWith('.glb')) models.add(response.url().split('/').at(-2))
    })
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()))
    const failedSoFar = () =>
      performance
        .getEntriesByType('resource')
        .flatMap(({ name, responseStatus }) => (responseStatus >= 400 ? name : []))
    faults.push(...(await page.evaluate(failedSoFar)))
  }, runtime)
  return { ...designer, models: () => [...models] }
}

const isShown = ({ page }, name: string) => page.evaluate((wanted) => window.seen.find(wanted)?.visible, name)
const shows = (designer, name: string, shown = true) =>
  expect.poll(() => isShown(designer, name), { timeout: 30_000 }).toBe(shown)

async function showsControllers(designer, profile: string) {
  for (const side of ['left', 'right']) await shows(designer, `controller-${side}`)
  expect(designer.models()).toEqual([profile])
}

/** A wrist turned by 40° about the vertical turns a block by as much, about the point that is held. */
async function turnsWithWrist(designer, take: 'grasp' | 'graspFromAfar' = 'grasp') {
  const [held, turn] = [[0, -10, 20], 0.7]
  await designer.choose('Add', 'Block')
  await designer.says('Added block-1')
  await designer[take](held)
  await designer.moveBy([0, 0, 60])
  await designer.frames(20)
  const before = await designer.poseOf('block-1')
  await designer.twist(turn)
  await designer.frames(20)
  const after = await designer.poseOf('block-1')
  expect(turnBetween(before.rotation, after.rotation)).toEqual(near([0, 0, turn], 0.03))
  expect(toWorld(after, held)).toEqual(near(toWorld(before, held), 1))
  expect(before.position).toEqual(near([0, 0, 60], 1))
  await designer.drop()
  await designer.says('Moved block-1')
  await designer.undo()
  await designer.undo()
}

test('with SteamVR controllers, which have joints, the bush is made and no bare hand is drawn', async () => {
  const designer = await under({ alter: [withJointsOnControllers] })
  await makeBush(designer, 'steamvr')
  await showsControllers(designer, 'oculus-touch')
})

test('with Index controllers the bush is made, and a click of the stick redoes', async () => {
  const designer = await under({ alter: [withIndexControllers] })
  await showsControllers(designer, 'valve-index')
  await makeBush({ ...designer, redo: () => designer.press('thumbstick', 'left') }, 'index')
})

test('with hands whose rays come from the shoulders, the wrist turns a part, near or far, and the bush is made', async () => {
  const designer = await under(ARM_RAYS)
  await turnsWithWrist(designer)
  await turnsWithWrist(designer, 'graspFromAfar')
  await makeBush(designer, 'arm-rays')
  expect(designer.models()).toEqual(['generic-hand'])
})

test('with nothing but transient pointers, whose taps fall between frames, the bush is made', async () => {
  const designer = await under(gazeAndPinch(false))
  await makeBush(designer, 'gaze')
  expect(designer.models()).toEqual([])
})

test('beside hands that only show, a transient pointer presses once, picks, turns a part, cancels and moves the bench', async () => {
  const designer = await under(gazeAndPinch(true))
  const { page } = designer
  await turnsWithWrist(designer)
  await designer.choose('Add', 'Disc')
  await designer.aimAt('Cylinder')
  for (const closed of [1, 0]) await designer.button('trigger', closed, 'left')
  await designer.says('Added cylinder-1')
  await designer.click([0, 0, 10])
  expect(await designer.parts()).toEqual(['disc-1', 'cylinder-1'])
  expect(await page.getByRole('navigation').getByRole('button', { pressed: true }).textContent()).toBe('disc-1')

  const disc = await designer.poseOf('disc-1')
  await designer.grasp([0, 0, 10])
  await designer.moveBy([0, 0, 60])
  await designer.tapToolbar('Cancel')
  await designer.says('cancelled')
  await designer.drop()
  expect(await designer.poseOf('disc-1')).toEqual(disc)

  const origin = await designer.inRoom([0, 0, 0])
  const putHands = async (height: number) => {
    await designer.putTip(new Vector3(-0.1, height, -0.2), 'left')
    await designer.putTip(new Vector3(0.1, height, -0.2), 'right')
  }
  await putHands(1.4)
  await designer.lookAt(new Vector3(0, 3, -1))
  for (const side of ['left', 'right']) await designer.button('trigger', 1, side)
  await putHands(1.5)
  for (const side of ['left', 'right']) await designer.button('trigger', 0, side)
  expect((await designer.inRoom([0, 0, 0])).sub(origin).toArray()).toEqual(near([0, 0.1, 0], 1e-3))
  await shows(designer, 'wrist-menu')
})

test('with no haptics the bush is made, and a pulse that is refused does no harm', async () => {
  const designer = await under({ alter: [withoutHaptics] })
  await makeBush(designer, 'no-haptics')
  await designer.choose('Setup', 'Left hand')
  await designer.putTip(new Vector3(0.2, 1.25, -0.3), 'right')
  await designer.aimAt('Standing', 'left')
  await designer.press('trigger', 'left')
  expect(await designer.page.getByRole('button', { name: 'Standing', pressed: true }).count()).toBe(1)
})

test('with no multi-draw the bush is made', async () => {
  const designer = await under({ alter: [withoutMultiDraw] })
  await makeBush(designer, 'no-multi-draw')
})

test('with a context that is lost and restored on entering, the bush is made', async () => {
  // The harder case: the browser says that the context is compatible before it has been restored.
  const headsetElsewhere = () => Object.assign(window.gpu, { elsewhere: true, answersEarly: true })
  const designer = await under({ alter: [twoGpus, headsetElsewhere] })
  expect(await designer.page.evaluate(() => window.gpu.losses)).toBe(1)
  await makeBush(designer, 'two-gpus')
})

test('a controller of an unknown make gets the generic model, which gives way to a stylus near the work', async () => {
  const designer = await under({ alter: [withUnknownControllers] })
  await showsControllers(designer, 'generic-trigger-squeeze-thumbstick')
  await designer.choose('Add', 'Block')
  await designer.picture('generic-controller')
  await shows(designer, 'stylus-right', false)
  await designer.grasp([0, 0, 20])
  await designer.moveTo([0, 0, 220], 2)
  await designer.frames(20)
  expect([await isShown(designer, 'controller-right'), await isShown(designer, 'stylus-right')]).toEqual([false, true])
  await designer.picture('stylus')
  await designer.drop()
  await designer.reach([300, 0, 220])
  await shows(designer, 'controller-right')
  await shows(designer, 'stylus-right', false)
})
