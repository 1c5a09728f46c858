import { describe, expect, test } from 'vitest'
import { cylinderVolume, near } from '../support/matchers.ts'
import {
  axis,
  BASE,
  BASE_TOP,
  block,
  constrain,
  cylinder,
  drop,
  face,
  grasp,
  holds,
  move,
  play,
  subtract,
  unite,
  wait,
} from '../support/script.ts'
import { hasShared, samplePath } from '../support/shared.ts'

const HOLE = [cylinder('hole', 5, 40, [20, 0, -5]), subtract('base', 'hole')]
const PIN_IN_HOLE = [
  cylinder('pin', 5, 30, [20, 0, 3]),
  constrain('coaxial', axis('pin', [5, 0, 5]), axis('base', [25, 0, 10]), { id: 'fit' }),
]
const drag = (options, by) => [grasp('base', options), move(by), wait(1200), drop]

describe('changes flow every way', () => {
  test('a hole that is grasped and slid takes its pin along', () =>
    play([
      BASE,
      HOLE,
      PIN_IN_HOLE,
      drag({ feature: 'hole', recognise: false }, [-30, 10, 0]),
      holds({ part: 'pin', at: [-10, 10, 3], within: 0.01 }),
    ]))

  test('a face that is grasped resizes its primitive, and leaves the opposite face and the hole where they were', async () => {
    const { part } = await play([BASE, HOLE, PIN_IN_HOLE, drag({ face: [50, 0, 10] }, [20.1, 6, -3])])
    const [whole, bore] = [120 * 60 * 20, cylinderVolume(5, 20)]
    expect(part('base')).toMatchObject({
      volume: expect.closeTo(whole - bore, 4),
      centroid: near([(10 * whole - 20 * bore) / (whole - bore), 0, 10]),
    })
    expect(part('pin').at).toEqual(near([20, 0, 3]))
  })

  test("a hole's wall sets its radius, and what stands on a raised face rises with it", () =>
    play([
      BASE,
      HOLE,
      block('cube', [5, 5, 5], [-20, 0, 30]),
      constrain('against', face('cube', [0, 0, 0]), BASE_TOP),
      drag({ face: [25, 0, 10] }, [3, 0, 0]),
      drag({ face: [0, 0, 20] }, [0, 0, 7]),
      holds({ part: 'base', volume: 100 * 60 * 27 - cylinderVolume(8, 27) }),
      holds({ part: 'cube', at: [-20, 0, 27] }),
    ]))

  test('constraints that a Boolean happens to satisfy are kept', async () => {
    const { part } = await play([
      BASE,
      block('rib', [10, 20, 10], [45, 0, 20]),
      unite('base', 'rib'),
      { do: 'set', id: 'base', size: [140, 60, 30] },
    ])
    expect(part('base')).toMatchObject({
      faces: 10,
      centroid: near([(65 * 2000) / 254_000, 0, (15 * 252_000 + 35 * 2000) / 254_000]),
    })
  })

  test('what stood on a tool stands on the part that it joined', () =>
    play([
      BASE,
      block('boss', [20, 20, 10], [0, 0, 20]),
      block('cube', [5, 5, 5], [0, 0, 50]),
      constrain('against', face('cube', [0, 0, 0]), face('boss', [0, 0, 10])),
      unite('base', 'boss'),
      { do: 'set', id: 'boss', size: [20, 20, 16] },
      holds({ part: 'cube', at: [0, 0, 36], constraints: ['against'] }),
    ]))

  test('a constraint whose face is gone is lost, not moved to a neighbour, and returns with the face', async () => {
    const filled = [cylinder('plug', 8, 20, [20, 0, 0]), unite('base', 'plug')]
    const { report } = await play([BASE, HOLE, PIN_IN_HOLE, filled])
    expect(report).toMatchObject({ lost: ['fit'], constraints: [] })
    await play([
      BASE,
      HOLE,
      PIN_IN_HOLE,
      filled,
      { do: 'set', id: 'plug', height: 4 },
      holds({ lost: 0, constraints: ['coaxial'] }),
    ])
  })
})

test.each([
  [cylinder('bad', 0, 10), /radius of a cylinder must be greater than zero, not 0/],
  [block('bad', [10, -2, 10]), /width of a block must be greater than zero, not -2/],
  [{ do: 'add', id: 'bad', shape: 'torus', radius: 3, tubeRadius: 3 }, /must be less than its radius/],
  [block('far', [1, 1, 1]), /"far" is already in use/],
  [{ do: 'intersect', part: 'base', tool: 'far' }, /do not overlap/],
  [subtract('base', 'far'), /would cut nothing/],
  [unite('base', 'base'), /two different parts/],
  [unite('base', 'nothing'), /no part "nothing"/],
  [{ do: 'set', id: 'base', radius: 3 }, /\(block\) has no radius/],
  [{ do: 'shift', part: 'base', by: [1, 0, 0] }, /is fixed/],
  [grasp('base'), /is fixed/],
  [grasp('far', { operation: 'insertion' }), /first place it/],
  [drop, /Nothing is grasped/],
  [{ do: 'redo' }, /nothing to redo/],
])('bad input gets its reason, and leaves the model as it was: %#', async (step, reason) => {
  const { editor, document } = await play([BASE, block('far', [5, 5, 5], [200, 0, 0])])
  const { past } = editor.state
  await expect(play([step], editor)).rejects.toThrow(reason)
  expect(editor.state.model.document).toBe(document)
  expect(editor.state).toMatchObject({ past, activeGrasp: undefined })
})

test.each([
  ['stands on the part', [cylinder('tool', 5, 40, [20, 0, 20])], 1],
  ['overhangs its edge', [block('tool', [20, 20, 10], [50, 0, 20])], 1],
  ['fills a hole in it', [HOLE, cylinder('tool', 5, 20, [20, 0, 0])], 1],
  ['is sunk by 0.01 mm', [cylinder('tool', 5, 40, [20, 0, 19.99])], 0],
])('a subtraction warns if it cuts nothing: the tool %s', async (_, steps, count) => {
  const { warnings } = await play([BASE, steps, subtract('base', 'tool')])
  expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/"tool" only touches "base"/)))
})

test('undo goes back through every step, and redo returns through them', async () => {
  const steps = [BASE, HOLE, PIN_IN_HOLE, { do: 'set', id: 'hole', radius: 6 }, { do: 'delete', part: 'pin' }].flat()
  const { editor, document } = await play(steps)
  expect(
    (
      await play(
        steps.map(() => ({ do: 'undo' })),
        editor,
      )
    ).report.parts,
  ).toEqual([])
  expect(
    (
      await play(
        steps.map(() => ({ do: 'redo' })),
        editor,
      )
    ).document,
  ).toEqual(document)
})

test.skipIf(!hasShared)(
  'cutting one of six bolts that share a shape leaves the others whole (needs the sample files)',
  async () => {
    const load = { do: 'import', file: samplePath('as1-oc-214.step') }
    const before = await play([load])
    const { part, report } = await play(
      [
        cylinder('drill', 1, 200, [before.part('bolt-1').at[0], before.part('bolt-1').at[1], -50]),
        subtract('bolt-1', 'drill'),
        load,
      ],
      before.editor,
    )
    expect(part('bolt-2').volume - part('bolt-1').volume).toBeCloseTo(cylinderVolume(1, 37), 2)
    expect(new Set(report.parts.map(({ id }) => id)).size).toBe(36)
  },
)
