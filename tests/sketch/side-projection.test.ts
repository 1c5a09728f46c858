import { expect, test } from 'vitest'
import { drafted, edit, relate, shape, size } from '../support/drafting.ts'
import { near } from '../support/matchers.ts'
import { block, cylinder, play } from '../support/script.ts'
import { extrude, set, sketch } from '../support/sketching.ts'

const FROM_THE_FRONT = sketch('s', 'part', { plane: 'XZ' })

const endsOf = ({ drawing, at }) => [drawing.curves[0].from, drawing.curves[0].to].map(at).toSorted(([a], [b]) => a - b)

test('a circle that is seen edge-on is projected as its diameter, and follows it', async () => {
  const { editor } = await play([cylinder('part', 10, 30), FROM_THE_FRONT, edit('project', { edge: [0, 10, 30] })])
  expect(endsOf(await drafted([], editor))).toEqual([near([-10, 30]), near([10, 30])])
  const changed = await drafted([set('part', { radius: 15, height: 20 })], editor)
  expect([...endsOf(changed), changed.freedom]).toEqual([near([-15, 20]), near([15, 20]), 0])
})

test.each([
  ['neither side', [6, 8, -8, 6, 0, 10], [-8, 6]],
  ['one side', [6, 8, 0, -10, -10, 0], [-10, 6]],
  ['both sides', [6, 8, -8, 6, 0, -10], [-10, 10]],
])('an arc that is seen edge-on, and passes %s of its circle, goes as far as it does', async (_, points, reach) => {
  const { editor } = await drafted([shape('arc', ...points), shape('line', ...points.slice(0, 4)), extrude('e', 's')])
  const { document } = await play(
    [sketch('front', 'part', { plane: 'XZ' }), { do: 'project', sketch: 'front', arc: [...points.slice(4), 10] }],
    editor,
  )
  const ends = document.features.get('front').drawing.points.slice(1)
  expect(ends.map(({ at }) => at).toSorted(([a], [b]) => a - b)).toEqual(reach.map((x) => near([x, 10])))
})

test('a straight edge that is seen end-on is projected as a point, which carries what is drawn from it', async () => {
  const { editor } = await play([
    block('part', [40, 20, 10]),
    FROM_THE_FRONT,
    edit('project', { edge: [20, 0, 10] }),
    shape('point', 12, 11),
    relate('horizontal', 'point-1', 'point-2'),
    size('distance', ['point-1', 'point-2'], 5),
  ])
  const { at, freedom } = await drafted([set('part', { length: 100, height: 30 })], editor)
  expect([at('point-1'), at('point-2'), freedom]).toEqual([near([50, 30]), near([45, 30]), 0])
})
