import { expect, test } from 'vitest'
import { findElement } from '../../src/geometry/body.ts'
import { projectPicked } from '../../src/tools/projecting.ts'
import { disc, expectVolume, motor, PLATE, plate } from '../support/fitting.ts'
import { studioOf } from '../support/rooms.ts'
import { block, play, subtract } from '../support/script.ts'

const CORNERS = [50, -50].flatMap((x) => [40, -40].map((y) => [x, y, 5]))
const rounded = [plate, { do: 'fillet', id: 'round', part: 'plate', edges: CORNERS, radius: 10 }]
const onTop = { do: 'sketch', id: 's', part: 'plate', face: [0, 0, 10] }
const ON_ARC = [40 + 10 * Math.SQRT1_2, 30 + 10 * Math.SQRT1_2, 10]
const outline = (face, part?) => ({ do: 'project', sketch: 's', part, face, guide: false })

test('an arc comes in as an arc, from either side, and an edge still as its whole circle', async () => {
  for (const [z, flip] of [
    [10, 1],
    [0, -1],
  ]) {
    const { document } = await play([
      rounded,
      { ...onTop, face: [0, 0, z] },
      { do: 'project', sketch: 's', arc: ON_ARC },
      { do: 'project', sketch: 's', edge: ON_ARC },
      { do: 'set', id: 'round', radius: 20 },
    ])
    const { drawing, fault, freedom } = document.features.get('s')
    const [arc, circle] = drawing.curves
    const at = (id: string) =>
      drawing.points.find((point) => point.id === id).at.map((value) => Number(value.toFixed(8)))
    const ends = [
      [50, 20 * flip],
      [30, 40 * flip],
    ]
    expect([fault, freedom, circle.id, circle.radius]).toEqual([undefined, 0, 'circle-1', expect.closeTo(20)])
    expect([arc.from, arc.to].map(at)).toEqual(flip > 0 ? ends : ends.toReversed())
  }
})

test('the outline of a face makes a profile, which follows it', async () => {
  const area = (width: number, radius: number) => width * 80 - (4 - Math.PI) * radius ** 2 - disc(5.5, 1)
  const hole = { do: 'hole', part: 'plate', at: [20, 0, 10] }
  const steps = [rounded, hole, onTop, outline([0, 0, 10]), { do: 'extrude', sketch: 's', depth: 5 }]
  const { editor } = await expectVolume(steps, 0, undefined, 15 * area(100, 10))
  const edits = [
    { do: 'set', id: 'round', radius: 3 },
    { do: 'set', id: 'plate', size: [60, 80, 10] },
  ]
  await expectVolume(edits, 0, editor, 15 * area(60, 3))
})

test('the outline of one piece of a split face is that piece alone', async () => {
  const groove = [block('groove', [10, 100, 4], [10, 0, 8]), subtract('plate', 'groove')]
  const steps = [plate, groove, onTop, outline([40, 0, 10]), { do: 'extrude', sketch: 's', depth: 5 }]
  await expectVolume(steps, 10 * 80 * 2 - 35 * 80 * 5)
})

test("another part's outline follows its shape and its pose, and is marked once it has gone", async () => {
  const removed = (side: number) => 2 * (side * 42 - 4 * disc(2.5, 1))
  const cut = { do: 'extrude', sketch: 's', mode: 'subtract', depth: 2 }
  const { editor } = await expectVolume([plate, motor, onTop, outline([0, 0, 0], 'motor'), cut], removed(42))
  const edits = [
    { do: 'set', id: 'motor', size: [50, 42, 30] },
    { do: 'shift', part: 'motor', by: [10, 0, 0], turn: [0, 0, 1, 170] },
  ]
  const { part } = await expectVolume(edits, removed(50), editor)
  expect(part('plate').centroid[0]).toBeCloseTo((-10 * removed(50)) / (PLATE - removed(50)), 6)
  await expectVolume([{ do: 'duplicate', part: 'plate' }], removed(50), editor)
  const after = await play([{ do: 'delete', part: 'motor' }], editor)
  expect(after.report.faults[0]).toEqual({ id: 's', reason: expect.stringContaining('"motor", which it follows') })
  expect(PLATE - after.part('plate').volume).toBeCloseTo(removed(50), 3)
  await expectVolume([{ do: 'unlink', id: 's' }], removed(50), editor)
})

test("the Project tile takes another part's face, as a profile", async () => {
  const studio = studioOf('Ada')
  const { editor } = await play([plate, block('lid', [20, 10, 5], [0, 0, 30]), onTop], studio.editor)
  studio.selection.selectInstance('plate')
  studio.selection.openSketch('s')
  const done = projectPicked(studio)
  studio.reply('As profile')
  await new Promise(setImmediate)
  const element = findElement(editor.state.model.system.instances.get('lid').body, 'top')
  studio.reply({ part: 'lid', element, at: [0, 0, 5] })
  await done
  await expectVolume([{ do: 'extrude', sketch: 's', depth: 1 }], -200, editor)
})
