import { expect, test } from 'vitest'
import { translation } from '../../src/geometry/pose.ts'
import { sum } from '../../src/geometry/scalar.ts'
import { surfaceOf } from '../../src/scene/body-geometry.ts'
import { coarsened, ready } from '../../src/scene/coarsen.ts'
import { detailLevels, faceTrianglesAt, trianglesAt } from '../../src/scene/detail.ts'
import { PartShapes } from '../../src/scene/part-shapes.ts'
import { forAll } from '../support/properties.ts'
import { drilled, play, sphere } from '../support/script.ts'

const { editor } = await play([
  sphere('ball', 5, [0, 0, 0]),
  drilled('plate', [60, 60, 10], 5, [
    [-15, 0],
    [15, 0],
  ]),
])
const [ball, plate] = editor.state.model.system.instances.values()
const countOf = ({ body }) => body.mesh.indices.length / 3

test('levels of detail keep to the budget, and a nearer twin is never coarser', () =>
  forAll(20, (random) => {
    const distances = Array.from({ length: 100 }, () => random.between(20, 3000)).sort((a, b) => a - b)
    const parts = distances.map((x) => ({ ...ball, pose: translation([x, 0, 0]) }))
    const budget = random.between(5000, 100 * countOf(ball))
    const levels = detailLevels(parts, [0, 0, 0], budget)
    const drawn = sum(levels.map((level) => trianglesAt(ball.body, level)))
    expect(drawn).toBeLessThanOrEqual(budget)
    expect(drawn).toBeGreaterThan(budget / 4)
    expect(levels).toEqual(levels.toSorted((a, b) => a - b))
  }))

test.each([2, 3, 7])('a shape at level %i has no more triangles than it is counted for', async (level) => {
  await ready
  for (const part of [ball, plate]) {
    const allowed = faceTrianglesAt(part.body, level)
    const { index, attributes } = coarsened(surfaceOf(part.body), allowed)
    expect(index.count / 3).toBeLessThanOrEqual(allowed)
    expect(Math.max(...index.array)).toBe(attributes.normal.count - 1)
  }
})

test.each([0, 1])('at level %i, the faces and lines that are drawn are the triangles that are counted', (level) => {
  const shapes = new PartShapes()
  for (const { body } of [ball, plate]) {
    const drawn = [shapes.surface(body, {}, level), shapes.edges(body, level)]
    expect(sum(drawn.map((shape) => (shape?.index.count ?? 0) / 3))).toBe(trianglesAt(body, level))
  }
})
