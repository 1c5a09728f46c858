import { expect, test } from 'vitest'
import { soundnessOf, stlTriangles } from '../support/printed.ts'
import { block } from '../support/script.ts'
import { openApp, opening } from './app.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

const BRICKS = [block('small', [20, 20, 20]), block('large', [20, 20, 40], [50, 0, 0])]
const volumeOf = ({ bytes }) => soundnessOf(stlTriangles(bytes)).volume

test('the desktop exports the selected part alone', async () => {
  const designer = await atDesk(await openApp())
  await opening(BRICKS)(designer)
  await designer.click([0, 0, 20])
  await designer.choose('Export', 'Selected only')
  await designer.choose('Export', 'Fine')
  await designer.picture('export-page-desktop')
  expect(volumeOf(await designer.downloaded(() => designer.choose('Export', 'STL')))).toBeCloseTo(8000)
})

test('the wrist menu has the choice of fineness', async () => {
  const designer = await inHeadset(opening(BRICKS))
  await designer.choose('Export', 'Fine')
  await designer.picture('export-page-wrist')
  expect(volumeOf(await designer.downloaded(() => designer.choose('Export', 'STL')))).toBeCloseTo(24_000)
})
