import { expect, test } from 'vitest'
import { PAGES } from '../../src/menus/pages.ts'
import { studioOf } from '../support/rooms.ts'
import { cylinder, play } from '../support/script.ts'
import { draw, sketch } from '../support/sketching.ts'

async function designerOf(steps) {
  const studio = studioOf('Designer')
  await play(steps, studio.editor)
  const rows = () => PAGES.flatMap((page) => (page.id === 'shape' || page.id === 'part' ? page.rows(studio) : []))
  return {
    studio,
    press: (label) =>
      rows()
        .flatMap((row) => row.entries ?? [])
        .find((entry) => entry.label === label)
        .run(),
    type: (label, text) =>
      rows()
        .find((row) => row.type === 'value' && row.label === label)
        .submit(text),
    volume: () => studio.editor.state.model.system.instances.get('part').body.volume,
  }
}

test('the tile raises a wall on an open sketch, its rows change it, and that can be undone', async () => {
  const { studio, press, type, volume } = await designerOf([
    sketch('s'),
    draw('s', 'line', [
      [20, 0],
      [0, 0],
      [0, 10],
    ]),
  ])
  studio.selection.selectInstance('part')
  await press('Thin wall')
  expect(volume()).toBeCloseTo(560)
  await press('Wall outside')
  await type('Second depth', '2 + 3')
  expect(volume()).toBeCloseTo(960)
  await studio.undo()
  expect(volume()).toBeCloseTo(640)
})

test('the tile threads the shaft that is pointed at', async () => {
  const { studio, press, volume } = await designerOf([cylinder('part', 5, 2)])
  const threading = press('Thread')
  await new Promise(setImmediate)
  studio.select(
    studio.aimOf({
      ray: { origin: [20, 50, 1], direction: [-20 / Math.hypot(20, 50), -50 / Math.hypot(20, 50), 0] },
      scale: 0.1,
    }),
  )
  await threading
  expect(volume()).toBeLessThan(42 * Math.PI)
})
