import { expect } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { summarise } from '../../src/files/summary.ts'
import { turnBetween } from '../../src/geometry/rotation.ts'
import { add, norm } from '../../src/geometry/vector.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { kernel } from '../support/shared.ts'
import { measureStl } from '../support/stl.ts'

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

/** A boss is seated on a disc, united, bored through and exported. The pictures are kept under `name`. */
export async function makeBush(designer, name: string) {
  await designer.choose('Add', 'Disc')
  await designer.choose('Add', 'Cylinder')
  await designer.says('Added cylinder-1')
  await designer.picture(`${name}-add`)

  await carry(designer, 'cylinder-1', [0, -15, 25], [1.5, -1, 12])
  await designer.picture(`${name}-proposal`)
  await holdsStillUntil(designer, /^1 degree/)
  await designer.picture(`${name}-seated`)
  await designer.drop()
  await designer.says('Placed cylinder-1: against, coaxial')
  const seated = await designer.poseOf('cylinder-1')
  expect(seated.position).toEqual(near([0, 0, 10]))

  await designer.grasp([0, -15, 35])
  await designer.moveTo([40, -20, 50])
  await designer.drop()
  const spun = await designer.poseOf('cylinder-1')
  expect(spun.position).toEqual(near([0, 0, 10]))
  expect(norm(turnBetween(seated.rotation, spun.rotation))).toBeGreaterThan(0.2)

  await designer.choose('Boolean', 'Unite')
  await designer.says('United cylinder-1 with disc-1')
  await designer.choose('Add', 'Rod')
  await carry(designer, 'rod-1', [0, -6, 30], [1, -1, 52])
  await holdsStillUntil(designer, /^1 degree/)
  await designer.drop()
  await designer.choose('Grasp', 'Insert')
  await designer.grasp([0, -6, 100])
  await designer.moveTo([0, -6, 52], 3)
  await designer.picture(`${name}-insertion`)
  await designer.drop()
  await designer.says('Placed rod-1: aligned')
  await designer.choose('Boolean', 'Subtract')
  await designer.says('Subtracted rod-1 from disc-1')
  await designer.undo()
  await designer.says('Undone: Subtracted')
  await designer.redo()
  await designer.says('Redone: Subtracted')
  await designer.picture(`${name}-bored`)

  const step = await designer.downloaded(() => designer.choose('Export', 'STEP'))
  const summary = await summarise(await readFile(step, kernel), kernel)
  expect(summary).toMatchObject({ parts: 1, faces: 6, valid: true, volume: expect.closeTo(BORED_VOLUME, 2) })
  const stl = measureStl((await designer.downloaded(() => designer.choose('Export', 'STL'))).bytes)
  expect(stl.openEdges).toBe(0)
  expect(stl.volume / BORED_VOLUME).toBeCloseTo(1, 2)
}
