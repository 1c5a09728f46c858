import { groupBy, leastBy } from '../geometry/collections.ts'
import { apart, leftOf, type Vec2 } from '../geometry/planar.ts'
import { type Sign, signOf } from '../geometry/scalar.ts'
import {
  areaWithin,
  backwards,
  encloses,
  isCircle,
  lengthOf,
  pointAlong,
  reversed,
  type Stroke,
} from '../geometry/stroke.ts'
import { wholeMeetings } from '../geometry/stroke-meetings.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, endsOf } from '../model/sketch.ts'
import { isSamePlace } from './copying.ts'
import { curveIn, nearestOn, pointsIn, positionOf, radiusOf, strokeIn, strokeOf, typeOf } from './drawing.ts'
import { type Condition, centreOf, type Form, isRound, radius, SLACK, shifted, spaced, turned } from './form.ts'
import { beyondEnd, leftOfStroke, parallelTo, tangentAt } from './parallel.ts'
import type { Pencil } from './pencil.ts'
import type { Relating } from './relations.ts'

/** The sine of an angle at a joint that counts as none: in a solution, and in a guess at one. */
const [SMOOTH, NEARLY_SMOOTH] = [1e-5, 0.05]

/** Each curve with its copy, which is on its left if `side` is 1. */
const pairsOf = ({ of, sides = [] }: Relating) =>
  sides.map((side, index) => ({ source: of[2 * index]!, copy: of[2 * index + 1]!, side }))

const copiedEnds = (drawing: Drawing, relation: Relating) =>
  pairsOf(relation).flatMap((pair) =>
    endsOf(curveIn(drawing, pair.copy)!).map((point, end) => ({ ...pair, point, end })),
  )

type CopiedEnd = ReturnType<typeof copiedEnds>[number]

const onCopy = (drawing: Drawing, { source, copy, point }: CopiedEnd, distance: number): Condition =>
  isRound(drawing, source)
    ? spaced(point, centreOf(drawing, copy), radius(copy))
    : { type: 'p2l_distance', p_id: point, l_id: source, distance }

/** The end of a copy is straight across from that of its source. */
function across(drawing: Drawing, copied: CopiedEnd, distance: number): Condition[] {
  const { source, point, end, side } = copied
  const [ends, centre] = [endsOf(curveIn(drawing, source)!), centreOf(drawing, source)]
  return isRound(drawing, source)
    ? [onCopy(drawing, copied, distance), turned([centre, ends[end]!], [centre, point], 0)]
    : [spaced(ends[end]!, point, distance), turned(ends, [ends[end]!, point], (side * Math.PI) / 2)]
}

export const offset: Form = {
  condition: (drawing, _a, _b, distance, relation, { isExact }) => [
    ...pairsOf(relation).flatMap(({ source, copy, side }) =>
      isRound(drawing, source) ? shifted(radius(source), radius(copy), -side, distance) : [],
    ),
    ...[...groupBy(copiedEnds(drawing, relation), ({ point }) => point).values()].flatMap((joint) => {
      const [u, v = u] = joint.map(({ source, end }) => tangentAt(strokeIn(drawing, source), end))
      // Where two copies are tangent, being on both does not say where along them their joint is.
      const isSharp = Math.abs(leftOf(u!, v!)) > (isExact ? SMOOTH : NEARLY_SMOOTH)
      return isSharp ? joint.map((copied) => onCopy(drawing, copied, distance)) : across(drawing, joint[0]!, distance)
    }),
  ],
  measure: (drawing, source, copy) => Math.abs(leftOfStroke(strokeIn(drawing, source), strokeIn(drawing, copy).from)),
  ends(drawing, source, copy) {
    const middle = pointAlong(strokeIn(drawing, copy), 0.3)
    return [nearestOn(strokeIn(drawing, source), middle), middle]
  },
  holds: (drawing, _a, _b, distance, relation) =>
    copiedEnds(drawing, relation).every(
      ({ source, point, side }) =>
        Math.abs(side * leftOfStroke(strokeIn(drawing, source), positionOf(drawing, point)) - distance) < SLACK,
    ),
  arms: (drawing, _a, _b, { of }) =>
    of.flatMap((item) =>
      curveIn(drawing, item)!.construction && typeOf(drawing, item) === 'line'
        ? [pointsIn(drawing, item) as [string, string]]
        : [],
    ),
  copies: (_, relation) => pairsOf(relation).map(({ copy }) => copy),
}

const isLoop = (run: readonly Stroke[]) => isSamePlace(run[0]!.from, run.at(-1)!.to)

