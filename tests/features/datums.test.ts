import { describe, expect, test } from 'vitest'
import { findPorts } from '../../src/assembly/find-ports.ts'
import { writeMortise } from '../../src/files/mortise-file.ts'
import { dot, subtract, unit } from '../../src/geometry/vector.ts'
import { designerAt } from '../support/pointing.ts'
import { seeded } from '../support/random.ts'
import { block, constrain, cylinder, face, fix, holds, play } from '../support/script.ts'

const BOX = block('box', [100, 60, 20])
const [TOP, LEFT, RIGHT, FRONT] = [
  [0, 0, 20],
  [-50, 0, 10],
  [50, 0, 10],
  [0, -30, 10],
].map((at) => ({ face: at }))
const datum =
  (type) =>
  (id, of, fields = {}) => ({ do: type, id, part: 'box', of, ...fields })
const [plane, axis, point] = ['plane', 'axis', 'point'].map(datum)
const set = (id, values) => ({ do: 'set', id, ...values })
const near = (vector) => vector.map((value) => expect.closeTo(value, 6))
const bodyOf = (editor) => editor.state.model.system.instances.get('box').body
const datumOf = (editor, id) => bodyOf(editor).datums.find((each) => each.id === `${id}@datum`)
const [SINE, COSINE] = [0.5, Math.sqrt(3) / 2]

function expectPlane(editor, id, through, normal) {
  const { origin, direction } = datumOf(editor, id)
  expect(direction).toEqual(near(unit(normal)))
  expect(dot(subtract(through, origin), direction)).toBeCloseTo(0, 6)
}

const disc = (id, on, centre, radius) => [
  { do: 'sketch', id, part: 'box', plane: on },
  { do: 'draw', sketch: id, shape: 'circle', points: [centre, [centre[0] + radius, centre[1]]] },
]

describe('where datums lie', () => {
  test('planes, axes and points of a block follow its size', async () => {
    const corners = [
      [50, -30, 0],
      [50, 30, 20],
      [-50, -30, 20],
    ].map((vertex) => ({ vertex }))
    const { editor } = await play([
      BOX,
      { do: 'parameter', name: 'lean', value: 10 },
      plane('above', [TOP], { offset: 5 }),
      plane('leaning', [{ edge: [0, -30, 20] }, TOP], { angle: 'lean' }),
      plane('middle', [TOP, 'XY']),
      plane('mitre', [TOP, RIGHT]),
      plane('corner', corners),
      plane('cross', [{ edge: [0, -30, 20] }], { share: 25 }),
      axis('diagonal', corners.slice(0, 2)),
      axis('meeting', ['above', RIGHT]),
      point('beyond', [corners[1]], { x: 3 }),
      set('box', { size: [120, 80, 30] }),
      { do: 'parameter', name: 'lean', value: 30 },
      holds({ part: 'box', volume: 120 * 80 * 30, faces: 6, faults: 0 }),
    ])
    expectPlane(editor, 'above', [0, 0, 35], [0, 0, 1])
    expectPlane(editor, 'leaning', [0, -40, 30], [0, -SINE, COSINE])
    expectPlane(editor, 'middle', [0, 0, 15], [0, 0, 1])
    expectPlane(editor, 'mitre', [60, 0, 30], [-1, 0, 1])
    expectPlane(editor, 'corner', [60, -40, 0], [1 / 120, -1 / 80, 1 / 30])
    expectPlane(editor, 'cross', [-30, 0, 0], [1, 0, 0])
    expect(datumOf(editor, 'diagonal')).toMatchObject({ origin: near([60, 0, 15]), direction: near(unit([0, 80, 30])) })
    expect(datumOf(editor, 'meeting')).toMatchObject({ origin: near([60, 0, 35]), direction: near([0, 1, 0]) })
    expect(datumOf(editor, 'beyond').origin).toEqual(near([63, 40, 30]))
  })

  test('a tangent plane touches its cylinder at any angle, and follows its radius', async () => {
    const { between } = seeded(5)
    const side = { face: [10, 0, 20] }
    const { editor } = await play([
      cylinder('box', 10, 40),
      plane('flat', [side, 'YZ'], { kind: 'tangent' }),
      axis('spindle', [side]),
    ])
    for (let round = 0; round < 6; round++) {
      const [radius, angle] = [between(2, 50), between(-360, 360)]
      await play([set('box', { radius }), set('flat', { angle })], editor)
      const [x, y] = [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180))
      expectPlane(editor, 'flat', [radius * x, radius * y, 0], [x, y, 0])
    }
    expect(datumOf(editor, 'spindle')).toMatchObject({ origin: near([0, 0, 20]), direction: near([0, 0, 1]) })
  })

  test('a plane crosses an arc of the solid, or of a sketch, at a share of its length', async () => {
    const { editor } = await play([
      BOX,
      { do: 'fillet', part: 'box', edges: [[50, 30, 10]], radius: 10 },
      plane('rim', [{ edge: [40 + 10 * COSINE, 25, 20] }], { share: '100 / 3' }),
      { do: 'sketch', id: 'path', part: 'box', plane: 'XZ' },
      {
        do: 'draw',
        sketch: 'path',
        shape: 'arc',
        points: [
          [40, 0],
          [-40, 0],
          [0, 40],
        ],
      },
      plane('bend', [{ sketch: 'path', item: 'arc-1' }], { share: '100 / 6' }),
      point('crown', [{ sketch: 'path', item: 'arc-1' }], { kind: 'along' }),
    ])
    expectPlane(editor, 'rim', [40 + 10 * COSINE, 25, 20], [-SINE, COSINE, 0])
    expectPlane(editor, 'bend', [40 * COSINE, 0, 20], [-SINE, 0, COSINE])
    expect(datumOf(editor, 'crown').origin).toEqual(near([0, 0, 40]))
  })

  test('bad picks are refused or marked with the reason', async () => {
    const { report } = await play([
      BOX,
      axis('apart', [LEFT, RIGHT]),
      plane('askew', ['Z', TOP], { angle: 20 }),
      plane('thin', ['origin', 'origin', { vertex: [50, 30, 0] }]),
      plane('short', [TOP], { kind: 'midway' }),
      plane('none', ['X'], { try: true }),
      plane('unknown', ['nothing'], { try: true }),
    ])
    const saying = (...texts) => texts.map((text) => ({ reason: expect.stringContaining(text) }))
    expect(report.faults).toMatchObject(saying('parallel', 'parallel to the axis', 'in line', 'It needs'))
    expect(report.refused).toMatchObject(saying('a plane needs', 'no datum "nothing"'))
  })
})

