import { expect, test } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { block, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { draw, extrude, sketch } from '../support/sketching.ts'
import { openApp, opening } from './app.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

/** A block of 120 × 60 × 40, with a slot that leaves prongs 30 and 60 wide. */
const FORK = [
  block('fork', [120, 60, 40]),
  sketch('s', 'fork', { face: [0, 0, 40] }),
  draw('s', 'rectangle', [
    [-30, -40],
    [0, 40],
  ]),
  extrude('slot', 's', { mode: 'subtract', depth: 20 }),
]
const ABOVE = [0, -120, 200]

async function shapeProngs(designer, name) {
  await designer.choose('Shape', 'Chamfer')
  await designer.click([30, -29.5, 40], ABOVE)
  await designer.picture(`${name}-edge-piece`)
  await designer.answer('Done')
  await designer.says('Added chamfer-1')
  await designer.choose('Shape', 'Shell')
  await designer.click([-45, 0, 40], ABOVE)
  await designer.picture(`${name}-face-piece`)
  await designer.choose('Shape', 'Push/pull')
  await designer.click([-45, 0, 40], ABOVE)
  await designer.says('Added push-1')

  const editor = new Editor(kernel)
  await editor.run(openFile(await designer.downloaded(() => designer.choose('File', 'Save'))))
  return (await play([], editor)).part('fork').volume
}

/** The wide prong is chamfered by 1 mm, and the narrow one pulled by 5. */
const SHAPED = 252_000 - 60 / 2 + 30 * 60 * 5

test('the mouse picks one piece of a split edge, and of a split face', async () => {
  const app = await openApp()
  await opening(FORK)(app)
  expect(await shapeProngs(await atDesk(app), 'desk')).toBeCloseTo(SHAPED, 4)
})

test('so does a controller', async () => {
  expect(await shapeProngs(await inHeadset(opening(FORK)), 'headset')).toBeCloseTo(SHAPED, 4)
})
