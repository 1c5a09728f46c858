import { expect, test } from 'vitest'
import { sketchPage } from '../../src/menus/sketch-page.ts'
import { viewPage } from '../../src/menus/view-page.ts'
import { loadDrawing } from '../../src/tools/flat-files.ts'
import { openSketch } from '../../src/tools/sketching.ts'
import { circle, dxf, fileOf, imported } from '../support/flat-files.ts'
import { near } from '../support/matchers.ts'
import { atPrompts } from '../support/prompts.ts'
import { drilled } from '../support/script.ts'
import { sketch } from '../support/sketching.ts'

const PLATE = drilled('plate', [60, 40, 5], 3, [[20, 10]])

test('the View page writes the face that is picked, and the section', async () => {
  const designer = await atPrompts(PLATE)
  const { studio } = designer
  const files = []
  studio.host.download = (file) => files.push(file)
  await designer.use(viewPage, 'Face DXF', [[0, 0]])
  studio.view.set({ section: { origin: [20, 0, 0], direction: [1, 0, 0] } })
  await designer.use(viewPage, 'Section DXF')
  const [face, section] = await Promise.all(files.map(({ name, bytes }) => imported(name, bytes)))
  expect([face.area(), section.area()]).toEqual(near([2400 - 9 * Math.PI, (40 - 6) * 5]))
})

test('a drawing that is asked for in the headset goes where the open sketch is pointed at', async () => {
  const designer = await atPrompts([PLATE, sketch('s', 'plate', { face: [0, 0, 5] })])
  const { studio } = designer
  studio.selection.selectInstance('plate')
  openSketch(studio, 's')
  studio.device.set({ immersion: 'vr' })
  await designer.use(sketchPage, 'DXF or SVG')
  const loading = loadDrawing(studio, fileOf('hole.dxf', dxf([circle([500, 500], 2)])), studio.state.files.choosing)
  await expect.poll(() => studio.state.dialogue.prompt, { timeout: 30_000 }).toBeDefined()
  studio.select(studio.aimOf({ ray: { origin: [-12, 7, 100], direction: [0, 0, -1] }, scale: 1 }))
  await loading
  expect(studio.selection.sketch.drawing.points.at(-1).at).toEqual(near([-12, 7]))
})
