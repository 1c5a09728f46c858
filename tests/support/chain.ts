import { relate } from '../../src/constraints/relate.ts'
import type { ConstraintSystem, PlacedInstance } from '../../src/constraints/system.ts'
import { findElement } from '../../src/geometry/body.ts'
import { IDENTITY, toWorld } from '../../src/geometry/pose.ts'
import { aboutAxis } from '../../src/geometry/rotation.ts'
import { bodyOfSurfaces } from '../../src/geometry/surfaces.ts'
import { Z_AXIS } from '../../src/geometry/vector.ts'

export const LINK_LENGTH = 50

const link = bodyOfSurfaces([
  {
    id: 'face',
    type: 'plane',
    outline: [
      [-5, -5, 0],
      [55, -5, 0],
      [55, 5, 0],
      [-5, 5, 0],
    ],
  },
  { id: 'near', type: 'cylinder', from: [0, 0, -2], to: [0, 0, 2], radius: 2 },
  { id: 'far', type: 'cylinder', from: [LINK_LENGTH, 0, -2], to: [LINK_LENGTH, 0, 2], radius: 2 },
])

/** Links hinged about Z in a zigzag of ±30°, the first to a fixed part at the origin. */
export function hingedChain(count: number) {
  const parts: PlacedInstance[] = [{ id: 'ground', body: link, pose: IDENTITY, fixed: true }]
  for (let i = 0; i < count; i++) {
    const position = i === 0 ? IDENTITY.position : toWorld(parts[i]!.pose, [LINK_LENGTH, 0, 0])
    parts.push({
      id: `link-${i + 1}`,
      body: link,
      fixed: false,
      pose: { position, rotation: aboutAxis(Z_AXIS, (i % 2 ? -1 : 1) * (Math.PI / 6)) },
    })
  }
  const byId = new Map(parts.map((part) => [part.id, part]))
  const poseOf = (id: string) => byId.get(id)!.pose
  const on = ({ id }: PlacedInstance, element: string) => ({ instance: id, element: findElement(link, element)! })
  const constraints = parts
    .slice(1)
    .flatMap((part, i) => [
      relate(
        { id: `pin-${i}`, kind: 'coaxial', a: on(part, 'near'), b: on(parts[i]!, i === 0 ? 'near' : 'far') },
        poseOf,
      ),
      relate({ id: `level-${i}`, kind: 'aligned', a: on(part, 'face'), b: on(parts[i]!, 'face') }, poseOf),
    ])
  const system: ConstraintSystem = { instances: byId, constraints }
  const last = parts.at(-1)!
  return { system, last: last.id, tip: toWorld(last.pose, [LINK_LENGTH, 0, 0]) }
}
