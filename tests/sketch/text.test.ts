import { expect, test } from 'vitest'
import { drafted, edit, shape, size } from '../support/drafting.ts'
import { play } from '../support/script.ts'
import { extrude, SLAB, SLAB_VOLUME, set, sketch } from '../support/sketching.ts'

const written = (text, [x, y] = [0, 10]) => [
  shape('line', 0, 0, x, y),
  size('length', ['line-1'], 10, { id: 'high' }),
  edit('text', { line: 'line-1', text }),
]
const bodyIn = ({ editor }) => editor.state.model.system.instances.get('part').body
const extentOf = ({ mesh }, axis) => {
  const along = mesh.positions.filter((_, index) => index % 3 === axis)
  return [Math.min(...along), Math.max(...along)]
}

test('a capital is as high as its line is long, and reads away from it to the right', async () => {
  const upright = bodyIn(await play([sketch('s'), written('H'), extrude('letter', 's')]))
  expect(extentOf(upright, 1)).toEqual([expect.closeTo(0, 4), expect.closeTo(10, 4)])
  expect(extentOf(upright, 0)[0]).toBeGreaterThan(0)
  const turned = bodyIn(await play([sketch('s'), written('H', [-10, 0]), extrude('letter', 's')]))
  expect(extentOf(turned, 0)).toEqual([expect.closeTo(-10, 4), expect.closeTo(0, 4)])
  expect(extentOf(turned, 1)).toEqual(extentOf(upright, 0).map((x) => expect.closeTo(x, 4)))
})

test('an engraving takes the area of its letters times its depth, which goes with the square of their height', async () => {
  const { editor, area } = await drafted(
    [],
    (await play([SLAB, sketch('s', 'part', { face: [0, 0, 20] }), written('B8')])).editor,
  )
  const played = await play([extrude('mark', 's', { mode: 'subtract', depth: 1 })], editor)
  expect(SLAB_VOLUME - bodyIn(played).volume).toBeCloseTo(area(), 3)
  expect(SLAB_VOLUME - bodyIn(await play([set('s', { high: 5 })], editor)).volume).toBeCloseTo(area() / 4, 3)
  expect(editor.state.model.faults.size).toBe(0)
})

test.for([
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789',
  'abcdefghijklmnopqrstuvwxyz',
  `"'<>&#%@$(),.:;/+-=°±Ø×?!`,
  'äßçŁőΩπЖя',
])('%s has a profile', async (words) => {
  // Ink covers between a tenth and a half of a square for each letter.
  const area = (await drafted(written(words))).area() / words.length
  expect(area).toBeGreaterThan(10)
  expect(area).toBeLessThan(50)
})

test('a pattern repeats a text, and empty words take it away', async () => {
  const one = await drafted(written('7'))
  const area = one.area()
  const three = await drafted(
    [edit('sketch-linear-pattern', { of: ['line-1'], along: 'x-axis', count: 3, spacing: 20 })],
    one.editor,
  )
  expect(three.area()).toBeCloseTo(3 * area, 6)
  expect((await drafted([written('7'), edit('text', { line: 'line-1', text: '' })])).area).toThrow('nothing drawn')
})

test.for([
  [written('零'), 'The font has no "零".'],
  [written('x'.repeat(41)), 'at most 40 letters, not 41'],
  [[shape('circle', 0, 0, 5, 0), edit('text', { line: 'circle-1', text: 'A' })], 'Text stands on a drawn line'],
  [[written('A', [6, 8]), edit('sketch-mirror', { of: ['line-1'], about: 'y-axis' })], 'Mirror the feature instead'],
])('what cannot be written is refused: $1', async ([steps, reason]) => {
  await expect(drafted(steps)).rejects.toThrow(reason)
})

test('empty words leave a line of the profile as it is', async () => {
  const { area } = await drafted([shape('rectangle', 0, 0, 4, 5), edit('text', { line: 'line-1', text: '' })])
  expect(area()).toBeCloseTo(20)
})
