import { uniteAll } from '../geometry/box.ts'
import { buildBoxTree, itemsNear } from '../geometry/box-tree.ts'
import { apart, type Vec2 } from '../geometry/planar.ts'
import { sum } from '../geometry/scalar.ts'
import {
  areaWithin,
  backwards,
  boxAt,
  boxOf,
  encloses,
  isCircle,
  lengthOf,
  reversed,
  type Stroke,
  stretchOf,
} from '../geometry/stroke.ts'
import { SAME_POINT } from '../geometry/stroke-meetings.ts'
import type { Sketch } from '../model/feature.ts'
import type { Profile } from '../model/operation.ts'
import { Refusal } from '../model/refusal.ts'
import { crossingIn } from './crossing.ts'
import { profileStrokesOf } from './profile-strokes.ts'

const meet = (a: Vec2, b: Vec2) => apart(a, b) < SAME_POINT
const spot = (point: Vec2) => `(${point.map((value) => Number(value.toFixed(2))).join(', ')})`
const isClosed = (chain: readonly Stroke[]) => meet(chain[0]!.from, chain.at(-1)!.to)

/** A sketch's curves joined end to end, each chain in the direction of its first curve. */
function chainsOf({ id, drawing }: Sketch): Stroke[][] {
  const strokes = profileStrokesOf(drawing)
  if (strokes.length === 0) throw new Refusal(`"${id}" has nothing drawn in it.`)
  const ends = strokes.flatMap((stroke) =>
    isCircle(stroke) ? [] : [stroke.from, stroke.to].map((at) => ({ stroke, at })),
  )
  const tree = buildBoxTree(ends, ({ at }) => boxAt(at))
  const endsAt = (point: Vec2) => itemsNear(tree, boxAt(point), SAME_POINT).filter(({ at }) => meet(at, point))
  const fork = ends.find(({ at }) => endsAt(at).length > 2)
  if (fork)
    throw new Refusal(`More than two curves of "${id}" meet at ${spot(fork.at)}. Erase one, or make it construction.`)

  const left = new Set(strokes)
  const follow = (chain: Stroke[]): Stroke[] => {
    while (!isClosed(chain)) {
      const end = chain.at(-1)!.to
      const next = endsAt(end).find(({ stroke }) => left.has(stroke))?.stroke
      if (!next) break
      left.delete(next)
      chain.push(meet(next.from, end) ? next : backwards(next))
    }
    return chain
  }
  const chains: Stroke[][] = []
  for (const first of left) {
    left.delete(first)
    chains.push(reversed(follow(reversed(follow([first])))))
  }
  return chains
}

/** The areas that a sketch encloses: a loop inside another is a hole, and one inside that an island. */
export function profileOf(sketch: Sketch): Profile {
  const chains = chainsOf(sketch)
  const open = chains.find((chain) => !isClosed(chain))
  if (open)
    throw new Refusal(
      `The profile of "${sketch.id}" is open at ${spot(open.at(-1)!.to)}. Close it, or make the curve construction.`,
    )
  const crossing = crossingIn(chains)
  if (crossing) throw new Refusal(`The profile of "${sketch.id}" crosses itself near ${spot(crossing)}.`)

  const tree = buildBoxTree(chains.keys(), (i) => uniteAll(chains[i]!.map(boxOf)))
  const loops = chains.map((chain, i) => {
    const { from } = chain[0]!
    const around = itemsNear(tree, boxAt(from), SAME_POINT).filter((j) => j !== i && encloses(chains[j]!, from))
    const anticlockwise = areaWithin(chain) > 0
    const isHole = around.length % 2 === 1
    return { around, isHole, strokes: anticlockwise === isHole ? reversed(chain) : chain }
  })
  const holesIn = (i: number) =>
    loops.filter(({ around }) => around.includes(i) && around.length === loops[i]!.around.length + 1)
  const regions = loops.flatMap((loop, i) => (loop.isHole ? [] : [[loop, ...holesIn(i)].map(({ strokes }) => strokes)]))
  return { frame: sketch.frame, regions }
}

/** A sketch's one chain of curves, from the end nearer to `start`, and only the first `share` of its length. */
export function pathOf(sketch: Sketch, start: Vec2, share: number): Stroke[] {
  const [chain, ...others] = chainsOf(sketch) as [Stroke[], ...Stroke[][]]
  if (others.length > 0) throw new Refusal(`A path is one run of curves, and "${sketch.id}" has ${others.length + 1}.`)
  const path = apart(chain[0]!.from, start) <= apart(chain.at(-1)!.to, start) ? chain : reversed(chain)
  let left = share * sum(path.map(lengthOf))
  return path.flatMap((stroke) => {
    const part = left / lengthOf(stroke)
    left -= lengthOf(stroke)
    if (part > 1 - 1e-9) return stroke
    return part < 1e-9 ? [] : stretchOf(stroke, 0, part)
  })
}
