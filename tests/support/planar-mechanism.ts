import { relate } from '../../src/constraints/relate.ts'
import type { ConstraintSystem, PlacedInstance, ResolvedConstraint } from '../../src/constraints/system.ts'
import { findElement } from '../../src/geometry/body.ts'
import type { Vec2 } from '../../src/geometry/planar.ts'
import { IDENTITY, type Pose } from '../../src/geometry/pose.ts'
import { bodyOfSurfaces, type Surface } from '../../src/geometry/surfaces.ts'

/** Each part's pins, by name. Parts with a pin of the same name are hinged there, to the first of them. */
export type Pins = Record<string, Record<string, Vec2>>

function flatPart(pins: Pins[string], [alongX, alongY]: Vec2) {
  const [x, y] = Object.values(pins)[0]!
  const surfaces: Surface[] = [
    {
      id: 'face',
      type: 'plane',
      outline: [
        [x - 5, y - 5, 0],
        [x + 5, y - 5, 0],
        [x, y + 5, 0],
      ],
    },
    { id: 'guide', type: 'cylinder', from: [x, y, 0], to: [x + alongX, y + alongY, 0], radius: 1 },
  ]
  for (const [id, at] of Object.entries(pins))
    surfaces.push({ id, type: 'cylinder', from: [...at, -2], to: [...at, 2], radius: 2 })
  return bodyOfSurfaces(surfaces)
}

/**
 * A mechanism drawn in the XY plane of `frame`, which is then the pose of every part. The part named `ground` is
 * fixed, and each of the `sliders` runs on it in the given direction.
 */
export function planarMechanism(pins: Pins, sliders: Record<string, Vec2> = {}, frame: Pose = IDENTITY) {
  const parts = new Map<string, PlacedInstance>()
  for (const [id, own] of Object.entries(pins))
    parts.set(id, { id, body: flatPart(own, sliders[id] ?? [1, 0]), pose: frame, fixed: id === 'ground' })

  const constraints: ResolvedConstraint[] = []
  const join = (a: string, b: string, line: string) => {
    for (const [kind, name] of [
      ['coaxial', line],
      ['aligned', 'face'],
    ] as const) {
      const element = findElement(parts.get(a)!.body, name)!
      const ends = { a: { instance: a, element }, b: { instance: b, element } }
      constraints.push(relate({ id: `${a}-${line}-${kind}`, kind, ...ends }, () => frame))
    }
  }
  for (const [id, own] of Object.entries(pins)) {
    if (id in sliders) join(id, 'ground', 'guide')
    for (const pin of Object.keys(own)) {
      const first = Object.keys(pins).find((other) => pin in pins[other]!)!
      if (first !== id) join(id, first, pin)
    }
  }
  return { instances: parts, constraints } satisfies ConstraintSystem
}
