import { expect, test } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { block, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { spandrel } from '../support/volumes.ts'
import { openApp, opening } from './app.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

const TRAY = [
  block('tray', [120, 80, 40]),
  {
    do: 'fillet',
    id: 'corners',
    part: 'tray',
    edges: [1, -1].flatMap((x) => [1, -1].map((y) => [60 * x, 40 * y, 20])),
    radius: 10,
  },
]
const ABOVE = [0, -120, 200]

async function dressTray(designer, name) {
  const volume = async () => {
    const editor = new Editor(kernel)
    await editor.run(openFile(await designer.downloaded(() => designer.choose('File', 'Save'))))
    return (await play([], editor)).part('tray').volume
  }
  await designer.choose('Shape', 'Shell')
  await designer.click([0, 0, 40], ABOVE)
  await designer.answer('Done')
  await designer.says('Added shell-1')
  await designer.type('Thickness', '45')
  await designer.says(/Walls of 45 mm do not fit: they would leave no cavity\. .* mm/)
  await designer.picture(`${name}-marked`)
  await designer.type('Thickness', '5')
  await designer.choose('Part', 'Outward')
  await designer.says('Changed shell-1')

  await designer.choose('Shape', 'Chamfer')
  await designer.click([0, -44.7, 40], ABOVE)
  await designer.answer('Done')
  await designer.says('Added chamfer-1')
  await designer.choose('Part', 'Tangents')
  await designer.says('Changed chamfer-1')
  await designer.picture(`${name}-options`)
  return volume()
}

/** Walls of 5 round the tray, with a chamfer of 1 along one straight side. */
const DRESSED = (130 * 90 - 4 * spandrel(15)) * 45 - (120 * 80 - 4 * spandrel(10)) * 40 - 100 / 2

test('with the mouse, a shell is marked, mended and turned outwards, and a chamfer keeps to its own edge', async () => {
  const app = await openApp()
  await opening(TRAY)(app)
  expect(await dressTray(await atDesk(app), 'desk')).toBeCloseTo(DRESSED, 2)
})

test('and with a controller', async () => {
  expect(await dressTray(await inHeadset(opening(TRAY)), 'headset')).toBeCloseTo(DRESSED, 2)
})
