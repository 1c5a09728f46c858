import { describe, expect, test } from 'vitest'
import { findElement } from '../../src/geometry/body.ts'
import { isFace } from '../../src/geometry/element.ts'
import { meetingId } from '../../src/geometry/element-id.ts'
import { translation } from '../../src/geometry/pose.ts'
import { across, dot, norm, subtract } from '../../src/geometry/vector.ts'
import { INTERNAL_CONSTRAINTS } from '../../src/model/internal-constraints.ts'
import { STANDARD_PRIMITIVES, sizesOf } from '../../src/model/primitive.ts'
import { booleanOperation, operationRecipe, primitiveRecipe } from '../../src/model/recipe.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { kernel } from '../support/shared.ts'

const block = (...size) => primitiveRecipe({ shape: 'block', size })
const cylinder = (radius, height) => primitiveRecipe({ shape: 'cylinder', radius, height })
const boolean = (operation, stock, tool, at) =>
  operationRecipe(booleanOperation(operation, 'b'), stock, { recipe: tool, pose: translation(at) })

test.each([
  [{ shape: 'block', size: [10, 20, 30] }, 6000, [0, 0, 15], 'back bottom front left right top'],
  [{ shape: 'wedge', size: [30, 10, 12] }, 1800, [-5, 0, 4], 'back bottom front left slope'],
  [{ shape: 'cylinder', radius: 5, height: 8 }, cylinderVolume(5, 8), [0, 0, 4], 'bottom side top'],
  [{ shape: 'cone', radius: 6, topRadius: 0, height: 12 }, cylinderVolume(6, 12) / 3, [0, 0, 3], 'bottom side'],
  [{ shape: 'sphere', radius: 3 }, 36 * Math.PI, [0, 0, 0], 'side'],
  [{ shape: 'torus', radius: 10, tubeRadius: 2 }, 80 * Math.PI ** 2, [0, 0, 0], 'side'],
])('%j has the volume, centroid and faces of geometry', async (primitive, volume, centroid, roles) => {
  const body = await kernel.build(primitiveRecipe(primitive))
  expect(body).toMatchObject({ valid: true, volume: expect.closeTo(volume, 6), centroid: near(centroid) })
  expect(
    body.elements
      .filter(isFace)
      .map(({ id }) => id)
      .sort()
      .join(' '),
  ).toBe(roles)
})

test.each(Object.values(STANDARD_PRIMITIVES))(
  'the internal constraints of a $shape hold on its solid',
  async (primitive) => {
    const body = await kernel.build(primitiveRecipe(primitive))
    const faults = INTERNAL_CONSTRAINTS[primitive.shape].filter(({ kind, faces, size }) => {
      const [a, b] = faces.map((role) => findElement(body, role)!)
      const value = sizesOf(primitive)[size]
      const shared = findElement(body, `${meetingId(faces)}@edge`)
      if (kind === 'coedge' || kind === 'cocircle') return shared?.type !== (kind === 'coedge' ? 'line' : 'circle')
      if (kind === 'perpendicular')
        return Math.abs(Math.abs(dot(a.direction, b.direction)) - Number(a.type !== 'plane')) > 1e-9
      if (kind === 'distance')
        return (
          Math.abs(
            Math.max(...[b.bounds.min, b.bounds.max].map((end) => dot(subtract(a.origin, end), a.direction))) - value,
          ) > 1e-5
        )
      const reach = primitive.shape === 'torus' ? [body.bounds.max[0] - body.bounds.max[2], body.bounds.max[2]] : []
      return ![...body.elements.map(({ radius }) => radius), ...reach].some((radius) => Math.abs(radius - value) < 0.1)
    })
    expect(faults).toEqual([])
  },
)

describe('element ids', () => {
  test('a face that a slot splits stays one element, and a tool keeps its roles', async () => {
    const body = await kernel.build(boolean('subtract', block(100, 60, 20), block(10, 80, 20), [0, 0, 15]))
    expect(body.faces).toBe(10)
    expect(findElement(body, 'top')!.spans).toHaveLength(2)
    expect(findElement(body, 'b/bottom')).toMatchObject({ origin: near([0, 0, 15]), direction: near([0, 0, 1]) })
    expect(findElement(body, 'b/top')).toBeUndefined()
  })

  test('flush faces merge into one that answers to both ids, and so do their edges', async () => {
    const body = await kernel.build(boolean('union', block(100, 60, 20), block(20, 60, 10), [40, 0, 20]))
    expect(body.faces).toBe(8)
    expect(findElement(body, 'b/right')).toBe(findElement(body, 'right'))
    expect(findElement(body, 'b/front|b/right@edge')).toMatchObject({ type: 'line', length: expect.closeTo(30) })
  })

  test('a hole has a hollow axis with bounds of its own, whatever its size', async () => {
    for (const radius of [2, 11]) {
      const body = await kernel.build(boolean('subtract', block(100, 60, 20), cylinder(radius, 50), [7, 3, -5]))
      const hole = findElement(body, 'b/side@axis')!
      expect(hole).toMatchObject({
        hollow: true,
        radius: expect.closeTo(radius),
        bounds: { min: near([7, 3, 0]), max: near([7, 3, 20]) },
      })
      expect(norm(across(findElement(body, 'b/side|top@edge')!.direction, hole.direction))).toBeCloseTo(0)
    }
  })
})

test('an intersection keeps what two solids share', async () => {
  const body = await kernel.build(boolean('intersect', block(40, 40, 10), cylinder(10, 30), [20, 20, -5]))
  expect(body.volume).toBeCloseTo(cylinderVolume(10, 10) / 4, 6)
})

test('a Boolean that leaves nothing is refused, and the kernel goes on working', async () => {
  await expect(kernel.build(boolean('intersect', block(1, 1, 1), block(1, 1, 1), [5, 0, 0]))).rejects.toThrow(
    /do not overlap/,
  )
  await expect(kernel.build(boolean('subtract', block(1, 1, 1), block(9, 9, 9), [0, 0, -1]))).rejects.toThrow(
    /would leave nothing/,
  )
  expect((await kernel.build(block(2, 3, 4))).volume).toBeCloseTo(24)
})
