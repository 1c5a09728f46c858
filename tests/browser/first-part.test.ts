import { describe, expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { summarise } from '../../src/files/summary.ts'
import { toWorld } from '../../src/geometry/pose.ts'
import { turnBetween } from '../../src/geometry/rotation.ts'
import { add, distance, norm } from '../../src/geometry/vector.ts'
import { near } from '../support/matchers.ts'
import { hasShared, kernel, samplePath } from '../support/shared.ts'
import { measureStl } from '../support/stl.ts'
import { BORED_VOLUME, carry, holdsStillUntil } from './bush.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

const DESIGNERS = [
  {
    name: 'headset',
    begin: inHeadset,
    undo: (designer) => designer.press('x-button', 'left'),
    redo: (designer) => designer.press('y-button', 'left'),
  },
  {
    name: 'mouse',
    begin: async (prepare = async (_app) => {}) => {
      const designer = await atDesk()
      await prepare(designer)
      return designer
    },
    undo: (designer) => designer.page.keyboard.press('Control+z'),
    redo: (designer) => designer.page.keyboard.press('Control+Shift+z'),
  },
]

describe.each(DESIGNERS.map((designer) => [designer.name, designer]))('with the %s', (name, { begin, undo, redo }) => {
  test('a boss is seated on a disc, united, bored through and exported', async () => {
    const designer = await begin()
    await designer.choose('Add', 'Disc')
    await designer.choose('Add', 'Cylinder')
    await designer.says('Added cylinder-1')
    await designer.picture(`${name}-add`)

    await carry(designer, 'cylinder-1', [0, -15, 25], [1.5, -1, 12])
    await designer.picture(`${name}-proposal`)
    await holdsStillUntil(designer, /^1 degree/)
    await designer.picture(`${name}-seated`)
    await designer.drop()
    await designer.says('Placed cylinder-1: against, coaxial')
    const seated = await designer.poseOf('cylinder-1')
    expect(seated.position).toEqual(near([0, 0, 10]))

    await designer.grasp([0, -15, 35])
    await designer.moveTo([40, -20, 50])
    await designer.drop()
    const spun = await designer.poseOf('cylinder-1')
    expect(spun.position).toEqual(near([0, 0, 10]))
    expect(norm(turnBetween(seated.rotation, spun.rotation))).toBeGreaterThan(0.2)

    await designer.choose('Join', 'Unite')
    await designer.says('United cylinder-1 with disc-1')
    await designer.choose('Add', 'Rod')
    await carry(designer, 'rod-1', [0, -6, 30], [1, -1, 52])
    await holdsStillUntil(designer, /^1 degree/)
    await designer.drop()
    await designer.choose('Grasp', 'Insert')
    await designer.grasp([0, -6, 110])
    await designer.moveTo([0, -6, 62], 3)
    await designer.picture(`${name}-insertion`)
    await designer.drop()
    await designer.says('Placed rod-1: aligned')
    await designer.choose('Join', 'Subtract')
    await designer.says('Subtracted rod-1 from disc-1')
    await undo(designer)
    await designer.says('Undone: Subtracted')
    await redo(designer)
    await designer.says('Redone: Subtracted')
    await designer.picture(`${name}-bored`)

    const step = await designer.downloaded(() => designer.choose('File', 'STEP'))
    const summary = await summarise(await readFile(step, kernel), kernel)
    expect(summary).toMatchObject({ parts: 1, faces: 6, valid: true, volume: expect.closeTo(BORED_VOLUME, 2) })
    const stl = measureStl((await designer.downloaded(() => designer.choose('File', 'STL'))).bytes)
    expect(stl.openEdges).toBe(0)
    expect(stl.volume / BORED_VOLUME).toBeCloseTo(1, 2)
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
