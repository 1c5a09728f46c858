import { expect, test } from 'vitest'
import { collide, contains } from '../../src/collision/collide.ts'
import { Sweep } from '../../src/collision/sweep.ts'
import { compose, IDENTITY, interpolate, invert, translation, turnAbout } from '../../src/geometry/pose.ts'
import { aboutAxis } from '../../src/geometry/rotation.ts'
import { near } from '../support/matchers.ts'
import { forAll, randomPose } from '../support/properties.ts'
import { block, cylinder, drilled, play, sphere, unite } from '../support/script.ts'

const { editor } = await play([
  block('cube', [10, 10, 10]),
  block('foil', [40, 40, 0.1]),
  cylinder('pin', 5, 30),
  sphere('ball', 5, [0, 0, 0]),
  drilled('plate', [60, 60, 10], 5, [[0, 0]]),
])
const at = (id, pose) => ({ ...editor.state.model.system.instances.get(id)!, pose })

/** The share of its move at which `mover` first meets `other`. */
function contactOf(mover, to, other, piece = Infinity) {
  const [sweep, headway] = [new Sweep(), { contact: Infinity, enough: 0 }]
  while (!sweep.proceed(mover, to, other, other.pose, headway, { left: piece }));
  return headway.contact
}

test('a foil that is thrown through another meets it where their faces do, in any frame', () =>
  forAll(100, (random) => {
    const frame = random.pick([IDENTITY, randomPose(random)])
    const [above, below] = [random.between(1, 500), random.between(1, 500)]
    const level = (z) => compose(frame, translation([7, -3, z]))
    const contact = contactOf(at('foil', level(above)), level(-below), at('foil', frame))
    expect(Math.abs(contact * (above + below) - (above - 0.1))).toBeLessThan(0.02)
  }))

test('equal cubes that slide face on meet, and ones that slide past each other do not', () =>
  forAll(100, (random) => {
    const frame = random.pick([IDENTITY, randomPose(random)])
    const slide = (y) =>
      contactOf(
        at('cube', compose(frame, translation([-50, y, 0]))),
        compose(frame, translation([50, y, 0])),
        at('cube', frame),
      )
    expect([slide(0), slide(10)]).toEqual([expect.closeTo(0.4, 3), Infinity])
  }))

test('in an exact fit a pin slides and spins freely, and so does the plate on the pin', () =>
  forAll(20, (random) => {
    const screwed = {
      position: [0, 0, random.between(-40, 40)],
      rotation: aboutAxis([0, 0, 1], random.between(0, 0.25)),
    }
    expect(contactOf(at('pin', IDENTITY), screwed, at('plate', IDENTITY))).toBe(Infinity)
    expect(contactOf(at('plate', IDENTITY), screwed, at('pin', IDENTITY))).toBe(Infinity)
  }))

test('a key that spins or slides in its bore still strikes the stop that it has on the way', async () => {
  const { instances: parts } = (
    await play([
      drilled('socket', [60, 60, 10], 5, [[0, 0]]),
      block('stop', [10, 4, 14], [20, 6, 0]),
      unite('socket', 'stop'),
      cylinder('key', 5, 30),
      block('bit', [30, 4, 2], [15, 0, 11]),
      unite('key', 'bit'),
    ])
  ).editor.state.model.system
  const [key, socket] = [parts.get('key'), parts.get('socket')]
  await forAll(20, (random) => {
    const frame = randomPose(random)
    const contactsOn = (motion) => [
      contactOf({ ...key, pose: frame }, compose(frame, motion), { ...socket, pose: frame }),
      contactOf({ ...socket, pose: frame }, compose(frame, invert(motion)), { ...key, pose: frame }),
    ]
    // The bit's side, 2 from the axis, meets the stop's corner at (25, 4).
    const angle = Math.atan2(4, 25) - Math.asin(2 / Math.hypot(25, 4))
    expect(contactsOn({ ...IDENTITY, rotation: aboutAxis([0, 0, 1], 0.1) })).toEqual(
      near([10 * angle, 10 * angle], 0.1),
    )
    expect(contactsOn({ ...IDENTITY, rotation: aboutAxis([0, 0, 1], -0.2) })).toEqual([Infinity, Infinity])
    expect(contactsOn(translation([0, 0, -4]))).toEqual(near([0.25, 0.25], 0.01))
  })
})

test('a move that collides on the way is never free, and a sweep in pieces finds the same contact', () =>
  forAll(200, (random) => {
    const plate = at('plate', IDENTITY)
    const mover = at(random.pick(['pin', 'ball', 'cube', 'foil']), {
      position: random.within(50),
      rotation: random.rotation(),
    })
    if (collide(mover, plate)) return
    const to = compose(turnAbout(mover.pose.position, random.rotation(0.01), random.within(80)), mover.pose)
    const contact = contactOf(mover, to, plate)
    expect(contactOf(mover, to, plate, 9)).toBe(contact)
    for (let share = 0; share <= Math.min(1, contact - 1e-3); share += 1 / 32)
      expect(collide({ ...mover, pose: interpolate(mover.pose, to, share) }, plate)).toBe(false)
  }))

test('a plate contains the points in its material, and none in its hole or outside', () =>
  forAll(500, (random) => {
    const [x, y, z] = [random.between(-35, 35), random.between(-35, 35), random.between(-3, 13)]
    const depth = Math.min(30 - Math.abs(x), 30 - Math.abs(y), z, 10 - z, Math.hypot(x, y) - 5)
    if (Math.abs(depth) < 0.2) return
    expect(contains(at('plate', IDENTITY).body, [x, y, z])).toBe(depth > 0)
  }))
