import { expect, test } from 'vitest'
import { importFile, openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { aboutAxis, rotate } from '../../src/geometry/rotation.ts'
import { toRadians } from '../../src/geometry/scalar.ts'
import { unit } from '../../src/geometry/vector.ts'
import { pageNamed } from '../../src/menus/pages.ts'
import { disc, expectVolume, motor, PLATE, pilot, plate, seated } from '../support/fitting.ts'
import { forAll } from '../support/properties.ts'
import { studioOf } from '../support/rooms.ts'
import { block, constrain, cylinder, face, play, sphere, unite } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

const pocket = (clearance: number | string = 0.5) => ({
  do: 'pocket',
  id: 'nest',
  part: 'plate',
  for: 'guest',
  clearance,
})
const guest = block('guest', [20, 10, 12], [5, 0, 6])

test('a pocket follows its part and its clearance', async () => {
  const gap = (value: number) => ({ do: 'parameter', name: 'gap', value })
  const { editor } = await expectVolume([plate, guest, gap(0.5), pocket('gap')], 21 * 11 * 4.5)
  await expectVolume([gap(0)], 20 * 10 * 4, editor)
  await expectVolume([gap(0.1), { do: 'set', id: 'guest', size: [30, 10, 12] }], 30.2 * 10.2 * 4.1, editor)
  await expectVolume([{ do: 'shift', part: 'guest', by: [0, 0, -2] }], 30.2 * 10.2 * 6.1, editor)
  const { report, part } = await play([{ do: 'shift', part: 'guest', by: [0, 0, 20] }], editor)
  expect(report.faults[0].reason).toContain('does not reach below the face')
  expect(PLATE - part('plate').volume).toBeCloseTo(30.2 * 10.2 * 6.1, 3)
})

test('a stepped part gets a stepped pocket in any frame', () =>
  forAll(3, async ({ between, direction }) => {
    const [about, degrees] = [unit(direction()), between(0, 360)]
    const at = (height: number) => rotate(aboutAxis(about, toRadians(degrees)), [0, 0, height])
    const turn = [...about, degrees]
    const [wide, narrow, clearance] = [between(8, 15), between(2, 6), between(0.05, 1)]
    const steps = [
      block('plate', [100, 80, 10], [0, 0, 0], turn),
      cylinder('guest', wide, 20, at(7), turn),
      cylinder('tip', narrow, 4, at(3), turn),
      unite('guest', 'tip'),
      pocket(clearance),
    ]
    await expectVolume(steps, disc(2 * (wide + clearance), 3 + clearance) + disc(2 * (narrow + clearance), 4))
  }))

test('a pocket has no undercut, and leaves no post in a bore', async () => {
  const flanged = [cylinder('guest', 5, 20, [0, 0, 4]), cylinder('flange', 9, 2, [0, 0, 4]), unite('guest', 'flange')]
  await expectVolume([plate, flanged, { do: 'hole', part: 'guest', at: [0, 0, 20] }, pocket()], disc(19, 6.5))
  const lying = cylinder('guest', 3, 20, [-10, 0, 8], [0, 1, 0, 90])
  await expectVolume([plate, lying, pocket()], disc(7, 21) / 2 + 7 * 21 * 2)
  await expectVolume([plate, sphere('guest', 4, [0, 0, 7]), pocket()], (2 * Math.PI * 4.5 ** 3) / 3 + disc(9, 3))
  const ring = { do: 'add', id: 'guest', shape: 'torus', radius: 10, tubeRadius: 2, at: [0, 0, 8.5] }
  await expectVolume([plate, ring, pocket()], 2 * Math.PI * 10 * (disc(5, 1) / 2 + 5 * 1.5))
})

test('a rounded part gets a rounded pocket', async () => {
  const rounded = {
    do: 'fillet',
    part: 'guest',
    faces: [[0, 0, 0]],
    edges: [
      [10, 5, 6],
      [-10, 5, 6],
      [10, -5, 6],
      [-10, -5, 6],
    ],
    radius: 2,
  }
  const r = 2.5
  const walls = (16 * 6 + 2 * r * 22 + Math.PI * r ** 2) * 2
  const floor = 16 * 6 * r + (Math.PI * r ** 2 * 22) / 2 + (2 * Math.PI * r ** 3) / 3
  await expectVolume([plate, guest, rounded, pocket()], walls + floor)
})

test('a motor stays seated, and only its boss is let in', async () => {
  const studio = studioOf('Ada')
  await play([plate, motor, pilot, seated], studio.editor)
  studio.selection.selectInstance('motor')
  const [, { entries }] = pageNamed('fit').rows(studio)
  await entries.find(({ label }) => label === 'Pocket').run()
  const { editor } = await expectVolume([], disc(22.4, 2.2), studio.editor)
  await expectVolume([{ do: 'set', id: 'plate', size: [100, 80, 30] }], disc(22.4, 2.2), editor, 3 * PLATE)
})

test('a part that could not be lifted out is marked', async () => {
  const roof = [block('post', [10, 10, 9], [-30, 0, 10]), block('roof', [70, 10, 2], [0, 0, 19])]
  const steps = [
    plate,
    roof,
    unite('plate', 'post'),
    unite('plate', 'roof'),
    guest,
    { ...pocket(), face: [40, 30, 10] },
  ]
  expect((await play(steps)).report.faults[0].reason).toContain('could not come out')
})

test('the pocket of an imported part outlives it, in the file too, and can be repeated', async () => {
  const made = await play([guest])
  const { editor } = await play([plate])
  await editor.run(importFile({ name: 'guest.step', bytes: (await made.editor.write('guest.step')).bytes }))
  const id = [...editor.state.model.document.instances.keys()].at(-1)
  const row = { do: 'linear-pattern', part: 'plate', features: ['nest'], along: 'Y', count: 2, spacing: 20 }
  await expectVolume([{ ...pocket(), for: id }, row], 2 * 21 * 11 * 4.5, editor)
  await play([{ do: 'delete', part: id }], editor)
  const opened = new Editor(kernel)
  await opened.run(openFile({ name: 'a.mortise', bytes: (await editor.write('a.mortise')).bytes }))
  const { report, part } = await play([], opened)
  expect(report.faults.map((fault) => fault.id)).toEqual(['nest'])
  expect(PLATE - part('plate').volume).toBeCloseTo(2 * 21 * 11 * 4.5, 3)
  await expectVolume(
    [
      { do: 'unlink', id: 'nest' },
      { do: 'set', id: 'nest', clearance: 1 },
    ],
    2 * 22 * 12 * 5,
    opened,
  )
})

test('a part cannot be seated on the floor of its own pocket, which would sink without end', async () => {
  const { editor } = await play([plate, guest, pocket(0.1)])
  const onFloor = constrain('against', face('guest', [0, 0, 0]), face('plate', [5, 0, 5.9]))
  await expect(play([onFloor], editor)).rejects.toThrow('"nest" follows "guest", and a constraint')
})
