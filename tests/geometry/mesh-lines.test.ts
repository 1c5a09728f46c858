import { expect, test } from 'vitest'
import { bendAt, meshLinesOf, NO_CORNER, triangleNormals } from '../../src/geometry/mesh-lines.ts'
import { sum } from '../../src/geometry/scalar.ts'
import { block, cylinder, drilled, play, subtract, unite } from '../support/script.ts'

const bodyOf = async (steps) => [...(await play(steps)).editor.state.model.system.instances.values()][0].body

function bendsOf(body) {
  const { edges, folds } = meshLinesOf(body)
  const normals = triangleNormals(body.mesh)
  const each = (corners, stride) =>
    Array.from({ length: corners.length / stride }, (_, line) => {
      const [left, right] = corners.subarray(stride * (line + 1) - 2)
      return left === NO_CORNER ? undefined : bendAt(body.mesh, normals, left, right)
    })
  return { edges: each(edges, 3), folds: each(folds, 2) }
}

test('an L has 17 convex edges and one concave, each a right angle, and no folds', async () => {
  const { edges, folds } = bendsOf(
    await bodyOf([block('l', [40, 40, 40]), block('notch', [40, 60, 40], [20, 0, 20]), subtract('l', 'notch')]),
  )
  const quarters = edges.map((bend) => Math.round((200 * bend) / Math.PI) / 100)
  expect(quarters.toSorted((a, b) => a - b)).toEqual([-1, ...Array(17).fill(1)])
  expect(folds).toEqual([])
})

test("a cylinder's folds, with its seam, make one full turn, and a hole has none that could be seen", async () => {
  expect(sum(bendsOf(await bodyOf([cylinder('rod', 7, 30)])).folds)).toBeCloseTo(2 * Math.PI, 4)
  expect(bendsOf(await bodyOf(drilled('plate', [40, 40, 5], 6, [[3, 2]]))).folds).toEqual([])
})

test('an edge that four faces share, or of a body that is not sound, claims no sides', async () => {
  const pair = await bodyOf([block('a', [10, 10, 10]), block('b', [10, 10, 10], [10, 10, 0]), unite('a', 'b')])
  expect(bendsOf(pair).edges.filter((bend) => bend !== undefined)).toHaveLength(22)
  expect(new Set(bendsOf({ ...pair, valid: false }).edges)).toEqual(new Set([undefined]))
})
