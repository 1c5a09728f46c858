import { nearestOnElement } from '../collision/picking.ts'
import type { PlacedInstance } from '../constraints/system.ts'
import { areaOf, type Body, segmentsOf } from '../geometry/body.ts'
import { centreOf, diagonalOf, extentOf, placeBox } from '../geometry/box.ts'
import { sortedBy } from '../geometry/collections.ts'
import { type Element, isEdge, isFace, lineGap, sharedLength } from '../geometry/element.ts'
import { facesMeetingAt } from '../geometry/element-id.ts'
import { isConvexAt, placeOn } from '../geometry/places.ts'
import { toWorld } from '../geometry/pose.ts'
import { rotate } from '../geometry/rotation.ts'
import { areParallel, distance, dot, type Vec3, Z_AXIS } from '../geometry/vector.ts'
import { directionOf, isModifier, narrowed, ordinalOf } from './description.ts'
import { PLACES, SIZE_WORDS } from './lexicon.ts'
import { puzzledBy, type Word } from './words.ts'

export type Sort = 'face' | 'edge' | 'corner' | 'hole'

/** A fillet goes a quarter of the way round, and the end of a slot half. */
const LEAST_WRAP = 0.6
/** In millimetres: more than the rounding of a mesh's coordinates. */
const LEVEL = 1e-3

const convexityOf = (body: Body, edge: Element) => isConvexAt(body, edge, placeOn(body, edge))

export const bounds = (face: Element, edge: Element): boolean =>
  [edge.id, ...edge.aliases].flatMap(facesMeetingAt).some((id) => id === face.id || face.aliases.includes(id))

const wallsOf = (body: Body) =>
  body.elements.filter(
    (each) =>
      each.type === 'cylinder' &&
      each.hollow &&
      areaOf(body, each) > LEAST_WRAP * 2 * Math.PI * each.radius * each.length,
  )

/** One wall for each hole: the narrowest, where it is counterbored. */
function holesOf(body: Body): Element[] {
  const walls = wallsOf(body)
  const continues = (a: Element, b: Element) =>
    areParallel(a.direction, b.direction) && lineGap(a, b) < LEVEL && sharedLength(a, b) > -LEVEL
  return walls.filter((wall) => !walls.some((other) => other.radius < wall.radius - LEVEL && continues(wall, other)))
}

/** The edges at which a hole opens. */
export const mouthsOf = (body: Body, hole: Element): Element[] =>
  body.elements.filter((edge) => isEdge(edge) && bounds(hole, edge) && convexityOf(body, edge))

const isUpright = ({ pose }: PlacedInstance, { direction }: Element) =>
  areParallel(rotate(pose.rotation, direction), Z_AXIS)

/** Edges between tangent faces are left out, since nobody sees them as edges. Corners are the upright edges. */
export function elementsOf(part: PlacedInstance, sort: Sort): Element[] {
  const { body } = part
  if (sort === 'hole') return holesOf(body)
  if (sort === 'face') return body.elements.filter(isFace)
  const edges = body.elements.filter((each) => isEdge(each) && convexityOf(body, each) !== undefined)
  return sort === 'edge' ? edges : edges.filter((edge) => edge.type === 'line' && isUpright(part, edge))
}

/** The one that is nearest to a point of the part, unless another is about as near. */
export function clearlyNearest(body: Body, elements: readonly Element[], point: Vec3): Element | undefined {
  const gaps = elements.map((element) => ({ element, gap: distance(nearestOnElement(body, element, point), point) }))
  const [first, second] = sortedBy(gaps, ({ gap }) => gap)
  return first && (!second || 1.5 * first.gap + LEVEL < second.gap) ? first.element : undefined
}

const heightsOf = ({ body, pose }: PlacedInstance, edge: Element, way: Vec3) =>
  segmentsOf(body.segments, edge.spans)
    .flat()
    .map((point) => dot(toWorld(pose, point), way))

