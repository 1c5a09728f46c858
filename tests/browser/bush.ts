import { expect } from 'vitest'
import { add } from '../../src/geometry/vector.ts'
import { cylinderVolume } from '../support/matchers.ts'

/** A boss on a disc, with a rod subtracted from both. */
export const BORED_VOLUME = cylinderVolume(40, 10) + cylinderVolume(15, 40) - cylinderVolume(6, 50)

export const holdsStillUntil = (designer, freedom: RegExp) =>
  expect.poll(designer.freedom, { timeout: 30_000 }).toMatch(freedom)

/** Takes a part by a point of its own, and carries it over the top of the others to where its origin is at `to`. */
export async function carry(designer, id: string, by, to) {
  const { position } = await designer.poseOf(id)
  await designer.grasp(add(position, by))
  await designer.moveTo(add([position[0], position[1], to[2] + 25], by))
  await designer.moveTo(add(add(to, [0, 0, 25]), by))
  await designer.moveTo(add(to, by), 2)
}
