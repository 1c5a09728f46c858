import { expect, test } from 'vitest'
import { arc, at, block, box, circle, dxf, imported, insert, line, polygon, record } from '../support/flat-files.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'

const { PI, SQRT1_2 } = Math
const read = (entities, options?) => imported('plate.dxf', dxf(entities, options))
const SLOT = polygon([
  [0, 0],
  [30, 0, 1],
  [30, 10],
  [0, 10, 1],
])
const PLATE = dxf([SLOT, circle([15, 5], 2)])
const PLATE_AREA = 300 + 25 * PI - 4 * PI
const BELOW = [210, 0, 220, 0, 230, -1]

test('bulges are arcs, and the sketch extrudes to its area', async () => {
  const { types, warnings, volume, sketch } = await imported('plate.dxf', PLATE)
  expect(types).toEqual(['arc', 'arc', 'circle', 'line', 'line'])
  expect(warnings).toEqual([])
  expect(sketch.freedom).toBe(4 * 2 + 2 + 3)
  expect(await volume()).toBeCloseTo(PLATE_AREA, 6)
})

test('an old polyline leaves out the frame of its spline', async () => {
  const vertex = (place, ...more) => record('VERTEX', at(10, place), ...more)
  const vertices = [vertex([0, 0]), vertex([99, 99], 70, 16), vertex([10, 0], 42, 1)]
  expect((await read([record('POLYLINE', 70, 1), vertices, record('SEQEND')])).area()).toBeCloseTo(12.5 * PI, 9)
})

test('what is drawn from below is mirrored in X, but an ellipse only runs the other way', async () => {
  const half = await read([
    arc([10, 0], 5, 270, 90, BELOW),
    polygon(
      [
        [10, 5],
        [10, -5],
      ],
      BELOW,
    ),
  ])
  expect(half.centres).toEqual([near([-10, 0])])
  expect(half.area()).toBeCloseTo(12.5 * PI, 9)
  const quarter = record('ELLIPSE', at(10, [5, 0]), at(11, [8, 0]), 40, 0.5, 41, 0, 42, PI / 2, BELOW)
  const sector = await read([quarter, line([5, 0], [13, 0]), line([5, 0], [5, -4])])
  expect(sector.types).toEqual(['ellipse', 'line', 'line'])
  expect(await sector.volume()).toBeCloseTo(8 * PI, 5)
})

test('a rational spline that is a circle becomes one', async () => {
  const poles = [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
    [1, 0],
  ]
  const knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].flatMap((knot) => [40, knot])
  const weighted = poles.flatMap(([x, y], i) => [10, 20 * x, 20, 20 * y, 41, i % 2 ? SQRT1_2 : 1])
  const { curves } = await read([record('SPLINE', 71, 2, knots, weighted)])
  expect(curves).toMatchObject([{ type: 'circle', radius: expect.closeTo(20, 6) }])
})

test('a parabola becomes arcs, and encloses two thirds of its box', async () => {
  const knots = [0, 0, 0, 1, 1, 1].flatMap((knot) => [40, knot])
  const parabola = record('SPLINE', 71, 2, knots, at(10, [0, 0]), at(10, [20, 60]), at(10, [40, 0]))
  const { volume, warnings } = await read([parabola, line([0, 0], [40, 0])])
  expect(warnings).toEqual(['Arcs stand for 1 free curve, within 0.01 mm.'])
  expect(Math.abs((await volume()) - 800)).toBeLessThan(0.01 * 75)
})

test('a spline of fit points keeps its end tangents', async () => {
  const spline = record('SPLINE', at(12, [0, 1]), at(13, [0, -1]), at(11, [0, 0]), at(11, [30, 0]))
  // The Bézier (0, 0), (0, 10), (30, 10), (30, 0) encloses 3/5 of its frame.
  expect(Math.abs((await read([spline, line([0, 0], [30, 0])])).area() - 180)).toBeLessThan(0.01 * 36)
})

test('nested blocks are scaled, mirrored, turned and arrayed', async () => {
  const blocks = [
    block('Hole', [1, 1], circle([2, 1], 0.5)),
    block('row', [0, 0], insert('HOLE', [0, 0], 41, -2, 42, 2)),
  ]
  const { centres, curves } = await read([insert('row', [100, 0], 50, 90, 70, 2, 44, 10, 71, 2, 45, 30)], { blocks })
  expect(centres).toEqual(
    [
      [100, -2],
      [100, 8],
      [70, -2],
      [70, 8],
    ].map((centre) => near(centre)),
  )
  expect(curves[0].radius).toBeCloseTo(1, 12)
})

