import { expect, test } from 'vitest'
import { fitCircle, fitCylinder, fitPlane } from '../../src/geometry/fit.ts'
import { toLocal, toWorld } from '../../src/geometry/pose.ts'
import { rotate } from '../../src/geometry/rotation.ts'
import { near } from '../support/matchers.ts'
import { forAll, randomPose } from '../support/properties.ts'

/** Part of an elliptic cylinder about the pose's Z axis, from 0 to 10 mm high. */
const patch = (pose, [a, b], sweep, outwards) =>
  [0, 0.2, 0.4, 0.6, 0.8, 1].flatMap((share) =>
    [0, 5, 10].map((z) => {
      const [cos, sin] = [Math.cos(share * sweep), Math.sin(share * sweep)]
      return {
        point: toWorld(pose, [a * cos, b * sin, z]),
        normal: rotate(pose.rotation, [outwards * cos, outwards * sin, 0]),
      }
    }),
  )

test('a patch of a cylinder gives back its axis, radius, length and side', () =>
  forAll(60, (random) => {
    const [pose, radius, outwards] = [randomPose(random), random.between(0.5, 80), random.pick([1, -1])]
    const samples = patch(pose, [radius, radius], random.between(0.5, 6), outwards)
    const fitted = fitCylinder(samples)!
    expect(toLocal(pose, fitted.origin)).toEqual(near([0, 0, 5]))
    expect(fitted).toMatchObject({
      radius: expect.closeTo(radius, 6),
      length: expect.closeTo(10, 6),
      hollow: outwards < 0,
    })
    expect(fitPlane(samples)).toBeUndefined()
  }))

test('an ellipse that is 1% out of round is neither a cylinder nor a circle', () =>
  forAll(20, (random) => {
    const samples = patch(randomPose(random), [10, 10.1], 5, 1)
    expect(fitCylinder(samples)).toBeUndefined()
    expect(fitCircle(samples.filter((_, i) => i % 3 === 0).map(({ point }) => point))).toBeUndefined()
  }))
