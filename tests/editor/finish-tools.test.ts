import { expect, test, vi } from 'vitest'
import { fromJson, toJson } from '../../src/files/document-json.ts'
import { featureRows } from '../../src/menus/history-rows.ts'
import { DONE } from '../../src/tools/picking.ts'
import { shape } from '../../src/tools/shaping.ts'
import { studioOf } from '../support/rooms.ts'
import { block, play } from '../support/script.ts'
import { extrude, rectangle } from '../support/sketching.ts'
import { on, spandrel } from '../support/volumes.ts'

async function designerOf(steps) {
  const studio = studioOf('Designer')
  await play(steps, studio.editor)
  const asked = () => vi.waitUntil(() => studio.state.dialogue.prompt, { timeout: 30_000, interval: 1 })
  return {
    studio,
    volume: () => studio.editor.state.model.system.instances.get('part').body.volume,
    /** Answers each prompt in turn: with a choice, or by pointing straight down at an [x, y]. */
    answer: async (...replies) => {
      for (const reply of replies) {
        await asked()
        if (typeof reply === 'string') studio.reply(reply)
        else studio.select(studio.aimOf({ ray: { origin: [...reply, 200], direction: [0, 0, -1] }, scale: 1 }))
        await new Promise(setImmediate)
      }
    },
    press: (wanted: string) =>
      featureRows(studio, 'part')
        .flatMap((row) => (row.type === 'buttons' ? row.entries : []))
        .find(({ label }) => label === wanted)
        .run(),
  }
}

test("a fillet's face is picked for a pattern, which is then given a second direction, saved and undone", async () => {
  const { studio, volume, answer, press } = await designerOf([
    block('part', [100, 60, 10]),
    rectangle('box', [10, 10], { face: [0, 0, 10] }),
    extrude('lug', 'box', { depth: 8 }),
    on('fillet', { id: 'round', edges: [[5, 0, 18]], radius: 4 }),
  ])
  const lug = 800 - 10 * spandrel(4)
  await Promise.all([shape(studio, 'linear-pattern'), answer([-2, 0], [3, 0], DONE, 'X')])
  expect(studio.editor.state.model.document.features.get(studio.state.selection.feature)).toMatchObject({
    sources: ['lug', 'round'],
  })
  expect(volume()).toBeCloseTo(60_000 + 3 * lug)

  await Promise.all([press('Two ways'), answer('Y')])
  expect(volume()).toBeCloseTo(60_000 + 6 * lug)
  const { document } = studio.editor.state.model
  expect(JSON.parse(toJson(fromJson(toJson(document), () => document.blobs)))).toEqual(JSON.parse(toJson(document)))

  await play([{ do: 'undo' }], studio.editor)
  expect(volume()).toBeCloseTo(60_000 + 3 * lug)
})

test('a chamfer is made unequal, flipped, and made equal again', async () => {
  const { studio, volume, press } = await designerOf([
    block('part', [50, 36, 24]),
    on('chamfer', { id: 'bevel', edges: [[0, -18, 24]], distance: 4 }),
  ])
  studio.selection.selectInstance('part')
  studio.selection.selectFeature('bevel')
  await press('Unequal')
  await press('Flip')
  expect(volume()).toBeCloseTo(43_200 - 25 * 4 * 2)
  await press('Unequal')
  expect(volume()).toBeCloseTo(43_200 - 25 * 4 * 4)
})