describe('what datums serve', () => {
  test('a sketch turns with its plane, and is marked when that has gone', async () => {
    const { editor } = await play([
      BOX,
      plane('leaning', ['X', 'XY'], { angle: 10 }),
      disc('bore', 'leaning', [0, 0], 4),
      { do: 'extrude', sketch: 'bore', mode: 'subtract', extent: 'through' },
      set('leaning', { angle: 30 }),
      holds({ part: 'box', volume: 120000 - (Math.PI * 16 * 20) / COSINE, faults: 0 }),
    ])
    const { report } = await play([{ do: 'suppress', id: 'leaning' }], editor)
    expect(report.faults[0]).toEqual({ id: 'bore', reason: 'Its datum "leaning" is suppressed.' })
    const deleted = await play([{ do: 'delete', feature: 'leaning' }], editor)
    expect(deleted.report.faults[0].reason).toMatch(/^Lost/)
  })

  test('holes, mirrors and patterns go by them', async () => {
    const { editor } = await play([
      BOX,
      point('spot', ['origin'], { x: 30, y: 5 }),
      plane('half', ['YZ', RIGHT], { offset: -25 }),
      plane('aside', ['XZ'], { offset: 5 }),
      axis('pivot', ['half', 'aside']),
      { do: 'hole', id: 'bolt', part: 'box', at: [0, 0, 20], centre: 'spot' },
      { do: 'mirror', part: 'box', features: ['bolt'], plane: 'half' },
      { do: 'circular-pattern', part: 'box', features: ['bolt'], about: 'pivot', count: 2 },
      set('spot', { x: 20 }),
      holds({ faults: 0 }),
    ])
    const walls = bodyOf(editor)
      .elements.filter(({ type }) => type === 'cylinder')
      .map(({ origin }) => origin)
    expect(walls).toEqual(expect.arrayContaining([near([20, 5, 10]), near([-20, 5, 10]), near([-20, -15, 10])]))
  })

  test('a draft keeps its size at one', () =>
    play([
      BOX,
      plane('parting', ['XY'], { offset: 5 }),
      { do: 'draft', part: 'box', faces: [RIGHT.face], neutral: 'parting', angle: 10 },
      holds({ part: 'box', volume: 120000 - 60 * 100 * Math.tan(Math.PI / 18) }),
    ]))

  test('a constraint follows one, and is lost without it', () =>
    play([
      BOX,
      fix('box'),
      plane('above', [TOP], { offset: 5 }),
      block('lid', [10, 10, 10], [0, 0, 50]),
      constrain('against', face('lid', [0, 0, 0]), { part: 'box', datum: 'above' }),
      set('above', { offset: 12 }),
      holds({ part: 'lid', at: [0, 0, 32], dof: 3 }),
      { do: 'suppress', id: 'above' },
      holds({ lost: 1 }),
    ]))

  test('they add no element or port, and a body that has not changed stays the same object', async () => {
    const { editor } = await play([BOX])
    const bare = bodyOf(editor)
    await play([disc('marks', 'XY', [0, 0], 4), plane('above', [TOP], { offset: 5 })], editor)
    const body = bodyOf(editor)
    expect(body.elements).toBe(bare.elements)
    expect(findPorts(body)).toHaveLength(findPorts(bare).length)
    await play([set('marks', { offset: 3 })], editor)
    expect(bodyOf(editor)).toBe(body)
  })

  test('they and located holes are saved, and go on following', async () => {
    const { document } = await play([
      BOX,
      plane('inset', [RIGHT], { offset: -10 }),
      { do: 'hole', id: 'bolt', part: 'box', at: [30, 0, 20], from: ['inset'] },
    ])
    const base64 = Buffer.from(writeMortise(document)).toString('base64')
    const opened = await play([{ do: 'open', name: 'saved.mortise', base64 }, set('box', { length: 120 })])
    expect(opened.document.features.get('bolt').values.x).toBe(40)
  })
})

