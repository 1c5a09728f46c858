import { expect, test } from 'vitest'
import { preferencesFrom } from '../../src/editor/preferences.ts'
import { scriptOf } from '../../src/editor/script/recording.ts'
import { add, scale } from '../../src/geometry/vector.ts'
import { canonicalJson } from '../../src/model/recipe.ts'
import { forAll } from '../support/properties.ts'
import { studioOf } from '../support/rooms.ts'
import { BASE, cylinder, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

test('trembling grasps, of parts and of faces, replay to the very same model', () =>
  forAll(6, async (random) => {
    const studio = studioOf('Designer')
    await play([BASE, cylinder('peg', 5, 30, [0, 0, 30])], studio.editor)
    for (let grasp = 0; grasp < 3; grasp++) {
      studio.set({ grasps: random.pick(['part', 'part', 'face']) })
      const origin = add(studio.editor.state.model.system.parts.get('peg').pose.position, [1, 0, 300])
      const aim = studio.aimOf({ ray: { origin, direction: [0, 0, -1] }, scale: 0.7 })
      const rotation = random.rotation()
      await studio.grasp(aim, { position: aim.point, rotation }, { scale: 0.7, onCue: () => {} })
      for (let frame = 0; frame < 40; frame++) {
        const position = add(add(aim.point, scale([0.1, 0, -0.2], frame)), random.within(0.3))
        studio.recorder.move({ position, rotation }, random.between(8, 14), frame < 3)
      }
      studio.recorder.nudge(1)
      studio.recorder.confirm()
      await studio.drop()
    }
    const { document } = await play(await scriptOf(studio.recorder.takes, kernel))
    expect(studio.recorder.takes).toHaveLength(3)
    for (const table of ['instances', 'constraints', 'features'])
      expect(canonicalJson([...document[table]])).toBe(canonicalJson([...studio.editor.state.model.document[table]]))
  }))

test('a damaged preference falls back alone', () => {
  expect(preferencesFrom({ mainHand: 'left', benchLift: 'high', unknown: 1 })).toEqual({
    ...preferencesFrom(null),
    mainHand: 'left',
  })
})
