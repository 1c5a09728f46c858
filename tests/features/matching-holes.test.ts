import { expect, test } from 'vitest'
import { applyUpdate, Doc, encodeStateAsUpdate } from 'yjs'
import { importFile, openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { screwFor } from '../../src/features/linked/mouths.ts'
import { elementsOfType } from '../../src/geometry/body.ts'
import { pageNamed } from '../../src/menus/pages.ts'
import { SharedModel } from '../../src/room/shared-model.ts'
import { disc, expectVolume, motor, PLATE, plate, seated } from '../support/fitting.ts'
import { studioOf } from '../support/rooms.ts'
import { axis, block, constrain, cylinder, face, play, unite } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

const match = { do: 'matching-holes', id: 'holes', part: 'plate', of: 'motor' }
const FOUR = 4 * disc(3.4, 10)
const rounded = (value: number) => Number(value.toFixed(5)) + 0

const holesIn = (editor, part = 'plate') =>
  elementsOfType(editor.state.model.system.instances.get(part).body, 'cylinder')
    .map(({ origin }) => origin.slice(0, 2).map(rounded).join())
    .toSorted()
const square = (x: number, y: number, half: number) =>
  [-half, half].flatMap((dx) => [-half, half].map((dy) => [x + dx, y + dy].join())).toSorted()

test('holes match the motor, switch between clearance and tapped, and follow its size in one undo step', async () => {
  const { editor } = await expectVolume([plate, motor, seated, match], FOUR)
  expect(holesIn(editor)).toEqual(square(0, 0, 15.5))
  await expectVolume([{ ...match, tapped: true, depth: 6 }], 4 * disc(2.5, 6), editor)
  await expectVolume([{ ...match, size: 'M4' }], 4 * disc(4.5, 10), editor)
  await expectVolume([match, { do: 'parameter', name: 'pitch', value: 26 }], FOUR, editor)
  expect(holesIn(editor)).toEqual(square(0, 0, 13))
  await play([{ do: 'undo' }], editor)
  expect(holesIn(editor)).toEqual(square(0, 0, 15.5))
  await expectVolume([{ do: 'set', id: 'tap', diameter: 3.3 }], 4 * disc(4.5, 10), editor)
})

test('holes follow the poses that constraints restore, and take their screws along', async () => {
  const { editor } = await play([
    plate,
    motor,
    seated,
    match,
    cylinder('pin', 1.5, 10, [15.5, 15.5, 0]),
    constrain('coaxial', axis('pin', [1.5, 0, 5]), axis('plate', [17.2, 15.5, 5])),
    constrain('distance', face('motor', [21, 0, 15]), face('plate', [50, 0, 5]), { id: 'gap', value: 29 }),
    constrain('distance', face('motor', [0, 21, 15]), face('plate', [0, 40, 5]), { value: 19 }),
  ])
  const { part } = await expectVolume([{ do: 'set', id: 'gap', value: 9 }], FOUR, editor)
  expect(holesIn(editor)).toEqual(square(20, 0, 15.5))
  expect(part('pin').at.slice(0, 2).map(rounded)).toEqual([35.5, 15.5])
  await expectVolume([{ do: 'set', id: 'plate', size: [120, 80, 16] }], 4 * disc(3.4, 16), editor, 120 * 80 * 16)
  expect(holesIn(editor)).toEqual(square(30, 0, 15.5))
})

test('a screw that is in both parts does not stop the motor from moving', async () => {
  const { editor } = await play([
    plate,
    motor,
    seated,
    constrain('distance', face('motor', [21, 0, 15]), face('plate', [50, 0, 5]), { id: 'gap', value: 29 }),
    match,
    cylinder('pin', 1.25, 14, [15.5, 15.5, 0]),
    constrain('coaxial', axis('pin', [1.25, 0, 5]), axis('plate', [17.2, 15.5, 5])),
    constrain('coaxial', axis('pin', [1.25, 0, 5]), axis('motor', [16.75, 15.5, 2])),
  ])
  const { part, report } = await expectVolume([{ do: 'set', id: 'gap', value: 9 }], FOUR, editor)
  expect(part('pin').at[0]).toBeCloseTo(35.5, 4)
  expect(Math.max(...report.constraints.map(({ error }) => error))).toBeLessThan(1e-6)
})

test('only the seated wall is drilled, past a chamfer or a counterbore, and not for a recess round a shaft', async () => {
  const steps = [
    plate,
    block('far', [100, 80, 4], [0, 0, -8]),
    block('web', [4, 80, 4], [48, 0, -4]),
    unite('plate', 'web'),
    unite('plate', 'far'),
    cylinder('motor', 25, 30, [0, 0, 10]),
    { do: 'hole', part: 'motor', at: [15, 0, 0], size: 'M4', style: 'counterbore' },
    { do: 'hole', part: 'motor', at: [-15, 0, 0], size: 'M5', style: 'countersink' },
    { do: 'hole', part: 'motor', at: [0, 0, 0], diameter: 9, depth: 3 },
    cylinder('shaft', 2.5, 3, [0, 0, 10]),
    unite('motor', 'shaft'),
    match,
  ]
  await expectVolume(steps, disc(4.5, 10) + disc(5.5, 10), undefined, PLATE + 100 * 80 * 4 + 4 * 80 * 4)
})

test('an inch hole is matched by an inch one', async () => {
  const inch = { do: 'set', id: 'tap', diameter: '0.201 in' }
  await expectVolume([plate, motor, inch, seated, match], 4 * disc(0.281 * 25.4, 10))
})

test('a hole of no standard size is for the nearest screw', () => {
  expect([3, 4, 6.5, 8, 30, 0.5].map(screwFor)).toEqual(['M3', 'M4', 'M6', 'M8', undefined, undefined])
})

test('holes stay when the motor is deleted, marked until the link is broken, and follow no namesake', async () => {
  const { editor } = await play([plate, motor, match])
  const { report, part } = await play([{ do: 'delete', part: 'motor' }, block('motor', [9, 9, 9], [0, 0, 10])], editor)
  expect(report.faults).toEqual([{ id: 'holes', reason: expect.stringContaining('"motor", which it follows, has') }])
  expect(PLATE - part('plate').volume).toBeCloseTo(FOUR, 3)
  await expectVolume(
    [
      { do: 'unlink', id: 'holes' },
      { ...match, tapped: true },
    ],
    4 * disc(2.5, 10),
    editor,
  )
})

test('a cycle of references is refused by name', async () => {
  const { editor } = await play([plate, motor, match])
  await expect(play([{ do: 'matching-holes', part: 'motor', of: 'plate', size: 'M6' }], editor)).rejects.toThrow(
    'cycle: "motor" → "plate" → "motor"',
  )
})

test('a duplicate keeps its holes, and a file that is added follows its own motor', async () => {
  const { editor } = await play([plate, motor, match])
  const file = { name: 'pair.mortise', bytes: (await editor.write('pair.mortise')).bytes }
  await editor.run(importFile(file))
  const [twinPlate, twinMotor] = [...editor.state.model.document.instances.keys()].slice(2)
  await expectVolume(
    [
      { do: 'duplicate', part: 'plate', id: 'copy' },
      { do: 'shift', part: twinMotor, by: [10, 0, 0] },
      { do: 'shift', part: 'motor', by: [0, 5, 0] },
    ],
    FOUR,
    editor,
  )
  expect(['plate', twinPlate, 'copy'].map((id) => holesIn(editor, id))).toEqual([
    square(0, 5, 15.5),
    square(10, 0, 15.5),
    square(0, 0, 15.5),
  ])
})

test('an imported motor is matched, and the file opens as it was stored', async () => {
  const made = await play([motor])
  const { editor } = await play([plate])
  await editor.run(importFile({ name: 'motor.step', bytes: (await made.editor.write('motor.step')).bytes }))
  const of = [...editor.state.model.document.instances.keys()].at(-1)
  await expectVolume([{ ...match, of }], FOUR, editor)
  const opened = new Editor(kernel)
  await opened.run(openFile({ name: 'a.mortise', bytes: (await editor.write('a.mortise')).bytes }))
  await expectVolume([{ do: 'shift', part: of, by: [3, 0, 0] }], FOUR, opened)
  expect(holesIn(opened)).toEqual(square(3, 0, 15.5))
})

test('with the motor selected, one tile drills the plate, and the page switches the holes', async () => {
  const studio = studioOf('Ada')
  await play([plate, motor, seated], studio.editor)
  const press = (label: string) =>
    pageNamed('fit')
      .rows(studio)
      .flatMap((row) => (row.type === 'buttons' ? row.entries : []))
      .find((entry) => entry.label === label)
      .run()
  studio.selection.selectInstance('motor')
  await press('Clearance holes')
  await expectVolume([], FOUR, studio.editor)
  await press('Tapped')
  await expectVolume([], 4 * disc(2.5, 10), studio.editor)
})

test('a hole that is there already is left, and a narrower one is opened up', async () => {
  const drill = (x: number, diameter: number) => ({ do: 'hole', part: 'plate', at: [x, 15.5, 10], diameter })
  const { warnings } = await expectVolume([plate, drill(15.5, 3.4), drill(-15.5, 3.3), motor, match], FOUR)
  expect(warnings).toEqual([expect.stringContaining('Left out 1 hole')])
})

test('in a room, holes that one person adds follow the motor that another moves meanwhile', async () => {
  const people = ['Ada', 'Ben'].map((name) => {
    const [shared, editor] = [new Doc(), new Editor(kernel)]
    new SharedModel(shared, editor, { name, canEdit: true }).start(() => {})
    return { shared, editor }
  })
  const meet = async () => {
    for (const from of people) for (const to of people) applyUpdate(to.shared, encodeStateAsUpdate(from.shared))
    for (const { editor } of people) {
      do await editor.consult(async () => {})
      while (editor.state.busy)
    }
  }
  const [ada, ben] = people.map(({ editor }) => editor)
  await play([plate, motor], ada)
  await meet()
  await play([match], ada)
  for (const x of [4, 8]) {
    await play([{ do: 'shift', part: 'motor', by: [4, 0, 0] }], ben)
    await meet()
    expect([holesIn(ada), holesIn(ben)]).toEqual([square(x, 0, 15.5), square(x, 0, 15.5)])
  }
  await ben.undo()
  await meet()
  expect([holesIn(ada), holesIn(ben)]).toEqual([square(4, 0, 15.5), square(4, 0, 15.5)])
})
