import { expect, test } from 'vitest'
import { translation } from '../../src/geometry/pose.ts'
import { add } from '../../src/geometry/vector.ts'
import { offersFor } from '../../src/menus/offers.ts'
import { typedRow } from '../../src/menus/typed-value.ts'
import { calloutsIn } from '../../src/studio/aiming/values.ts'
import { beginGrasp, drop } from '../../src/tools/grasping.ts'
import { follow } from '../../src/tools/saying.ts'
import { openSketch } from '../../src/tools/sketching.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { designerAt } from '../support/pointing.ts'
import { block, play } from '../support/script.ts'
import { circle, dimension, draw } from '../support/sketching.ts'

const SLAB = 60 * 40 * 13.3

/** A slab, with a circle of radius 10 sketched on its top or elsewhere. */
async function atSlab(where: object = { face: [0, 0, 13.3] }) {
  const designer = await designerAt([block('part', [60, 40, 13.3]), circle('s', 10, [0, 0], where)])
  const { studio, editor, aimAt } = designer
  studio.selection.selectInstance('part')
  return {
    ...designer,
    volume: () => editor.state.model.system.instances.get('part').body.volume,
    /** At three times true size, where round values are whole millimetres. */
    pull: async (point, by) => {
      await beginGrasp(studio, aimAt(point), translation(point), { scale: 1 / 3, steady: true, onCue() {} })
      studio.recorder.move(translation(add(point, by)), 100)
      await drop(studio)
    },
  }
}

test.for([
  [6.2, 6],
  [-3.9, -4],
  [13.2, 13.3],
])(
  'a region that is pulled by %j is raised or cut, to a round number or to a size of the part',
  async ([by, depth]) => {
    const { studio, pull, volume } = await atSlab()
    openSketch(studio, 's')
    await pull([5, 0, 13.3], [0, 0, by])
    expect(volume()).toBeCloseTo(SLAB + cylinderVolume(10, depth))
    expect(studio.selection.sketch).toBeUndefined()
    await studio.undo()
    expect(volume()).toBeCloseTo(SLAB)
  },
)

test('a face is pulled only once it has been picked, and a pull that goes nowhere adds nothing', async () => {
  const { editor, click, pull, volume } = await atSlab()
  await pull([20, 0, 13.3], [0, 0, 30])
  expect(volume()).toBeCloseTo(SLAB)
  await click([20, 0, 43.3])
  const { document } = editor.state.model
  await expect(pull([20, 0, 43.3], [0, 0, 0.1])).rejects.toThrow('Cancelled')
  expect(editor.state.model.document).toBe(document)
  await click([20, 0, 43.3])
  await pull([20, 0, 43.3], [0, 0, 5])
  expect(volume()).toBeCloseTo(60 * 40 * 18.3)
})

test('an action takes what was picked, and its value is then typed in inches, made a parameter, or said', async () => {
  const { studio, editor, aimAt, volume } = await atSlab()
  const chamfer = offersFor(studio, studio.pickToAct(aimAt([29.9, 0, 13.3]))).find(({ label }) => label === 'Chamfer')
  await chamfer.run()
  const pick = () => studio.dialogue.set({ typing: { owner: 'chamfer-1', field: 'distance', at: [0, 0, 0] } })
  const expectSize = (size) => expect(SLAB - volume()).toBeCloseTo(20 * size ** 2)
  await play([{ do: 'units', unit: 'in' }], editor)
  pick()
  await typedRow(studio).submit('edge = 0.1')
  expectSize(2.54)
  await play([{ do: 'parameter', name: 'edge', value: 4 }], editor)
  expectSize(4)
  pick()
  await follow(studio, 'one point five millimetres')
  expectSize(1.5)
  expect(typedRow(studio)).toBeUndefined()
})

test('a region under a slab cuts upwards, by round inches in inch mode', async () => {
  const { studio, editor, pull, volume } = await atSlab({ plane: 'XY' })
  await play([{ do: 'units', unit: 'in' }], editor)
  openSketch(studio, 's')
  await pull([5, 0, 0], [0, 0, 5])
  expect(volume()).toBeCloseTo(SLAB - cylinderVolume(10, 5.08))
})

test('Extrude takes the region that it was offered on', async () => {
  const { studio, editor, aimAt, volume } = await atSlab()
  await play(
    [
      draw('s', 'rectangle', [
        [-20, -15],
        [20, 15],
      ]),
    ],
    editor,
  )
  openSketch(studio, 's')
  await offersFor(studio, studio.pickToAct(aimAt([5, 0, 13.3])))[0].run()
  expect(volume()).toBeCloseTo(SLAB + cylinderVolume(10, 10))
})

test('a dimension that is grasped and let go keeps its formula', async () => {
  const { studio, editor, pull } = await atSlab()
  await play([{ do: 'parameter', name: 'wide', value: 20 }, dimension('s', 'diameter', ['circle-1'], 'wide')], editor)
  openSketch(studio, 's')
  const { document } = editor.state.model
  const [{ at }] = calloutsIn(document, studio.selection.sketch, [], 1)
  await expect(pull([...at, 13.3], [0, 0, 0])).rejects.toThrow('Cancelled')
  expect(editor.state.model.document).toBe(document)
})

test('nothing is offered in an exploded view, and an aim at a part that has gone selects nothing', async () => {
  const { studio, editor, aimAt } = await atSlab()
  const aim = aimAt([20, 0, 13.3])
  studio.view.set({ explosion: 1 })
  expect(offersFor(studio, aim)).toEqual([])
  await play([{ do: 'delete', part: 'part' }], editor)
  studio.select(aim)
  expect(studio.state.selection.instance).toBeUndefined()
})