/** The run of strokes through `first`, as far each way as there is only one to go on with. */
function runThrough(first: Stroke, strokes: readonly Stroke[]): Stroke[] {
  const onward = (run: Stroke[]): Stroke[] => {
    const { id, to } = run.at(-1)!
    const [next, fork] = strokes.filter(
      (other) => other.id !== id && !isCircle(other) && (isSamePlace(other.from, to) || isSamePlace(other.to, to)),
    )
    if (isLoop(run) || !next || fork || run.some((own) => own.id === next.id)) return run
    return onward([...run, isSamePlace(next.from, to) ? next : backwards(next)])
  }
  return reversed(onward(reversed(onward([first]))))
}

/** One run of the given curves. With `chain` it takes in those that join on to them, and are guides or not as they are. */
export function runOf(drawing: Drawing, items: readonly string[], chain: boolean): Stroke[] {
  const first = curveIn(drawing, items[0]!)
  const joining = drawing.curves.filter(
    ({ id, construction, projects }) =>
      items.includes(id) || (chain && !construction === !first?.construction && !projects === !first?.projects),
  )
  const run = first
    ? runThrough(
        strokeOf(drawing, first),
        joining.map((curve) => strokeOf(drawing, curve)),
      )
    : []
  const odd = [...items, ...run.map(({ id }) => id)].find(
    (item) => typeOf(drawing, item) !== 'line' && !isRound(drawing, item),
  )
  if (odd) throw new Refusal(`Only lines, arcs and circles can be offset, and "${odd}" is none of those.`)
  const stray = items.find((item) => !run.some(({ id }) => id === item))
  if (stray) throw new Refusal(`An offset is of one run of curves, and "${stray}" does not join on to "${items[0]}".`)
  return run
}

/** How far a point is to the left of a run. */
export function leftOfRun(run: readonly Stroke[], point: Vec2): number {
  const nearest = leastBy(run, (stroke) => apart(nearestOn(stroke, point), point))!
  const left = leftOfStroke(nearest, point)
  return isLoop(run) ? Math.abs(left) * signOf(areaWithin(run)) * (encloses(run, point) ? 1 : -1) : left
}

/** Where the offsets of two strokes meet, given the strokes' own joint. */
function jointOf(last: Stroke, next: Stroke, corner: Vec2): Vec2 {
  if (apart(last.to, next.from) < SMOOTH * apart(last.to, corner)) return last.to
  const meetings = wholeMeetings(last, next).filter((point) =>
    [last, next].every((own) => Math.abs(leftOfStroke(own, point)) < SLACK),
  )
  const joint = leastBy(meetings, (point) => apart(point, corner))
  if (!joint) throw new Refusal(`The offsets of "${last.id}" and "${next.id}" do not meet. Offset by less.`)
  return joint
}

/** Draws a run's offset, towards a point or else outwards or to its left, and gives the dimension that drives it. */
export function drawOffset(pencil: Pencil, run: readonly Stroke[], distance: number, towards?: Vec2): Relating {
  const { drawing } = pencil
  const side = signOf(towards ? leftOfRun(run, towards) : isLoop(run) ? -areaWithin(run) : 1)
  const vanished = ({ id }: Stroke) =>
    new Refusal(`An offset of ${distance} mm leaves nothing of "${id}". Offset by less.`)
  const parallels = run.map((stroke) => {
    const parallel = parallelTo(stroke, side * distance)
    if (!parallel) throw vanished(stroke)
    return parallel
  })
  const [first, last] = [parallels[0]!, parallels.at(-1)!]
  if (isCircle(first)) {
    const copy = pencil.curve({ type: 'circle', centre: centreOf(drawing, first.id), radius: radiusOf(first) })
    return { kind: 'offset', of: [first.id, copy], sides: [side] }
  }
  const starts = parallels.map((own, i) =>
    pencil.point(i > 0 || isLoop(run) ? jointOf(parallels.at(i - 1)!, own, run[i]!.from) : own.from),
  )
  const joints = [...starts, isLoop(run) ? starts[0]! : pencil.point(last.to)]
  const pairs = parallels.map((own, i) => {
    const [start, end] = [joints[i]!, joints[i + 1]!]
    if (lengthOf(own) + beyondEnd(own, 1, end.at) - beyondEnd(own, 0, start.at) < 1e-3) throw vanished(own)
    const isForwards = isSamePlace(run[i]!.from, strokeIn(drawing, own.id).from)
    const ends = isForwards ? { from: start.id, to: end.id } : { from: end.id, to: start.id }
    const copy = pencil.curve(
      own.arc ? { type: 'arc', centre: centreOf(drawing, own.id), ...ends } : { type: 'line', ...ends },
    )
    return { of: [own.id, copy], side: (isForwards ? side : -side) as Sign }
  })
  return { kind: 'offset', of: pairs.flatMap(({ of }) => of), sides: pairs.map((pair) => pair.side) }
}
