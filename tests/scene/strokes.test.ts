import { BoxGeometry, Color, Matrix4, Quaternion, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { add, scale } from '../../src/geometry/vector.ts'
import { STROKE, Strokes } from '../../src/scene/strokes.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'

test('a stroke is its shape, stretched between its ends and turned there by the shortest way', () => {
  const strokes = new Strokes(new BoxGeometry())
  return forAll(200, (random) => {
    const direction = random.pick([random.direction(), [0, 1, 0], [0, -1, 0], [0, 0, 1]])
    const [from, length, radius] = [random.within(100), random.between(1, 50), random.between(0.1, 3)]
    STROKE.set([...from, ...add(from, scale(direction, length)), radius])
    strokes.draw(new Color())
    strokes.finish()
    const expected = new Matrix4().compose(
      new Vector3(...add(from, scale(direction, length / 2))),
      new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), new Vector3(...direction)),
      new Vector3(radius, length, radius),
    )
    expect([...strokes.instanceMatrix.array.subarray(0, 16)]).toEqual(near(expected.elements, 1e-3))
  })
})