describe('by pointing', () => {
  test('a plane is made, and a sketch and a mirror take it by its outline or its inside', async () => {
    const { studio, press, answer, click, aimAt, feature, editor, type } = await designerAt([BOX])
    await press('shape', 'Plane')
    await answer('Midway')
    await click(LEFT.face, [-1, 0, 0])
    await click(RIGHT.face, [1, 0, 0])
    await type('Offset', '-10')
    expectPlane(editor, 'plane-1', [10, 0, 0], [-1, 0, 0])
    const { max } = datumOf(editor, 'plane-1').bounds
    expect(aimAt([10, 0, max[2]], [1, 0, 0])).toBeUndefined()

    await press('sketch', 'New sketch')
    expect(aimAt([10, 0, 10], [1, 0, 0]).element.id).not.toBe('plane-1@datum')
    expect(aimAt([10, 0, 25], [1, 0, 0]).element.id).toBe('plane-1@datum')
    const away = { origin: [0, 0, 500], direction: [0, 0, 1] }
    expect(studio.aimOf({ ray: away, tip: [12, 0, max[2]], scale: 1 })).toMatchObject({
      touching: true,
      element: { id: 'plane-1@datum' },
    })
    await click([10, 0, max[2]])
    expect(feature('sketch-1').plane).toBe('plane-1@datum')

    await press('shape', 'Mirror')
    await click(FRONT.face, [0, -1, 0])
    await answer('Done')
    await click([10, 0, max[2]])
    expect(bodyOf(editor).volume).toBeCloseTo(120 * 60 * 20, 4)
  })

  test('an axis takes a corner and a point of a sketch', async () => {
    const { press, answer, click, editor } = await designerAt([BOX, disc('marks', 'XY', [80, 30], 9)])
    await press('shape', 'Axis')
    await answer('2 points')
    await click([49.5, 29.5, 20])
    await click([81, 30, 0])
    expect(datumOf(editor, 'axis-1').direction).toEqual(near(unit([30, 0, -20])))
  })
})

test('a datum may start a part, but not take the name of one that every part has', async () => {
  const plane = { do: 'plane', part: 'new', of: ['XY'], offset: 5 }
  const { editor, report } = await play([{ ...plane, id: 'above' }])
  expect(report.parts.map(({ id }) => id)).toEqual(['new'])
  await expect(play([{ ...plane, id: 'XZ' }], editor)).rejects.toThrow('Every part has a datum "XZ" already.')
})

test('the Constrain page joins a face to a datum plane', async () => {
  const { editor, press, click } = await designerAt([
    block('box', [40, 40, 10]),
    fix('box'),
    { do: 'plane', id: 'above', part: 'box', of: ['XY'], offset: 30 },
    block('lid', [10, 10, 10], [100, 0, 0]),
  ])
  await press('constrain', 'Against')
  await click([100, 0, 0], [0, 0, -1])
  await click([0, 0, 30], [0, 1, 0.2])
  await play([holds({ part: 'lid', at: [null, null, 30], constraints: ['against'] })], editor)
})

test('a datum goes with a part that is scaled and reflected, and a sketch that is left behind is no use', async () => {
  const { editor, report } = await play([
    block('box', [40, 40, 10]),
    { do: 'plane', id: 'cut', part: 'box', of: ['YZ'], offset: 10 },
    { do: 'sketch', id: 'top', part: 'box', face: [0, 0, 10] },
    {
      do: 'draw',
      sketch: 'top',
      shape: 'circle',
      points: [
        [0, 0],
        [3, 0],
      ],
    },
    { do: 'scale', id: 'twice', part: 'box', percent: 200 },
    { do: 'reflect', part: 'box', plane: 'YZ' },
    { do: 'split', part: 'box', by: 'cut' },
    holds({ part: 'box', volume: 60 * 80 * 20, centroid: [10, 0, 10] }),
    { do: 'extrude', id: 'pit', sketch: 'top', mode: 'subtract', depth: 2 },
    { do: 'mirror', id: 'twin', part: 'box', features: ['cut'], plane: 'XZ' },
  ])
  expect(report.faults).toEqual([
    { id: 'pit', reason: expect.stringContaining('"twice" has moved the part from under its sketch "top"') },
    { id: 'twin', reason: '"cut" is a datum, and has no shape to repeat.' },
  ])
  await play([{ do: 'set', id: 'twice', percent: 300 }, holds({ part: 'box', volume: 90 * 120 * 30 })], editor)
})
