import { mitredOffset } from '../../geometry/mitred-offset.ts'
import { apart } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import type { Range } from '../../geometry/scalar.ts'
import { areaWithin, encloses, nearestShare, pointAlong, reversed, type Stroke } from '../../geometry/stroke.ts'
import { SAME_POINT } from '../../geometry/stroke-meetings.ts'
import type { WALL_SIDES } from '../../model/features/sweeps.ts'
import type { Profile } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { crossingIn } from '../../sketch/crossing.ts'

type Chain = readonly Stroke[]

export interface Wall {
  readonly side: (typeof WALL_SIDES)[number]
  readonly thickness: number
}

/** How far a wall's outer and inner faces are to the left of its curves. */
const offsetsOf = ({ side, thickness }: Wall): Range =>
  (({ inside: [0, thickness], outside: [-thickness, 0], both: [-thickness / 2, thickness / 2] }) as const)[side]

function onlyLinesAndArcs(strokes: Chain, noun: string): void {
  const free = strokes.find((stroke) => stroke.free)
  if (free) throw new Refusal(`${noun} takes only lines and arcs, not the ${free.free!.type} "${free.id}".`)
}

const tooThick = ({ thickness }: Wall) =>
  new Refusal(`A wall of ${thickness} mm does not fit: it would run into itself. Make it thinner, or change its side.`)

/** A wall's outer face, and its inner one, which runs back. */
function facesOf(chain: Chain, wall: Wall): readonly [Chain, Chain] {
  onlyLinesAndArcs(chain, 'A thin wall')
  const [outer, inner] = offsetsOf(wall).map((by) => {
    const face = mitredOffset(chain, by)
    // An offset that has turned inside out need not cross anything, but it comes too near to its source.
    const isClear = (stroke: Stroke) => {
      const middle = pointAlong(stroke, 0.5)
      return chain.every((own) => apart(middle, pointAlong(own, nearestShare(own, middle))) > Math.abs(by) - SAME_POINT)
    }
    if (!face?.every(isClear)) throw tooThick(wall)
    return face
  })
  return [outer!, reversed(inner!).map((stroke) => ({ ...stroke, id: `${stroke.id}.inner` }))]
}

/** Whether loops cross, or one lies where another has already made or left out material. */
function overlap(regions: Profile['regions']): boolean {
  const loops = regions.flat()
  const depthOf = (loop: Chain) => loops.filter((other) => other !== loop && encloses(other, loop[0]!.from)).length
  return (
    crossingIn(loops) !== undefined ||
    regions.some((own) => own.some((loop, index) => depthOf(loop) % 2 !== Math.min(index, 1)))
  )
}

/** A wall along each loop of a profile. Its inside is the side that the profile is on. */
export function wallsRound({ frame, regions: areas }: Profile, wall: Wall): Profile {
  const regions = areas.flatMap((loops) =>
    loops.map((loop, index) => (index === 0 ? facesOf(loop, wall) : facesOf(loop, wall).toReversed())),
  )
  if (overlap(regions)) throw tooThick(wall)
  return { frame, regions }
}

/** A wall with square ends along an open chain. Its inside is the side that it bends to, or else its left. */
export function wallAlong(frame: Pose, chain: Chain, wall: Wall): Profile {
  const chord = { id: '', from: chain.at(-1)!.to, to: chain[0]!.from }
  const [outer, inner] = facesOf(areaWithin([...chain, chord]) < -1e-3 ? reversed(chain) : chain, wall)
  const across = (id: string, from: Chain, to: Chain) => ({ id, from: from.at(-1)!.to, to: to[0]!.from })
  const regions = [[[...outer, across('last', outer, inner), ...inner, across('first', inner, outer)]]]
  if (overlap(regions)) throw tooThick(wall)
  return { frame, regions }
}

/** Refuses a profile that cannot shrink by `inset` in one piece. The kernel finds the sides that would vanish. */
export function checkTaper({ regions }: Profile, inset: number): void {
  onlyLinesAndArcs(regions.flat(2), 'A taper')
  const far = regions.map((loops) => loops.map((loop) => mitredOffset(loop, inset) ?? []))
  if (far.flat().every((loop) => loop.length > 0) && overlap(far))
    throw new Refusal('The tapered sides would run into each other. Lessen the taper or the depth.')
}
