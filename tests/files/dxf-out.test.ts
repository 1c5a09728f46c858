import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { Editor } from '../../src/editor/editor.ts'
import { playScript } from '../../src/script/play.ts'
import { box, circle, dxf, imported } from '../support/flat-files.ts'
import { near } from '../support/matchers.ts'
import { block, cylinder, drilled, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { draw, sketch } from '../support/sketching.ts'

const { PI, SQRT2 } = Math

/** Plays the steps and a `dxf` step, and reads what that wrote. */
async function cut(steps, what, editor = new Editor(kernel)) {
  await play(steps, editor)
  let written
  const store = async (_, bytes) => void (written = bytes)
  await playScript(JSON.stringify({ do: 'dxf', file: 'cut.dxf', ...what }), { editor, refused: [], warn() {}, store })
  return { ...(await imported('cut.dxf', written)), text: new TextDecoder().decode(written) }
}

const PLATE = [
  drilled('plate', [60, 40, 5], 3, [[20, 10]]),
  { do: 'fillet', part: 'plate', edges: [[-30, -20, 2]], radius: 8 },
]
const AREA = 2400 - 9 * PI - (1 - PI / 4) * 64

test.each([
  [5, [20, 10]],
  [0, [20, -10]],
])('the face at height %d is seen from outside, however its part is turned', async (z, hole) => {
  const turned = { do: 'shift', part: 'plate', by: [7, 8, 9], turn: [1, 2, 3, 50] }
  const { types, centres, curves, area, warnings } = await cut([PLATE, turned], { part: 'plate', face: [0, 0, z] })
  expect(types.join()).toBe('arc,circle,line,line,line,line')
  expect(centres[curves.filter(({ centre }) => centre).findIndex(({ radius }) => radius)]).toEqual(near(hole))
  expect(area()).toBeCloseTo(AREA, 6)
  expect(warnings).toEqual([])
})

test('a section goes through every visible part', async () => {
  const others = [
    cylinder('pin', 4, 20, [60, 0, 0]),
    block('away', [5, 5, 5], [90, 0, 0]),
    { do: 'hide', part: 'away' },
  ]
  const { area } = await cut([PLATE, others], { at: [0, 0, 2], normal: [0, 0, 1] })
  expect(area()).toBeCloseTo(AREA + 16 * PI, 6)
})

test('a slanting section of a cylinder is an ellipse, within 0.01 mm', async () => {
  const { area } = await cut([cylinder('pin', 10, 60)], { at: [0, 0, 30], normal: [1, 0, 1] })
  expect(Math.abs(area() - 100 * PI * SQRT2)).toBeLessThan(0.01 * 77)
})

test('a sketch is written without its construction lines, in the unit of the model', async () => {
  const steps = [
    sketch('s'),
    draw('s', 'circle', [
      [0, 0],
      [12.7, 0],
    ]),
    draw(
      's',
      'line',
      [
        [0, 0],
        [50, 9],
      ],
      { guide: true },
    ),
  ]
  const { editor } = await play(steps)
  await editor.run(({ document }) => ({ document: { ...document, unit: 'in' }, summary: 'Inches' }))
  const { curves, text } = await cut([], { sketch: 's' }, editor)
  expect(curves).toMatchObject([{ type: 'circle', radius: expect.closeTo(12.7, 8) }])
  expect(text).toMatch(/\$INSUNITS\n70\n1\n[^]*\nCIRCLE\n[^]*?\n40\n0.5\n/)
})

test.each([
  [{ part: 'pin', face: [10, 0, 5] }, /Only a flat face/],
  [{ at: [0, 0, 99], normal: [0, 0, 1] }, /no solid in that plane/],
  [{ sketch: 's', part: 'pin' }, /Give a sketch/],
  [{ sketch: 's' }, /no curves/],
])('%j is refused', (what, reason) => expect(cut([cylinder('pin', 10, 60), sketch('s')], what)).rejects.toThrow(reason))

test('a script takes a drawing into a sketch on a side, centred, and one undo takes it out', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'mortise-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const file = join(folder, 'window.dxf')
  writeFileSync(file, dxf([box(2, 1), circle([1, 0.5], 0.2)], { units: 0 }))
  const { part, editor } = await play([
    block('wall', [60, 40, 30]),
    sketch('s', 'wall', { face: [30, 0, 5] }),
    { do: 'sketch-import', sketch: 's', file, unit: 'cm', centre: [0, 15] },
    { do: 'extrude', sketch: 's', depth: 2 },
  ])
  expect(part('wall').volume).toBeCloseTo(72_000 + 2 * (200 - 4 * PI), 5)
  expect(part('wall').centroid.slice(1)).toEqual(near([0, 15]))
  const { document } = await play([{ do: 'undo' }, { do: 'undo' }], editor)
  expect(document.features.get('s').drawing.curves).toEqual([])
})
