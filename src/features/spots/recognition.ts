import { isLine, isPlane } from '../../constraints/kinds/kind.ts'
import { type Body, elementsOfType } from '../../geometry/body.ts'
import { groupBy, leastBy, sortedBy } from '../../geometry/collections.ts'
import { sketchItemOf } from '../../geometry/datum.ts'
import { type Element, heightOver } from '../../geometry/element.ts'
import { facesMeetingAt } from '../../geometry/element-id.ts'
import { memoised } from '../../geometry/memo.ts'
import { apart, flatten, frameOn, leftOf, lift, normalOf, plus, polar, type Vec2 } from '../../geometry/planar.ts'
import { distanceToSegment } from '../../geometry/proximity.ts'
import { roundTo, toRadians } from '../../geometry/scalar.ts'
import { addScaled, areParallel, type Vec3 } from '../../geometry/vector.ts'
import { type Locator, SPOT_DISTANCES } from '../../model/features/holes.ts'
import { ORIGIN } from '../../model/sketch.ts'
import { closest } from '../../sketch/drawing.ts'
import { type Context, seatOn } from '../context.ts'
import { itemsOf } from '../datums/sketch-items.ts'
import { unusedSketches } from '../table.ts'
import {
  centreOn,
  FRAME_AXES,
  measured,
  nearerAxis,
  offsetOf,
  shifted,
  spotOn,
  type Track,
  traceOn,
} from './locators.ts'
import { levelOf, radialPlace } from './radial.ts'

/** A constraint that a pointer is reaching for. Its locator names the element by its id alone. */
export interface Recognised {
  readonly locator: Locator
  readonly element: Element
  /** Where the line that shows it starts. It ends at the spot. */
  readonly from: Vec3
}

/** Where a feature would go, in its part's coordinates. */
export interface RecognisedSpot {
  readonly point: Vec3
  readonly values: Readonly<Record<string, number>>
  readonly constraints: readonly Recognised[]
}

/** How far a spot is drawn to a centre, and the step of its distances, in millimetres. */
interface Snap {
  readonly reach: number
  readonly step: number
}

const ANGLE_STEP = 5
/** Two constraints fix a spot well only if the sine of the angle between them is this much. */
const LEAST_SLANT = 0.4

/** The points of the sketches that lie in a face, or that are parallel to it and still shown. */
function sketchPointsFor({ earlier }: Context, face: Element): Element[] {
  const unused = unusedSketches(earlier)
  return earlier.flatMap((sketch) => {
    if (sketch.type !== 'sketch' || sketch.fault || !areParallel(normalOf(sketch.frame), face.direction)) return []
    return itemsOf(sketch).filter(
      (item) =>
        item.type === 'point' &&
        sketchItemOf(item.id)?.item !== ORIGIN &&
        (unused.includes(sketch) || Math.abs(heightOver(face, item)) < 1e-6),
    )
  })
}

/** One element for each centre. A round face comes before its edges, since it outlasts a change to its ends. */
const centresFor = memoised((context: Context) =>
  memoised((face: Element) => {
    const { stock } = context
    const frame = frameOn(face.origin, face.direction)
    const rounds = (['cylinder', 'cone', 'circle'] as const).flatMap((type) =>
      sortedBy(elementsOfType(stock, type), (each) => Math.abs(heightOver(face, each)) - each.length / 2),
    )
    const all = [...(stock.datums ?? []), ...rounds, ...sketchPointsFor(context, face)].flatMap((element) => {
      const at = centreOn(frame, element)
      return at ? { element, at } : []
    })
    return Array.from(
      groupBy(all, ({ at }) => String(at.map((value) => roundTo(value, 1e-5)))).values(),
      ([first]) => first!,
    )
  }),
)

const edgesFor = memoised((body: Body) =>
  memoised((face: Element) => elementsOfType(body, 'line').filter(({ id }) => facesMeetingAt(id).includes(face.id))),
)

const gapTo = ({ origin, direction, length }: Element, point: Vec3) =>
  distanceToSegment(point, [addScaled(origin, direction, -length / 2), addScaled(origin, direction, length / 2)])