function furthest(elements: readonly Element[], score: (element: Element) => number): Element[] {
  const scores = elements.map(score)
  return elements.filter((_, i) => scores[i]! > Math.max(...scores) - LEVEL)
}

function isLevel(part: PlacedInstance, element: Element): boolean {
  if (isFace(element)) return isUpright(part, element) === (element.type === 'plane')
  const heights = heightsOf(part, element, Z_AXIS)
  return Math.max(...heights) - Math.min(...heights) < LEVEL
}

function isVertical(part: PlacedInstance, element: Element): boolean {
  if (element.type === 'plane') return Math.abs(rotate(part.pose.rotation, element.direction)[2]) < 1e-4
  return (element.type === 'line' || element.type === 'cylinder') && isUpright(part, element)
}

const QUALITIES: readonly (readonly [RegExp, (part: PlacedInstance, element: Element) => boolean])[] = [
  [/^(vertical|upright)$/, isVertical],
  [/^side$/, (part, each) => isVertical(part, each) && !each.hollow],
  [/^(horizontal|level)$/, isLevel],
  [/^(flat|straight)$/, (_, { type }) => type === 'plane' || type === 'line'],
  [/^(round|circular|curved|cylindrical)$/, (_, { type }) => type === 'circle' || type === 'cylinder'],
  [/^sharp$/, (_, each) => isEdge(each)],
  [
    /^(outer|outside)$/,
    ({ body }, each) =>
      isEdge(each) && convexityOf(body, each) === true && !wallsOf(body).some((wall) => bounds(wall, each)),
  ],
  [/^(inner|inside|concave)$/, ({ body }, each) => isEdge(each) && convexityOf(body, each) === false],
]

/** Those of a part's elements that the words describe. `measure` is a length or a diameter, in millimetres. */
export function described(
  part: PlacedInstance,
  all: readonly Element[],
  sort: Sort,
  words: readonly Word[],
  measure: number | undefined,
  right: Vec3,
): Element[] {
  const { body, pose } = part
  let found = [...all]
  const rest: string[] = []
  for (const each of words) {
    const quality = QUALITIES.find(([pattern]) => pattern.test(each.word))
    if (quality) found = found.filter((element) => quality[1](part, element))
    else if (isModifier(each.word)) rest.push(each.word)
    else throw puzzledBy(each)
  }
  const sides =
    sort === 'hole' || rest.some((word) => ordinalOf(word) !== undefined)
      ? []
      : rest.filter((word) => (PLACES.meaningOf(word) ?? 'middle') !== 'middle')
  for (const side of sides.map((word) => PLACES.meaningOf(word))) {
    if (!side || side === 'middle') continue
    const way = directionOf(side, right)
    const faces = found.filter(
      (each) => each.type === 'plane' && dot(rotate(pose.rotation, each.direction), way) > 0.75,
    )
    found =
      sort === 'face'
        ? furthest(faces, ({ origin }) => dot(toWorld(pose, origin), way))
        : furthest(found, (edge) => Math.min(...heightsOf(part, edge, way)))
  }
  const items = found.map((element) => {
    const box = placeBox(element.bounds, pose)
    const length = element.length || Math.max(...extentOf(element.bounds))
    return {
      element,
      points: [centreOf(box)],
      sizes: [
        sort === 'hole' && !rest.some((word) => SIZE_WORDS.meaningOf(word)) ? Number.NaN : length,
        Number.NaN,
        Number.NaN,
      ] as const,
      volume: sort === 'hole' ? element.radius : sort === 'face' ? areaOf(body, element) : diagonalOf(box),
      diameters: element.radius ? [2 * element.radius] : [],
      isFree: () => false,
    }
  })
  // An ordinal counts from the left, and then from the front.
  const ordered = sortedBy(
    items,
    ({ points }) => 1e3 * dot(points[0]!, right) + dot(points[0]!, directionOf('back', right)),
  )
  return narrowed(
    ordered,
    rest.filter((word) => !sides.includes(word)),
    measure,
    right,
  ).map(({ element }) => element)
}
