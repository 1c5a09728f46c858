import { beforeAll, expect, test } from 'vitest'
import { Editor } from '../../src/editor/editor.ts'
import { say, stock } from '../support/assembly.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { block, cylinder, holds, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

/** A 60 × 40 × 10 plate on the origin, which is "it"; a post 20 across and 30 tall; a strip with holes of 6 and 8. */
const BENCH = [
  cylinder('post', 10, 30, [100, 0, 0]),
  block('strip', [80, 20, 5], [0, 100, 0]),
  { do: 'hole', part: 'strip', at: [-20, 0, 5], diameter: 6 },
  { do: 'hole', part: 'strip', at: [20, 0, 5], diameter: 8 },
  block('plate', [60, 40, 10]),
]
const [PLATE, STRIP] = [24_000, 8000 - cylinderVolume(3, 5) - cylinderVolume(4, 5)]

let bench
beforeAll(async () => void (bench = (await play(BENCH)).document))

async function after(...steps) {
  const editor = new Editor(kernel)
  await editor.run(() => ({ document: bench, summary: '', verbatim: true }))
  return play([say('select the plate'), steps], editor)
}

const at = (...points) => ({ pointing: points.map((point) => ({ part: 'plate', at: point })) })
const volume = (part, value) => holds({ part, volume: value })
/** What a fillet takes from each millimetre of a square edge. */
const spandrel = (radius) => radius ** 2 * (1 - Math.PI / 4)
const cases = (groups) =>
  groups.flatMap(([effect, pointing, ...texts]) => texts.map((text) => [text, pointing, effect]))

