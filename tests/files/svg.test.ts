import { expect, test } from 'vitest'
import { apart, between } from '../../src/geometry/planar.ts'
import { nearestOn } from '../../src/sketch/drawing.ts'
import { profileStrokesOf } from '../../src/sketch/profile-strokes.ts'
import { imported, svg } from '../support/flat-files.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'

const { PI } = Math
const read = (body: string, page?: string) => imported('plate.svg', svg(body, page))
const SHAPES = '<rect width="60" height="40" rx="5"/><circle cx="10" cy="10" r="3"/>'
const AREA = 2400 - (4 - PI) * 25 - 9 * PI

test('corners and circles stay round, and Y points up from the foot of the page', async () => {
  const { types, centres, volume, warnings } = await read(SHAPES)
  expect(types.join()).toBe('arc,arc,arc,arc,circle,line,line,line,line')
  expect(centres.at(-1)).toEqual(near([10, 90]))
  expect(warnings).toEqual([])
  expect(await volume()).toBeCloseTo(AREA, 6)
})

test.each([
  ['<polygon points="0,0 10,0 10-10"/>', 50],
  ['<polyline points="0 0 10 0 10 10"/><line x2="10" y2="10"/>', 50],
  ['<ellipse rx="10" ry="4" transform="rotate(20)"/>', 40 * PI],
  ['<rect width="50%" height="20" rx="8" ry="3"/>', 1000 - (4 - PI) * 24],
  ['<path d="m0 0h20v20H0zm5 5l5 0 0 5z"/>', 387.5],
  ['<path d="M0 0H10A10 10 0 1 0 0 10z"/>', 75 * PI],
  ['<path d="M0 0H10A10 10 0 0 0 0 10z"/>', 100 - 25 * PI],
  ['<path d="M0 0a1 1 0 0120 0z"/>', 50 * PI],
  ['<path d="M0 0A10 5 90 0 1 0 20A10 5 90 0 1 0 0"/>', 50 * PI],
])('%s extrudes to its area', async (body, area) => {
  expect(await (await read(body)).volume()).toBeCloseTo(area, 4)
})

test('smooth curves reflect their handles', async () => {
  for (const [path, area] of [
    ['Q10 10 20 0T40 0', 0],
    ['C5 9 15 9 20 0S35-9 40 0', 0],
    ['q20-30 40 0', 400],
  ])
    expect(Math.abs((await (await read(`<path d="M0 0${path}V20H0z"/>`)).volume()) - 800 - area)).toBeLessThan(0.6)
})

test.each([2, 50, 400])('four Béziers of radius %d are one circle', async (r) => {
  const k = (0.5523 * r).toFixed(3)
  const { curves } = await read(
    `<path d="M${r} 0C${r} ${k} ${k} ${r} 0 ${r}S-${r} ${k} -${r} 0S-${k} -${r} 0 -${r}S${r} -${k} ${r} 0z"/>`,
  )
  expect(curves).toMatchObject([{ type: 'circle', radius: expect.closeTo(r, 5) }])
})

test('arcs stay within 0.01 mm of any Bézier, with loops and cusps', () =>
  forAll(60, async ({ within }) => {
    const [a, b, c, d] = [0, 1, 2, 3].map(() => within(15).slice(0, 2))
    const poles = a[0] > 8 ? [a, a, c, d] : [a, b, c, d]
    const { sketch } = await read(
      `<path transform="matrix(1 0 0 -1 0 100)" d="M${String(poles[0])}C${String(poles.slice(1))}"/>`,
    )
    const strokes = profileStrokesOf(sketch.drawing)
    const at = (points, t) =>
      points[1]
        ? at(
            points.slice(1).map((next, i) => between(points[i], next, t)),
            t,
          )
        : points[0]
    const strays = Array.from({ length: 301 }, (_, i) => at(poles, i / 300)).map((point) =>
      Math.min(...strokes.map((stroke) => apart(nearestOn(stroke, point), point))),
    )
    expect(Math.max(...strays)).toBeLessThan(0.01)
  }))

