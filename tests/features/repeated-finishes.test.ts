import { describe, expect, test } from 'vitest'
import { block, play } from '../support/script.ts'
import { circle, draw, extrude, set, sketch } from '../support/sketching.ts'
import { expectVolume, on, spandrel } from '../support/volumes.ts'

const { PI, tan } = Math
const PLATE = block('part', [100, 60, 10])
const VOLUME = 60_000
const TOP = { face: [0, 0, 10] }
const boss = (at, where = TOP) => [circle('ring', 5, at, where), extrude('boss', 'ring', { depth: 8 })]
const BOSS = PI * 25 * 8
const lug = (corners) => [
  sketch('box', 'part', TOP),
  draw('box', 'rectangle', corners),
  extrude('lug', 'box', { depth: 8 }),
]
/** By Pappus: a fillet's section has its centroid this share of the radius from the corner. */
const CENTROID = (10 - 3 * PI) / (12 - 3 * PI)
const root = (radius, size) => 2 * PI * (radius + CENTROID * size) * spandrel(size)
const ROOT = on('fillet', { id: 'root', edges: [[-25, -15, 10]], radius: 2 })
const row = (features, fields = {}) =>
  on('linear-pattern', { id: 'row', features, along: 'X', count: 3, spacing: 25, ...fields })
const faultsOf = async (steps) => JSON.stringify((await play(steps)).report.faults)
const idsOf = ({ editor }) => editor.state.model.system.instances.get('part').body.elements.map(({ id }) => id)

describe('a pattern takes along', () => {
  test('a fillet and a chamfer, and follows their edits', () =>
    expectVolume(
      [
        PLATE,
        boss([-30, -15]),
        ROOT,
        on('chamfer', { id: 'rim', edges: [[-25, -15, 18]], distance: 1 }),
        row(['rim', 'root', 'boss']),
        set('root', { radius: 3 }),
      ],
      VOLUME + 3 * (BOSS + root(5, 3) - PI * (5 - 1 / 3)),
    ))

  test('a draft, each about its own neutral plane', () => {
    const top = 3 + 8 * tan(PI / 36)
    const pin = (PI * 8 * (9 + 3 * top + top ** 2)) / 3
    return expectVolume(
      [
        block('part', [40, 40, 20]),
        circle('ring', 3, [0, 10], { face: [20, 0, 10] }),
        extrude('pin', 'ring', { depth: 8 }),
        on('draft', { id: 'lean', faces: [[24, 0, 13]], neutral: { face: [20, 15, 3] }, angle: 5 }),
        on('circular-pattern', { features: ['pin', 'lean'], about: 'Z', count: 4 }),
      ],
      32_000 + 4 * pin,
    )
  })

  test('the one edge that was picked, where a half turn swaps the faces that it ends on', async () => {
    const { editor } = await expectVolume(
      [
        PLATE,
        lug([
          [20, -30],
          [30, 30],
        ]),
        on('chamfer', { id: 'bevel', edges: [[25, 30, 18]], distance: 3 }),
        on('circular-pattern', { features: ['lug', 'bevel'], about: 'Z', count: 2 }),
      ],
      VOLUME + 2 * (4800 - 45),
    )
    const [x, y] = editor.state.model.system.instances.get('part').body.centroid
    expect(Math.hypot(x, y)).toBeLessThan(1e-6)
  })

  test("a fillet alone, to the part's own edges", () =>
    expectVolume(
      [
        PLATE,
        on('fillet', { id: 'corner', edges: [[50, 30, 5]], radius: 6 }),
        on('mirror', { id: 'pair', features: ['corner'], plane: 'YZ' }),
        on('mirror', { features: ['corner', 'pair'], plane: 'XZ' }),
      ],
      VOLUME - 40 * spandrel(6),
    ))

  test('a chamfer whose copy is on a slope, and so lower than the original', async () => {
    const bored = [
      block('part', [100, 60, 30]),
      on('draft', { faces: [[0, 0, 30]], neutral: { face: [-50, 0, 15] }, angle: 10 }),
      sketch('box', 'part', { face: [0, 0, 0] }),
      draw('box', 'rectangle', [
        [-30, -5],
        [-20, 5],
      ]),
      extrude('bore', 'box', { mode: 'subtract', extent: 'through' }),
    ]
    const slope = tan(PI / 18)
    const bevel = on('chamfer', { id: 'bevel', edges: [[-25, 5, 30 - 25 * slope]], distance: 1 })
    const once = (await play([bored, row(['bore'], { count: 2, spacing: 50 }), bevel])).part('part').volume
    const plain = (6000 - 200) * (30 - 50 * slope)
    await expectVolume([bored, bevel, row(['bore', 'bevel'], { count: 2, spacing: 50 })], 2 * once - plain)
    expect(plain - once).toBeCloseTo(5, 0)
  })

  test('with Finishes on, only those edges of a fillet that are on its sources', () =>
    expectVolume(
      [PLATE, boss([-30, -15]), { ...ROOT, edges: [...ROOT.edges, [50, 30, 5]] }, row(['boss'], { finishes: true })],
      VOLUME + 3 * (BOSS + root(5, 2)) - 10 * spandrel(2),
    ))

  test('nothing that a script does not name', () =>
    expectVolume([PLATE, boss([-30, -15]), ROOT, row(['boss'])], VOLUME + 3 * BOSS + root(5, 2)))

  test('and says which copy lacks its edge', async () =>
    expect(await faultsOf([PLATE, boss([-30, -15]), ROOT, row(['boss', 'root'], { spacing: 50 })])).toMatch(
      /Copy 3 has no edge for \\"root\\" near/,
    ))
})

describe('a pattern in two directions', () => {
  const GRID = [
    PLATE,
    boss([-30, -15]),
    ROOT,
    row(['boss', 'root'], { secondAlong: 'Y', secondCount: 2, secondSpacing: '15 * 2' }),
  ]

  test('fills a grid, whose copies keep their ids when a count changes', async () => {
    const before = idsOf(await expectVolume(GRID, VOLUME + 6 * (BOSS + root(5, 2))))
    const after = idsOf(await expectVolume([GRID, set('row', { count: 2 })], VOLUME + 4 * (BOSS + root(5, 2))))
    expect(before).toEqual(expect.arrayContaining(after))
  })

  test.each([
    [{ secondCount: 2 }, /no second direction/],
    [{ secondAlong: 'Y', secondCount: 1.5 }, /second count must be a whole number/],
    [{ secondAlong: 'Y', secondSpacing: 0 }, /second spacing must be/],
    [{ secondAlong: 'Y', secondCount: 500 }, /at most 1000 copies/],
  ])('is marked for %o', async (fields, reason) =>
    expect(await faultsOf([PLATE, boss([-30, -15]), row(['boss'], fields)])).toMatch(reason),
  )
})
