import { describe, expect, test } from 'vitest'
import { toWorld } from '../../src/geometry/pose.ts'
import { add, distance } from '../../src/geometry/vector.ts'
import { near } from '../support/matchers.ts'
import { hasShared, samplePath } from '../support/shared.ts'
import { holdsStillUntil, makeBush } from './bush.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

async function withMouse(prepare = async (_app) => {}) {
  const designer = await atDesk()
  await prepare(designer)
  const { keyboard } = designer.page
  return { ...designer, undo: () => keyboard.press('Control+z'), redo: () => keyboard.press('Control+Shift+z') }
}

describe.each([
  ['headset', inHeadset],
  ['mouse', withMouse],
])('with the %s', (name, begin) => {
  test('a boss is seated on a disc, united, bored through and exported', async () => {
    await makeBush(await begin(), name)
  })

  test.skipIf(!hasShared)(
    'a bolt is lifted out of a real assembly and put back exactly (needs the sample files)',
    async () => {
      const designer = await begin(async (app) => {
        await app.open(samplePath('as1-oc-214.step'))
        await app.says('Opened as1-oc-214.step')
      })
      const designed = await designer.poseOf('bolt-2')
      // The top of the head is the bolt's origin.
      const head = designed.position
      await designer.picture(`${name}-assembly`)
      await designer.grasp(head)
      await designer.moveTo(add(head, [0, 0, 110]), 3)
      await designer.drop()
      await designer.says('Moved bolt-2')
      const lifted = (await designer.poseOf('bolt-2')).position
      expect(distance(lifted, head)).toBeGreaterThan(50)

      await designer.grasp(lifted)
      await designer.moveTo(add(head, [1, -1, 1.5]), 3)
      await holdsStillUntil(designer, /^1 degree/)
      await designer.drop()
      await designer.picture(`${name}-bolt-back`)
      const back = await designer.poseOf('bolt-2')
      for (const point of [
        [0, 0, 0],
        [0, 0, 37],
      ])
        expect(toWorld(back, point)).toEqual(near(toWorld(designed, point), 1e-3))
    },
  )
})