test('any placing of a block scales its area by the determinant', () =>
  forAll(25, async ({ within }) => {
    const [x, y, turn] = within(3).map((value) => value + Math.sign(value) * 0.5)
    const blocks = [
      block('a', [3, 4], SLOT, circle([15, 5], 2)),
      block('b', [0, 0], insert('a', [7, 1], 50, 50 * turn)),
    ]
    const { area } = await read([insert('b', [50, 9], 41, x, 42, turn > 0 ? y : -x, 50, 40 * y)], { blocks })
    expect(area() / Math.abs(x * (turn > 0 ? y : x))).toBeCloseTo(PLATE_AREA, 2)
  }))

test("the unit is the file's, else the one given, else millimetres with a warning", async () => {
  const areaIn = async (units, unit?) => (await imported('a.dxf', dxf([box(2, 1)], { units }), { unit })).area()
  expect([await areaIn(1, 'm'), await areaIn(0, 'cm'), await areaIn(0)]).toEqual(near([2 * 25.4 ** 2, 200, 2]))
  expect((await read([box(2, 1)], { units: 0 })).warnings).toEqual([expect.stringMatching(/no unit/)])
})

test('what is hidden, on paper or not a curve is left out and counted', async () => {
  const layers = [record('LAYER', 2, 'Ice', 70, 1), record('LAYER', 2, 'off', 62, -7)]
  const blocks = [block('b', [0, 0], circle([0, 0], 9), circle([0, 0], 3, 8, 'cut'))]
  const hidden = [circle([0, 0], 1, 8, 'ICE'), insert('b', [0, 0], 8, 'Ice'), insert('b', [0, 0], 8, 'off')]
  const others = [circle([0, 0], 2, 67, 1), record('TEXT'), record('MTEXT'), record('HATCH'), record('DIMENSION')]
  const { curves, warnings } = await read([hidden, others], { layers, blocks })
  expect(curves).toMatchObject([{ radius: 3 }])
  expect(warnings).toEqual([
    'Left out: hidden items (3), items in paper space (1), text (2), hatches (1), dimensions (1).',
  ])
})

test('a drawing that is not flat says so', async () => {
  expect((await read([line([0, 0], [5, 0], 31, 5)])).warnings[0]).toMatch(/not flat/)
})

test.each([
  ['CRLF', PLATE.replaceAll('\n', '\r\n')],
  ['CR', PLATE.replaceAll('\n', '\r')],
  ['lower case', PLATE.toLowerCase()],
  ['padding and no last line end', PLATE.trim().replaceAll('\n', ' \n  ')],
  ['a byte order mark', `\uFEFF${PLATE}`],
  ['UTF-16', Buffer.from(`\uFEFF${PLATE}`, 'utf16le')],
  ['a code page', Buffer.from(`999\nGröße\n${PLATE}`, 'latin1')],
  ['decimal commas', PLATE.replace('\n40\n2\n', '\n40\n2,0\n')],
])('%s makes no difference', async (_, content) => {
  expect((await imported('PLATE.DXF', content)).area()).toBeCloseTo(PLATE_AREA, 9)
})

const doubling = Array.from({ length: 40 }, (_, i) =>
  block(`b${i}`, [0, 0], Array(2).fill(insert(`b${i + 1}`, [0, 0]))),
)

test.each([
  ['', /empty/],
  ['solid cube\nendsolid', /not a DXF/],
  ['AutoCAD Binary DXF\r\n\x1a\0', /binary DXF/],
  ['AC1032\0\0', /DWG/],
  [dxf([record('TEXT')]), /no curves. Left out: text \(1\)/],
  [dxf([circle([0, 0], '5 mm')]), /should be a number/],
  [dxf([circle([1e30, 0], 5)]), /too far/],
  [dxf([record('SPLINE', at(10, [0, 0]), at(10, [1, 1]))]), /knots/],
  [dxf([insert('a', [0, 0])], { blocks: [block('a', [0, 0], insert('a', [1, 1]))] }), /contains itself/],
  [dxf([insert('b0', [0, 0])], { blocks: doubling }), /unfolds/],
  [dxf([insert('a', [0, 0], 70, 999, 71, 999)], { blocks: [block('a', [0, 0], box(1, 1))] }), /10,000 curves/],
])('bad file %# is refused in a line, and the model stays', async (content, reason) => {
  const { editor } = await imported('plate.dxf', PLATE)
  const { model } = editor.state
  await expect(imported('bad.dxf', content, {}, editor)).rejects.toThrow(reason)
  expect(editor.state.model).toBe(model)
})

test('a file that is cut anywhere is refused', async () => {
  for (let length = 1; length < PLATE.length - 1; length++)
    await expect(imported('cut.dxf', PLATE.slice(0, length))).rejects.toThrow(/^cut.dxf: .*DXF/)
})
