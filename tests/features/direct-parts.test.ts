import { expect, test } from 'vitest'
import { findElement } from '../../src/geometry/body.ts'
import { isFace } from '../../src/geometry/element.ts'
import { addScaled, perpendiculars } from '../../src/geometry/vector.ts'
import { PAGES } from '../../src/menus/pages.ts'
import { near } from '../support/matchers.ts'
import { studioOf } from '../support/rooms.ts'
import { block, cylinder, play, subtract } from '../support/script.ts'
import { hasShared, samplePath } from '../support/shared.ts'

const { PI } = Math
const on = (name, fields) => ({ do: name, part: 'part', ...fields })
const bodyOf = (editor, id = 'part') => editor.state.model.system.instances.get(id).body
const idsOf = (editor, id = 'part') =>
  bodyOf(editor, id)
    .elements.filter(isFace)
    .map((face) => face.id)
    .toSorted()

/** Its centroid is at (−10, 0, 10), and its volume is 36,000. */
const WEDGE = { do: 'add', id: 'part', shape: 'wedge', size: [60, 40, 30] }
const DRILLED = [block('part', [60, 40, 20]), cylinder('bore', 5, 30, [0, 0, -1]), subtract('part', 'bore')]

test.each([
  ['origin', [-20, 0, 20]],
  ['centroid', [-10, 0, 10]],
])('a part is scaled about its %s, and its faces keep their ids', async (about, centroid) => {
  const { editor } = await play([WEDGE])
  const ids = idsOf(editor)
  await play([on('scale', { percent: 200, about })], editor)
  expect(bodyOf(editor)).toMatchObject({ centroid: near(centroid), volume: expect.closeTo(288_000, 3) })
  expect(idsOf(editor)).toEqual(ids)
})

test('fillets that follow a face keep their ids', async () => {
  const { editor } = await play([DRILLED, on('fillet', { faces: [[20, 0, 20]], radius: 2 })])
  const [ids, { volume }] = [idsOf(editor), bodyOf(editor)]
  await play([on('move-face', { face: [20, 0, 20], distance: 3 })], editor)
  expect(bodyOf(editor).volume).toBeCloseTo(volume + 3 * (2400 - 25 * PI), 2)
  expect(idsOf(editor)).toEqual(ids)
})

test('a mirrored copy is the other hand, has its own history, and can be mirrored again', async () => {
  const { editor, report, part } = await play([
    WEDGE,
    on('duplicate', { id: 'left', mirror: 'YZ' }),
    { do: 'duplicate', part: 'left', id: 'again', mirror: 'XY' },
    on('scale', { percent: 50 }),
  ])
  expect([report.faults, report.collisions]).toEqual([[], []])
  expect(part('left')).toMatchObject({ valid: true, volume: expect.closeTo(36_000, 3) })
  expect(bodyOf(editor, 'left').centroid).toEqual(near([10, 0, 10]))
  expect(bodyOf(editor, 'again').centroid).toEqual(near([10, 0, -10]))
  expect(idsOf(editor, 'left')).toEqual(idsOf(editor))
})

test('a split that keeps both sides gives two parts in place, which follow one parameter', async () => {
  const { editor, report } = await play([
    { do: 'parameter', name: 'level', value: 5 },
    block('part', [60, 40, 20], [7, 8, 9], [1, 2, 3, 40]),
    on('split', { by: 'XY', offset: 'level', keep: 'both' }),
    { do: 'parameter', name: 'level', value: 8 },
  ])
  expect(report.parts.map(({ id, volume, at }) => [id, Math.round(volume), at])).toEqual([
    ['part', 19_200, [7, 8, 9]],
    ['part-1', 28_800, [7, 8, 9]],
  ])
  await editor.undo()
  await editor.undo()
  expect([...editor.state.model.system.instances.keys()]).toEqual(['part'])
})

test('the tiles take a diameter as it is, split a part in two, and make a mirrored copy', async () => {
  const studio = studioOf('Designer')
  const { editor } = studio
  await play(DRILLED, editor)
  const rows = (page) => PAGES.find(({ id }) => id === page).rows(studio)
  const press = (page, name) =>
    rows(page)
      .flatMap((row) => row.entries ?? [])
      .find(({ label }) => label === name)
      .run()
  const asked = () => expect.poll(() => studio.state.dialogue.prompt).toBeTruthy()

  const picking = press('shape', 'Diameter')
  await asked()
  studio.select(studio.aimOf({ ray: { origin: [-5, 0, 30], direction: [5 ** -0.5, 0, -2 * 5 ** -0.5] }, scale: 1 }))
  await picking
  expect(bodyOf(editor).volume).toBeCloseTo(48_000 - 500 * PI, 3)
  await rows('part')
    .find(({ type, label }) => type === 'value' && label === 'Diameter')
    .submit('12')
  expect(bodyOf(editor).volume).toBeCloseTo(48_000 - 720 * PI, 3)

  const splitting = press('shape', 'Split')
  await asked()
  studio.reply('YZ')
  await splitting
  await press('part', 'Keep both')
  studio.selection.selectFeature(undefined)
  await press('part', 'Mirrored copy')
  const volumes = Array.from(editor.state.model.system.instances.values(), ({ body }) => body.volume)
  expect(volumes).toEqual(near(Array(3).fill(24_000 - 360 * PI), 1e-3))
})

test.skipIf(!hasShared).each([
  ['halves of B-splines', 'as1-oc-214.step', 'nut-1', 5, 3],
  ['half cylinders, in a part with loose curves', 'as1-pe-203.step', 'PLATE-1', 127, 508],
])('an imported hole of %s is narrowed and removed (needs the sample files)', async (_, file, part, radius, depth) => {
  const { editor } = await play([{ do: 'import', file: samplePath(file) }])
  const { volume, elements } = bodyOf(editor, part)
  const { id, origin, direction } = elements.find(({ type, hollow }) => type === 'cylinder' && hollow)
  const wall = (reach) => addScaled(origin, perpendiculars(direction)[0], reach)
  await play([{ do: 'diameter', part, face: wall(radius), diameter: radius }], editor)
  expect((bodyOf(editor, part).volume - volume) / (PI * radius ** 2 * depth)).toBeCloseTo(0.75, 4)
  expect(findElement(bodyOf(editor, part), id).radius).toBeCloseTo(radius / 2, 5)
  await play([{ do: 'remove-faces', part, faces: [wall(radius / 2)] }], editor)
  expect((bodyOf(editor, part).volume - volume) / (PI * radius ** 2 * depth)).toBeCloseTo(1, 4)
})
