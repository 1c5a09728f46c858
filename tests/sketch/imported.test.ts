import { expect, test } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { polar } from '../../src/geometry/planar.ts'
import { positionOf, radiusOf, strokeIn } from '../../src/sketch/drawing.ts'
import { openEndsIn } from '../../src/sketch/open-ends.ts'
import { cellsIn } from '../../src/sketch/regions.ts'
import { arc, box, circle, dxf, imported, line, polygon } from '../support/flat-files.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { play } from '../support/script.ts'

const { PI } = Math
const read = (...entities) => imported('a.dxf', dxf(entities))

test('gaps are closed by moving lines, and arcs stay as they are', () =>
  forAll(20, async ({ within }) => {
    const off = (x, y) =>
      within(0.025)
        .slice(0, 2)
        .map((by, k) => by + [x, y][k])
    const sides = [line(off(0, -5), off(30, -5)), line(off(0, 5), off(30, 5))]
    const { area, warnings } = await read(sides, arc([0, 0], 5, 90, 270), arc([30, 0], 5, 270, 90))
    expect(area()).toBeCloseTo(300 + 25 * PI, 9)
    expect(warnings).toEqual([expect.stringMatching(/^Closed \d gaps/)])
  }))

test('a gap between arcs is closed, and they keep their size', () =>
  forAll(20, async ({ within }) => {
    const { sketch, curves, volume } = await read(arc([0, 0], 10, 0, 180), arc(within(0.02), 10.01, 180.1, 359.9))
    for (const { id } of curves.filter(({ type }) => type === 'arc'))
      expect(Math.abs(radiusOf(strokeIn(sketch.drawing, id)) - 10.005)).toBeLessThan(0.025)
    expect(Math.abs((await volume()) - 100 * PI)).toBeLessThan(1.5)
  }))

test('an arc that all but closes is a circle of its size', async () => {
  expect((await read(arc([0, 0], 10, 0, 359.9))).curves).toMatchObject([{ type: 'circle', radius: 10 }])
})

test('duplicates are dropped, whichever way they run', async () => {
  const { area, warnings } = await read(box(20, 10), line([20, 0], [0, 0]), circle([5, 5], 2), circle([5, 5], 2))
  expect(warnings).toEqual(['Dropped 2 duplicate curves.'])
  expect(area()).toBeCloseTo(200 - 4 * PI, 9)
})

test('a wide gap stays open and is told of, but an end on another curve is not open', async () => {
  const { sketch, warnings } = await read(
    line([0, 0], [9, 0]),
    line([9, 0], [5, 5]),
    line([5, 5], [0, 0.2]),
    line([4, 0], [5, 5]),
  )
  expect(openEndsIn(sketch.drawing)).toEqual([
    [0, 0],
    [0, 0.2],
  ])
  expect(warnings).toEqual(['2 open ends, marked in the sketch; one is at (0, 0).'])
})

test('sides that are shorter than a gap are kept', async () => {
  const { curves } = await read(polygon(Array.from({ length: 300 }, (_, i) => polar([0, 0], 1, (i * PI) / 150))))
  expect(curves).toHaveLength(300)
})

/** A regular polygon of radius 500, whose sides bulge. */
const scalloped = (sides: number) =>
  polygon(Array.from({ length: sides }, (_, i) => [...polar([0, 0], 500, (2 * PI * i) / sides), 0.2]))

test('2,000 arcs in a chain can be dimensioned, dragged, saved and opened', async () => {
  const { editor, sketch, curves } = await read(scalloped(2000))
  expect(sketch.freedom).toBe(2000 * 3)
  expect(cellsIn(sketch.drawing)).toHaveLength(1)
  const { document, report } = await play(
    [
      { do: 'dimension', sketch: sketch.id, kind: 'radius', of: [curves[7].id], value: 2.2 },
      { do: 'drag', sketch: sketch.id, point: [500, 0], to: [500.5, 0] },
    ],
    editor,
  )
  const { drawing } = document.features.get(sketch.id)
  expect(report.sketches[0].dof).toBe(2000 * 3 - 1)
  expect(radiusOf(strokeIn(drawing, curves[7].id))).toBeCloseTo(2.2, 6)
  expect(positionOf(drawing, curves[0].from)).toEqual(near([500.5, 0], 1e-4))
  expect(strokeIn(drawing, curves[0].id).arc.sweep).toBeCloseTo(4 * Math.atan(0.2), 9)
  const { bytes } = await editor.write('a.mortise')
  expect((await editor.run(openFile({ name: 'a.mortise', bytes }))).document.features.get(sketch.id).drawing).toEqual(
    drawing,
  )
})

test('a plate with 150 holes extrudes to its area', async () => {
  const holes = Array.from({ length: 150 }, (_, i) => circle([5 + 5 * (i % 15), 5 + 5 * Math.floor(i / 15)], 1))
  expect(await (await read(box(100, 60), holes)).volume()).toBeCloseTo(6000 - 150 * PI, 5)
})
