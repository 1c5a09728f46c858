import { expect, test } from 'vitest'
import { add, scale } from '../../src/geometry/vector.ts'
import { canonicalJson } from '../../src/model/recipe.ts'
import { scriptOf } from '../../src/script/recording.ts'
import { preferencesFrom } from '../../src/studio/state/preferences.ts'
import { beginGrasp, drop } from '../../src/tools/grasping.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { studioOf } from '../support/rooms.ts'
import { BASE, block, cylinder, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

test('trembling grasps, of parts and of faces, replay to the very same model', () =>
  forAll(6, async (random) => {
    const studio = studioOf('Designer')
    await play([BASE, cylinder('peg', 5, 30, [0, 0, 30])], studio.editor)
    for (let grasp = 0; grasp < 3; grasp++) {
      studio.modes.set({ grasps: random.pick(['part', 'part', 'face']) })
      const origin = add(studio.editor.state.model.system.instances.get('peg').pose.position, [1, 0, 300])
      const aim = studio.aimOf({ ray: { origin, direction: [0, 0, -1] }, scale: 0.7 })
      const rotation = random.rotation()
      await beginGrasp(studio, aim, { position: aim.point, rotation }, { scale: 0.7, onCue: () => {} })
      for (let frame = 0; frame < 40; frame++) {
        const position = add(add(aim.point, scale([0.1, 0, -0.2], frame)), random.within(0.3))
        studio.recorder.move({ position, rotation }, random.between(8, 14), frame < 3)
      }
      studio.recorder.nudge(1)
      studio.attempt(() => studio.recorder.next())
      studio.recorder.confirm()
      await drop(studio)
    }
    const { document } = await play(await scriptOf(studio.recorder.takes, kernel))
    expect(studio.recorder.takes).toHaveLength(3)
    for (const table of ['instances', 'constraints', 'features'])
      expect(canonicalJson([...document[table]])).toBe(canonicalJson([...studio.editor.state.model.document[table]]))
  }))

test('a recording keeps the placement that Next chose', async () => {
  const studio = studioOf('Designer')
  await play([BASE, block('shelf', [100, 60, 5], [0, 0, 33]), block('cube', [10, 10, 10], [0, 0, 21])], studio.editor)
  const aim = studio.aimOf({ ray: { origin: [300, 0, 26], direction: [-1, 0, 0] }, scale: 1 })
  await beginGrasp(studio, aim, { position: aim.point, rotation: [0, 0, 0, 1] }, { onCue: () => {} })
  studio.recorder.next()
  await drop(studio)
  const { part } = await play(await scriptOf(studio.recorder.takes, kernel))
  expect(part('cube').at).toEqual(near([0, 0, 23]))
})

test('a damaged preference falls back alone', () => {
  expect(preferencesFrom({ mainHand: 'left', benchLift: 'high', unknown: 1 })).toEqual({
    ...preferencesFrom(null),
    mainHand: 'left',
  })
})
