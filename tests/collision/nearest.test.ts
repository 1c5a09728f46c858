import { Vector3 } from 'three'
import { expect, test } from 'vitest'
import { nearestOnCollisionMesh } from '../../src/collision/nearest.ts'
import { triangleAt } from '../../src/geometry/body.ts'
import { bvhOf } from '../../src/geometry/collision-mesh.ts'
import { distanceToTriangle } from '../../src/geometry/proximity.ts'
import { distance } from '../../src/geometry/vector.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { drilled, play, sphere } from '../support/script.ts'

const { instances: parts } = (await play([sphere('ball', 15, [0, 0, 0]), drilled('plate', [60, 60, 10], 5, [[0, 0]])]))
  .editor.state.model.system

test('the nearest point of a core is as far as the library finds, lies on its triangle, and is missed by a shorter reach', () =>
  forAll(300, (random) => {
    const [{ body }, point] = [parts.get(random.pick(['ball', 'plate'])), random.within(50)]
    const expected = bvhOf(body).closestPointToPoint(new Vector3(...point)).distance
    const found = nearestOnCollisionMesh(body, point, Infinity)
    const triangle = triangleAt({ ...body.mesh, positions: body.collisionMesh.positions }, found.triangle)
    expect([found.distance, distance(found.point, point), distanceToTriangle(found.point, triangle)]).toEqual(
      near([expected, expected, 0], 1e-6),
    )
    expect(nearestOnCollisionMesh(body, point, 0.99 * expected)).toBeUndefined()
  }))
