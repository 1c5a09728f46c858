import { Box2, OrthographicCamera, PerspectiveCamera, Sprite, Vector2, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { IDENTITY, toWorld } from '../../src/geometry/pose.ts'
import { keepApart } from '../../src/scene/label-layout.ts'
import { setPose } from '../../src/scene/pool.ts'
import { forAll, randomPose } from '../support/properties.ts'

function labelAt(position, width = 30, height = 10) {
  const label = new Sprite()
  label.position.fromArray(position)
  label.scale.set(width, height, 1)
  return label
}

/** Where the camera's own projection puts a sprite. */
function onScreen({ position, scale, center }, camera) {
  const middle = position.clone().applyMatrix4(camera.matrixWorldInverse)
  const corners = [0, 1].map((end) =>
    new Vector3((end - center.x) * scale.x, (end - center.y) * scale.y, 0)
      .add(middle)
      .applyMatrix4(camera.projectionMatrix),
  )
  return new Box2().setFromPoints(corners.map(({ x, y }) => new Vector2(x, y)))
}

test.each([true, false])('no label that gives way covers another (orthographic: %s)', (isOrthographic) =>
  forAll(100, (random) => {
    const eye = randomPose(random)
    const camera = isOrthographic ? new OrthographicCamera() : new PerspectiveCamera()
    setPose(camera, eye)
    camera.updateMatrixWorld()
    const crowded = () =>
      labelAt(
        toWorld(eye, [random.between(60, 120), random.between(-20, 20), random.between(-400, -200)]),
        random.between(15, 50),
      )
    const [fixed, yielding] = [3, 5].map((length) => Array.from({ length }, crowded))
    keepApart(fixed, yielding, { eye, isOrthographic })
    for (const label of yielding) {
      const others = [...fixed, ...yielding].filter((other) => other !== label)
      expect(others.filter((other) => onScreen(other, camera).intersectsBox(onScreen(label, camera)))).toEqual([])
    }
  }),
)

test('a label goes the shorter way, and stays put if it has room or its rival is behind the eye', () => {
  const [rival, behind] = [labelAt([0, 0, -100]), labelAt([-50, 0, 100])]
  const [low, clear] = [labelAt([0, -2, -100]), labelAt([50, 0, -100])]
  keepApart([rival, behind], [low, clear], { eye: IDENTITY, isOrthographic: false })
  // From 2 below the rival to its own height and a tenth below: 9 of its 10.
  expect(low.center.y).toBeCloseTo(0.5 + 0.9)
  expect([clear.center.y, rival.center.y]).toEqual([0.5, 0.5])
})