test.each(
  cases([
    [
      volume('block-1', 12_000),
      {},
      'add a block 40 by 30 by 10',
      'Please make a 40x30x10 mm block.',
      'create a block forty millimetres long, thirty wide and ten high',
      'add a block with length 40, width 30 and height 10',
      "I'd like a 4 by 3 by 1 cm block",
      'add a block 40 by 30 and 10 thick',
    ],
    [volume('Lid', 2 * 25.4 ** 3), {}, 'add a box 2 by 2 by half an inch called Lid'],
    [volume('cube-1', 8000), {}, 'add a 20 mm cube'],
    [
      volume('cylinder-1', cylinderVolume(5, 20)),
      {},
      'add a cylinder 10 in diameter and 20 tall',
      'make a cylinder with a radius of 5 and a height of 20',
      'add a 10 mm diameter cylinder 20 mm long',
      'add a cylinder radius 5 height 20',
    ],
    [holds({ part: 'sphere-1', centroid: [5, 6, 14] }), at([5, 6, 10]), 'add a sphere of radius 4 here'],
    [
      holds({ parts: 6 }),
      {},
      'add three cylinders 5 across and 9 long',
      'make three copies of the post',
      'duplicate everything',
    ],
    [
      volume('plate', PLATE - cylinderVolume(2.75, 10)),
      at([10, 5, 10]),
      'drill an M5 hole here',
      'Drill an M five hole there, please',
      'make a 5.5 mm hole here',
      'put a hole of radius 2.75 here',
      'drill an M5 hole through the middle of the plate',
    ],
    [
      volume('plate', PLATE - cylinderVolume(3, 4)),
      {},
      'drill a 6 mm hole 4 deep in the centre of the top face',
      'drill a hole 6 depth 4 in the top face at x 10 y minus 5',
      'drill a 6 mm hole in the middle of the top face and make it 4 deep',
    ],
    [volume('plate', PLATE - cylinderVolume(2.5, 10)), at([0, 0, 10]), 'drill a tapped M6 hole here'],
    [
      volume('plate', PLATE - 2 * cylinderVolume(2, 10)),
      at([9, 0, 10], [-9, 0, 10]),
      'drill 4 mm holes here and here',
      'drill two 4 mm holes here and there',
    ],
    [volume('plate', PLATE - 20 * spandrel(2)), at([30, 20, 5], [-30, 20, 5]), 'round these edges by 2'],
    [
      volume('plate', PLATE - 40 * spandrel(3)),
      {},
      'fillet the vertical edges of the plate with a radius of 3',
      'round the corners by three millimetres',
      'add a 3 mm fillet to the four vertical edges',
      'round the vertical edges by 2 and set the radius to 3',
      'round the vertical edges by 1, then make the fillet 2 bigger',
    ],
    [volume('plate', PLATE - 120), {}, 'chamfer the top front edge by 2', "bevel the plate's bottom back edge 2 mm"],
    [
      volume('plate', 56 * 36 * 6 + 4 * (56 * 36 + 56 * 6 + 36 * 6) + 4 * Math.PI * 98 + (32 / 3) * Math.PI),
      {},
      'round all edges by 2',
    ],
    [
      volume('plate', PLATE - 56 * 36 * 8),
      {},
      'shell the plate 2 mm thick leaving the top open',
      'hollow out the plate with 2 mm walls and the top face open',
      'shell the top face by 2',
    ],
    [
      volume('plate', 36_000),
      {},
      'pull the top face up by 5',
      'extrude the top face of the plate by 5',
      'make it 5 mm thicker',
      'make the plate 15 tall',
      'set the height of the plate to 15',
      'increase the thickness by 5',
      "change the plate's length to 90",
      'make the plate 90 long',
      'widen the plate by 20',
      'make it 60 by 40 by 15',
      'set wall to 5 and thicken the plate by wall',
    ],
    [
      volume('plate', 19_200),
      {},
      'push the top face in by 2',
      'move the bottom face up 2 mm',
      'make the plate 12 shorter',
    ],
    [volume('plate', 8 * PLATE), {}, 'scale the plate by 2', 'scale it to 200%'],
    [
      volume('plate', 2 * PLATE),
      {},
      'make it twice as long',
      'double the width',
      'mirror the plate across its right face',
    ],
    [
      volume('post', cylinderVolume(15, 30)),
      {},
      'set the radius of the post to 15',
      'make the post 30 in diameter',
      'make the post 10 wider',
    ],
    [
      volume('strip', 8000 - 2 * cylinderVolume(4, 5)),
      { pointing: [{ part: 'strip', at: [-17, 100, 3] }] },
      'change this hole to 8',
      'make this hole 8 mm',
      'make the left hole 2 mm bigger',
      'make all the holes 8 mm',
      'change the 6 mm hole to 8',
      'set the diameter of each hole to 8',
    ],
    [
      volume('strip', 8000 - cylinderVolume(4, 5)),
      {},
      'delete the small hole',
      'remove the left hole of the strip',
      'suppress hole 1',
    ],
    [
      volume('strip', STRIP - 2 * Math.PI * (3 + 4 + 2 / 3)),
      {},
      'chamfer each hole by 1',
      'chamfer the edges of all the holes of the strip by 1',
    ],
    [volume('strip', STRIP - 2 * cylinderVolume(3, 5)), {}, 'repeat the left hole 3 times along X, 10 apart'],
    [
      volume('plate', PLATE - 4 * cylinderVolume(2, 10)),
      at([10, 0, 10]),
      'drill a 4 mm hole here and pattern the hole 4 times around the Z axis',
    ],
    [holds({ part: 'plate', mass: 24 * 2.7 }), {}, 'set the density of the plate to 2.7', 'make it aluminium'],
    [
      [holds({ part: 'plate', dof: 0 }), holds({ part: 'post', dof: 0 })],
      {},
      'fix everything',
      'fix all the parts',
      'lock the plate and the post',
    ],
    [volume('strip', 8000 - 2 * cylinderVolume(2.75, 5)), {}, 'make both holes M5', 'make all holes 5.5'],
    [
      volume('plate', PLATE - 40 * spandrel(2)),
      at([30, 0, 10]),
      'put a 2 mm radius on this edge',
      'round off this edge with a 2 mm fillet',
    ],
    [
      holds({ parts: 1 }),
      {},
      'delete everything except the post',
      'add two nuts, delete them and delete the post and the strip',
    ],
  ]),
)('%s', async (text, pointing, effect) => {
  const { editor, report } = await after(say(text, pointing), effect)
  expect([editor.state.past.length, report.faults]).toEqual([2, []])
})

