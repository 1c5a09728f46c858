import { Vector3 } from 'three'
import { expect, test } from 'vitest'
import { stock } from '../support/assembly.ts'
import { near } from '../support/matchers.ts'
import { fix } from '../support/script.ts'
import { hasShared, samplePath } from '../support/shared.ts'
import { openApp, opening } from './app.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

const BENCH = [
  stock('bar', 'bar', { at: [0, 40, 30] }),
  fix('bar'),
  stock('screw', 'stud', { size: 'M12', length: 40, at: [60, -40, 47.5], turn: [1, 0, 0, 180] }),
  fix('stud'),
  stock('nut', 'nut', { size: 'M12', at: [0, -40, 0] }),
  stock('screw', 'screw-1', { at: [-60, -20, 0] }),
  stock('screw', 'screw-2', { at: [-60, -60, 0] }),
]

/** Runs in the page: a speech recogniser that hears what the test has set. */
function fakeSpeech() {
  window.SpeechRecognition = class {
    start() {}
    stop() {
      this.onresult({ results: [[{ transcript: window.spoken }]] })
      this.onend()
    }
  }
}

test('in the headset a nut is screwed on by hand, and a screw is connected by a sentence and a ray', async () => {
  const designer = await inHeadset(opening(BENCH))
  const heightOf = async (id) => (await designer.poseOf(id)).position[2]

  await designer.grasp([0, -40, 12])
  await designer.moveTo([61, -39, 12 + 52], 3)
  await designer.picture('headset-snap')
  await designer.press('trigger')
  expect((await designer.poseOf('nut')).position).toEqual(near([60, -40, 47.5 - 2 * 1.75]))
  await designer.twist(-2 * Math.PI, 8)
  await designer.frames(60)
  await designer.picture('headset-screwing')
  await designer.drop()
  await designer.says('Screwed nut')
  expect(await heightOf('nut')).toBeCloseTo(47.5 - 3 * 1.75, 1)

  await designer.turnTo('Say')
  await designer.type('Instruction', 'put this there')
  await designer.click([-60, -20, 24])
  await designer.picture('headset-say')
  await designer.click([21, 45, 35])
  await designer.says('Connected screw-1 to the Ø6.6 through hole of bar')
  expect((await designer.poseOf('screw-1')).position).toEqual(near([20, 40, 15]))

  await designer.choose('Service', 'Maintain')
  await designer.grasp([20, 40, 39])
  await designer.moveTo([20, 40, 100], 8)
  await designer.frames(10)
  await designer.drop()
  await designer.says('Removed screw-1')

  await designer.putTip(new Vector3(0, 1.2, -0.3))
  await designer.putTip(new Vector3(-0.1, 1.2, -0.3), 'left')
  for (const hand of ['left', 'right']) await designer.button('trigger', 1, hand)
  await designer.putTip(new Vector3(0.25, 1.2, -0.3))
  await expect.poll(() => heightOf('nut')).toBeGreaterThan(47.5)
})

test('at the desk parts are connected by picking, by dropping, by typing and by voice', async () => {
  const designer = await atDesk(await openApp({ scripts: [fakeSpeech] }))
  const { page } = designer
  const positionOf = async (id) => (await designer.poseOf(id)).position
  await opening(BENCH)(designer)

  await designer.choose('Connect', 'Connect')
  await designer.click([0, -48, 10.8])
  await designer.click([60, -40, 47.5])
  await designer.says('Connected nut to the M12 thread of stud: screwed')
  await designer.type('Slide out', '7')
  expect(await positionOf('nut')).toEqual(near([60, -40, 14.5]))
  await designer.moveTo([20, 36, 35])
  await designer.picture('desk-connect')

  await designer.turnTo('Say')
  await page.mouse.move(0, 0)
  await designer.type('Instruction', 'insert the M6 screw into the left hole of the bar')
  await designer.picture('desk-ambiguous')
  await designer.answer('screw-2')
  await designer.says('Connected screw-2')
  expect(await positionOf('screw-2')).toEqual(near([-40, 40, 15]))

  await designer.choose('Say', 'Voice')
  await expect.poll(() => page.getByRole('alert').textContent()).toMatch(/may send the sound/)
  await designer.answer('Allow')
  await page.evaluate(() => (window.spoken = 'pull this out by five millimetres'))
  await designer.moveTo([-40, 40, 39])
  await page.keyboard.down('v')
  await page.keyboard.up('v')
  await designer.says('Slid screw-2 by 5 mm')
  await designer.picture('desk-say')

  await designer.grasp([-60, -20, 24])
  await designer.moveTo([40, 40, 24 + 37])
  await designer.picture('desk-snap')
  await designer.drop()
  expect(await positionOf('screw-1')).toEqual(near([40, 40, 15]))

  await designer.choose('Connect', 'Remove')
  await designer.says('Removed screw-1')
  await designer.choose('Service', 'Replay')
  await expect.poll(async () => (await positionOf('screw-1'))[2]).toBeCloseTo(45)
  await designer.choose('Service', 'Interference')
  await designer.says('No parts overlap')
})

test.skipIf(!hasShared)(
  'an imported assembly is offered its connections, and explodes (needs the sample files)',
  async () => {
    const designer = await atDesk()
    await designer.open(samplePath('as1-oc-214.step'))
    await designer.answer('Connect them')
    await designer.says('Found 32 connections, and fixed plate-1')
    const before = await designer.poseOf('rod-1')
    await designer.choose('Service', 'Explode')
    await designer.picture('desk-exploded')
    expect(await designer.poseOf('rod-1')).not.toEqual(before)
  },
)