test('nested transforms scale the area by their determinant', () =>
  forAll(25, async ({ within }) => {
    const [x, y, turn] = within(2).map((value) => value + Math.sign(value) * 0.5)
    const body = `<g transform="rotate(${70 * turn} 5 9) skewX(${9 * y})"><g transform="translate(3),scale(${x},${y})">${SHAPES}</g></g>`
    expect((await read(body)).area() / Math.abs(x * y)).toBeCloseTo(AREA, 2)
  }))

test('a use shows what is defined, and nothing hidden or elsewhere comes in', async () => {
  const { centres, warnings } = await read(`<style>.off { display: none }</style>
    <defs><circle id="c" r="1"/></defs><symbol id="s" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></symbol>
    <use href="#c" x="5" y="5" transform="scale(2)"/><use xlink:href="#s" x="50" width="20" height="10"/>
    <g visibility="hidden"><circle r="7"/><circle cx="30" r="2" style="visibility:visible"/></g>
    <circle r="8" class="a off"/><g style="display: none"><circle r="9"/></g><use href="other.svg#c"/><text>A</text>`)
  expect(centres).toEqual([near([10, 90]), near([60, 95]), near([30, 100])])
  expect(warnings).toEqual(['Left out: hidden items (3), items that are not in the file (1), text (1).'])
})

test.each([
  ['width="2in" height="1in" viewBox="0 0 200 100"', 2.54, 0],
  ['width="72pt" viewBox="5 5 10 10"', 25.4, 0],
  ['width="10cm" height="5cm" viewBox="0 0 100 100"', 5, 0],
  ['width="100mm" height="100mm"', 254 / 96, 0],
  ['width="100%" viewBox="0 0 96 96"', 254 / 96, 1],
  ['', 254 / 96, 1],
])('on a page of %s, ten units are %d mm', async (page, size, doubts) => {
  const { curves, warnings } = await read('<circle r="10"/>', page)
  expect(curves[0].radius).toBeCloseTo(size, 9)
  expect(warnings).toEqual(Array(doubts).fill(expect.stringMatching(/96 pixels/)))
})

test.each([
  ['upper case', svg(SHAPES).toUpperCase()],
  ['UTF-16', Buffer.from(`\uFEFF${svg(SHAPES)}`, 'utf16le')],
  ['a code page', Buffer.from(svg(`<title>Größe</title>${SHAPES}`), 'latin1')],
  ['CRLF', svg(SHAPES).replaceAll(' ', '\r\n')],
  ['a prefix', svg(SHAPES).replaceAll(/<\/?/g, '$&svg:')],
  ['an entity for a namespace', `<!DOCTYPE svg [<!ENTITY ns "x">]>${svg(`<g xmlns:i="&ns;">${SHAPES}</g>`)}`],
])('%s makes no difference', async (_, content) => {
  expect((await imported('PLATE.SVG', content)).area()).toBeCloseTo(AREA, 9)
})

const doubling = Array.from({ length: 40 }, (_, i) => `<g id="g${i}">${`<use href="#g${i + 1}"/>`.repeat(2)}</g>`)

test.each([
  ['<html></html>', /not an SVG/],
  ['0\nSECTION', /not an SVG/],
  [svg('<text>A</text>'), /no curves/],
  [svg('<path d="M0 0L5"/>'), /path that cannot be read/],
  [svg('<circle r="2em"/>'), /length that cannot be read/],
  [svg('<circle r="2" transform="spin(3)"/>'), /transform that cannot be read/],
  [svg('<g id="a"><use href="#a"/></g>'), /refers to itself/],
  [svg(doubling.join('')), /unfolds/],
  [svg('<g>'.repeat(200) + '</g>'.repeat(200)), /100 levels/],
  [`<!DOCTYPE svg [<!ENTITY c "<circle r='1'/>">]>${svg(`&c;${SHAPES}`)}`, /entities/],
])('bad file %# is refused in a line', (content, reason) =>
  expect(imported('bad.svg', content)).rejects.toThrow(reason),
)

test('a file that is cut anywhere is refused', async () => {
  const whole = svg(SHAPES)
  for (let length = 1; length < whole.length; length++)
    await expect(imported('cut.svg', whole.slice(0, length))).rejects.toThrow(/^cut.svg: .*SVG/)
})