/** A centre within reach is all that it takes. Else it lines up with holes, and the nearest edges give the rest. */
function onFlat(context: Context, face: Element, point: Vec3, { reach, step }: Snap): RecognisedSpot {
  const frame = frameOn(face.origin, face.direction)
  const centres = centresFor(context)(face)
  const aimed = flatten(frame, point)
  const result = ([x, y]: Vec2, constraints: Recognised[], values = {}) => ({
    point: lift(frame, [x, y]),
    values: { ...values, x, y },
    constraints,
  })
  const centre = closest(centres, reach, ({ at }) => apart(at, aimed))
  if (centre) {
    const { element, at } = centre
    return result(at, [{ locator: { kind: 'centre', to: element.id }, element, from: lift(frame, at) }])
  }

  const middle = flatten(frame, face.origin)
  const [at, grain] = apart(middle, aimed) <= reach ? [middle, 1e-9] : [aimed, step]
  const holes = centres.filter(({ element }) => element.hollow && isLine(element))
  const inLine = FRAME_AXES.flatMap((towards) => {
    const near = holes.filter((hole) => Math.abs(offsetOf({ through: hole.at, towards }, at)) <= reach / 2)
    const hole = leastBy(near, (each) => apart(each.at, at))
    return hole ? { element: hole.element, through: hole.at, towards } : []
  })
  const taken: Track[] = [...inLine]
  const distances = sortedBy(edgesFor(context.stock)(face), (edge) => gapTo(edge, point)).flatMap((element) => {
    const trace = traceOn(frame, element)
    if (
      !trace ||
      taken.length > 1 ||
      taken.some(({ towards }) => Math.abs(leftOf(towards, trace.towards)) < LEAST_SLANT)
    )
      return []
    const { towards, distance: exact } = measured(frame, element, at)
    const distance = roundTo(exact, grain)
    taken.push(shifted({ through: trace.through, towards }, distance))
    return { element, towards, distance }
  })
  const spot = spotOn(taken, [roundTo(at[0], grain), roundTo(at[1], grain)])
  const ordered = sortedBy(distances, ({ towards }) => nearerAxis(towards))
  return result(
    spot,
    [
      ...inLine.map(
        ({ element, through, towards }): Recognised => ({
          locator: { kind: 'in-line', to: element.id, towards },
          element,
          from: lift(frame, through),
        }),
      ),
      ...ordered.map(
        ({ element, towards, distance }, i): Recognised => ({
          locator: { kind: 'distance', to: element.id, towards, field: SPOT_DISTANCES[i]! },
          element,
          from: lift(frame, plus(spot, towards, -distance)),
        }),
      ),
    ],
    Object.fromEntries(ordered.map(({ distance }, i) => [SPOT_DISTANCES[i], distance])),
  )
}

/** The height is from the nearest flat face at or beyond the cylinder's ends. */
function onRound({ stock }: Context, face: Element, point: Vec3, { step }: Snap): RecognisedSpot {
  const ends = stock.elements.filter(
    (each) =>
      isPlane(each) &&
      areParallel(each.direction, face.direction, 1e-6) &&
      Math.abs(heightOver(face, each)) > face.length / 2 - 1e-6,
  )
  const end = leastBy(ends, (each) => radialPlace(face, point, each).height)
  const { sense, ...exact } = radialPlace(face, point, end)
  const [height, angle] = [roundTo(exact.height, step), roundTo(exact.angle, ANGLE_STEP)]
  const above = (rise: number) =>
    lift(seatOn(face), polar([0, 0], face.radius, toRadians(angle)), levelOf(face, end) + sense * rise)
  const constraints: Recognised[] = end
    ? [
        {
          locator: { kind: 'distance', to: end.id, towards: [0, sense], field: 'height' },
          element: end,
          from: above(0),
        },
      ]
    : []
  return { point: above(height), values: { height, angle }, constraints }
}

/** What a pointer at a point of a flat face or a cylinder is reaching for. */
export const recogniseSpot = (context: Context, face: Element, point: Vec3, snap: Snap): RecognisedSpot =>
  (isPlane(face) ? onFlat : onRound)(context, face, point, snap)
