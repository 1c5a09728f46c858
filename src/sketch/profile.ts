import { along, apart, leftOf, minus, type Vec2 } from '../geometry/planar.ts'
import { sum } from '../geometry/scalar.ts'
import { backwards, isCircle, lengthOf, pointAlong, polylineOf, type Stroke } from '../geometry/stroke.ts'
import type { Sketch } from '../model/feature.ts'
import type { Profile } from '../model/operation.ts'
import { Refusal } from '../model/refusal.ts'
import { strokeOf } from './drawing.ts'

const SAME_POINT = 1e-6
const POINTS_PER_TURN = 96

const meet = (a: Vec2, b: Vec2) => apart(a, b) < SAME_POINT
const spot = (point: Vec2) => `(${point.map((value) => Number(value.toFixed(2))).join(', ')})`
const isClosed = (chain: readonly Stroke[]) => meet(chain[0]!.from, chain.at(-1)!.to)

/** A sketch's curves joined end to end, each chain in the direction of its first curve. */
function chainsOf({ id, drawing }: Sketch): Stroke[][] {
  const left = drawing.curves.filter(({ construction }) => !construction).map((curve) => strokeOf(drawing, curve))
  if (left.length === 0) throw new Refusal(`"${id}" has nothing drawn in it.`)
  const ends = left.filter((stroke) => !isCircle(stroke)).flatMap(({ from, to }) => [from, to])
  const fork = ends.find((end) => ends.filter((other) => meet(end, other)).length > 2)
  if (fork) throw new Refusal(`More than two curves of "${id}" meet at ${spot(fork)}. Erase one, or make it a guide.`)

  const follow = (chain: Stroke[]): Stroke[] => {
    const end = chain.at(-1)!.to
    const index = isClosed(chain)
      ? -1
      : left.findIndex((stroke) => !isCircle(stroke) && (meet(stroke.from, end) || meet(stroke.to, end)))
    if (index < 0) return chain
    const next = left.splice(index, 1)[0]!
    return follow([...chain, meet(next.from, end) ? next : backwards(next)])
  }
  const chains: Stroke[][] = []
  while (left.length > 0) chains.push(reversed(follow(reversed(follow([left.shift()!])))))
  return chains
}

const reversed = (chain: readonly Stroke[]) => chain.toReversed().map(backwards)
const cornersOf = (loop: readonly Stroke[]) => loop.flatMap((stroke) => polylineOf(stroke, POINTS_PER_TURN).slice(1))
const sidesOf = (corners: readonly Vec2[]) =>
  corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]!] as const)

/** Whether two segments cross or touch. */
function cross([a, b]: readonly [Vec2, Vec2], [c, d]: readonly [Vec2, Vec2]): boolean {
  const [u, v] = [minus(b, a), minus(d, c)]
  const straddle = (from: Vec2, direction: Vec2, p: Vec2, q: Vec2) =>
    leftOf(direction, minus(p, from)) * leftOf(direction, minus(q, from)) <= 1e-18
  const reaches = [c, d].map((end) => along(minus(end, a), u))
  const abreast = Math.max(...reaches) >= 0 && Math.min(...reaches) <= along(u, u)
  return abreast && straddle(a, u, c, d) && straddle(c, v, a, b)
}

function checkSimple(sketch: string, outlines: readonly (readonly Vec2[])[]): void {
  const sides = outlines.flatMap((corners, loop) =>
    sidesOf(corners).map((side, index) => ({ side, loop, index, count: corners.length })),
  )
  for (const [i, one] of sides.entries()) {
    for (const other of sides.slice(i + 1)) {
      const neighbours = one.loop === other.loop && [1, one.count - 1].includes(other.index - one.index)
      if (!neighbours && cross(one.side, other.side))
        throw new Refusal(`The profile of "${sketch}" crosses itself near ${spot(other.side[0])}.`)
    }
  }
}

const encloses = (corners: readonly Vec2[], [x, y]: Vec2) =>
  sidesOf(corners).filter(([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]))
    .length %
    2 ===
  1

/** The areas that a sketch encloses: a loop inside another is a hole, and one inside that an island. */
export function profileOf(sketch: Sketch): Profile {
  const chains = chainsOf(sketch)
  const open = chains.find((chain) => !isClosed(chain))
  if (open)
    throw new Refusal(
      `The profile of "${sketch.id}" is open at ${spot(open.at(-1)!.to)}. Close it, or make the curve a guide.`,
    )
  const outlines = chains.map(cornersOf)
  checkSimple(sketch.id, outlines)

  const loops = chains.map((chain, i) => {
    const around = outlines.flatMap((corners, j) => (j !== i && encloses(corners, outlines[i]![0]!) ? j : []))
    const anticlockwise = sum(sidesOf(outlines[i]!).map(([a, b]) => leftOf(a, b))) > 0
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
    return part < 1e-9
      ? []
      : {
          ...stroke,
          to: pointAlong(stroke, part),
          ...(stroke.arc && { arc: { ...stroke.arc, sweep: part * stroke.arc.sweep } }),
        }
  })
}
