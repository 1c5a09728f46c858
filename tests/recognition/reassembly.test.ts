import { expect, test } from 'vitest'
import { randomJoint } from '../support/joints.ts'
import { forAll } from '../support/properties.ts'
import { HANDS, reassemble } from '../support/reassembly.ts'
import { seatedParts } from '../support/seatings.ts'
import { hasShared, openSample } from '../support/shared.ts'

const nearer = (share) => ({ ...HANDS.near, off: share * HANDS.near.off, tilt: share * HANDS.near.tilt })

test.skipIf(!hasShared)(
  'each bolt and nut of as1-oc-214 goes back to within 0.001 mm (needs the sample files)',
  async () => {
    const { system } = (await openSample('as1-oc-214.step')).state.model
    const fasteners = seatedParts(system).filter(({ part }) => /^(bolt|nut)-/.test(part.id))
    expect(fasteners).toHaveLength(14)
    await forAll(4, (random) => {
      for (const seating of fasteners) {
        const { miss, wrong } = reassemble(system, seating, nearer(random.pick([1, random.between(0, 1)])), random)
        expect({ part: seating.part.id, miss, wrong }).toEqual({
          part: seating.part.id,
          miss: expect.closeTo(0, 2.7),
          wrong: [],
        })
      }
    })
  },
)

test('each part of a random bolted joint goes back from half a millimetre and most of a degree', () =>
  forAll(6, async (random) => {
    const system = await randomJoint(random)
    const seated = seatedParts(system)
    expect(seated.length).toBeGreaterThanOrEqual(3)
    expect(seated.filter((seating) => reassemble(system, seating, nearer(0.25), random).miss > 1e-3)).toEqual([])
  }))
