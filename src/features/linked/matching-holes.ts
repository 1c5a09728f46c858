import { type Body, elementsOfType, findElement } from '../../geometry/body.ts'
import { groupBy } from '../../geometry/collections.ts'
import { geometry } from '../../geometry/element.ts'
import { asRole } from '../../geometry/element-id.ts'
import { frameOn, lift, polar } from '../../geometry/planar.ts'
import { translation } from '../../geometry/pose.ts'
import { toMatrix } from '../../geometry/pose-matrix.ts'
import { FULL_TURN } from '../../geometry/scalar.ts'
import { addScaled, areParallel, dot, subtract } from '../../geometry/vector.ts'
import { solidMeshOf } from '../../kernel/checks/solid-mesh.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import type { Mouth } from '../../model/features/linked.ts'
import type { Operation } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Buildable } from '../definition.ts'
import { holeFor, type ScrewSize, screwNamed } from '../holes/screws.ts'
import { lengthIn } from '../values.ts'
import { isCoaxial, mouthsIn, screwFor } from './mouths.ts'
import { otherIn } from './others.ts'

type MatchingHoles = FeatureOf<'matching-holes'>

/** A drill starts this far behind the seated face, in millimetres, so that it leaves no skin. */
const RUN_UP = 0.01
const RAYS = 16
/** How far inside a drill's rim the rays run, in millimetres. */
const INSET = 1e-3

/** Distances along a drill: where it enters the first wall of the stock, and where it is clear of that wall. */
interface Wall {
  readonly entry: number
  readonly exit: number
}

/** The wall in a drill's way, by rays just inside its rim and along its axis. `entry` is negative if it starts inside. */
function wallAhead(stock: Body, { origin, direction }: Mouth, diameter: number): Wall | undefined {
  const frame = { ...frameOn(origin, direction), position: origin }
  // A hole of this size that is there already must not count as a wall, though its triangles lie inside it.
  const axis = geometry('axis', origin, direction)
  const isBored = elementsOfType(stock, 'cylinder').some(
    (face) => face.hollow && face.radius > diameter / 2 - INSET && isCoaxial(face, axis),
  )
  const radius = isBored ? 0.47 * diameter : diameter / 2 - INSET
  const passages = Array.from({ length: RAYS + 1 }, (_, i) => {
    const start = lift(frame, polar([0, 0], i < RAYS ? radius : 0.01, (FULL_TURN * (i + 0.37)) / RAYS), -RUN_UP)
    const hits = solidMeshOf(stock.mesh).hitsAlong(start, direction)
    const exit = hits.find(({ enters }) => !enters)?.distance
    if (exit === undefined) return []
    const next = hits.find(({ enters, distance }) => enters && distance > exit)?.distance ?? Infinity
    return { entry: hits[0]!.enters ? hits[0]!.distance : -1, exit, next }
  }).flat()
  if (passages.length === 0) return undefined
  const entry = Math.min(...passages.map((each) => each.entry))
  let exit = entry
  // A ray that misses the first wall may meet another, which is not to be drilled.
  const sorted = passages.toSorted((a, b) => a.entry - b.entry)
  for (const each of sorted) if (each.entry <= exit) exit = Math.max(exit, each.exit)
  const next = Math.min(...passages.flatMap((each) => [each.entry, each.next]).filter((at) => at > exit))
  return { entry: entry - RUN_UP, exit: Math.min(Math.ceil(exit + diameter), (exit + next) / 2) - RUN_UP }
}

export interface Drilling extends Wall {
  readonly mouth: Mouth
  readonly screw: ScrewSize
  readonly diameter: number
}

/** The holes to drill: one for each screw hole that has some of the stock in front of it. */
export function drillingsFor(
  { mouths, size, tapped }: Pick<MatchingHoles, 'mouths' | 'size' | 'tapped'>,
  stock: Body,
): Drilling[] {
  const chosen = size === undefined ? undefined : screwNamed(size)
  return mouths.flatMap((mouth) => {
    const own = screwFor(mouth.diameter)
    if (!own || stock.faces === 0) return []
    const screw = chosen ?? own
    const { diameter } = holeFor(screw, 'plain', tapped)
    const wall = wallAhead(stock, mouth, diameter)
    return wall ? { ...wall, mouth, screw, diameter } : []
  })
}

/** Where a drill enters, by the flat face there if it has one: triangles have only single precision. */
function exactly({ mouth, entry }: Drilling, stock: Body): number {
  const gaps = elementsOfType(stock, 'plane')
    .filter(({ direction }) => areParallel(direction, mouth.direction, 1e-6))
    .map(({ origin }) => dot(subtract(origin, mouth.origin), mouth.direction))
  return gaps.find((gap) => Math.abs(gap - entry) < 1e-3) ?? entry
}

/** Drills of one diameter and length are copies of the first. */
function drilled(tag: string, alike: readonly (Drilling & { depth: number })[]): Operation {
  const { mouth, diameter, depth } = alike[0]!
  const frame = { ...frameOn(mouth.origin, mouth.direction), position: mouth.origin }
  const start = [diameter / 2, 0] as const
  const wall = { id: 'wall', from: start, to: start, arc: { centre: [0, 0] as const, sweep: FULL_TURN } }
  return {
    type: 'combine',
    mode: 'subtract',
    solid: { type: 'prism', profile: { frame, regions: [[[wall]]] }, from: -RUN_UP, to: depth },
    copies: alike.map(({ mouth: { id, origin } }) => ({
      name: `${tag}/${asRole(id)}`,
      matrix: toMatrix(translation(subtract(origin, mouth.origin))).toArray(),
    })),
  }
}

/** A hole goes through the wall that the other part is seated on, and no further. A blind one has a flat floor. */
export const matchingHoles: Buildable<MatchingHoles> = {
  label: 'Matching holes',
  icon: { path: 'M4 4h16v16H4zM8.5 8.5h.01M15.5 8.5h.01M8.5 15.5h.01M15.5 15.5h.01' },
  values: { depth: { measure: 'length', initial: 10 } },
  inUse: ({ through }) => (through ? [] : ['depth']),
  settle(feature, { others }) {
    const other = otherIn(others, feature.link)
    if (!other) return feature
    const seat = findElement(other.body, feature.face)
    if (seat?.type !== 'plane') throw new Refusal(`Lost: the seated face of "${feature.link.instance}" is gone.`)
    return { ...feature, mouths: mouthsIn(other.body, seat, other.pose) }
  },
  plan(feature, { stock }) {
    const { instance } = feature.link
    if (!feature.mouths.some(({ diameter }) => screwFor(diameter)))
      throw new Refusal(`The seated face of "${instance}" has no holes for screws.`)
    const drillings = drillingsFor(feature, stock).map((each) => ({
      ...each,
      depth: feature.through ? each.exit : exactly(each, stock) + lengthIn(feature, 'depth'),
    }))
    const [first] = drillings
    if (!first) throw new Refusal(`None of the holes of "${instance}" has any of this part in front of it.`)
    if (drillings.some(({ entry }) => entry < -RUN_UP))
      throw new Refusal(
        `The seated face of "${instance}" lies inside this part. Seat it, or cut a pocket for it first.`,
      )
    const groups = groupBy(drillings, ({ diameter, depth }) => `${diameter} ${depth.toFixed(6)}`)
    const { origin, direction } = first.mouth
    return {
      operations: Array.from(groups.values(), (alike) => drilled(tagOf(feature), alike)),
      handles: feature.through
        ? []
        : [{ field: 'depth', origin: addScaled(origin, direction, first.depth), direction }],
    }
  },
}