test.each([
  ['how long is the plate?', { length: 60 }],
  ['How tall is the post', { height: 30 }],
  ['how big is it', { length: 60, width: 40, height: 10 }],
  ["what's the volume of the strip", { volume: STRIP }],
  ['what is the diameter of the post', { diameter: 20 }],
  ['how wide is the post', { width: 20 }],
  ['how big is the right hole', { diameter: 8 }],
  ['what is the area of the top face', { area: 2400 }],
  ['how far is the post from the plate', { distance: 60 }],
  ['what is the distance between the two holes', { spacing: 40, gap: 33 }],
  ['how far is the top face from the bottom face', { distance: 10 }],
  ['how many holes does the strip have', { count: 2 }],
  ['how many parts are there', { count: 3 }],
])('"%s" is answered, and is no step', async (text, figures) => {
  const { reports, editor } = await after(say(text))
  const close = Object.entries(figures).map(([name, value]) => [name, expect.closeTo(value, 5)])
  expect(reports).toEqual([{ text: expect.any(String), value: close[0][1], ...Object.fromEntries(close) }])
  expect(editor.state.past).toHaveLength(1)
})

test.each([
  ['round these edges by 2', /Which edges/],
  ['round the top edge by 2', /Which top edge\? There are 4/],
  ['round the top edges', /What radius/],
  ['round the three vertical edges by 2', /there are 4/],
  ['round all edges by 2 except the top', /do not understand/],
  ['round all edges by 2 degrees', /What is|no length/],
  ['paint the plate red and round all edges by 30', /cannot be built/],
  ['drill a 6 mm hole in the top face', /Where on/],
  ['drill a 6 mm hole through, 4 deep, in the middle of the top face', /does not go with/],
  ['drill a square hole in the middle of the top face', /square/],
  ['drill four holes in the middle of the top face', /Where does each go/],
  ['drill an 8 mm counterbored hole in the middle of the top face', /What head diameter/],
  ['make the plate 50 long and the post 10 tall', /Which size is for which/],
  ['delete the plate and the left hole of the strip', /separate sentences/],
  ['add a block 40 by 30', /What height/],
  ['add a cylinder 10 by 20', /Which size is which/],
  ['add a hollow block 40 by 30 by 10', /hollow/],
  ['make the plate thicker', /how much/],
  ['make the hole 8', /Which hole/],
  ['scale the plate by 50 percent', /Up by/],
  ['do not delete the plate', /verb/],
  ['how heavy is the plate', /made of/],
  ['pull the top face up by 5 and make the plate 30 tall', /overall/],
  ['hide the post and how long is the plate', /apart from a change/],
])('"%s" is asked about or refused, and changes nothing', async (text, reason) => {
  const { report, editor } = await after(say(text, { try: true }))
  expect(report.refused[0].reason).toMatch(reason)
  expect(editor.state.past).toHaveLength(1)
})

test('parts are renamed, coloured, hidden and shown', async () => {
  const hidden = async (...texts) =>
    (await after(texts.map((text) => say(text)))).report.parts.filter((part) => part.hidden).map(({ id }) => id)
  expect(await hidden('hide the post')).toEqual(['post'])
  expect(await hidden('isolate the post')).toEqual(['strip', 'plate'])
  expect(await hidden('hide everything', 'show the strip')).toEqual(['post', 'plate'])
  expect(await hidden('hide all', 'show all')).toEqual([])
  expect(await hidden('rename the post to Top Peg', 'make the top peg red', 'hide the red part')).toEqual(['post'])
})

test('a size that is said as a parameter follows it', async () => {
  const { part } = await after(
    ['set wall to 3', 'set the thickness of the plate to wall', 'set wall to two times two'].map((text) => say(text)),
  )
  expect(part('plate').volume).toBeCloseTo(9600)
})

test('a plain length is in the display unit, and several steps are undone at a word', async () => {
  const steps = [
    say('switch to inches'),
    say('make the plate 1 thick'),
    volume('plate', 2400 * 25.4),
    say('undo twice'),
  ]
  expect((await after(steps)).document.unit).toBe('mm')
})

test('a screw goes in each hole, and all come out again', async () => {
  const steps = [
    stock('bar', 'bar', { at: [0, -100, 0] }),
    say('put a screw in each hole of the bar'),
    holds({ parts: 9, connections: Array(5).fill('hinged') }),
  ]
  expect((await after(steps, say('remove all the screws'))).report.connections).toEqual([])
})

test('a sketch is extruded', async () => {
  const sketch = [
    { do: 'sketch', id: 's', part: 'disc', plane: 'XY' },
    {
      do: 'draw',
      sketch: 's',
      shape: 'circle',
      points: [
        [0, -200],
        [5, -200],
      ],
    },
  ]
  const { part } = await after(sketch, say('extrude the sketch by 12'), say('make it 8 deeper'))
  expect(part('disc').volume).toBeCloseTo(cylinderVolume(5, 20))
})
