import { expect, test } from 'vitest'
import { sum } from '../../src/geometry/scalar.ts'
import { block, drilled, sphere } from '../support/script.ts'
import { openApp, opening } from './app.ts'
import { atDesk } from './desk.ts'
import { viewOf } from './pixels.ts'

const range = (count, from = 0, step = 1) => Array.from({ length: count }, (_, index) => from + index * step)
const painted = (part, colour) => ({ do: 'colour', part, colour })

async function lookingAt(steps) {
  const app = await openApp()
  await opening(steps)(app)
  const designer = await atDesk(app)
  await designer.page.mouse.move(0, 0)
  return designer
}

test('edges do not speckle through a cover of 0.4 mm, which is under two pixels', async () => {
  const holes = range(5, -32, 16).flatMap((x) => range(4, -24, 16).map((y) => [x, y]))
  const designer = await lookingAt([drilled('plate', [90, 70, 6], 5, holes), block('cover', [100, 80, 0.4], [0, 0, 6])])
  const view = await viewOf(designer)
  await designer.picture('cover')
  const spots = await view.spotsOf(range(461, -46, 0.2).flatMap((x) => range(181, -36, 0.4).map((y) => [x, y, 6.4])))
  const speckles = spots.filter(([x, y]) => Math.abs(view.greyAt(x, y) - view.greyAt(x + 2, y)) > 4)
  // A few single samples of the holes' walls remain, where they are seen edge on. The edges would be 4% of the cover.
  expect(speckles.length / spots.length).toBeLessThan(0.0005)
})

test('edges have one width whichever way they run, and a ball has an outline as wide', async () => {
  const designer = await lookingAt([
    block('cube', [40, 40, 40], [-30, 0, 0]),
    sphere('ball', 20, [30, 0, 20]),
    painted('cube', '#ffffff'),
    painted('ball', '#ffffff'),
  ])
  const view = await viewOf(designer)
  /** In pixels: the ink across a line, against the mean of what lies on its two sides. */
  const widthAt = ([x, y], [dx, dy], slant) => {
    const greys = range(9, -4).map((step) => view.greyAt(x + step * dx, y + step * dy))
    const ground = (greys[0] + greys[8]) / 2
    return (sum(greys.map((grey) => ground - grey)) / (ground - 37)) * slant
  }
  const widths = []
  for (const [from, to] of [
    [
      [-45, -20, 40],
      [-15, -20, 40],
    ],
    [
      [-45, 20, 40],
      [-15, 20, 40],
    ],
    [
      [-10, -15, 40],
      [-10, 15, 40],
    ],
    [
      [-10, -20, 5],
      [-10, -20, 35],
    ],
    [
      [-45, -20, 0],
      [-15, -20, 0],
    ],
  ]) {
    const spots = await view.spotsOf(range(21, 0, 0.05).map((share) => from.map((x, k) => x + share * (to[k] - x))))
    const [dx, dy] = [0, 1].map((k) => Math.abs(spots[20][k] - spots[0][k]))
    const slant = Math.max(dx, dy) / Math.hypot(dx, dy)
    widths.push(sum(spots.map((spot) => widthAt(spot, dx > dy ? [0, 1] : [1, 0], slant))) / spots.length)
  }
  const [[x, middle]] = await view.spotsOf([[30, 0, 20]])
  const top = range(Math.floor(middle)).findLast((y) => view.greyAt(x, y) < 140)
  widths.push(widthAt([x, top], [0, 1], 1))
  for (const width of widths) expect(Math.abs(width - 1.25)).toBeLessThan(0.45)
})

test('a shadow lies straight under a part, paler the higher it is, and a held part casts one on other parts', async () => {
  const designer = await lookingAt([
    block('low', [24, 24, 2], [-55, -25, 16]),
    block('high', [24, 24, 2], [-5, -25, 60]),
    block('table', [44, 44, 4], [60, -25, 0]),
    block('held', [16, 16, 2], [60, -25, 24]),
  ])
  const greys = async (...points) => {
    const view = await viewOf(designer)
    return Promise.all(points.map(async (point) => sum(await view.colourOf(point)) / 3))
  }
  const onTable = [62, -27, 4]
  const [low, high, open, table] = await greys([-53, -27, 0], [-3, -27, 0], [5, 45, 0], onTable)
  expect(high).toBeLessThan(open - 10)
  expect(low).toBeLessThan(high - 10)

  await designer.page.keyboard.down('Alt')
  await designer.grasp([60, -25, 26])
  await designer.moveTo([63, -25, 26])
  await designer.picture('held-shadow')
  expect((await greys(onTable))[0]).toBeLessThan(table - 15)
  await designer.drop()
  expect((await greys(onTable))[0]).toBeCloseTo(table, -1)
})

test('the solid before an open sketch is cut out of the view, and comes back when it closes', async () => {
  const designer = await lookingAt([
    block('base', [60, 60, 10]),
    block('roof', [60, 60, 4], [0, 0, 30]),
    painted('base', '#2040e0'),
    painted('roof', '#e02020'),
    { do: 'sketch', id: 'plan', part: 'base', face: [0, 0, 10] },
    {
      do: 'draw',
      sketch: 'plan',
      shape: 'circle',
      points: [
        [0, 0],
        [10, 0],
      ],
    },
  ])
  const isRed = async (point) => {
    const [red, , blue] = await (await viewOf(designer)).colourOf(point)
    return red > blue
  }
  await designer.page.getByRole('navigation', { name: 'Parts' }).getByRole('button', { name: 'base' }).click()
  await designer.page.getByRole('button', { name: /^plan/ }).click()
  await designer.choose('Part', 'Open')
  await designer.picture('sketch-within')
  expect(await isRed([-18, -18, 34])).toBe(false)
  await designer.choose('Sketch', 'Finish')
  expect(await isRed([-18, -18, 34])).toBe(true)
})

test('the page and the studio follow the system to dark and back, unless a theme is chosen', async () => {
  const designer = await lookingAt([block('block', [40, 40, 10])])
  const { page } = designer
  const areDark = async () => {
    await designer.frames()
    const panel = await page.locator('.shell').evaluate((shell) => getComputedStyle(shell).backgroundColor)
    return [Number(panel.match(/\d+/)[0]) < 128, (await viewOf(designer)).greyAt(5, 5) < 128]
  }
  expect(await areDark()).toEqual([false, false])
  await page.emulateMedia({ colorScheme: 'dark' })
  expect(await areDark()).toEqual([true, true])
  await designer.choose('Setup', 'Light')
  await designer.saved()
  await page.reload()
  await designer.says('Reopened')
  expect(await areDark()).toEqual([false, false])
})
