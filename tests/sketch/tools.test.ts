import { expect, test, vi } from 'vitest'
import { lift } from '../../src/geometry/planar.ts'
import { sketchPage } from '../../src/menus/sketch-page.ts'
import { drawSketches } from '../../src/scene/cues/sketch-cues.ts'
import { itemNear } from '../../src/sketch/drawing.ts'
import { worldFrameOf } from '../../src/studio/aiming/aim.ts'
import { openSketch } from '../../src/tools/sketching.ts'
import { drafted, expectArea, plate, shape } from '../support/drafting.ts'
import { near } from '../support/matchers.ts'
import { studioOf } from '../support/rooms.ts'

const { PI } = Math

/** Uses the Sketch page as a designer would, and draws the cues before each answer. */
async function sketching(steps) {
  const studio = studioOf('designer')
  await drafted([{ do: 'sketch', id: 's', part: 'part' }, steps], studio.editor)
  studio.selection.selectInstance('part')
  openSketch(studio, 's')
  const rows = () => sketchPage.rows(studio)
  const type = (label, text) =>
    rows()
      .find((row) => row.type === 'value' && row.label === label)
      .submit(text)
  const pen = {
    unit: 'mm',
    handScale: 1,
    label() {},
    value() {},
    dot() {},
    line: (from, to) => expect([...from, ...to].every(Number.isFinite) || from).toBe(true),
  }
  const aimAt = (at) => {
    const { sketch } = studio.selection
    const point = lift(worldFrameOf(studio.editor.state.model.document, sketch), at)
    return { pointer: { scale: 0.5 }, point, item: itemNear(sketch.drawing, at, 0.5) }
  }
  /** Each answer is a place, one of the prompt's choices, or what to type in rows. */
  async function use(label, ...answers) {
    const done = rows()
      .flatMap((row) => row.entries ?? [])
      .find((entry) => entry.label === label)
      .run()
    for (const answer of answers) {
      const prompt = await vi.waitUntil(() => studio.state.dialogue.prompt, { interval: 1, timeout: 20_000 })
      studio.aim = Array.isArray(answer) ? aimAt(answer) : undefined
      drawSketches(pen, studio)
      if (typeof answer === 'string') studio.reply(prompt.choices.find((choice) => choice === answer))
      else if (studio.aim) studio.select(studio.aim)
      else for (const [row, text] of Object.entries(answer)) type(row, text)
    }
    await done
  }
  return { studio, use, type, now: () => drafted([], studio.editor) }
}

test('corners are cut and a wall is offset from the page, and each is one step to undo', async () => {
  const { studio, use, type, now } = await sketching(plate(60, 40))
  await use('Fillet', { Radius: '8' }, [30, 20], [-30, 20], 'Done')
  await type('Radius', '10')
  await use('Chamfer', [30, -20], 'Done')
  expectArea(await now(), 2400 - 50 * (4 - PI) - 2)
  await studio.undo()
  await use('Offset', [10, 20], 'One curve', 'Whole chain', [10, 17.1])
  await type('Offset', '4')
  expectArea(await now(), 2400 - 52 * 32 - 32 * (4 - PI))
})

test('a circle is placed by the axes and its rim, then mirrored and patterned', async () => {
  const { use, type, now } = await sketching([shape('circle', 20, 3, 25, 3)])
  await use('Relate', [20, 3], 'X axis')
  const [x] = (await now()).at('point-1')
  await use('Dimension', [x + 5, 0], 'Y axis', 'Far rim')
  await type('Diameter', '10')
  await type('Distance', '35')
  expect((await now()).at('point-1')).toEqual(near([30, 0]))
  await use('Mirror', [35, 0], 'Done', 'Y axis')
  await use('Linear pattern', [35, 0], 'Done', { Count: '2' }, 'Y axis')
  await type('Count', '3')
  await use('Circular pattern', [-35, 0], 'Done', { Count: '2', Angle: '90' }, [0, 0])
  expectArea(await now(), 5 * 25 * PI)
})

test('the further shapes are drawn by hand, and trimmed', async () => {
  const { use, type, now } = await sketching([])
  await use('Centred rectangle', [0.2, 0.1], [30.1, 19.9])
  await use('Ellipse', [0, 0], [20.1, 0.3], [1, 8.1])
  await type('First axis', '40')
  await type('Second axis', '20')
  await use('Slot', [100, 0], [120, 0], [110, 5])
  await type('Slot width', '10')
  await type('Overall length', '40')
  expect((await now()).area()).toBeCloseTo(2400 - 200 * PI + 300 + 25 * PI, 1)
  await use('Elliptical arc', [0, 100], [30, 100], [0, 115], [30.3, 100], [-20, 112])
  await use('Spline', [0, 200], [20, 220], [40, 200], 'Done')
  await use('Spline', [0, 300], [20, 320], [40, 300], [0.4, 300.2])
  await use('Line', [20, 190], [20, 205], 'Done')
  await use('Tangent arc', [20, 190], [40, 170])
  await use('Point', [70, 70], [80, 90], 'Done')
  await use('Extend', [20, 203], 'Done')
  await use('Trim', [-30, 5], 'Done')
  const { drawing, at, fault } = await now()
  const [open, closed, line, arc] = drawing.curves.slice(-4)
  expect([fault, closed.to, line.to, arc.type]).toEqual([undefined, closed.from, open.through[0], 'arc'])
  expect([at(line.to), drawing.curves.some(({ id }) => id === 'line-2')]).toEqual([near([20, 220]), false])
})

test('a text is placed from the page in one step, and its words are typed there', async () => {
  const { studio, use, type, now } = await sketching([])
  await use('Text', [5, 5], [5, 15])
  await type('Text', 'H')
  const one = (await now()).area()
  await type('Text', 'HH')
  await type('Height', '20')
  expect((await now()).area()).toBeCloseTo(8 * one, 6)
  for (let step = 0; step < 4; step++) await studio.undo()
  expect((await now()).drawing.curves).toEqual([])
})
