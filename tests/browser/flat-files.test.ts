import { expect, test } from 'vitest'
import { box, circle, dxf, imported, line, svg } from '../support/flat-files.ts'
import { atDesk } from './desk.ts'

test('a DXF opens in the unit that is chosen, takes an SVG, and leaves as a DXF of both', async () => {
  const designer = await atDesk()
  const { page } = designer
  const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  const holes = Array.from({ length: 120 }, (_, i) => circle([1 + (i % 30) * 0.6, 0.6 + Math.floor(i / 30) * 0.6], 0.2))
  await designer.open(file('panel.dxf', dxf([box(20, 14), holes, line([1, 12], [3, 12])], { units: 0 })))
  await press('Centimetres')
  await designer.says(/^Opened panel.dxf — 2 open ends/)
  await designer.picture('flat-opened')

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('DXF or SVG')])
  await chooser.setFiles(file('badge.svg', svg('<rect x="60" width="40" height="20" rx="6"/>')))
  await press('Keep its origin')
  await designer.says('Added badge.svg to sketch-1')
  await designer.picture('flat-added')

  const { name, bytes } = await designer.downloaded(() => press('Sketch DXF'))
  const { curves } = await imported(name, bytes)
  expect(curves).toHaveLength(4 + 120 + 1 + 8)
  expect(curves.find(({ type }) => type === 'circle').radius).toBeCloseTo(2, 9)
})
